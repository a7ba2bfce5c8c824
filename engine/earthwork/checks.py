"""The checks of this package, in the order of the menus."""

from engine.check.definition import AnyCheck
from engine.earthwork.density_report import DENSITY

CHECKS: tuple[AnyCheck, ...] = (DENSITY,)
