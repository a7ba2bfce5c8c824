"""The water lines that a flood leaves in an embankment."""

from dataclasses import dataclass

import numpy as np

from engine.project.water import Flood
from engine.section import lines
from engine.section.cubic import MonotoneCubic
from engine.section.geometry import Geometry
from engine.section.lines import Floats

_CURVE_POINTS = 9


@dataclass(frozen=True)
class FloodLines:
    """Both run across the whole section and follow the ground where they would rise above it."""

    depression: Floats
    capillary: Floats


def flood_lines(geometry: Geometry, flood: Flood) -> FloodLines:
    """After a sudden drawdown: at the high water on the axis, falling at the mean gradient to both slopes.

    The flood has soaked the base, so beyond and under the fill the line is never lower than the
    original ground, or than the high water if that is lower still.
    """
    profile = geometry.profile
    x = np.array([geometry.left, np.clip(profile.axis, geometry.left, geometry.right), geometry.right])
    roof = np.column_stack([x, flood.level - flood.gradient * np.abs(x - profile.axis)])
    toes = [face.toe for face in profile.faces] or [(profile.axis, profile.level)]
    soaked = np.array([*([geometry.left, y] for _, y in toes[:1]), *toes])
    soaked[:, 1] = np.minimum(soaked[:, 1], flood.level)
    line = lines.envelope(roof, soaked, upper=True)
    return FloodLines(
        lines.envelope(geometry.ground, line, upper=False),
        lines.envelope(geometry.ground, line + np.array([0, flood.capillary_rise]), upper=False),
    )


def low_water(geometry: Geometry, flood: Flood) -> float:
    """The stated low water, or else the level of the lower toe."""
    if flood.low_level is not None:
        return flood.low_level
    return min(flood.level, min((face.toe[1] for face in geometry.profile.faces), default=flood.level))


def three_point_line(geometry: Geometry, flood: Flood) -> Floats:
    """The water table after a fall to low water, which then stands at both slopes.

    On each side a smooth curve joins the high water on the axis, a point under the formation's edge
    lowered by the mean gradient, and the low water on the slope.
    """
    profile, low = geometry.profile, low_water(geometry, flood)
    shore = np.append(
        lines.crossings(geometry.ground, low), [f.toe[0] for f in profile.faces if f.toe[1] >= low]
    )
    halves = []
    for sign, (edge, _) in zip((-1, 1), profile.platform, strict=True):
        half_width = max(sign * (edge - profile.axis), 0.01)
        reach = sign * (shore - profile.axis)
        distance, level = np.zeros(1), np.array([flood.level])
        if (outside := reach[reach > half_width - 1e-6]).size:
            stations = [0, half_width, max(outside.min(), half_width + 1e-3)]
            heights = [flood.level, max(flood.level - flood.gradient * half_width, low), low]
            distance = np.append(0, np.linspace(half_width, stations[-1], _CURVE_POINTS))
            level = MonotoneCubic(np.column_stack([stations, heights]))(distance)
        halves.append(np.column_stack([profile.axis + sign * distance, level]))
    curve = lines.envelope(geometry.ground, np.vstack([halves[0][::-1], halves[1]]), upper=False)
    return lines.envelope(curve, [(geometry.left, low), (geometry.right, low)], upper=True)
