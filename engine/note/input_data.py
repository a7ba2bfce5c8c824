"""The chapter of input data: soils, then each section's geometry, water and loads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.document.blocks import Block, Cell, Column, Heading, Table, Text
from engine.document.data_tables import data_tables, models_table, rows_table, shown
from engine.document.expression import Quantity
from engine.document.layout.lettering import NO_BREAK
from engine.document.section_drawing import section_drawing
from engine.project.points import Points
from engine.project.project import Project
from engine.project.section import Section
from engine.project.soil import Soil
from engine.section.geometry import geometry_of
from engine.section.lines import as_points, simplified
from engine.text.language import tr
from engine.text.numbers import format_number
from engine.text.units import Unit

_MAIN_PROPERTIES = ("name", "unit_weight", "saturated_unit_weight", "cohesion", "friction_angle")
_NOT_PROPERTIES = ("kind", "colour", "tabulated", "impenetrable")
_MOST_POINTS = 120
_MOST_POINTS_IN_CELL = 40


def input_blocks(project: Project, sections: Sequence[Section]) -> Iterator[Block]:
    if project.soils:
        yield from _soils(project)
    for section in sections:
        yield Heading(section_title(section))
        yield from _geometry(project, section)
        yield from _water(section)
        yield from _structures(section)


def section_title(section: Section) -> str:
    return tr("Cross-section «{name}»", name=section.name) if section.name else tr("Cross-section")


def _soils(project: Project) -> Iterator[Block]:
    soils, specs = project.soils, Soil.specs()
    water = Project.specs()["water_unit_weight"]
    yield Heading(tr("Soils"))
    yield Text(
        tr(
            "Forces are given per metre run of the earthwork. The unit weight of water is {weight}.",
            weight=Quantity(water.symbol, water.label, project.water_unit_weight, water.unit),
        )
    )
    table = models_table(soils, tr("Design properties of the soils"), set(specs) - set(_MAIN_PROPERTIES))
    yield replace(
        table,
        columns=[*table.columns, Column(tr("Source"))],
        rows=[[*row, _provenance(soil)] for row, soil in zip(table.rows, soils, strict=True)],
    )
    if any(soil.tabulated for soil in soils):
        yield Text(
            tr(
                "Properties marked as tabulated come from reference tables, not from tests of this site's "
                "soils, and must be confirmed by the site investigation."
            ),
            warning=True,
        )
    curves = [field for field, spec in specs.items() if spec.columns]
    further = [field for field in specs if field not in (*_MAIN_PROPERTIES, *_NOT_PROPERTIES, *curves)]
    if described := [soil for soil in soils if any(getattr(soil, field) is not None for field in further)]:
        yield models_table(described, tr("Further properties of the soils"), set(specs) - {"name", *further})
    for soil in soils:
        for field in curves:
            if rows := getattr(soil, field):
                caption = f"{tr(specs[field].label)}: {soil.name}"
                yield _folded(rows_table(rows, specs[field].columns, caption), 2)


def _provenance(soil: Soil) -> str:
    origin = tr("tabulated") if soil.tabulated else tr("given")
    return f"{origin}; {tr('impenetrable to slip surfaces')}" if soil.impenetrable else origin


def _folded(table: Table, most: int) -> Table:
    """A long, narrow table as several parts side by side."""
    parts = min(most, max(1, len(table.rows) // 2))
    length = -(-len(table.rows) // parts)
    parts = -(-len(table.rows) // length)
    blank: list[Cell] = [None] * len(table.columns)
    rows = [*table.rows, *[blank] * (length * parts - len(table.rows))]
    folded = [[cell for row in rows[first::length] for cell in row] for first in range(length)]
    return replace(table, columns=[*table.columns] * parts, rows=folded)


def _line(points: Points, caption: str) -> Iterator[Block]:
    kept = points if len(points) <= _MOST_POINTS else as_points(simplified(points, _MOST_POINTS))
    if len(kept) < len(points):
        yield Text(
            tr(
                "Points in the line: {count}. The calculation uses them all; the table gives the main ones.",
                count=len(points),
            )
        )
    decimals = 2 if all(abs(round(value, 2) - value) < 1e-9 for point in kept for value in point) else 3
    columns = [Column(tr("Point")), *(Column("", axis, Unit.M, decimals) for axis in "xy")]
    yield _folded(Table(caption, columns, [[index, *point] for index, point in enumerate(kept, 1)]), 3)


def _listed(points: Points) -> str:
    kept = points if len(points) <= _MOST_POINTS_IN_CELL else simplified(points, _MOST_POINTS_IN_CELL)
    pairs = ", ".join(f"({shown(round(x, 3))};{NO_BREAK}{shown(round(y, 3))})" for x, y in as_points(kept))
    if len(kept) == len(points):
        return pairs
    return tr("{pairs} (the main points of {count})", pairs=pairs, count=len(points))


def _geometry(project: Project, section: Section) -> Iterator[Block]:
    geometry = geometry_of(project, section)
    sentences = [tr("The offset x grows to the right and the level y upward.")]
    if section.station is not None:
        sentences.insert(
            0, tr("Distance along the route: {station}.", station=Unit.M.format(section.station, digits=10))
        )
    if section.bottom is not None:
        sentences.append(
            tr(
                "The calculation reaches down to the level {level}.",
                level=Unit.M.after(format_number(section.bottom, 2)),
            )
        )
    if len(section.layers) > 1:
        sentences.append(tr("Each layer in the table of layers covers those listed before it."))
    else:
        sentences.append(tr("The whole section is of one soil, «{name}».", name=section.layers[0].soil))
    yield Text(" ".join(sentences))
    yield replace(section_drawing(geometry, section_title(section)), large=len(project.sections) == 1)
    yield from _line(section.ground, tr("Ground line"))
    if len(section.layers) > 1:
        yield _layers(section)


def _layers(section: Section) -> Table:
    rows: list[list[Cell]] = []
    for index, layer in enumerate(section.layers):
        if index == 0:
            extent = tr("the whole section")
        elif layer.outline:
            extent = tr("inside the outline {points}", points=_listed(layer.outline))
        else:
            extent = tr("below the line {points}", points=_listed(layer.top or ()))
        rows.append([index + 1, layer.soil, extent])
    return Table(
        tr("Layers"),
        [Column(tr("Layer")), Column(tr("Soil")), Column(tr("Extent, by points (x; y)"), unit=Unit.M)],
        rows,
    )


def _water(section: Section) -> Iterator[Block]:
    water = section.water
    if water.table:
        yield from _line(water.table, tr("Water table"))
    if water.flood:
        yield from data_tables(water.flood, tr("Flood and sudden drawdown"))
    if not (water.table or water.flood):
        yield Text(tr("The section has no water table and no flood."))


def _structures(section: Section) -> Iterator[Block]:
    if section.loads:
        named = any(load.name not in ("", load.kind.label) for load in section.loads)
        yield models_table(section.loads, tr("Loads"), skip=() if named else ("name",))
    else:
        yield Text(tr("The section has no loads on its surface."))
    if section.walls:
        yield models_table(section.walls, tr("Retaining walls"))
    if section.boreholes:
        table = models_table(section.boreholes, tr("Boreholes"), skip=("layers",))
        logs = [
            "; ".join(f"{layer.soil} – {Unit.M.format(layer.thickness)}" for layer in hole.layers)
            for hole in section.boreholes
        ]
        rows = [[*row, log] for row, log in zip(table.rows, logs, strict=True)]
        yield replace(table, columns=[*table.columns, Column(tr("Layers, from the top"))], rows=rows)
    for situation in section.situations:
        caption = tr("Design situation «{name}»", name=situation.name)
        yield from data_tables(situation, caption, skip=("name",))
