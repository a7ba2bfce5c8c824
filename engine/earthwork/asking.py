"""Asks for everything that a check lacks in one message."""

from engine.check.context import Context
from engine.document.data_tables import Origin
from engine.document.expression import Quantity
from engine.text.language import Message


def require(context: Context, **automatic: object) -> None:
    """Raise `CheckError` naming each field that the user left empty and whose automatic value is None."""
    empty = (field for field in automatic if getattr(context.inputs, field) in (None, ()))
    if missing := [field for field in empty if automatic[field] is None]:
        raise context.ask(*missing)


def optional(context: Context, field: str, automatic: float | None, origin: Origin) -> Quantity | None:
    """An automatic input that the check can do without."""
    if automatic is None and getattr(context.inputs, field) is None:
        return None
    return context.take(field, automatic, origin)


def warn_if_replaced(context: Context, field: str, table: str) -> None:
    """The note prints every input, so one that a table overrides must be named."""
    inputs, specs = context.inputs, context.inputs.specs()
    if getattr(inputs, field) and getattr(inputs, table):
        unused, used = Message(specs[field].label), Message(specs[table].label)
        context.warn(
            Message("«{field}» is not used: the table «{table}» takes its place.", field=unused, table=used)
        )
