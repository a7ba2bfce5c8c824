"""Takes a check's automatic inputs together, so that one message names all that are missing."""

from collections.abc import Mapping
from functools import reduce

from engine.check.context import Context
from engine.document.data_tables import Origin
from engine.document.expression import Quantity
from engine.text.errors import CheckError
from engine.text.language import Message

Offer = tuple[float | None, Origin]
"""What the project gives for a field, and where from."""

ENTERED: Offer = (None, Origin.DEFAULT)
"""For a value that only the user can give."""


def take_all(context: Context, offers: Mapping[str, Offer]) -> dict[str, Quantity]:
    inputs = context.inputs
    missing = [name for name, (value, _) in offers.items() if value is None and getattr(inputs, name) is None]
    taken = {name: context.take(name, *offer) for name, offer in offers.items() if name not in missing}
    if missing:
        labels = [Message("«{field}»", field=Message(inputs.specs()[name].label)) for name in missing]
        listed = reduce(
            lambda first, second: Message("{first}, {second}", first=first, second=second), labels
        )
        raise CheckError(Message("Enter what the project does not give: {fields}", fields=listed))
    return taken
