"""The conventional hatches of soils, after GOST 21.302."""

import math
from functools import cache, lru_cache
from typing import Any

import numpy as np

from engine.document.page import Path
from engine.project.points import Points
from engine.project.soil import SoilKind

Tile = tuple[float, float, tuple[Points, ...]]
"""Width, height and polylines in millimetres, y upward. Copies laid side by side join without a seam."""

HATCH_COLOUR = "#6b6052"
_STEP = 3.0
_RISE = _STEP * math.tan(math.radians(60))
_SHEET_STEP = 60


def _oval(x: float, y: float, across: float, up: float) -> Points:
    angles = [step * math.pi / 5 for step in range(11)]
    return tuple((x + across * math.cos(angle), y + up * math.sin(angle)) for angle in angles)


def _triangle(x: float, y: float, size: float) -> Points:
    return ((x - size, y - 0.6 * size), (x + size, y - 0.6 * size), (x, y + size), (x - size, y - 0.6 * size))


def _dot(x: float, y: float) -> Points:
    return ((x - 0.06, y), (x + 0.06, y))


@cache
def hatch_tile(kind: SoilKind) -> Tile | None:
    """The repeating tile of a soil's hatch; None for a soil that has none. Draw it with round caps."""
    tiles: dict[SoilKind, Tile] = {
        SoilKind.CLAY: (4, 2, (((0, 1), (4, 1)),)),
        SoilKind.LOAM: (_STEP, _RISE, (((0, 0), (_STEP, _RISE)),)),
        SoilKind.SANDY_LOAM: (_STEP, _RISE, (((0.2 * _STEP, 0.2 * _RISE), (0.8 * _STEP, 0.8 * _RISE)),)),
        SoilKind.SAND: (3, 3, (_dot(0.75, 0.75), _dot(2.25, 2.25))),
        SoilKind.FILL: (4, 4, (((0, 0), (4, 4)), ((0, 4), (4, 0)))),
        SoilKind.LIMESTONE: (
            6,
            4,
            (((0, 1), (6, 1)), ((0, 3), (6, 3)), ((1, 1), (1, 3)), ((4, 0), (4, 1)), ((4, 3), (4, 4))),
        ),
        SoilKind.GRAVEL: (6, 4, (_oval(1.5, 1, 0.8, 0.45), _oval(4.5, 3, 0.8, 0.45))),
        SoilKind.CRUSHED_STONE: (6, 4, (_triangle(1.5, 0.9, 0.65), _triangle(4.5, 2.9, 0.65))),
        SoilKind.PEAT: (
            8,
            4,
            (((1, 0.7), (3, 0.7)), ((1, 1.3), (3, 1.3)), ((5, 2.7), (7, 2.7)), ((5, 3.3), (7, 3.3))),
        ),
        SoilKind.ROCK: (
            6,
            5,
            (
                ((0.8, 1.25), (2.2, 1.25)),
                ((1.5, 0.55), (1.5, 1.95)),
                ((3.8, 3.75), (5.2, 3.75)),
                ((4.5, 3.05), (4.5, 4.45)),
            ),
        ),
        SoilKind.CONCRETE: (4, 4, (((0.2, 0.2), (2.6, 2.6)), _dot(3.4, 3.4))),
    }
    return tiles.get(kind)


@lru_cache(maxsize=32)
def _sheet(tile: Tile, width: int, height: int) -> Any:
    """Enough tiles to cover a rectangle, as an array of shapely lines joined across the tiles."""
    import shapely

    across, up = np.meshgrid(np.arange(0, width, tile[0]), np.arange(0, height, tile[1]))
    corners = np.column_stack([across.ravel(), up.ravel()])[:, None, :]
    families = (shapely.linestrings(np.round(corners + np.array(line), 4)) for line in tile[2])
    joined = [shapely.line_merge(shapely.multilinestrings(family)) for family in families]
    return shapely.simplify(shapely.get_parts(joined), 0.001, preserve_topology=False)


def hatched(region: Any, kind: SoilKind | None) -> list[Path]:
    """The hatch inside a shapely region that lies right of and above the origin."""
    import shapely

    from engine.document.layout.planar import pieces_of

    tile = None if kind is None else hatch_tile(kind)
    if tile is None or region.is_empty:
        return []
    width, height = (_SHEET_STEP * (int(side // _SHEET_STEP) + 1) for side in region.bounds[2:])
    shapely.prepare(region)
    lines = _sheet(tile, width, height)
    lines = lines[shapely.intersects(region, lines)]
    whole = shapely.contains(region, lines)
    pieces = pieces_of(np.concatenate([lines[whole], shapely.intersection(lines[~whole], region)]))
    return [Path(pieces, HATCH_COLOUR, 0.28 if kind is SoilKind.SAND else 0.12)] if pieces else []
