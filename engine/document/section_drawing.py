"""The section as a drawing, for a check to put its own shapes on."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from engine.document.figures import Area, Drawing, Label, LegendEntry, LevelMark, Role, Shape, Stroke
from engine.document.load_drawing import load_shapes
from engine.project.points import Point
from engine.project.section import Earthwork
from engine.project.soil import Soil, SoilKind
from engine.section import lines
from engine.section.flood import flood_lines
from engine.section.geometry import Geometry
from engine.section.lines import Floats
from engine.text.language import tr
from engine.text.numbers import format_number

__all__ = [
    "annotation_shapes",
    "borehole_shapes",
    "load_shapes",
    "section_drawing",
    "soil_colour",
    "water_shapes",
]

_MOST_CORNERS = 60
_FLATTEST_SLOPE = 8.0
_LONGEST_NAME = 24
_NARROW_POND = 0.03
_ROUNDING = 0.01
"""Metres by which a typed point may miss the straight line that it lies on."""
_THIN = 1e-6
_KIND_COLOURS = {
    SoilKind.FILL: "#e6d3a8",
    SoilKind.SAND: "#f5e7a6",
    SoilKind.SANDY_LOAM: "#e8cf9c",
    SoilKind.LOAM: "#d5b48c",
    SoilKind.CLAY: "#c9a39a",
    SoilKind.GRAVEL: "#d3d0bf",
    SoilKind.CRUSHED_STONE: "#c5c8c9",
    SoilKind.PEAT: "#bba98f",
    SoilKind.LIMESTONE: "#cfdbe0",
    SoilKind.ROCK: "#aeb3bb",
    SoilKind.CONCRETE: "#c4c4c4",
}
_SPARE_COLOURS = ("#ecd9a5", "#c9d8a8", "#d9b8a3", "#b9cfd6", "#d8c3dc", "#e3c08d", "#b5c7b0", "#d6cdbf")


def soil_colour(soil: Soil, soils: Sequence[Soil]) -> str:
    """The soil's own colour, or its kind's if no earlier soil has that, or the next spare one."""
    index = soils.index(soil) if soil in soils else len(soils)
    first_of_kind = all(other.kind is not soil.kind for other in soils[:index])
    usual = _KIND_COLOURS.get(soil.kind) if first_of_kind else None
    return soil.colour or usual or _SPARE_COLOURS[index % len(_SPARE_COLOURS)]


def section_drawing(
    geometry: Geometry,
    caption: str,
    shapes: Sequence[Shape] = (),
    legend: Sequence[LegendEntry] = (),
    window: tuple[float, float, float, float] | None = None,
    *,
    water: bool = True,
    loads: bool = True,
    annotated: bool = True,
) -> Drawing:
    """The soils, ground, water, loads, slopes and levels, with `shapes` on top; the flags leave parts out."""
    colours = {region.soil: soil_colour(region.soil, geometry.soils) for region in geometry.regions}
    base: list[Shape] = [
        Area(region.outline, Role.BOUNDARY, colours[region.soil], region.soil.kind, region.holes)
        for region in geometry.regions
    ]
    base += water_shapes(geometry) if water else []
    base.append(Stroke(geometry.ground, Role.GROUND))
    base += load_shapes(geometry) if loads else []
    base += [*borehole_shapes(geometry), *annotation_shapes(geometry)] if annotated else []
    entries = [
        LegendEntry(_soil_title(soil, geometry), Role.BOUNDARY, colours[soil], soil.kind)
        for soil in _soils_within(geometry, window)
    ]
    entries += _water_legend(geometry) if water else []
    return Drawing(caption, [*base, *shapes], [*entries, *legend], window, rulers=True)


def _soil_title(soil: Soil, geometry: Geometry) -> str:
    return tr("Retaining wall") if soil.name == "—" and soil not in geometry.soils else soil.name


def _soils_within(geometry: Geometry, window: tuple[float, float, float, float] | None) -> list[Soil]:
    import shapely

    seen = (
        region.soil
        for region in geometry.regions
        if window is None or shapely.box(*window).intersects(shapely.Polygon(region.outline, region.holes))
    )
    return list(dict.fromkeys(seen))


def _water_legend(geometry: Geometry) -> Iterator[LegendEntry]:
    flood = geometry.section.water.flood
    if geometry.table is not None:
        yield LegendEntry(tr("Water table"), Role.WATER)
    if flood is not None:
        yield LegendEntry(tr("High water and the depression line"), Role.WATER)
        if flood.capillary_rise > 0:
            yield LegendEntry(tr("Top of the capillary zone"), Role.CAPILLARY)


def _level(at: Point | Floats, role: Role = Role.NOTE, name: str = "") -> LevelMark:
    return LevelMark(
        (float(at[0]), float(at[1])),
        f"{name} {format_number(at[1], 2)}".strip(),
        role,
        minor=role is Role.NOTE,
    )


def _gaps(upper: Floats, lower: Floats) -> Iterator[tuple[Floats, Floats]]:
    """Each stretch where one line lies above another, as the two lines' parts there."""
    edges = np.unique(
        np.concatenate([lines.envelope(upper, lower, upper=True)[:, 0], upper[:, 0], lower[:, 0]])
    )
    middles = (edges[:-1] + edges[1:]) / 2
    apart = lines.levels(upper, middles) > lines.levels(lower, middles) + _THIN
    changes = np.flatnonzero(np.diff(np.concatenate([[0], apart, [0]])))
    for left, right in edges[changes].reshape(-1, 2):
        yield lines.between(upper, left, right), lines.between(lower, left, right)


def _ponds(surface: Floats, ground: Floats, name: str = "") -> list[Shape]:
    """Water that stands on the ground, with its level on the widest stretch."""
    ponds = list(_gaps(surface, ground))
    shapes: list[Shape] = [Area(np.vstack([top, bed[::-1]]), Role.WATER, edged=False) for top, bed in ponds]
    tops = [top for top, _ in ponds if np.ptp(top[:, 0]) > _NARROW_POND * np.ptp(ground[:, 0])]
    if tops:
        top = max(tops, key=lambda line: round(line[-1, 0] - line[0, 0], 3))
        # Near the shore, so that a drawing need not show the whole width of the water.
        share = 0.75 if top[0, 0] <= ground[0, 0] else 0.25 if top[-1, 0] >= ground[-1, 0] else 0.5
        x = top[0, 0] + share * (top[-1, 0] - top[0, 0])
        shapes.append(_level((x, lines.level_at(top, x)), Role.WATER, name))
    return shapes


def water_shapes(geometry: Geometry) -> list[Shape]:
    """The water table, standing water, and a flood's levels, depression line and capillary line."""
    ground, flood = geometry.ground, geometry.section.water.flood
    shapes: list[Shape] = []
    if geometry.table is not None:
        shapes += [*_ponds(geometry.table, ground), Stroke(geometry.table, Role.WATER)]
        x = geometry.left + 0.2 * (geometry.right - geometry.left)
        if (
            geometry.bottom
            < (surface_level := lines.level_at(geometry.table, x))
            < geometry.ground_at(x) - _ROUNDING
        ):
            shapes.append(_level((x, surface_level), Role.WATER, tr("GWL")))
    if flood is None:
        return shapes
    for level, name in ((flood.level, tr("HWL")), (flood.low_level, tr("LWL"))):
        if level is not None:
            surface = np.array([[geometry.left, level], [geometry.right, level]])
            shapes += _ponds(surface, ground, name)
            shapes += [Stroke(top, Role.WATER) for top, _ in _gaps(surface, ground)]
    found = flood_lines(geometry, flood)
    shapes += [Stroke(line, Role.WATER) for _, line in _gaps(ground, found.depression)]
    if flood.capillary_rise > 0:
        shapes += [Stroke(line, Role.CAPILLARY) for _, line in _gaps(ground, found.capillary)]
    return shapes


def _corners(ground: Floats) -> Floats:
    """A drawn line's own corners; of a surveyed line, those that stand out of its roughness."""
    line = lines.without_idle_points(ground)
    tolerance = _ROUNDING
    if len(line) > _MOST_CORNERS:
        chords, steps = line[2:] - line[:-2], line[1:-1] - line[:-2]
        offsets = np.abs(chords[:, 0] * steps[:, 1] - chords[:, 1] * steps[:, 0])
        tolerance += 5 * float(np.median(offsets / np.maximum(np.hypot(*chords.T), _THIN)))
    return lines.simplified(line, _MOST_CORNERS, tolerance)


def annotation_shapes(geometry: Geometry) -> list[Shape]:
    """The slopes as 1:m, the levels of the main corners, and the axis."""
    profile, ground = geometry.profile, geometry.ground
    relief, width = float(np.ptp(ground[:, 1])), geometry.right - geometry.left
    shapes: list[Shape] = []
    marked = [*profile.platform] * (profile.earthwork is Earthwork.CUT)
    marked += [point for face in profile.faces for point in (face.crest, face.toe)]
    for start, end in pairwise(_corners(ground)):
        run, rise = end - start
        if (
            abs(rise) >= max(0.1 * relief, run / _FLATTEST_SLOPE, _THIN)
            and np.hypot(run, rise) > 0.015 * width
        ):
            marked += lines.as_points([start, end])
            if run > 0.02 * abs(rise):
                text = f"1:{format_number(round(run / abs(rise), 2))}"
                middle = lines.as_points([(start + end) / 2])[0]
                shapes.append(Label(middle, text, angle=float(np.degrees(np.arctan2(rise, run))), priority=1))
    kept: list[Point] = []
    for x, y in marked or [(profile.axis, profile.level)]:
        if not any(
            abs(y - level) < 0.03 * relief + _THIN and abs(x - at) < 0.25 * width for at, level in kept
        ):
            kept.append((x, y))
    shapes += map(_level, kept)
    centred = profile.earthwork is not Earthwork.SLOPE or geometry.section.axis is not None
    if centred and geometry.left <= profile.axis <= geometry.right:
        top = max(profile.level, profile.natural_level) + 0.02 * width
        shapes.append(Stroke([(profile.axis, geometry.bottom), (profile.axis, top)], Role.GUIDE))
    return shapes


def borehole_shapes(geometry: Geometry) -> list[Shape]:
    """Each borehole as a column of its soils, with its name and the water found in it."""
    half = 0.006 * (geometry.right - geometry.left)
    soils = {soil.name: soil for soil in geometry.soils}
    shapes: list[Shape] = []
    for hole in geometry.section.boreholes:
        left, right, top = hole.x - half, hole.x + half, hole.top
        for layer in hole.layers:
            soil, floor = soils[layer.soil], top - layer.thickness
            column = [(left, floor), (left, top), (right, top), (right, floor)]
            shapes.append(Area(column, Role.STRUCTURE, soil_colour(soil, geometry.soils), soil.kind))
            top = floor
        shapes.append(
            _level((hole.x, hole.top), Role.STRUCTURE, f"{hole.name[:_LONGEST_NAME]}:" if hole.name else "")
        )
        if hole.water_depth is not None:
            level = hole.top - hole.water_depth
            shapes.append(Stroke([(hole.x - 3 * half, level), (hole.x + 4 * half, level)], Role.WATER))
            shapes.append(_level((hole.x + 3 * half, level), Role.WATER))
    return shapes
