"""The part of the picture that stays still while a circle is dragged, painted once and kept."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPixmap, QPolygonF

from engine.check.outcome import Outcome
from engine.document.figures import Area, Label, LevelMark, Marker, Role, Shape, Stroke
from engine.document.section_drawing import (
    annotation_shapes,
    borehole_shapes,
    load_shapes,
    soil_colour,
    water_shapes,
)
from engine.section import lines
from engine.section.geometry import Geometry
from gui.canvas import inks
from gui.canvas.fields import FactorMap
from gui.canvas.labels import Placed, clear_pixmap, place_labels
from gui.canvas.nearness import ring
from gui.canvas.shapes import ShapePainter
from gui.canvas.viewport import Viewport
from gui.theme import Palette

_SLIP_ROLES = (Role.SLIP, Role.SLICE, Role.GUIDE)


@dataclass(frozen=True, eq=False)
class Overlay:
    """The active check's result. Outcomes are told apart by identity: they hold arrays."""

    outcome: Outcome
    current: bool
    replaced: bool
    """Its slip surface is drawn frame by frame, so only the rest of it is wanted."""

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Overlay)
            and self.outcome is other.outcome
            and (self.current, self.replaced) == (other.current, other.replaced)
        )


@dataclass(frozen=True)
class Scene:
    """Everything that the backdrop depends on."""

    viewport: Viewport
    ratio: float
    colours: Palette
    language: str
    tonnes: bool
    geometry: Geometry | None
    overlay: Overlay | None
    factor_map: FactorMap | None
    grid: bool
    annotated: bool


class Backdrop:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        frame = scene.viewport.rect
        self.pixmap: QPixmap = clear_pixmap(frame.right(), frame.bottom(), scene.ratio)
        self.pixmap.fill(QColor(scene.colours.canvas))
        self._texts: list[Label | LevelMark] = []
        self._blocks: list[QPolygonF] = []
        self._lines: list[lines.Line] = []
        self._labels: tuple[tuple[QRectF, ...], list[Placed]] | None = None
        painter = QPainter(self.pixmap)
        try:
            painter.setClipRect(frame)
            if scene.grid:
                self._grid(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if scene.geometry is not None:
                self._section(ShapePainter(painter, scene.viewport, self._texts), scene.geometry)
        finally:
            painter.end()

    def labels(self, taken: tuple[QRectF, ...]) -> list[Placed]:
        """Placed clear of the loads and of the panels that stand still."""
        if self._labels is None or self._labels[0] != taken:
            scene, outlines = self.scene, [*map(QPolygonF, taken), *self._blocks]
            self._labels = (
                taken,
                place_labels(self._texts, scene.viewport, scene.ratio, outlines, self._lines),
            )
        return self._labels[1]

    def _grid(self, painter: QPainter) -> None:
        viewport = self.scene.viewport
        left, bottom, right, top = viewport.bounds
        frame = viewport.rect
        for step, opacity in zip(viewport.grid, (1.0, 0.45), strict=True):
            painter.setPen(inks.pen(inks.faded(self.scene.colours.grid, opacity), 0))
            columns = (round(viewport.pixel((x, 0)).x()) for x in _multiples(step, left, right))
            rows = (round(viewport.pixel((0, y)).y()) for y in _multiples(step, bottom, top))
            painter.drawLines([QLineF(x, frame.top(), x, frame.bottom()) for x in columns])
            painter.drawLines([QLineF(frame.left(), y, frame.right(), y) for y in rows])

    def _section(self, shapes: ShapePainter, geometry: Geometry) -> None:
        scene = self.scene
        if scene.factor_map is not None:
            scene.factor_map.paint_tint(shapes.painter, scene.viewport)
            shapes.contours(scene.factor_map.contours)
            if (lowest := scene.factor_map.lowest) is not None:
                shapes.paint([Marker(lowest, Role.ISOLINE)])
        for line in _boundaries(geometry):
            shapes.line(line, inks.pen(inks.faded(scene.colours.muted, 0.55), 1, (3, 4)))
        shapes.paint(
            Area(r.outline, Role.BOUNDARY, soil_colour(r.soil, geometry.soils), r.soil.kind, r.holes)
            for r in geometry.regions
        )
        drawn = [
            *water_shapes(geometry),
            Stroke(geometry.ground, Role.GROUND),
            *load_shapes(geometry, tonnes=scene.tonnes),
            *borehole_shapes(geometry),
            *(annotation_shapes(geometry) if scene.annotated else ()),
        ]
        shapes.paint(drawn)
        if (overlay := scene.overlay) is not None:
            result = _overlay_shapes(overlay)
            replace(shapes, grey=not overlay.current).paint(result)
            drawn += result
        self._blocks = [
            shapes.polygon(s.outline) for s in drawn if isinstance(s, Area) and s.role is Role.LOAD
        ]
        self._lines = [s.points for s in drawn if isinstance(s, Stroke) and not s.arrow and len(s.points) > 1]
        if scene.annotated:
            shapes.paint(_soil_names(geometry, scene.viewport, self._lines))


def _multiples(step: float, low: float, high: float) -> Iterator[float]:
    return (index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1))


def _boundaries(geometry: Geometry) -> Iterator[lines.Floats]:
    """The lines as drawn; the soils cover all but the stretches that run through the air."""
    for layer in geometry.section.layers[1:]:
        yield ring(layer.outline) if layer.outline else np.array(layer.top)


def _overlay_shapes(overlay: Overlay) -> list[Shape]:
    shapes = overlay.outcome.result.overlay() if overlay.outcome.result else ()
    if overlay.replaced:
        return [shape for shape in shapes if getattr(shape, "role", None) not in _SLIP_ROLES]
    return list(shapes)


def _soil_names(geometry: Geometry, viewport: Viewport, strokes: Sequence[lines.Line]) -> Iterator[Label]:
    """Each layer's soil, toward the left of its part in sight, where the name fits and no line crosses it."""
    import shapely

    pixel = viewport.metres(1)
    crossing = shapely.simplify(shapely.MultiLineString(list(strokes)), 3 * pixel, preserve_topology=False)
    for region in geometry.regions:
        whole = shapely.simplify(
            shapely.Polygon(region.outline, region.holes), 2 * pixel, preserve_topology=False
        )
        seen = shapely.clip_by_rect(whole, *viewport.bounds)
        if seen.is_empty or region.layer >= len(geometry.section.layers):
            continue
        name = region.soil.name if len(region.soil.name) <= 32 else f"{region.soil.name[:30]}…"
        # Squeezed sideways, the name is a small disc, which fits wherever a shrunken layer is left.
        squeeze = np.array([max(len(name) / 2.2, 1), 1])
        narrow, lined = shapely.transform([seen, crossing], lambda points, by=squeeze: points / by)
        room = narrow.buffer(-8 * pixel, quad_segs=1)
        if not room.is_empty:
            clear = room.difference(lined.buffer(10 * pixel, quad_segs=1))
            middle = narrow.centroid
            aim = shapely.Point(0.75 * narrow.bounds[0] + 0.25 * middle.x, middle.y)
            x, y = shapely.shortest_line(room if clear.is_empty else clear, aim).coords[0] * squeeze
            yield Label((float(x), float(y)), name, centred=True)
