"""Paints the sheets into a PDF with bookmarks and links. No text passes through a markup parser."""

import io
import math
import threading
from collections.abc import Iterable
from functools import cache, lru_cache

from reportlab import rl_config
from reportlab.lib.colors import Color, HexColor
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from engine.check.context import Progress
from engine.document.layout.lettering import NO_BREAK, POINT, font_file, printable, spans
from engine.document.page import Caption, Mark, Path
from engine.note.items import Note
from engine.note.pdf.furniture import furniture, title_page
from engine.note.pdf.pagination import Leaf, paginate
from engine.note.sheets import Sheet
from engine.text.language import current_language, tr
from engine.text.markup import plain
from engine.version import VERSION

_PAINTING = threading.Lock()
"""reportlab's fonts are shared by the whole process."""
_LAYOUT_SHARE = 0.6


def note_pdf(note: Note, progress: Progress) -> bytes:
    leaves = paginate(note, lambda share: progress(_LAYOUT_SHARE * share))
    stream = io.BytesIO()
    with _PAINTING:
        rl_config.useA85 = 0  # Binary streams: a fifth smaller, and written sooner.
        canvas = Canvas(stream, initialFontName=_font(False, False), lang=current_language())
        canvas.setTitle(note.title or tr("Calculation note"))
        canvas.setAuthor(note.title_block.author or note.title_block.organisation)
        canvas.setSubject(note.imprint)
        canvas.setCreator(f"Berma {VERSION}")
        canvas.showOutline()
        if note.title_page:
            _begin(canvas, Sheet(note.framed))
            _paint(canvas, title_page(note))
            canvas.showPage()
        for index, leaf in enumerate(leaves):
            progress(_LAYOUT_SHARE + (1 - _LAYOUT_SHARE) * index / len(leaves))
            _begin(canvas, leaf.sheet)
            _paint_leaf(canvas, leaf)
            _paint(
                canvas,
                furniture(note, leaf.sheet, index + 1 + note.title_page, len(leaves) + note.title_page),
            )
            canvas.showPage()
        canvas.save()
    return stream.getvalue()


@cache
def _font(bold: bool, italic: bool) -> str:
    path = font_file(bold, italic)
    pdfmetrics.registerFont(TTFont(path.stem, str(path)))
    return path.stem


@lru_cache(maxsize=256)
def _colour(code: str) -> Color:
    return HexColor(code)


def _begin(canvas: Canvas, sheet: Sheet) -> None:
    canvas.setPageSize((sheet.width / POINT, sheet.height / POINT))
    canvas.setLineJoin(1)


def _paint_leaf(canvas: Canvas, leaf: Leaf) -> None:
    sheet = leaf.sheet
    for strip, top in leaf.strips:
        _paint(canvas, strip.marks, sheet.left, top)
        if title := strip.title:
            key = f"heading{id(title)}"
            canvas.bookmarkHorizontalAbsolute(key, (top + 5) / POINT)
            canvas.addOutlineEntry(
                plain(f"{title.number} {title.text}".strip()), key, title.level - 1, closed=True
            )
        if strip.target:
            box = (sheet.left, top - strip.height, sheet.left + sheet.text_width, top)
            canvas.linkAbsolute(
                "", f"heading{id(strip.target)}", [side / POINT for side in box], Border="[0 0 0]"
            )


def _paint(canvas: Canvas, marks: Iterable[Mark], right: float = 0.0, up: float = 0.0) -> None:
    canvas.saveState()
    canvas.translate(right / POINT, up / POINT)
    colour = None
    for mark in marks:
        if isinstance(mark, Path):
            _paint_path(canvas, mark)
        elif mark.text:
            if mark.colour != colour:
                canvas.setFillColor(_colour(colour := mark.colour))
            _paint_text(canvas, mark)
    canvas.restoreState()


def _paint_path(canvas: Canvas, path: Path) -> None:
    pieces = [(piece / POINT).ravel().tolist() for piece in path.pieces if len(piece) > 1]
    if not pieces or not (path.fill or path.stroke):
        return
    canvas.saveState()
    if path.fill:
        canvas.setFillColor(_colour(path.fill), alpha=path.opacity if path.opacity < 1 else None)
    if path.stroke:
        canvas.setStrokeColor(_colour(path.stroke))
        canvas.setLineWidth(path.width / POINT)
        canvas.setLineCap(0 if path.dash else 1)
        canvas.setDash([length / POINT for length in path.dash])
    # Written directly: reportlab's path object takes ten times as long over a hatch's thousands of strokes.
    outlines = (("%.2f %.2f m" + " %.2f %.2f l" * (len(piece) // 2 - 1)) % tuple(piece) for piece in pieces)
    canvas.addLiteral(
        "\n".join(outlines) + (" B*" if path.fill and path.stroke else " f*" if path.fill else " S")
    )
    canvas.restoreState()


def _paint_text(canvas: Canvas, caption: Caption) -> None:
    text, size = canvas.beginText(), caption.size / POINT
    cosine, sine = math.cos(math.radians(caption.angle)), math.sin(math.radians(caption.angle))
    text.setTextTransform(cosine, sine, -sine, cosine, caption.at[0] / POINT, caption.at[1] / POINT)
    if caption.spacing:
        text.setWordSpace(caption.spacing / POINT)
    for span in spans(caption.text):
        text.setFont(_font(caption.bold, caption.italic or span.italic), size * span.size)
        if span.script:
            text.setRise(span.rise * size)
        text.textOut(printable(span.text).replace(NO_BREAK, " "))
        if span.script:
            text.setRise(0)
    if caption.spacing:
        text.setWordSpace(0)
    canvas.drawText(text)
