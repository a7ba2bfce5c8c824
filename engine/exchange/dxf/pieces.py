"""The curves of a drawing sorted into lines and outlines, and grouped into sections."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from engine.exchange.dxf.curves import DrawnLayer, is_closed
from engine.exchange.dxf.outlines import left_to_right, polygons, skylines, width_of
from engine.exchange.dxf.roles import LayerRole, names_one_soil
from engine.section.lines import Floats
from engine.text.language import N_, Message

SOLID = (LayerRole.GROUND, LayerRole.DESIGN, LayerRole.SOIL)
SHORT = 0.03
"""A line narrower than this share of its section is a tick or a symbol; so wide a gap is bridged."""
OUTSIDE, TOO_SHORT = N_("outside the section"), N_("too short")
_STACKED = 0.25
"""Lines farther apart in height than this share of their width belong to different sections."""


@dataclass(frozen=True, eq=False)
class Piece:
    layer: str
    role: LayerRole
    points: Floats
    """In metres; a line runs left to right unless it is bent."""
    closed: bool = False
    bent: bool = False
    """It doubles back."""

    @cached_property
    def shape(self) -> shapely.Geometry:
        return shapely.Polygon(self.points) if self.closed else shapely.LineString(self.points)

    @cached_property
    def width(self) -> float:
        return width_of(self.points)


class Omissions:
    """The curves that were left out, and why."""

    def __init__(self) -> None:
        self._reasons: dict[Piece, str] = {}

    def add(self, piece: Piece, reason: str) -> None:
        self._reasons[piece] = reason

    def messages(self) -> list[Message]:
        counts = Counter((piece.layer, reason) for piece, reason in self._reasons.items())
        return [
            Message(
                "Layer «{layer}», lines: {count} ({reason})", layer=layer, count=count, reason=Message(why)
            )
            for (layer, why), count in counts.items()
        ]


def sorted_pieces(
    layers: Sequence[DrawnLayer], roles: Mapping[str, LayerRole], factor: float, omitted: Omissions
) -> list[Piece]:
    pieces = [
        p
        for layer in layers
        for c in layer.curves
        for p in _pieces(layer.name, roles[layer.name], c * factor)
    ]
    kept = []
    for piece in pieces:
        if piece.role is LayerRole.SKIP:
            omitted.add(piece, N_("the layer is not imported"))
        elif piece.width == 0 and piece.role is not LayerRole.LOAD:
            omitted.add(piece, N_("vertical"))
        else:
            kept.append(piece)
    return _without_frames(kept, omitted)


def _pieces(layer: str, role: LayerRole, curve: Floats) -> Iterator[Piece]:
    if role in SOLID and is_closed(curve) and (found := polygons(curve)):
        yield from (Piece(layer, role, shapely.get_coordinates(part), closed=True) for part in found)
    elif role is LayerRole.WATER and is_closed(curve):
        yield from (Piece(layer, role, top) for top in skylines([curve], 0))
    elif role is not LayerRole.SKIP and (line := left_to_right(curve)) is not None:
        yield Piece(layer, role, line)
    else:
        yield Piece(layer, role, curve, bent=True)


def _without_frames(pieces: list[Piece], omitted: Omissions) -> list[Piece]:
    """A sheet's frame is an upright rectangle that stands clear around a ground line or a wide drawing."""
    solid = [piece for piece in pieces if piece.role in SOLID]
    tree = shapely.STRtree([piece.shape for piece in solid])
    frames = set()
    for piece in solid:
        if piece.closed and piece.shape.area > 0.999 * piece.shape.envelope.area:
            inside = [solid[index] for index in tree.query(piece.shape, "contains_properly")]
            wide = inside and width_of(np.vstack([other.points for other in inside])) > 0.4 * piece.width
            if any(other.role is LayerRole.GROUND for other in inside) or (
                wide and not names_one_soil(piece.layer)
            ):
                frames.add(piece)
                omitted.add(piece, N_("a frame"))
    return [piece for piece in pieces if piece not in frames]


def section_groups(pieces: Sequence[Piece]) -> list[list[Piece]]:
    """The pieces of each section on the sheet, in reading order; each piece joins the nearest section."""
    usable = [piece for piece in pieces if not piece.bent and piece.role in SOLID]
    anchors = [piece for piece in usable if piece.role is LayerRole.GROUND] or usable
    if not anchors:
        return [list(pieces)]
    reach = [_reach(piece.shape.bounds) for piece in anchors]
    clusters = shapely.get_parts(shapely.union_all(reach))
    widths = [cluster.bounds[2] - cluster.bounds[0] for cluster in clusters]
    sections = [cluster for cluster, width in zip(clusters, widths, strict=True) if width > 0.3 * max(widths)]
    if anchors is usable:
        sections = [cluster for cluster in sections if not _is_deep_boundary(cluster, sections)]
    sections.sort(key=lambda cluster: (cluster.bounds[0] // (max(widths) / 2), -cluster.bounds[3]))
    groups: list[list[Piece]] = [[] for _ in sections]
    middles = [shapely.centroid(piece.shape) for piece in pieces]
    for index, nearest in shapely.STRtree(sections).query_nearest(middles, all_matches=False).T:
        groups[nearest].append(pieces[index])
    return [group for group in groups if group]


def _is_deep_boundary(cluster: shapely.Geometry, clusters: Sequence[shapely.Geometry]) -> bool:
    """Something nearly flat under a section is one of its boundaries, however deep it lies."""
    left, bottom, right, top = cluster.bounds
    if top - bottom > (_STACKED + 0.05) * (right - left):
        return False
    return any(
        other.bounds[0] < (left + right) / 2 < other.bounds[2] and other.bounds[3] > top for other in clusters
    )


def _reach(bounds: Sequence[float]) -> shapely.Geometry:
    left, bottom, right, top = bounds
    aside, up = SHORT / 2 * (right - left), _STACKED / 2 * (right - left)
    return shapely.box(left - aside, bottom - up, right + aside, top + up)
