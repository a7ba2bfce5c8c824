"""Typical soils from the reference tables."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from statistics import fmean
from typing import Any

from engine.project.fields import Choice
from engine.project.soil import Soil, SoilKind
from engine.soils.terms import SANDS, Consistency, Packing, capitalised, with_consistency, with_packing
from engine.text.language import N_, Message, tr
from engine.text.units import KILONEWTONS_PER_TONNE
from resources import resource_path

_KPA_PER_KG_CM2 = 10 * KILONEWTONS_PER_TONNE
_SECONDS_PER_DAY = 86_400
_SILTS = {
    "silted_sand": N_("silted marine sand"),
    "sandy_silt": N_("heavy sandy marine silt"),
    "light_silt": N_("light, slightly sandy marine silt"),
    "medium_silt": N_("medium, slightly sandy marine silt"),
    "heavy_silt": N_("heavy, slightly sandy marine silt"),
    "silt": N_("marine silt"),
    "fat_silt": N_("fat marine silt"),
}


class SoilGroup(Choice):
    SAND = "sand", N_("Sands")
    SANDY_LOAM = "sandy_loam", N_("Sandy loams")
    LOAM = "loam", N_("Loams")
    CLAY = "clay", N_("Clays")
    SILT = "silt", N_("Marine silts")
    ROCK = "rock", N_("Rocks")


@dataclass(frozen=True)
class LibrarySoil:
    key: str
    """The same in every language, such as `loam.stiff`."""
    group: SoilGroup
    soil: Soil

    @property
    def name(self) -> str:
        return self.soil.name


def library_soils() -> tuple[LibrarySoil, ...]:
    """Every typical soil, group by group, named in the current language."""
    bedrock = Soil(name=tr("Bedrock"), kind=SoilKind.ROCK, unit_weight=24, impenetrable=True)
    return (*_sands(), *_clayey_entries(), *_silts(), LibrarySoil("rock", SoilGroup.ROCK, bedrock))


def library_soil(key: str) -> Soil:
    return {entry.key: entry.soil for entry in library_soils()}[key]


def clayey_soils(kind: SoilKind) -> dict[Consistency, Soil]:
    """A sandy loam, a loam or a clay in each of its six tabulated states."""
    rows = {Consistency(state): row for state, row in _tables()["clayey"][kind].items()}
    return {state: _soil(with_consistency(kind, state), kind, row, kind) for state, row in rows.items()}


def masonry_friction(kind: SoilKind, *, wet: bool) -> float | None:
    """The coefficient of friction of masonry on a soil; None for a kind that the table lacks."""
    row = _tables()["masonry_friction"].get(kind)
    return None if row is None else float(row["wet" if wet else "dry"])


@cache
def _tables() -> dict[str, Any]:
    tables: dict[str, Any] = json.loads(resource_path("tables", "soils.json").read_bytes())
    return tables


def _sands() -> Iterator[LibrarySoil]:
    for grain, packings in _tables()["sands"].items():
        drainage = "coarse_sand" if grain in ("gravelly", "coarse") else "sand"
        for packing, row in packings.items():
            name = with_packing(Packing(packing), Message(SANDS[grain]))
            soil = _soil(name, SoilKind.SAND, row, drainage)
            yield LibrarySoil(f"sand.{grain}.{packing}", SoilGroup.SAND, soil)


def _clayey_entries() -> Iterator[LibrarySoil]:
    for kind in _tables()["clayey"]:
        for state, soil in clayey_soils(SoilKind(kind)).items():
            yield LibrarySoil(f"{kind}.{state}", SoilGroup(kind), soil)


def _silts() -> Iterator[LibrarySoil]:
    for key, row in _tables()["silts"].items():
        kind = SoilKind.SAND if key == "silted_sand" else SoilKind.OTHER
        yield LibrarySoil(key, SoilGroup.SILT, _soil(Message(_SILTS[key]), kind, row, None))


def _soil(name: Message, kind: SoilKind, row: Sequence[float], drainage: str | None) -> Soil:
    density, friction_angle, cohesion, *permeability = row
    return Soil(
        name=capitalised(name),
        kind=kind,
        unit_weight=round(density * KILONEWTONS_PER_TONNE, 1),
        cohesion=round(cohesion * _KPA_PER_KG_CM2, 1),
        friction_angle=friction_angle,
        tabulated=True,
        permeability=float(f"{permeability[0] / _SECONDS_PER_DAY:.2g}") if permeability else None,
        depression_gradient=round(fmean(_tables()["depression_gradient"][drainage]), 4) if drainage else None,
    )
