"""The section as a drawing, for a check to put its own shapes on."""

from collections.abc import Sequence

from engine.document.figures import Area, Drawing, LegendEntry, Role, Shape, Stroke
from engine.project.soil import Soil, SoilKind
from engine.section.geometry import Geometry

_KIND_COLOURS = {
    SoilKind.FILL: "#e6d3a8",
    SoilKind.SAND: "#f5e7a6",
    SoilKind.SANDY_LOAM: "#e8cf9c",
    SoilKind.LOAM: "#d5b48c",
    SoilKind.CLAY: "#c9a39a",
    SoilKind.GRAVEL: "#d3d0bf",
    SoilKind.CRUSHED_STONE: "#c5c8c9",
    SoilKind.PEAT: "#a08c74",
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
) -> Drawing:
    """The soils, ground, water and loads, with `shapes` on top; `water=False` leaves the water out."""
    colours = {region.soil: soil_colour(region.soil, geometry.soils) for region in geometry.regions}
    base: list[Shape] = [
        Area(region.outline, Role.BOUNDARY, colours[region.soil], region.soil.kind, region.holes)
        for region in geometry.regions
    ]
    if water and geometry.table is not None:
        base.append(Stroke(geometry.table, Role.WATER))
    base.append(Stroke(geometry.ground, Role.GROUND))
    soils = [LegendEntry(soil.name, Role.BOUNDARY, colour, soil.kind) for soil, colour in colours.items()]
    return Drawing(caption, [*base, *shapes], [*soils, *legend], window)
