"""Rows of numbers for a form's table: pasted points, laboratory results and compression curves."""

from collections.abc import Sequence
from pathlib import Path

from engine.exchange.table.cells import is_broken_number, is_numeric, not_a_number, notation_of
from engine.exchange.table.columns import is_counter
from engine.exchange.table.grid import Row, Separator, split
from engine.exchange.table.layout import find_layout
from engine.exchange.table.source import TablePreview, TableSource, refuse_split_decimals
from engine.project.storage import read_bytes
from engine.text.errors import InputError
from engine.text.language import Message

Numbers = tuple[tuple[float, ...], ...]


def read_numbers(source: str | Path, columns: int | None = None) -> Numbers:
    """The numbers of pasted text, or of a CSV, TXT or XLSX file, without titles and headings.

    With `columns`, each row has that many: a column that counts the rows is dropped, and then any
    further ones. A spoilt or missing number raises `InputError`.
    """
    if isinstance(source, str) and columns in (None, 1):
        rows, _ = split(source, Separator.TAB)
        numbers = [row for row in rows if is_broken_number(row.text)]
        if all(len(row.cells) == 1 and is_numeric(row[0]) for row in numbers):
            return _numbers(rows, [0])  # One column, so its commas are decimal.
    preview = TablePreview()
    TableSource(source if isinstance(source, str) else read_bytes(source), "").cut(preview)
    if (columns or 1) == 1 and all(row.numbers < 2 for row in preview.rows):
        filled = [c for row in preview.rows for c, cell in enumerate(row.cells) if is_numeric(cell)]
        return _numbers(preview.rows, filled[-1:])
    layout = find_layout(preview.rows)
    if preview.choices.separator is Separator.COMMA and columns != len(layout.numeric_columns):
        refuse_split_decimals(layout, None)
    used = layout.numeric_columns
    if columns is not None:
        if len(used) > columns and is_counter([row[used[0]] for row in layout.data]):
            used = used[1:]
        if len(used) < columns:
            raise InputError(
                Message(
                    "columns of numbers: {found}, but {needed} are needed", found=len(used), needed=columns
                )
            )
    return _numbers(layout.body, used[:columns])


def _numbers(rows: Sequence[Row], columns: Sequence[int]) -> Numbers:
    notation = notation_of(((row.line, row[column]) for row in rows for column in columns), None)
    table: list[tuple[float, ...]] = []
    for row in rows:
        values = [notation.number(row[column]) for column in columns]
        found = tuple(value for value in values if value is not None)
        if len(found) == len(columns):
            table.append(found)
        elif found or (table and all(is_broken_number(row[column]) for column in columns)):
            column = columns[values.index(None)]
            raise not_a_number(row.line, column, row[column])
    if not table or not columns:
        raise InputError(Message("no numbers were found"))
    return tuple(table)
