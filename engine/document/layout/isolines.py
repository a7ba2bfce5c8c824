"""Lines of equal value over a grid."""

import numpy as np
import shapely

from engine.document.figures import Field
from engine.document.layout.planar import pieces_of
from engine.section.lines import Floats


def isolines(field: Field, level: float) -> tuple[Floats, ...]:
    """The polylines along which a field equals a level; they stop where it has no value."""
    corners = _triangles(field)
    above = corners[:, :, 2] >= level
    corners = corners[above.any(axis=1) & ~above.all(axis=1)]
    points, crossed = _crossings(corners, level)
    segments = points[crossed].reshape(-1, 2, 2)
    segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
    if not len(segments):
        return ()
    return pieces_of(shapely.line_merge(shapely.multilinestrings(shapely.linestrings(segments))))


def zone(field: Field, level: float) -> tuple[Floats, ...]:
    """The rings, under the even-odd rule, of the part where a field is at least a level."""
    corners = _triangles(field)
    corners = corners[(corners[:, :, 2] >= level).any(axis=1)]
    points, crossed = _crossings(corners, level)
    ring = np.stack([corners[:, :, :2], points], axis=2).reshape(-1, 6, 2)
    kept = np.stack([corners[:, :, 2] >= level, crossed], axis=2).reshape(-1, 6)
    following = np.arange(1, 7)
    owners, starts = np.nonzero(kept)
    later = (starts[:, None] + following) % 6
    ends = later[np.arange(len(starts)), kept[owners[:, None], later].argmax(axis=1)]
    edges = np.stack([ring[owners, starts], ring[owners, ends]], axis=1)
    edges = _in_order(edges[(edges[:, 0] != edges[:, 1]).any(axis=1)])
    distinct, counts = np.unique(edges.reshape(-1, 4), axis=0, return_counts=True)
    border = distinct[counts % 2 == 1].reshape(-1, 2, 2)
    return (
        pieces_of(shapely.build_area(shapely.multilinestrings(shapely.linestrings(border))))
        if len(border)
        else ()
    )


def _triangles(field: Field) -> Floats:
    """(triangles × 3 × (x, y, value)): four to a cell, meeting at its centre, which settles saddles."""
    nodes = np.dstack([*np.meshgrid(field.x, field.y), np.asarray(field.values, dtype=float)])
    nodes[~np.isfinite(nodes)] = np.nan
    ring = [nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]]
    centre = np.mean(ring, axis=0)
    fans = np.concatenate(
        [np.stack([ring[i - 1], ring[i], centre], axis=2).reshape(-1, 3, 3) for i in range(4)]
    )
    # A cell that lacks one corner keeps the triangle of the other three.
    cells = np.stack(ring, axis=2).reshape(-1, 4, 3)
    known = ~np.isnan(cells[:, :, 2])
    halves = cells[known & (known.sum(axis=1) == 3)[:, None]].reshape(-1, 3, 3)
    return np.concatenate([fans[~np.isnan(fans).any(axis=(1, 2))], halves])


def _in_order(edges: Floats) -> Floats:
    """Edges with their ends in one order, so that two triangles agree exactly on an edge that they share."""
    start, end = edges[..., 0, :], edges[..., 1, :]
    swap = (start[..., 0] > end[..., 0]) | ((start[..., 0] == end[..., 0]) & (start[..., 1] > end[..., 1]))
    return np.where(swap[..., None, None], edges[..., ::-1, :], edges)


def _crossings(corners: Floats, level: float) -> tuple[Floats, np.typing.NDArray[np.bool_]]:
    """Where the level crosses each side of each triangle, and whether it does."""
    edges = _in_order(np.stack([corners, np.roll(corners, -1, axis=1)], axis=2))
    start, end = edges[:, :, 0], edges[:, :, 1]
    crossed = (start[..., 2] >= level) != (end[..., 2] >= level)
    share = ((level - start[..., 2]) / np.where(crossed, end[..., 2] - start[..., 2], 1))[..., None]
    return (1 - share) * start[..., :2] + share * end[..., :2], crossed
