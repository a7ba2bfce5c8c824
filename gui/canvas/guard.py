"""Keeps an unexpected exception in an event handler from ending the program."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

Widget = TypeVar("Widget", bound=type)


def guard_events(widget: Widget) -> Widget:
    """Hand whatever the class's event handlers raise to `sys.excepthook`.

    PySide6 6.12 crashes on some exceptions that leave an overridden method, before any hook sees them.
    """
    for name, method in list(vars(widget).items()):
        if name.endswith(("Event", "Background", "Foreground")):
            setattr(widget, name, _guarded(method))
    return widget


def _guarded(handler: Callable[..., None]) -> Callable[..., None]:
    @wraps(handler)
    def guarded(*arguments: object) -> None:
        try:
            handler(*arguments)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)

    return guarded
