"""The sheets of an XLSX workbook as rows of text."""

import io
import warnings
import zipfile
from typing import Any

from engine.exchange.table import grid
from engine.exchange.table.grid import Row, row_of
from engine.route.stations import parse_station
from engine.text.errors import InputError
from engine.text.language import Message

MOST_UNPACKED_BYTES = 200 * 2**20
ALL_SHEETS = "*"


def read_sheets(data: bytes) -> dict[str, list[Row]]:
    """The visible sheets that hold anything. Sheets named as stations are also joined under `*`."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            # zipfile never unpacks more than an entry declares, so the declared sizes can be trusted.
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
                limit = MOST_UNPACKED_BYTES >> 20
                raise InputError(Message("the workbook unpacks to more than {limit} MB", limit=limit))
        with warnings.catch_warnings(action="ignore"):
            sheets = _sheets(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True))
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise.
        raise InputError(Message("the file is damaged, or is not an XLSX workbook")) from None
    if len(sheets) > 1 and all(not name.isdigit() and parse_station(name) is not None for name in sheets):
        joined = [row for name, rows in sheets.items() for row in (Row(0, (name,)), *rows)]
        return {ALL_SHEETS: joined, **sheets}
    return sheets


def _sheets(workbook: Any) -> dict[str, list[Row]]:
    sheets: dict[str, list[Row]] = {}
    cells = 0
    for sheet in workbook.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # Some programs state them wrongly.
        for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            cells += len(values) or 1
            if cells > grid.MOST_CELLS:
                raise grid.too_large()
            if values and (row := row_of(line, [_text(value) for value in values])).cells:
                sheets.setdefault(sheet.title, []).append(row)
    return sheets


def _text(value: object) -> str:
    if not isinstance(value, float):
        return "" if value is None else str(value)
    text = f"{value:.15g}"
    # A true number must not look as if its point could group thousands.
    return f"{text}0" if len(text.partition(".")[2]) == 3 and "e" not in text else text
