"""The water lines that a flood leaves in an embankment."""

from dataclasses import dataclass

import numpy as np

from engine.project.water import Flood
from engine.section import lines
from engine.section.geometry import Geometry
from engine.section.lines import Floats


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
