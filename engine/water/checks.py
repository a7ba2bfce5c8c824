"""The checks of this package, in the order of the menus."""

from engine.check.definition import AnyCheck
from engine.water.drain.check import DRAIN

CHECKS: tuple[AnyCheck, ...] = (DRAIN,)
