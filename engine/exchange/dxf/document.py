"""Opens a DXF of any version, text or binary, with its names decoded rightly."""

import io
import logging
import re
from dataclasses import dataclass

import ezdxf
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from engine.exchange.encodings import clean_name, guess_code_page, mostly_utf8
from engine.exchange.lengths import LengthUnit
from engine.project.storage import unicode_text
from engine.text.errors import InputError
from engine.text.language import Message

_WESTERN = "cp1252"
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\w+)")
_UNITS = {
    1: LengthUnit.INCH,
    2: LengthUnit.FOOT,
    4: LengthUnit.MILLIMETRE,
    5: LengthUnit.CENTIMETRE,
    6: LengthUnit.METRE,
    7: LengthUnit.KILOMETRE,
    14: LengthUnit.DECIMETRE,
    21: LengthUnit.FOOT,
}

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Document:
    drawing: Drawing
    unit: LengthUnit | None
    """None if the file states none."""
    western: bool
    """It was decoded as Windows-1252, which is what many Cyrillic drawings wrongly claim to be."""
    repaired: bool = False

    def name(self, raw: str) -> str:
        if self.western and not raw.isascii():
            data = raw.encode(_WESTERN, "surrogateescape")
            raw = data.decode(guess_code_page(data), "replace")
        return clean_name(decode_mif_to_unicode(decode_dxf_unicode(raw))) or "0"


def open_document(data: bytes) -> Document:
    text, repaired = "", False
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            drawing = Drawing.load(binary_tags_loader(data))
            western = drawing.loaded_dxfversion is None or drawing.loaded_dxfversion < "AC1021"
            western = western and drawing.encoding == _WESTERN
        else:
            text, western = _decoded(data)
            try:
                drawing = ezdxf.read(io.StringIO(text, newline=None))  # type: ignore[attr-defined]
            except Exception:
                if not text.rstrip("\x1a\0 \r\n").endswith("EOF"):  # A cut-off file would lose lines unseen.
                    raise
                drawing, _ = recover.read(io.BytesIO(data))
                western, repaired = False, True
    except Exception:  # A damaged file can fail anywhere inside ezdxf, with any exception.
        raise InputError(Message("the file is damaged, or is not a DXF drawing")) from None
    # ezdxf supplies a header in metres where the file has none.
    stated = "$INSUNITS" in text if text else b"$INSUNITS" in data
    return Document(
        drawing, _UNITS.get(drawing.header.get("$INSUNITS")) if stated else None, western, repaired
    )


def _decoded(data: bytes) -> tuple[str, bool]:
    if (text := unicode_text(data) or mostly_utf8(data)) is not None:
        return text, False
    declared = _CODE_PAGE.search(data)
    page = toencoding(declared[1].decode().upper()) if declared else _WESTERN
    return data.decode(page, "surrogateescape"), page == _WESTERN
