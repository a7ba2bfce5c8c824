"""The words of soil names.

An adjective agrees with its noun, and a noun's gender differs between languages, so each state is a
whole phrase for one kind of soil, wrapped around `{soil}`.
"""

from enum import StrEnum, auto

from engine.project.soil import SoilKind
from engine.text.language import N_, Message


class Consistency(StrEnum):
    """From the driest to the wettest; `PLASTIC` is the whole middle range of a sandy loam."""

    HARD = auto()
    SEMI_HARD = auto()
    STIFF = auto()
    SOFT = auto()
    VERY_SOFT = auto()
    LIQUID = auto()
    PLASTIC = auto()


class Packing(StrEnum):
    DENSE = auto()
    MEDIUM_DENSE = auto()
    LOOSE = auto()


NOUNS = {SoilKind.SANDY_LOAM: N_("sandy loam"), SoilKind.LOAM: N_("loam"), SoilKind.CLAY: N_("clay")}
SANDS = {
    "gravelly": N_("gravelly sand"),
    "coarse": N_("coarse sand"),
    "well_graded": N_("well-graded sand"),
    "medium": N_("medium sand"),
    "fine": N_("fine sand"),
    "very_fine": N_("very fine sand"),
    "silty": N_("silty sand"),
}

_CONSISTENCIES = {
    SoilKind.SANDY_LOAM: (
        N_("sandy loam|hard {soil}"),
        N_("sandy loam|semi-hard {soil}"),
        N_("sandy loam|stiff {soil}"),
        N_("sandy loam|soft {soil}"),
        N_("sandy loam|very soft {soil}"),
        N_("sandy loam|liquid {soil}"),
        N_("sandy loam|plastic {soil}"),
    ),
    SoilKind.LOAM: (
        N_("loam|hard {soil}"),
        N_("loam|semi-hard {soil}"),
        N_("loam|stiff {soil}"),
        N_("loam|soft {soil}"),
        N_("loam|very soft {soil}"),
        N_("loam|liquid {soil}"),
    ),
    SoilKind.CLAY: (
        N_("clay|hard {soil}"),
        N_("clay|semi-hard {soil}"),
        N_("clay|stiff {soil}"),
        N_("clay|soft {soil}"),
        N_("clay|very soft {soil}"),
        N_("clay|liquid {soil}"),
    ),
}
_PACKINGS = {
    Packing.DENSE: N_("sand|dense {soil}"),
    Packing.MEDIUM_DENSE: N_("sand|medium-dense {soil}"),
    Packing.LOOSE: N_("sand|loose {soil}"),
}


def with_consistency(kind: SoilKind, consistency: Consistency, soil: Message | None = None) -> Message:
    """`stiff loam`, or `stiff light silty loam` if a fuller name is given."""
    phrase = _CONSISTENCIES[kind][list(Consistency).index(consistency)]
    return Message(phrase, soil=soil or Message(NOUNS[kind]))


def with_packing(packing: Packing, sand: Message) -> Message:
    return Message(_PACKINGS[packing], soil=sand)


def capitalised(name: Message) -> str:
    text = str(name)
    return text[:1].upper() + text[1:]
