"""The first section, with what its checks found, as PNG or SVG."""

from engine.check.outcome import comparison
from engine.document.figures import Field, LegendEntry, Role, Shape, Stroke
from engine.document.layout import lay_out
from engine.document.page import Page
from engine.document.section_drawing import section_drawing
from engine.note.images import page_png, page_svg
from engine.route.results import Results
from engine.section.geometry import geometry_of

_SHEET = (277.0, 190.0)
"""Millimetres: an A4 sheet on its side, within margins."""
_DOTS_PER_INCH = 200


def section_png(results: Results) -> bytes:
    return page_png(_page(results), _DOTS_PER_INCH)


def section_svg(results: Results) -> bytes:
    return page_svg(_page(results))


def _page(results: Results) -> Page:
    section = results.project.sections[0]
    drawn = [(o, overlay) for o in results.sections[0] if o.result and (overlay := o.result.overlay())]
    shapes: list[Shape] = []
    legend = []
    for outcome, overlay in drawn:
        shapes += [shape for shape in overlay if len(drawn) == 1 or not _is_detail(shape)]
        roles = [shape.role for shape in overlay if isinstance(shape, Stroke) and not _is_detail(shape)]
        if roles and outcome.headline:
            role = Role.SLIP if Role.SLIP in roles else roles[0]
            legend.append(LegendEntry(f"{outcome.title}; {comparison(outcome.headline)}", role))
    geometry = geometry_of(results.project, section)
    return lay_out(section_drawing(geometry, section.name, shapes, legend), *_SHEET)


def _is_detail(shape: Shape) -> bool:
    """The slices, radii and isolines of several checks would hide one another."""
    return isinstance(shape, Field) or getattr(shape, "role", None) in (Role.SLICE, Role.GUIDE)
