"""The kinds of cover, and the current and waves that each stands."""

import json
from dataclasses import dataclass
from functools import cache

from engine.project.fields import Choice
from engine.text.language import N_
from resources import resource_path


class Cover(Choice):
    GRASS = "grass", N_("Sown grass")
    PAVING = "paving", N_("Stone paving")
    RIPRAP = "riprap", N_("Riprap")
    GABIONS = "gabions", N_("Gabions or mattresses")
    LOOSE_SLABS = "loose_slabs", N_("Loose concrete slabs")
    HINGED_SLABS = "hinged_slabs", N_("Hinged reinforced slabs")
    FLEXIBLE_SLABS = "flexible_slabs", N_("Flexible reinforced slabs")
    CAST_SLABS = "cast_slabs", N_("Cast-in-place reinforced slabs")


PRECAST = (Cover.LOOSE_SLABS, Cover.HINGED_SLABS, Cover.FLEXIBLE_SLABS)
SLABS = (*PRECAST, Cover.CAST_SLABS)
STONE = (Cover.RIPRAP, Cover.GABIONS)
BUILT = (Cover.PAVING, *STONE, *SLABS)


@dataclass(frozen=True)
class Limits:
    velocity: float
    wave_height: float

    def admit(self, velocity: float, wave_height: float) -> bool:
        return velocity <= self.velocity and wave_height <= self.wave_height


@cache
def limits_of(cover: Cover) -> Limits | None:
    """None for a cover that only calculation limits."""
    table = json.loads(resource_path("tables", "covers.json").read_text(encoding="utf-8"))["limits"]
    return Limits(**table[cover]) if cover in table else None
