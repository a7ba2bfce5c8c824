"""Chooses how large a figure is, and whether it needs a turned sheet."""

from engine.document.figures import Drawing, Figure
from engine.document.layout import lay_out
from engine.document.page import Page
from engine.note.sheets import Sheet

_PLOT_ROOM = (150.0, 80.0)
_TALLEST_DRAWING = 150.0
_CAPTION_ROOM = 30.0
"""Left free on a turned sheet, for a heading and the caption."""
_FEW_LABELS = 2


def fit_picture(figure: Figure, framed: bool) -> tuple[Page, bool]:
    """The figure's page, and whether it is turned, as it is when an upright sheet loses its labels."""
    if not isinstance(figure, Drawing):
        return lay_out(figure, *_PLOT_ROOM), False
    upright = lay_out(figure, Sheet(framed).text_width, _TALLEST_DRAWING)
    if upright.dropped > _FEW_LABELS:
        sheet = Sheet(framed, turned=True)
        turned = lay_out(figure, sheet.text_width, sheet.text_height - _CAPTION_ROOM)
        if turned.dropped < upright.dropped - _FEW_LABELS:
            return turned, True
    return upright, False
