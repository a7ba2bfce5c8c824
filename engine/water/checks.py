"""The checks of this package, in the order of the menus."""

from engine.check.definition import AnyCheck

CHECKS: tuple[AnyCheck, ...] = ()
