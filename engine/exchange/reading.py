"""Files in. Open a source, show `source.preview()`, and call it again with the user's choices."""

import os
import re
from pathlib import Path

from engine.exchange.dxf.source import DrawingSource
from engine.exchange.encodings import clean_name
from engine.exchange.table.source import TableSource
from engine.project.storage import read_bytes
from engine.text.errors import InputError
from engine.text.language import Message, tr

_DXF_START = re.compile(rb"AutoCAD Binary DXF|(\xef\xbb\xbf)?\s*(999\s*\n[^\n]*\n\s*)*0\s+SECTION")


def open_source(path: str | os.PathLike[str]) -> TableSource | DrawingSource:
    """A table or a drawing, told apart by content; raises `InputError` if it is neither."""
    file = Path(path)
    data, name = read_bytes(file), clean_name(file.stem)
    try:
        if re.match(rb"AC10\d\d", data):
            raise InputError(Message("this is a DWG drawing; save it as DXF"))
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(Message("this is an old or password-protected workbook; save it as XLSX or CSV"))
        if re.match(rb'\W*"format"', data[:100]):
            raise InputError(Message("this is a Berma project; it needs no importing"))
        if _DXF_START.match(data[:4096]) or file.suffix.lower() == ".dxf":
            return DrawingSource(data, name)
        return TableSource(data, name)
    except InputError as error:
        raise InputError(error.problems, str(path)) from None


def pasted_source(text: str) -> TableSource:
    return TableSource(text, tr("Section"))
