"""Painted layers compiled into arrays: vertical strips, each a stack of trapezoid cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from engine.section.lines import Floats, Indices, strip_levels

FAR_BELOW = -1e12
"""The top of the cells that pad a strip's stack."""
_THIN = 1e-9


class Zone(IntEnum):
    DRY = 0
    CAPILLARY = 1
    SATURATED = 2


@dataclass(frozen=True)
class Paint:
    """One layer: everything below a line, or everything inside an outline."""

    material: int
    line: Floats
    closed: bool = False


@dataclass(frozen=True)
class Columns:
    """No two boundaries cross inside a strip. A cell reaches down to the next one; the last has no floor."""

    edges: Floats
    """(strips + 1,) x of the strips' edges."""
    left: Floats
    """(strips, cells) top of each cell at the strip's left edge; column 0 is the ground."""
    right: Floats
    material: Indices
    zone: Indices

    def strip_at(self, x: float) -> int:
        return int(np.clip(np.searchsorted(self.edges, x, side="right") - 1, 0, len(self.edges) - 2))


def compile_columns(
    ground: Floats,
    first_material: int,
    paints: Sequence[Paint],
    table: Floats | None = None,
    capillary: Floats | None = None,
    breaks: Sequence[float] = (),
) -> Columns:
    """Paint the layers in order under the ground, and split them at the water lines and at `breaks`."""
    owned = [(i, chain) for i, paint in enumerate(paints) for chain in _chains(paint)]
    waters = [
        (zone, line)
        for zone, line in ((Zone.CAPILLARY, capillary), (Zone.SATURATED, table))
        if line is not None
    ]
    lines = [ground, *(chain for _, chain in owned), *(line for _, line in waters)]
    bounded = [False, *(paints[i].closed for i, _ in owned), *(False for _ in waters)]
    edges = np.concatenate([*(line[:, 0] for line in lines), np.asarray(breaks, dtype=float)])
    edges = np.unique(np.clip(edges, ground[0, 0], ground[-1, 0]))
    left, right = _levels(lines, bounded, edges)
    if (crossed := _crossings(edges, left, right)).size:
        edges = np.unique(np.concatenate([edges, crossed]))
        left, right = _levels(lines, bounded, edges)
    left, right = np.minimum(left, left[:, :1]), np.minimum(right, right[:, :1])
    order = np.argsort(-(left + right), axis=1, kind="stable")
    left, right = np.take_along_axis(left, order, 1), np.take_along_axis(right, order, 1)

    owner = np.array([-1, *(i for i, _ in owned), *(-1 for _ in waters)])[order]
    layer = np.maximum.accumulate(np.where(np.array(bounded)[order], -1, owner), axis=1)
    for i, paint in enumerate(paints):
        if paint.closed:
            layer = np.where(np.cumsum(owner == i, axis=1) % 2 == 1, np.maximum(layer, i), layer)
    material = np.array([first_material, *(paint.material for paint in paints)])[layer + 1]
    zones = np.array([Zone.DRY] * (1 + len(owned)) + [zone for zone, _ in waters], dtype=np.intp)
    return _compacted(edges, left, right, material, np.maximum.accumulate(zones[order], axis=1))


def _chains(paint: Paint) -> list[Floats]:
    """A paint's boundary as left-to-right pieces."""
    if not paint.closed:
        return [paint.line]
    ring = np.vstack([paint.line, paint.line[:1]])
    heading = np.sign(np.diff(ring[:, 0]))
    starts = [0, *(np.flatnonzero(np.diff(heading)) + 1).tolist()]
    ends = [*starts[1:], len(heading)]
    return [ring[a : b + 1][:: int(heading[a])] for a, b in zip(starts, ends, strict=True) if heading[a]]


def _levels(lines: Sequence[Floats], bounded: Sequence[bool], edges: Floats) -> tuple[Floats, Floats]:
    left, right = np.empty((2, len(edges) - 1, len(lines)))
    for i, line in enumerate(lines):
        left[:, i], right[:, i] = strip_levels(line, edges)
        if bounded[i]:
            absent = (edges[:-1] < line[0, 0]) | (edges[1:] > line[-1, 0])
            left[absent, i] = right[absent, i] = FAR_BELOW
    return left, right


def _crossings(edges: Floats, left: Floats, right: Floats) -> Floats:
    """The x at which any two lines cross inside a strip."""
    at_right = np.take_along_axis(right, np.argsort(left, axis=1), 1)
    strips = np.flatnonzero((np.diff(at_right, axis=1) < -_THIN).any(axis=1))
    left, right, start, width = left[strips], right[strips], edges[strips], np.diff(edges)[strips]
    found = [np.empty(0)]
    for i in range(left.shape[1] - 1):
        before, after = left[:, i + 1 :] - left[:, i, None], right[:, i + 1 :] - right[:, i, None]
        row, column = np.nonzero((before * after < 0) & (np.minimum(np.abs(before), np.abs(after)) > _THIN))
        found.append(start[row] + width[row] * before[row, column] / (before - after)[row, column])
    return np.concatenate(found)


def _compacted(edges: Floats, left: Floats, right: Floats, material: Indices, zone: Indices) -> Columns:
    """Drop cells that have no thickness, then merge neighbours that are alike."""
    tops = left + right
    thick = (np.diff(tops, axis=1, append=-np.inf) < -_THIN) & (tops > FAR_BELOW)
    last_thick = np.maximum.accumulate(np.where(thick, np.arange(tops.shape[1]), -1), axis=1)
    above = np.pad(last_thick[:, :-1], ((0, 0), (1, 0)), constant_values=-1)
    fill = material * len(Zone) + zone
    keep = thick & ((above < 0) | (fill != np.take_along_axis(fill, above, 1)))
    order = np.argsort(~keep, axis=1, kind="stable")[:, : keep.sum(axis=1).max()]
    real = np.take_along_axis(keep, order, 1)
    return Columns(
        edges,
        np.where(real, np.take_along_axis(left, order, 1), FAR_BELOW),
        np.where(real, np.take_along_axis(right, order, 1), FAR_BELOW),
        np.take_along_axis(material, order, 1),
        np.take_along_axis(zone, order, 1),
    )
