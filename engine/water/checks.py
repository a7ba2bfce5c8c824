"""The checks of this package, in the order of the menus."""

from engine.check.definition import AnyCheck
from engine.water.drain.check import DRAIN
from engine.water.frost.check import FROST_CUSHION
from engine.water.protection.check import PROTECTION
from engine.water.waves.check import WAVES

CHECKS: tuple[AnyCheck, ...] = (WAVES, PROTECTION, DRAIN, FROST_CUSHION)
