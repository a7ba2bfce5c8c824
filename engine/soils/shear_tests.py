"""Cohesion and friction against moisture, from shear tests (Maslov's density-moisture method)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean, median
from typing import Annotated, Literal

import numpy as np

from engine.check.context import Context
from engine.check.result import Criterion, Proposal, Result
from engine.document.data_tables import Origin
from engine.document.expression import Quantity, arctan, derive, tan
from engine.project.check_inputs import CheckInputs
from engine.project.fields import Choice, Spec
from engine.project.points import Points
from engine.project.soil import Soil, SoilKind
from engine.soils.filling import with_properties
from engine.soils.library import clayey_soils
from engine.soils.terms import Consistency
from engine.text.errors import CheckError
from engine.text.language import N_, Message
from engine.text.units import Unit

_SCATTER = 0.15
"""A test further than this share from its line is worth a second look."""
_ROUNDING = 1e-9

Rows = tuple[tuple[float, float, float], ...]


class ClayeyKind(Choice):
    SANDY_LOAM = "sandy_loam", N_("Sandy loam")
    LOAM = "loam", N_("Loam")
    CLAY = "clay", N_("Clay")


class ShearTestsInputs(CheckInputs):
    kind: Literal["shear_tests"] = "shear_tests"
    soil: Annotated[
        str | None,
        Spec(N_("Soil"), refers="soil", hint=N_("The soil of the project that the result can fill.")),
    ] = None
    tests: Annotated[
        Rows,
        Spec(
            N_("Shear tests"),
            columns=(
                Spec(N_("Moisture after shear"), "W", Unit.PERCENT, least=0, most=3000),
                Spec(N_("Normal stress"), "σ", Unit.KPA, least=0, most=1e5),
                Spec(N_("Shear strength"), "τ", Unit.KPA, above=0, most=1e5),
            ),
            longest=500,
        ),
    ] = ()
    moisture_percent: Annotated[
        float | None,
        Spec(
            N_("Design moisture"),
            "W",
            Unit.PERCENT,
            least=0,
            most=3000,
            automatic=True,
            hint=N_("Left empty, it is the soil's moisture or else the highest one tested."),
        ),
    ] = None
    cohesionless: Annotated[
        bool, Spec(N_("Soil without cohesion"), hint=N_("Draws each line through the origin, as for a sand."))
    ] = False
    soil_kind: Annotated[
        ClayeyKind | None, Spec(N_("Kind of soil"), automatic=True, when=("cohesionless", (False,)))
    ] = None


@dataclass(frozen=True)
class Strength:
    """Coulomb's line at one moisture."""

    moisture_percent: float
    cohesion: float
    friction: float
    """tan φ."""

    @property
    def friction_angle(self) -> float:
        return math.degrees(math.atan(self.friction))

    def at(self, stress: float) -> float:
        return self.cohesion + stress * self.friction


@dataclass(frozen=True)
class Fit(Strength):
    points: Points
    """The (σ, τ) that the line was drawn through."""


@dataclass(frozen=True)
class ShearTestsResult(Result):
    soil: str | None
    curves: Mapping[float, Points]
    """(W, τ) under each normal stress."""
    fits: tuple[Fit, ...]
    """From the driest to the wettest."""
    soil_kind: SoilKind | None
    consistencies: tuple[Consistency, ...]
    """The nearest row of the reference table to each fit; none for a soil without cohesion."""
    moisture: Quantity
    cohesion: Quantity
    friction_angle: Quantity

    @property
    def moisture_range(self) -> tuple[float, float]:
        return self.fits[0].moisture_percent, self.fits[-1].moisture_percent

    def strength_at(self, moisture_percent: float) -> Strength:
        """Raises `CheckError` outside the tested moistures."""
        moisture = Quantity("W", N_("Design moisture"), moisture_percent, Unit.PERCENT)
        cohesion, angle = _design_values(self.fits, moisture)
        return Strength(moisture_percent, cohesion.value, tan(angle).value)

    def values(self) -> Mapping[str, object]:
        return {
            "moisture_percent": self.moisture.value,
            "cohesion": self.cohesion.value,
            "friction_angle": self.friction_angle.value,
            "soil_kind": self.soil_kind,
            "fits": [
                {
                    "moisture_percent": fit.moisture_percent,
                    "cohesion": fit.cohesion,
                    "friction_angle": fit.friction_angle,
                    "consistency": self.consistencies[index] if self.consistencies else None,
                }
                for index, fit in enumerate(self.fits)
            ],
        }

    def criteria(self) -> Sequence[Criterion]:
        opening = Message(
            "The strength is found at a moisture of {moisture} %.", moisture=self.moisture.value
        )
        return Criterion(self.cohesion, met=opening), Criterion(self.friction_angle)

    def proposals(self) -> Sequence[Proposal]:
        if (name := self.soil) is None:
            return ()
        properties = {
            "cohesion": round(self.cohesion.value, 1),
            "friction_angle": round(self.friction_angle.value, 2),
            "tabulated": False,
        }
        label = Message("Give this strength to «{soil}»", soil=name)
        return (Proposal(label, lambda project, _: with_properties(project, name, properties)),)


def compute(context: Context, inputs: ShearTestsInputs) -> ShearTestsResult:
    curves = _curves(inputs.tests)
    moistures = sorted({moisture for moisture, _, _ in inputs.tests})
    fits = tuple(fit for moisture in moistures if (fit := _fit(context, inputs, curves, moisture)))
    if not fits:
        raise CheckError(Message("Enter tests under at least two normal stresses at the same moistures"))
    _warn_of_rising_strength(context, curves)
    soil = context.project.soil(inputs.soil) if inputs.soil else None
    if soil and soil.moisture is not None:
        moisture = context.take("moisture_percent", round(100 * soil.moisture, 6), Origin.SOIL)
    else:
        moisture = context.take("moisture_percent", fits[-1].moisture_percent, Origin.DEFAULT)
    kind = None if inputs.cohesionless else _kind(context, soil, fits)
    consistencies = tuple(_nearest(kind, fit)[1] for fit in fits) if kind else ()
    return ShearTestsResult(
        inputs.soil, curves, fits, kind, consistencies, moisture, *_design_values(fits, moisture)
    )


def _curves(tests: Rows) -> dict[float, Points]:
    found: dict[float, dict[float, list[float]]] = {}
    for moisture, stress, strength in sorted(tests):
        found.setdefault(stress, {}).setdefault(moisture, []).append(strength)
    return {
        stress: tuple((moisture, fmean(repeats)) for moisture, repeats in found[stress].items())
        for stress in sorted(found)
    }


def _fit(
    context: Context, inputs: ShearTestsInputs, curves: Mapping[float, Points], moisture: float
) -> Fit | None:
    """Least squares through the tests at a moisture, and through the other stresses' curves read there."""
    rows = {row: test[1:] for row, test in enumerate(inputs.tests, start=1) if test[0] == moisture}
    points = list(rows.values())
    for stress, curve in curves.items():
        along, strengths = zip(*curve, strict=True)
        if moisture not in along and along[0] < moisture < along[-1]:
            points.append((stress, float(np.interp(moisture, along, strengths))))
    stresses, strengths_at = np.array(points).T
    if np.ptp(stresses) == 0:
        text = N_("At a moisture of {moisture} % only one normal stress was tested, so it has no line.")
        context.warn(Message(text, moisture=moisture))
        return None
    if inputs.cohesionless:
        friction, cohesion = float(stresses @ strengths_at / (stresses @ stresses)), 0.0
    else:
        friction, cohesion = map(float, np.polyfit(stresses, strengths_at, 1))
    if min(friction, cohesion) < -_ROUNDING:
        middle = median(strengths_at)
        raise CheckError(
            Message(
                "At a moisture of {moisture} % the tests give φ = {angle:.1f}° and c = {cohesion:.1f} kPa, "
                "but neither can be negative. Check row {row} of the tests.",
                moisture=moisture,
                angle=math.degrees(math.atan(friction)),
                cohesion=cohesion,
                row=max(rows, key=lambda row: abs(math.log(rows[row][1] / middle))),
            )
        )
    fit = Fit(moisture, max(cohesion, 0.0), max(friction, 0.0), tuple(sorted(points)))
    misses = {row: abs(found / (fit.at(stress) or found) - 1) for row, (stress, found) in rows.items()}
    if misses[worst := max(misses, key=misses.__getitem__)] > _SCATTER:
        text = N_("Row {row} of the tests lies {share:.0f} % off the line for its moisture.")
        context.warn(Message(text, row=worst, share=100 * misses[worst]))
    return fit


def _warn_of_rising_strength(context: Context, curves: Mapping[float, Points]) -> None:
    for stress, curve in curves.items():
        for (drier, before), (wetter, after) in pairwise(curve):
            if after > before:
                text = N_(
                    "Under {stress} kPa the strength grows as the moisture rises from {low} to {high} %."
                )
                context.warn(Message(text, stress=stress, low=drier, high=wetter))


def _nearest(kind: SoilKind, fit: Fit) -> tuple[float, Consistency]:
    """The tabulated state whose strength under the tested stresses differs least, and that difference."""

    def difference(soil: Soil) -> float:
        line = Strength(0, soil.cohesion or 0, math.tan(math.radians(soil.friction_angle or 0)))
        return sum((line.at(stress) - fit.at(stress)) ** 2 for stress, _ in fit.points)

    return min((difference(soil), state) for state, soil in clayey_soils(kind).items())


def _kind(context: Context, soil: Soil | None, fits: Sequence[Fit]) -> SoilKind:
    kinds = {SoilKind(kind.value): kind for kind in ClayeyKind}
    if soil and soil.kind in kinds:
        return SoilKind(context.choose("soil_kind", kinds[soil.kind], Origin.SOIL).value)
    best = min(kinds, key=lambda kind: sum(_nearest(kind, fit)[0] for fit in fits))
    return SoilKind(context.choose("soil_kind", kinds[best], Origin.LIBRARY).value)


def _design_values(fits: Sequence[Fit], moisture: Quantity) -> tuple[Quantity, Quantity]:
    """c and φ, with c and tan φ linear between the tested moistures."""
    cohesion, angle = N_("Cohesion"), N_("Friction angle")
    for fit in fits:
        if math.isclose(fit.moisture_percent, moisture.value, abs_tol=_ROUNDING):
            return (
                Quantity("c", cohesion, fit.cohesion, Unit.KPA, 1),
                Quantity("φ", angle, fit.friction_angle, Unit.DEGREE, 2),
            )
    for drier, wetter in pairwise(fits):
        if drier.moisture_percent < moisture.value < wetter.moisture_percent:
            w1 = Quantity("W_1", N_("Nearest lower moisture tested"), drier.moisture_percent, Unit.PERCENT)
            w2 = Quantity("W_2", N_("Nearest higher moisture tested"), wetter.moisture_percent, Unit.PERCENT)
            c1 = Quantity("c_1", N_("Cohesion at the lower moisture"), drier.cohesion, Unit.KPA)
            c2 = Quantity("c_2", N_("Cohesion at the higher moisture"), wetter.cohesion, Unit.KPA)
            f1 = Quantity("f_1", N_("tan φ at the lower moisture"), drier.friction)
            f2 = Quantity("f_2", N_("tan φ at the higher moisture"), wetter.friction)
            share = (moisture - w1) / (w2 - w1)
            return (
                derive("c", cohesion, c1 + (c2 - c1) * share, Unit.KPA, 1),
                derive("φ", angle, arctan(f1 + (f2 - f1) * share), Unit.DEGREE, 2),
            )
    raise CheckError(
        Message(
            "The moisture {moisture:.4g} % lies outside the tested range, {low} to {high} %",
            moisture=float(moisture.value),
            low=fits[0].moisture_percent,
            high=fits[-1].moisture_percent,
        )
    )
