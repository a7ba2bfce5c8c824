"""The checks of this package, in the order of the menus."""

from engine.check.definition import AnyCheck
from engine.earthwork.density_report import DENSITY
from engine.earthwork.wall_report import WALL

CHECKS: tuple[AnyCheck, ...] = (DENSITY, WALL)
