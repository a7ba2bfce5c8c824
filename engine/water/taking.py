"""Takes a check's automatic inputs together, so that one message names all that are missing."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from engine.check.context import Context
from engine.check.result import Result
from engine.document.data_tables import Origin
from engine.document.expression import Quantity
from engine.text.errors import CheckError

R = TypeVar("R", bound=Result)

Offer = tuple[float | None, Origin]
"""What the project gives for a field, and where from."""

ENTERED: Offer = (None, Origin.DEFAULT)
"""For a value that only the user can give."""


def take_all(context: Context, offers: Mapping[str, Offer]) -> dict[str, Quantity]:
    inputs = context.inputs
    missing = [name for name, (value, _) in offers.items() if value is None and getattr(inputs, name) is None]
    taken = {name: context.take(name, *offer) for name, offer in offers.items() if name not in missing}
    if missing:
        raise context.ask(*missing)
    return taken


def take_computed(context: Context, name: str, computed: Quantity | None) -> Quantity:
    """An automatic input with its formula, unless the user has put another value in its place."""
    taken = context.take(name, None if computed is None else computed.value, Origin.COMPUTED)
    if computed is None:
        return taken
    return computed if computed.value == taken.value else replace(taken, decimals=computed.decimals)


def earlier_if_needed(context: Context, kind: type[R], needed: bool) -> R | None:
    """An earlier check's result. Its failure stops this check only if a value has to come from it."""
    try:
        return context.earlier(kind)
    except CheckError:
        if needed:
            raise
        return None
