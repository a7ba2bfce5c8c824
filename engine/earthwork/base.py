"""An earthwork as a load on its base: the plane that it stands on, and what presses on that plane."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from engine.check.context import Context
from engine.earthwork.half_space import Stresses, Strip, strip_stresses
from engine.project.section import Earthwork, Load, LoadKind
from engine.project.soil import Soil
from engine.section import lines
from engine.section.columns import FAR_BELOW, Zone
from engine.section.geometry import Geometry, Stratum
from engine.section.lines import Floats, Indices
from engine.text.errors import CheckError
from engine.text.language import Message

TEMPORARY = (LoadKind.TRAIN, LoadKind.TRAFFIC)
ENDLESS = 1e6
"""The width of a strip that stands for ground going on past the section's edge."""
_MOST_STRIPS = 60
_STEEP_BASE = 0.1
_SLIVER = 0.01


def fill_soil(geometry: Geometry) -> Soil:
    """The soil that makes up most of the embankment's height on the axis."""
    profile = geometry.profile
    floor = profile.level - max(profile.height, _SLIVER)
    strata = geometry.strata(profile.axis)
    soil = max(strata, key=lambda stratum: stratum.top - max(stratum.bottom, floor)).soil if strata else None
    return soil if soil and soil in geometry.soils else geometry.soils[geometry.material_of(0)]


@dataclass(frozen=True)
class Base:
    """Weights are effective: soil under the drawn water table is buoyed up."""

    geometry: Geometry
    traffic: bool

    @property
    def is_fill(self) -> bool:
        profile = self.geometry.profile
        return profile.earthwork is Earthwork.EMBANKMENT and bool(profile.faces)

    @cached_property
    def plane(self) -> Floats:
        """The half-space's surface: the original ground under a fill, a cut's floor or a slope's foot."""
        profile, ground = self.geometry.profile, self.geometry.ground
        if profile.earthwork is Earthwork.CUT:
            return np.array(profile.platform)
        start, end = ([] if profile.left else [ground[0]]), ([] if profile.right else [ground[-1]])
        toes = [face.toe for face in profile.faces]
        if len(toes) == 1:
            return np.array(toes)
        return np.array([*start, *end] if not toes else [ground[0], *toes, ground[-1]])

    @cached_property
    def span(self) -> tuple[float, float]:
        """The offsets between which the soil above the plane is a load."""
        profile, left, right = self.geometry.profile, self.geometry.left, self.geometry.right
        if profile.earthwork is Earthwork.CUT:
            return left, right
        if not profile.faces:
            return profile.axis, profile.axis
        return profile.left.toe[0] if profile.left else left, profile.right.toe[0] if profile.right else right

    @property
    def width(self) -> float | None:
        """From toe to toe; None unless the section shows a whole embankment."""
        whole = self.is_fill and len(self.geometry.profile.faces) == 2
        return self.span[1] - self.span[0] if whole else None

    def level(self, x: float) -> float:
        return lines.level_at(self.plane, x)

    @cached_property
    def trench(self) -> tuple[float, Soil | None]:
        """How deep the fill's soil goes below the plane on the axis, and the soil that it replaced."""
        geometry = self.geometry
        axis, fill = geometry.profile.axis, fill_soil(geometry)
        level = self.level(axis)
        natural = [s for s in geometry.strata(axis) if s.bottom < level - _SLIVER and s.soil != fill]
        if not self.is_fill or not natural or (depth := level - natural[0].top) < _SLIVER:
            return 0.0, None
        beside = [geometry.soil_at(x, self.level(x) - depth / 2) for x in (geometry.left, geometry.right)]
        return (0.0, None) if fill in beside else (depth, next(filter(None, beside), natural[0].soil))

    def strata(self, x: float) -> list[Stratum]:
        """The natural soils on a vertical, below the plane and below any fill in a trench."""
        level = self.level(x)
        found = [
            replace(s, top=min(s.top, level)) for s in self.geometry.strata(x) if s.bottom < level - _SLIVER
        ]
        fill = fill_soil(self.geometry) if self.trench[1] else None
        return [stratum for stratum in found if stratum.soil != fill]

    def _cells(self, x: Floats) -> tuple[Floats, Indices]:
        """The top of each cell on each vertical, and the vertical's strip."""
        columns = self.geometry.columns
        strip = np.clip(np.searchsorted(columns.edges, x, side="right") - 1, 0, len(columns.edges) - 2)
        share = np.clip((x - columns.edges[strip]) / np.diff(columns.edges)[strip], 0, 1)[..., None]
        return columns.left[strip] + share * (columns.right[strip] - columns.left[strip]), strip

    def boundaries(self, x: Floats) -> Floats:
        """(verticals, cells) the levels at which the soil changes or the water begins."""
        return self._cells(x)[0]

    def material_at(self, x: Floats, y: Floats) -> Indices:
        """Indices into the geometry's materials; −1 above the ground."""
        tops, strip = self._cells(x)
        cell = (tops >= y[..., None] - 1e-9).sum(axis=-1) - 1
        return np.where(cell < 0, -1, self.geometry.columns.material[strip, cell])

    def weight(self, x: ArrayLike, top: ArrayLike, bottom: ArrayLike, *, original: bool = False) -> Floats:
        """The weight of the soil between two levels; `original` puts back the soil dug out of a trench."""
        geometry = self.geometry
        soils = list(geometry.materials)
        if original and (replaced := self.trench[1]):
            soils[soils.index(fill_soil(geometry))] = replaced
        dry = np.array([soil.unit_weight for soil in soils])
        buoyed = np.maximum([soil.wet_unit_weight - geometry.water_unit_weight for soil in soils], 0)
        tops, strip = self._cells(np.asarray(x, dtype=float))
        floors = np.concatenate([tops[..., 1:], np.full_like(tops[..., :1], FAR_BELOW)], axis=-1)
        upper, lower = np.asarray(top)[..., None], np.asarray(bottom)[..., None]
        thickness = np.maximum(np.minimum(tops, upper) - np.maximum(floors, lower), 0)
        material, wet = geometry.columns.material[strip], geometry.columns.zone[strip] == Zone.SATURATED
        return np.asarray((thickness * np.where(wet, buoyed[material], dry[material])).sum(axis=-1))

    def fill_pressure(self, x: ArrayLike) -> Floats:
        """The weight of the soil that stands above the plane."""
        at = np.asarray(x, dtype=float)
        inside = (at >= self.span[0]) & (at <= self.span[1]) & (self.span[0] < self.span[1])
        return np.where(inside, self.weight(at, np.inf, lines.levels(self.plane, at)), 0.0)

    def trench_pressure(self, x: ArrayLike) -> Floats:
        """How much more the fill in a trench weighs than the soil that it replaced."""
        top, bottom = lines.levels(self.plane, x), self.geometry.bottom
        return self.weight(x, top, bottom) - self.weight(x, top, bottom, original=True)

    def natural_stress(self, x: ArrayLike, y: ArrayLike) -> Floats:
        """The vertical stress from the base's own weight."""
        at = np.asarray(x, dtype=float)
        plane = lines.levels(self.plane, at)
        beside = self.weight(at, np.inf, np.maximum(plane, y)) - self.fill_pressure(at)
        return np.maximum(beside, 0) + self.weight(at, plane, y, original=True)

    @cached_property
    def fill_strips(self) -> tuple[Strip, ...]:
        """The earthwork's weight as a chain of strips."""
        geometry, (left, right) = self.geometry, self.span
        if left >= right:
            return ()
        edges = geometry.columns.edges
        x = np.concatenate([edges - 2e-7, edges + 2e-7, np.linspace(left, right, 200)])
        x = np.unique(np.clip(x, left + 2e-7, right - 2e-7))
        pressure = self.fill_pressure(x)
        strips = _chain(x, pressure, 0.0)
        if self.trench[1]:
            strips += _chain(x, self.trench_pressure(x), -self.trench[0])
        cut, first, last = (
            geometry.profile.earthwork is Earthwork.CUT,
            float(pressure[0]),
            float(pressure[-1]),
        )
        if cut or not geometry.profile.left:
            strips.insert(0, Strip(left - ENDLESS, left, first, first))
        if cut or not geometry.profile.right:
            strips.append(Strip(right, right + ENDLESS, last, last))
        return tuple(s for s in strips if max(abs(s.left_pressure), abs(s.right_pressure)) > 1e-3)

    @property
    def loads(self) -> list[Load]:
        return [load for load in self.geometry.section.loads if self.traffic or load.kind not in TEMPORARY]

    @cached_property
    def load_strips(self) -> tuple[Strip, ...]:
        """Each load at the least height that the ground has under it."""

        def height(load: Load) -> float:
            x = np.linspace(load.ends[0][0] + 1e-6, load.ends[1][0] - 1e-6, 3)
            return float(np.min(lines.levels(self.geometry.ground, x) - lines.levels(self.plane, x)))

        return tuple(Strip.of(load, height(load)) for load in self.loads)

    def added_stresses(self, x: ArrayLike, y: ArrayLike) -> Stresses:
        """From the earthwork and the loads, at points of the base."""
        return strip_stresses(
            self.fill_strips + self.load_strips, x, lines.levels(self.plane, x) - np.asarray(y)
        )

    def surface_pressure(self, x: float) -> float:
        """The stress added on top of the natural soil by the earthwork and the loads that it spreads."""
        loads = strip_stresses(self.load_strips, x, self.trench[0]).vertical
        return float(self.fill_pressure(x) + self.trench_pressure(x) + loads)


def _chain(x: Floats, pressure: Floats, height: float) -> list[Strip]:
    scale = float(np.abs(pressure).max()) / (x[-1] - x[0]) or 1.0
    line = lines.simplified(np.column_stack([x, pressure / scale]), _MOST_STRIPS, 1e-5 * (x[-1] - x[0]))
    return [
        Strip(left, right, low * scale, high * scale, height)
        for (left, low), (right, high) in pairwise(line.tolist())
        if right - left > 1e-6
    ]


def read_base(context: Context, traffic: bool) -> Base:
    """The section's base, with a warning for all that the half-space leaves out."""
    geometry = context.geometry
    base = Base(geometry, traffic)
    if not base.strata(geometry.profile.axis):
        raise CheckError(Message("The section shows no soil under the earthwork; lower its bottom"))
    left, right = base.span if base.span[0] < base.span[1] else (geometry.left, geometry.right)
    if (grade := abs(base.level(right) - base.level(left)) / (right - left)) > _STEEP_BASE:
        context.warn(
            Message(
                "The base slopes at 1:{run:.1f}, and the stresses are those of a level one; check the "
                "embankment for sliding along its base as well.",
                run=1 / grade,
            )
        )
    if context.section.water.flood:
        context.warn(Message("This check uses the drawn water table only; the flood is not counted."))
    for stratum in base.strata(geometry.profile.axis):
        if stratum.soil.ru:
            text = Message(
                "This check does not use the pore pressure ratio of «{soil}».", soil=stratum.soil.name
            )
            context.warn(text)
    return base


def design_vertical(context: Context, automatic: float) -> float:
    """The check's `x`, which must lie within the section."""
    x, geometry = context.take("x", automatic).value, context.geometry
    if not geometry.left <= x <= geometry.right:
        raise CheckError(
            Message(
                "The design vertical must lie within the section, from {left} to {right} m",
                left=geometry.left,
                right=geometry.right,
            )
        )
    return x
