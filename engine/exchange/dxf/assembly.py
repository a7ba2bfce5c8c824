"""Builds a section from the curves of a drawing, once each layer has a role."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cmp_to_key

import numpy as np
import shapely

from engine.exchange.dxf import outlines
from engine.exchange.dxf.curves import DrawnLayer, is_closed
from engine.exchange.dxf.outlines import left_to_right, skylines, width_of
from engine.exchange.dxf.roles import SOIL_PREFIX, LayerRole, names_one_soil
from engine.exchange.imported import Preview, placeholder_name, rounded
from engine.project import limits
from engine.section.lines import Floats, levels
from engine.text.errors import InputError
from engine.text.language import N_, Message, tr

_SHORT = 0.03
"""A line narrower than this share of the section is a tick or a symbol; so wide a gap is bridged."""
_TOUCH = 1e-4
"""Lines nearer than this share of the section's width coincide."""
_SOLID = (LayerRole.GROUND, LayerRole.DESIGN, LayerRole.SOIL)


@dataclass(frozen=True, eq=False)
class _Piece:
    layer: str
    role: LayerRole
    points: Floats
    polygon: shapely.Polygon | None = None


class Assembly:
    """Takes curves in metres. Whatever it leaves out goes into the preview."""

    def __init__(
        self, layers: Sequence[DrawnLayer], roles: Mapping[str, LayerRole], preview: Preview
    ) -> None:
        self.preview = preview
        self.soils: list[str] = []
        self._dropped: Counter[tuple[str, str]] = Counter()
        self._lines: list[_Piece] = []
        self._regions: list[_Piece] = []
        self._bent: list[_Piece] = []
        self._loads: list[_Piece] = []
        for layer in layers:
            for curve in layer.curves:
                self._sort(_Piece(layer.name, roles[layer.name], curve))

    def _sort(self, piece: _Piece) -> None:
        if piece.role is LayerRole.SKIP:
            self._drop(piece, N_("the layer is not imported"))
        elif piece.role is LayerRole.LOAD:
            self._loads.append(piece)
        elif is_closed(piece.points) and piece.role in _SOLID and (found := outlines.polygons(piece.points)):
            self._regions += [_Piece(piece.layer, piece.role, np.array(p.exterior.coords), p) for p in found]
        elif (line := left_to_right(piece.points)) is not None:
            self._lines.append(_Piece(piece.layer, piece.role, line))
        elif width_of(piece.points) == 0:
            self._drop(piece, N_("vertical"))
        else:
            self._bent.append(piece)
            self._drop(piece, N_("doubling back"))

    def _drop(self, piece: _Piece, reason: str) -> None:
        self._dropped[piece.layer, reason] += 1

    def _of(self, *roles: LayerRole) -> list[_Piece]:
        return [line for line in self._lines if line.role in roles]

    def section(self) -> dict[str, object]:
        try:
            self._drop_frames()
            natural = self._natural_ground()
            ground = self._designed(natural)
            self._refuse_bent_ground(ground)
            layers, bottom = self._layers(ground, natural)
            water, loads = self._water(ground), self._strips(ground)
        finally:
            self.preview.skipped += [
                Message(
                    "Layer «{layer}», lines: {count} ({reason})",
                    layer=layer,
                    count=count,
                    reason=Message(why),
                )
                for (layer, why), count in self._dropped.items()
            ]
        return {"ground": rounded(ground), "bottom": bottom, "layers": layers, "water": water, "loads": loads}

    def _drop_frames(self) -> None:
        """An upright rectangle that stands clear around the ground line, or around all else, is the sheet's."""
        for region in sorted(self._regions, key=lambda region: -shapely.area(region.polygon)):
            inside = self._of(LayerRole.GROUND) or [
                p for p in (*self._of(*_SOLID), *self._regions) if p is not region
            ]
            if not inside or shapely.area(region.polygon) < 0.999 * shapely.envelope(region.polygon).area:
                return
            if not shapely.contains_properly(
                region.polygon, shapely.MultiLineString([p.points for p in inside])
            ):
                return
            self._regions.remove(region)
            self._drop(region, N_("a frame"))

    def _natural_ground(self) -> Floats:
        """The named ground line or else the top of all soils, raised by the outlines that stand on it."""
        named = self._of(LayerRole.GROUND) or [r for r in self._regions if r.role is LayerRole.GROUND]
        pieces = named or [*self._of(LayerRole.SOIL), *self._regions] or self._of(LayerRole.DESIGN)
        if not pieces:
            self._refuse_bent_ground(None)
            raise InputError(Message("the drawing has no line or outline that could be the ground"))
        widest = max(width_of(piece.points) for piece in pieces)
        bodies = shapely.get_parts(shapely.union_all([self._body(p, _TOUCH * widest) for p in pieces]))
        wide = [body for body in bodies if named or body.bounds[2] - body.bounds[0] > widest / 2]
        body = shapely.union_all(wide)
        standing = [p for p in (*self._regions, *pieces) if self._body(p, _TOUCH * widest).intersects(body)]
        return max(skylines([piece.points for piece in standing], _SHORT * widest), key=width_of)

    @staticmethod
    def _body(piece: _Piece, margin: float) -> shapely.Geometry:
        shape = piece.polygon or shapely.LineString(piece.points)
        return shapely.buffer(shapely.simplify(shape, margin / 2), margin, quad_segs=1)

    def _designed(self, natural: Floats) -> Floats:
        ground = natural
        if lines := self._wide(self._of(LayerRole.DESIGN), natural):
            for design in skylines([line.points for line in lines], _SHORT * width_of(natural)):
                ground = outlines.spliced(ground, design)
        return ground

    def _wide(self, lines: Sequence[_Piece], ground: Floats) -> list[_Piece]:
        """The lines that run along enough of the section to be part of it."""
        kept = []
        for line in lines:
            common = min(line.points[-1, 0], ground[-1, 0]) - max(line.points[0, 0], ground[0, 0])
            if common > _SHORT * width_of(ground) or (common > 0 and line.role is not LayerRole.SOIL):
                kept.append(line)
            else:
                self._drop(line, N_("too short") if common > 0 else N_("outside the section"))
        return kept

    def _refuse_bent_ground(self, ground: Floats | None) -> None:
        """A long line that doubles back is not passed over if it was meant as the ground or the water."""
        for piece in self._bent:
            x, y = piece.points.T
            if ground is not None:
                above = not self._of(LayerRole.GROUND) and np.mean(y - levels(ground, x)) > 0
                if width_of(piece.points) < width_of(ground) / 4 or (
                    piece.role is LayerRole.SOIL and not above
                ):
                    continue
                if piece.role is LayerRole.WATER and is_closed(piece.points):
                    continue
            steps = np.sign(np.diff(x))
            turn = np.flatnonzero(steps == -steps[np.flatnonzero(steps)[0]])[0]
            cause = Message(
                "the line doubles back at the point ({x}; {y})", x=float(x[turn]), y=float(y[turn])
            )
            raise InputError(Message("layer «{layer}»: {cause}", layer=piece.layer, cause=cause))

    def _layers(self, ground: Floats, natural: Floats) -> tuple[list[dict[str, object]], float | None]:
        touch = _TOUCH * width_of(ground)
        lowest = min(piece.points[:, 1].min() for piece in (*self._lines, *self._regions))
        body = outlines.under(ground, lowest - 1)
        regions = self._regions_within(body)
        surface, tops = self._boundaries(ground, natural, touch)
        bottom = self._bottom(ground, tops, regions, touch)
        if len(tops) + len(regions) >= limits.LAYERS:
            count = len(tops) + len(regions) + 1
            raise InputError(
                Message(
                    "the drawing gives {count} soil layers, and the limit is {limit}; skip the layers of the "
                    "drawing that are not soils",
                    count=count,
                    limit=limits.LAYERS,
                )
            )
        # An outline that boundaries run through is painted under them, and a lens over them.
        lines = [shapely.LineString(top.points) for top in tops]
        behind = [r for r in regions if any(_holds(r.polygon, line, touch) for line in lines)]
        painted = [*behind, *tops, *(region for region in regions if region not in behind)]
        uncovered = shapely.difference(
            outlines.under(ground, lowest), shapely.union_all([r.polygon for r in regions])
        )
        if surface is None and regions:
            first = behind[0] if behind else min(regions, key=lambda region: region.points[:, 1].min())
            if first is painted[0] or not (tops or any(_overlap(first, other) for other in regions)):
                painted.remove(first)
            names = {first: self._soil(first)}
            if (
                not tops
                and bottom is not None
                and uncovered.intersection(outlines.under(ground, bottom)).area > 0.01 * body.area
            ):
                text = Message("Where no outline is drawn, the soil is «{name}».", name=names[first])
                self.preview.warnings.append(text)
        else:
            first = surface or _Piece("", LayerRole.GROUND, ground)
            names = {first: self._soil(first)}
        layers: list[dict[str, object]] = [{"soil": names[first]}]
        for piece in painted:
            shape = (
                {"outline": rounded(piece.points[:-1])} if piece.polygon else {"top": rounded(piece.points)}
            )
            layers.append({"soil": names.get(piece) or self._soil(piece), **shape})
        return layers, bottom

    def _regions_within(self, body: shapely.Geometry) -> list[_Piece]:
        """Largest first, and each once: an outline is often drawn again as the edge of a hatch."""
        kept: list[_Piece] = []
        for region in sorted(
            self._regions, key=lambda r: (-round(shapely.area(r.polygon), 3), not names_one_soil(r.layer))
        ):
            area = shapely.area(region.polygon)
            if shapely.intersection(region.polygon, body).area < 0.01 * area:
                self._drop(region, N_("outside the section"))
            elif not any(
                shapely.symmetric_difference(region.polygon, k.polygon).area < 1e-3 * area for k in kept[-3:]
            ):
                kept.append(region)
        return kept

    def _boundaries(
        self, ground: Floats, natural: Floats, touch: float
    ) -> tuple[_Piece | None, list[_Piece]]:
        """The line that lies along the surface and names its soil, and the lines under it, from the top."""
        surface: list[_Piece] = []
        tops: list[_Piece] = []
        named = self._of(LayerRole.GROUND)
        lines = self._wide(self._of(LayerRole.SOIL), ground)
        if self._wide(named, natural) and self._of(LayerRole.DESIGN):
            lines.append(_Piece("", LayerRole.GROUND, natural))
        else:
            surface += named
        for line in lines:
            points = outlines.without_upright_ends(line.points)
            depth = _gaps(ground, points)
            if depth.max() > touch:
                if not any(
                    np.abs(_gaps(top.points, points)).max() < touch
                    and width_of(points) <= width_of(top.points)
                    for top in tops
                ):
                    tops.append(_Piece(line.layer, line.role, points))
            elif depth.min() < -touch and line.role is LayerRole.SOIL and depth.max() < -touch:
                self._drop(line, N_("outside the section"))
            else:
                surface.append(line)
        if tops and (design := self._of(LayerRole.DESIGN)):
            surface = design[:1] if any(top.role is LayerRole.GROUND for top in tops) else surface
        tops.sort(key=cmp_to_key(lambda a, b: int(np.sign(_gaps(b.points, a.points).mean()))))
        covered = shapely.union_all([region.polygon for region in self._regions]).buffer(touch)
        bare = [line for line in surface if not covered.covers(shapely.LineString(line.points))]
        return max(
            bare, key=lambda line: (line.role is LayerRole.SOIL, width_of(line.points)), default=None
        ), tops

    def _bottom(
        self, ground: Floats, tops: list[_Piece], regions: Sequence[_Piece], touch: float
    ) -> float | None:
        """The foot of outlines that span the section, or a level line that closes it; that is no boundary."""
        if tops and np.ptp((last := tops[-1].points)[:, 1]) < touch:
            sides = [line for line in self._lines if line.points[0, 0] == line.points[1, 0]]
            closes = any(np.array_equal(outlines.without_upright_ends(s.points), last) for s in sides)
            if closes and last[0, 1] <= ground[:, 1].min():
                return round(float(tops.pop().points[0, 1]), 6)
        if not regions:
            return None
        points = np.vstack([region.points for region in regions])
        foot = float(points[:, 1].min())
        spans = width_of(points) > 0.99 * width_of(ground)
        clear = all(line[:, 1].min() >= foot for line in (ground, *(top.points for top in tops)))
        return round(foot, 6) if spans and clear else None

    def _soil(self, piece: _Piece) -> str:
        """Names a soil after its layer. Each boundary has its own, as has each outline on a layer like `0`."""
        plain = piece.layer.removeprefix(SOIL_PREFIX)
        if piece.role is LayerRole.DESIGN:
            plain = tr("Made ground")
        elif piece.role is LayerRole.GROUND or not names_one_soil(plain):
            plain = ""
        name, number = placeholder_name(plain or f"{tr('Soil')} 1"), 1
        while name in self.soils and not (plain and piece.polygon):
            number += 1
            name = placeholder_name(f"{plain or tr('Soil')} {number}")
        if name not in self.soils:
            self.soils.append(name)
        return name

    def _water(self, ground: Floats) -> dict[str, object]:
        lines = self._wide(self._of(LayerRole.WATER), ground)
        long = [line for line in lines if width_of(line.points) > _SHORT * width_of(ground)]
        for line in lines:
            if line not in long:
                self._drop(line, N_("too short"))
        if not long:
            return {}
        table = skylines([line.points for line in long], np.inf)[0]
        if any(_gaps(table, line.points).max() > _TOUCH * width_of(ground) for line in long):
            self.preview.warnings.append(Message("Of several water lines, the highest was taken."))
        return {"table": rounded(table)}

    def _strips(self, ground: Floats) -> list[dict[str, object]]:
        """One strip for each group of load lines that overlap, as a box and its arrows do."""
        spans: list[list[float]] = []
        for piece in sorted(self._loads, key=lambda piece: piece.points[:, 0].min()):
            start, end = float(piece.points[:, 0].min()), float(piece.points[:, 0].max())
            if end <= ground[0, 0] or start >= ground[-1, 0]:
                self._drop(piece, N_("outside the section"))
            elif spans and start <= spans[-1][1]:
                spans[-1][1] = max(spans[-1][1], end)
            else:
                spans.append([start, end])
        name = tr("Load (enter its pressure)")
        strips = [(round(start, 6), round(end, 6)) for start, end in spans if end - start > 1e-5]
        if self._loads:
            self.preview.warnings.append(
                Message("The drawing gives no pressures: every load is zero until you enter one.")
            )
        return [{"name": name, "from": start, "to": end, "pressure": 0} for start, end in strips]


def _gaps(upper: Floats, lower: Floats) -> Floats:
    """How far one line is above another, sampled where both are drawn (or over both, if that is nowhere)."""
    start, end = sorted((max(upper[0, 0], lower[0, 0]), min(upper[-1, 0], lower[-1, 0])))
    x = np.unique(
        np.clip(np.concatenate([upper[:, 0], lower[:, 0], np.linspace(start, end, 50)]), start, end)
    )
    middles = (x[:-1] + x[1:]) / 2 if len(x) > 1 else x
    return levels(upper, middles) - levels(lower, middles)


def _holds(polygon: shapely.Polygon, line: shapely.LineString, touch: float) -> bool:
    return bool(polygon.buffer(-touch).intersection(line).length > 0.7 * line.length)


def _overlap(first: _Piece, second: _Piece) -> bool:
    return first is not second and shapely.intersection(first.polygon, second.polygon).area > 1e-6
