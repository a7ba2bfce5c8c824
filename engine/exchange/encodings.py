"""Text from files that do not say how they are encoded."""

import re
import unicodedata

from engine.project import limits
from engine.project.storage import unicode_text
from engine.text.errors import InputError
from engine.text.language import Message

_CYRILLIC_PAGES = ("windows-1251", "cp866")
_WESTERN_PAGE = "windows-1252"
_FREQUENT = "оеаинтсрвлі"
_USUAL = _FREQUENT + "кмдпуязгбч№"


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and the code page if one had to be guessed."""
    if encoding is not None:
        try:
            return data.decode(encoding).removeprefix("\ufeff"), None
        except (LookupError, UnicodeError):
            raise InputError(Message("the file is not in the encoding «{name}»", name=encoding)) from None
    if (text := unicode_text(data)) is not None:
        return text, None
    if (text := mostly_utf8(data)) is not None:
        return text, None
    page = guess_code_page(data[: 2**16])
    return data.decode(page, "replace"), page


def mostly_utf8(data: bytes) -> str | None:
    """UTF-8 text with a few spoilt bytes; None if it is something else."""
    text = data.decode("utf-8-sig", "replace")
    spoilt = text.count("\ufffd")
    return text if len(text) - len(text.encode("ascii", "ignore")) > 4 * spoilt else None


def guess_code_page(data: bytes) -> str:
    """Cyrillic letters make whole words of frequent letters; Western accents stand among Latin ones."""
    high = bytes(byte for byte in data if byte > 127)
    among_latin = len(re.findall(rb"(?<=[A-Za-z])[\x80-\xff]|[\x80-\xff](?=[A-Za-z])", data))

    def likelihood(page: str) -> int:
        text = high.decode(page, "replace")
        return sum(2 * (letter.lower() in _FREQUENT) + (letter in _USUAL) for letter in text)

    page = max(_CYRILLIC_PAGES, key=likelihood)
    usual = sum(letter in _USUAL for letter in high.decode(page, "replace").lower())
    return page if usual > len(high) / 2 >= among_latin else _WESTERN_PAGE


def clean_name(text: str) -> str:
    """A name from a foreign file, fit for a project: one line of printable characters."""
    printable = "".join(c if c.isprintable() else " " for c in text[: limits.TEXT // 2])
    return unicodedata.normalize("NFC", " ".join(printable.split()))
