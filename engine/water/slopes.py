"""The parts of a section's faces that water reaches."""

from itertools import pairwise

import numpy as np

from engine.project.fields import Choice
from engine.section import lines
from engine.section.geometry import Geometry
from engine.section.lines import Floats
from engine.section.profile import Face
from engine.text.errors import CheckError
from engine.text.language import N_, Message

_FLATTEST_TIER = 0.1
"""Flatter ground is a berm."""
_NARROWEST_BERM = 1.0
_CORNERS, _NOISE = 40, 0.03


class Shore(Choice):
    BOTH = "both", N_("Both slopes")
    LEFT = "left", N_("Left slope")
    RIGHT = "right", N_("Right slope")


def chosen_faces(geometry: Geometry, shore: Shore) -> tuple[Face, ...]:
    profile = geometry.profile
    sided = {Shore.BOTH: profile.faces, Shore.LEFT: (profile.left,), Shore.RIGHT: (profile.right,)}[shore]
    faces = tuple(face for face in sided if face is not None)
    if not faces:
        raise CheckError(Message("The drawing has no slope on that side"))
    return faces


def flooded(faces: tuple[Face, ...], level: float) -> tuple[Face, ...]:
    wet = tuple(face for face in faces if face.toe[1] < level)
    if not wet:
        raise CheckError(Message("The level {level:.2f} is not above the toe of the slope", level=level))
    return wet


def face_line(geometry: Geometry, face: Face, top: float = np.inf) -> Floats:
    """A face from its toe up to where it first reaches a level, or to its crest."""
    ground = geometry.ground
    first, last = sorted(int(np.hypot(*(ground - end).T).argmin()) for end in (face.toe, face.crest))
    line = lines.simplified(ground[first : last + 1], _CORNERS, _NOISE)
    if line[0, 1] > line[-1, 1]:
        line = line[::-1]
    above = np.flatnonzero(line[:, 1] >= top)
    if not above.size:
        return line
    low, high = line[above[0] - 1], line[above[0]]
    return np.vstack([line[: above[0]], low + (high - low) * (top - low[1]) / (high[1] - low[1])])


def tiers(geometry: Geometry, face: Face, top: float) -> list[Floats]:
    """The run and rise of each tier from the toe up to a level; berms count only if there is nothing else."""
    steps = [np.abs(high - low) for low, high in pairwise(face_line(geometry, face, top)) if high[1] > low[1]]
    return [step for step in steps if step[1] > _FLATTEST_TIER * step[0]] or steps


def tier_ratios(geometry: Geometry, face: Face, top: float) -> list[float]:
    """The m of 1:m for each tier."""
    return [round(float(run / rise), 3) for run, rise in tiers(geometry, face, top)]


def berm_levels(geometry: Geometry, face: Face) -> list[float]:
    """The level of each berm at its higher edge."""
    return [
        float(max(low[1], high[1]))
        for low, high in pairwise(face_line(geometry, face))
        if abs(high[0] - low[0]) >= _NARROWEST_BERM
        and abs(high[1] - low[1]) <= _FLATTEST_TIER * abs(high[0] - low[0])
    ]


def high_water(geometry: Geometry, faces: tuple[Face, ...]) -> float | None:
    """The flood's level, or else that of the water that stands at a toe."""
    if (flood := geometry.section.water.flood) is not None:
        return flood.level
    levels = ((geometry.water_at(face.toe[0]), face.toe[1]) for face in faces)
    return max((water for water, toe in levels if water is not None and water > toe), default=None)


def shore_window(geometry: Geometry, face: Face, top: float) -> tuple[float, float, float, float]:
    """The part of the section that shows one face up to a level."""
    end = float(face_line(geometry, face, top + 2.5)[-1, 0])
    left, right = sorted((face.toe[0] + 7 * face.direction, end - 2 * face.direction))
    return max(left, geometry.left), face.toe[1] - 2, min(right, geometry.right), top + 3
