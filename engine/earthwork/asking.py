"""Asks for everything that a check lacks in one message."""

from dataclasses import dataclass

from engine.check.context import Context
from engine.document.data_tables import Origin
from engine.document.expression import Quantity
from engine.text.errors import CheckError
from engine.text.language import Message, tr


@dataclass(frozen=True)
class _Labels:
    labels: tuple[str, ...]

    def __str__(self) -> str:
        return ", ".join(f"«{tr(label)}»" for label in self.labels)


def require(context: Context, **automatic: object) -> None:
    """Raise `CheckError` naming each field that the user left empty and whose automatic value is None."""
    specs = context.inputs.specs()
    missing = tuple(
        specs[field].label
        for field, value in automatic.items()
        if value is None and getattr(context.inputs, field) in (None, ())
    )
    if missing:
        raise CheckError(Message("Enter what the project does not give: {fields}", fields=_Labels(missing)))


def optional(context: Context, field: str, automatic: float | None, origin: Origin) -> Quantity | None:
    """An automatic input that the check can do without."""
    if automatic is None and getattr(context.inputs, field) is None:
        return None
    return context.take(field, automatic, origin)
