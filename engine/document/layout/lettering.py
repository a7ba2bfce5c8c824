"""The bundled typeface: how wide a text is, and how to make it fit."""

from functools import cache, lru_cache
from pathlib import Path

from engine.text import markup
from resources import resource_path

SUBSCRIPT_SIZE = 0.72
SUBSCRIPT_DROP = 0.2
"""Both are shares of the em."""
CAPITAL_HEIGHT = 0.66
_UNKNOWN_WIDTH = 0.78


def font_file(face: str = "Regular") -> Path:
    """`face` is Regular, Bold, Italic or BoldItalic."""
    return resource_path("fonts", f"LiberationSerif-{face}.ttf")


@cache
def advances(face: str = "Regular") -> dict[str, float]:
    """The width in ems of every character that the face has."""
    from reportlab.pdfbase.ttfonts import TTFontFile

    return {chr(code): width / 1000 for code, width in TTFontFile(str(font_file(face))).charWidths.items()}


@lru_cache(maxsize=20_000)
def _ems(text: str, face: str) -> float:
    known = advances(face)
    return sum(
        sum(known.get(character, _UNKNOWN_WIDTH) for character in piece) * (SUBSCRIPT_SIZE if low else 1)
        for piece, low in markup.runs(text)
    )


def text_width(text: str, size: float, face: str = "Regular") -> float:
    return size * _ems(text, face)


def _longest_start(text: str, size: float, width: float, face: str) -> int:
    """How many characters fit, at least one; a subscript is never cut."""
    used, count = 0.0, 0
    for piece, low in markup.runs(text):
        for part in [markup.symbol(f"_{piece}")] if low else piece:
            used += text_width(part, size, face)
            if used > width and count:
                return count
            count += len(part)
    return count


def shortened(text: str, size: float, width: float, face: str = "Regular") -> str:
    """A text as one line, ending in an ellipsis if it is too wide."""
    line = text.replace("\n", " ").replace("\t", " ")
    if text_width(line, size, face) <= width:
        return line
    return line[: _longest_start(line, size, width - size, face)].rstrip() + "…"


def wrapped(
    text: str, size: float, width: float, face: str = "Regular", most: int | None = None
) -> list[str]:
    """A text as lines no wider than `width`; past `most` lines it is shortened."""
    lines: list[str] = []
    for paragraph in text.replace("\t", " ").split("\n"):
        rest = paragraph.strip(" ")
        while (count := _longest_start(rest, size, width + 1e-6, face)) < len(rest):
            space = rest.rfind(" ", 1, count + 1)
            cut = space if space > 0 else count
            lines.append(rest[:cut].rstrip(" "))
            rest = rest[cut:].lstrip(" ")
        lines.append(rest)
    if most is not None and len(lines) > most:
        lines[most - 1 :] = [shortened(" ".join(lines[most - 1 :]), size, width, face)]
    return lines
