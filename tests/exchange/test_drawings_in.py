import io
import math
from collections import Counter

import ezdxf
import numpy as np
import pytest
import shapely

from engine.exchange.dxf.roles import LayerRole, guess_role
from engine.exchange.dxf.source import DrawingChoices, DrawingSource
from engine.exchange.lengths import LengthUnit
from engine.exchange.reading import open_source
from engine.section.geometry import geometry_of
from engine.section.lines import level_at
from engine.text.errors import InputError
from tests.support import SHARED, needs_shared

GROUND = ((-20, 0), (0, 0), (15, 10), (40, 10))


def drawing(*lines, version="R2010", units=6):
    """Each line is a layer and its points."""
    document = ezdxf.new(version, units=units)
    for layer, points in lines:
        document.modelspace().add_polyline2d(points, dxfattribs={"layer": layer})
    return document


def content(document, binary=False):
    stream = io.BytesIO() if binary else io.StringIO()
    document.write(stream, "bin" if binary else "asc")
    return stream.getvalue() if binary else document.encode(stream.getvalue())


def preview(document, **choices):
    data = document if isinstance(document, bytes) else content(document)
    return DrawingSource(data, "sheet").preview(DrawingChoices(**choices))


def geometry(document, **choices):
    found = preview(document, **choices)
    assert found.problem is None, str(found.problem)
    (section,) = found.project.sections
    return geometry_of(found.project, section)


def soil_at(found, x, y):
    return found.soil_at(x, y).name.removesuffix(" (placeholder properties)")


def ring(*points):
    return (*points, points[0])


def box(left, bottom, right, top):
    return ring((left, bottom), (left, top), (right, top), (right, bottom))


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize(
    ("version", "page"), [("R12", "cp1251"), ("R2000", "cp1251"), ("R2000", "cp1252"), ("R2018", "cp1252")]
)
def test_cyrillic_layers_in_every_version(version, page, binary):
    document = drawing(
        ("Земля", GROUND), ("Ґрунт №2", [(-20, -2), (40, 3)]), ("УГВ", [(40, 5), (-20, -1)]), version=version
    )
    document.encoding = page
    found = geometry(content(document, binary))
    assert found.section.ground == GROUND
    assert found.section.water.table == ((-20, -1), (40, 5))
    assert (soil_at(found, 30, 8), soil_at(found, 30, 0)) == ("Soil 1", "Ґрунт №2")


def test_cyrillic_layers_under_a_wrong_code_page():
    document = drawing(("Суглинок", GROUND), version="R2000")
    document.encoding = "cp1251"
    found = geometry(content(document).replace(b"ANSI_1251", b"ANSI_1252"))
    assert (soil_at(found, 30, 8), found.soils[0].kind) == ("Суглинок", "loam")


def test_loose_lines_in_any_order_with_small_gaps():
    lines = [[(15, 10), (40, 10)], [(0, 0), (-20, 0)], [(15.0003, 10), (0, 0.0002)], [(0, 0), (-20, 0)]]
    assert np.allclose(geometry(drawing(*(("0", line) for line in lines))).ground, GROUND, atol=4e-4)


@pytest.mark.parametrize("mirrored", [False, True])
def test_arcs_are_followed(mirrored):
    document = drawing()
    attributes = {"extrusion": (0, 0, -1 if mirrored else 1)}
    document.modelspace().add_lwpolyline([(-30, 0, 0), (0, 0, -1), (20, 0, 0)], "xyb", dxfattribs=attributes)
    sign = -1 if mirrored else 1
    for x in (2, 10, 16):
        assert level_at(geometry(document).ground, sign * x) == pytest.approx(
            math.sqrt(100 - (x - 10) ** 2), abs=0.012
        )


def test_water_as_a_spline_in_nested_blocks():
    document = drawing(("GROUND", GROUND))
    document.blocks.new("wave").add_open_spline([(0, 0), (15, 0), (30, 2)], degree=2)
    document.blocks.new("outer").add_blockref("wave", (0, 0), dxfattribs={"xscale": 2, "yscale": 3})
    document.modelspace().add_blockref("outer", (-20, -1), dxfattribs={"layer": "Water", "zscale": 7})
    table = geometry(content(document).replace(b" 43\n7.0", b" 43\n0.0")).section.water.table
    assert [level_at(table, x) for x in (-20, 10, 40)] == pytest.approx([-1, 0.5, 5], abs=0.01)


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("Красная линия", "design"),
        ("Глина красная", "soil"),
        ("Земляне полотно", "design"),
        ("Rock surface", "soil"),
        ("Ground water", "water"),
        ("Песок водонасыщенный", "soil"),
        ("FAILURE_SURFACE", "skip"),
        ("C-TOPO-EG", "ground"),
    ],
)
def test_roles_by_name(name, role):
    assert guess_role(name, has_outlines=False) == role


def test_a_pond_drawn_as_an_outline_gives_its_level():
    pond = ring((-20, 0), (0, 0), (6, 4), (-20, 4))
    assert geometry(drawing(("0", GROUND), ("Вода", pond))).section.water.table == ((-20, 4), (6, 4))


def test_units():
    millimetres = [("0", np.multiply(GROUND, 1000).tolist())]
    assert geometry(drawing(*millimetres, units=4)).section.ground == GROUND
    assert geometry(drawing(*millimetres, version="R12")).section.ground == GROUND
    assert geometry(drawing(("0", GROUND), units=4), unit=LengthUnit.METRE).section.ground == GROUND
    assert (
        geometry(drawing(("0", np.multiply(GROUND, 10).tolist()), units=4), scale=100).section.ground
        == GROUND
    )
    assert "check the unit" in str(preview(drawing(("0", GROUND), units=4)).warnings[-1])


def test_an_outline_with_boundaries_and_a_lens_on_one_layer():
    outline = ring(*GROUND, (40, -10), (-20, -10))
    lines = [outline, [(-20, -6), (40, -6)], [(6, 4), (40, 4)], box(20, -3, 30, -1)]
    found = geometry(drawing(*(("0", line) for line in lines)))
    assert (found.section.ground, found.section.bottom) == (GROUND, -10)
    assert [soil_at(found, 25, y) for y in (8, 2, -8, -2)] == ["Soil 1", "Soil 2", "Soil 3", "Soil 4"]


def test_a_network_of_lines_that_share_their_ends():
    lines = [GROUND, [(-20, 0), (-20, -4)], [(-20, -4), (40, -4)], [(40, 10), (40, -4)]]
    lines.append([(-20, -4), (-20, -9), (40, -9), (40, -4)])
    found = geometry(drawing(*(("0", line) for line in lines)))
    assert (found.section.ground, found.section.bottom) == (GROUND, -9)
    assert [soil_at(found, 25, y) for y in (0, -6)] == ["Soil 1", "Soil 2"]


@pytest.mark.parametrize("boundary", [[(-20, 0), (40, -6)], [(-20, -30), (40, -30)]], ids=["pinched", "deep"])
def test_a_boundary_on_the_layer_of_the_ground(boundary):
    section = geometry(drawing(("0", GROUND), ("0", boundary))).section
    assert (section.ground, [layer.top for layer in section.layers]) == (GROUND, [None, tuple(boundary)])


def test_two_whole_width_lines_that_part_only_under_the_fill():
    fill = ((-30, 0), (-14, 0), (-5, 6), (5, 6), (14, 0), (30, 0))
    found = geometry(drawing(("0", fill), ("0", [(-30, 0), (30, 0)])))
    assert (found.section.ground, soil_at(found, 0, 3), soil_at(found, 20, -1)) == (fill, "Soil 1", "Soil 2")


def test_a_design_line_replaces_the_ground():
    natural = ("Существующая земля", [(-30, 0), (30, 0)])
    fill = geometry(drawing(natural, ("Проект", [(-14, 0), (-5, 6), (5, 6), (14, 0)])))
    assert fill.section.ground == ((-30, 0), (-14, 0), (-5, 6), (5, 6), (14, 0), (30, 0))
    assert (soil_at(fill, 0, 3), soil_at(fill, 0, -1), soil_at(fill, 20, -1)) == (
        "Made ground",
        "Soil 1",
        "Soil 1",
    )
    cut = geometry(drawing(natural, ("Выемка", [(-14, 0), (-5, -6), (5, -6), (14, 0)])))
    assert (cut.ground_at(0), cut.ground_at(20), [soil.name[:6] for soil in cut.soils]) == (-6, 0, ["Soil 1"])


def test_an_outline_raises_the_ground_and_a_hatch_does_not_repeat_it():
    fill = ring((-14, 0), (-5, 6), (5, 6), (14, 0))
    document = drawing(("Ground", [(-30, 0), (30, 0)]), ("Sand", fill))
    document.modelspace().add_hatch(dxfattribs={"layer": "Hatch"}).paths.add_polyline_path(fill)
    found = geometry(document)
    assert (found.ground_at(0), soil_at(found, 0, 3), len(found.section.layers)) == (6, "Sand", 2)


def test_drafting_is_left_out_and_listed():
    document = drawing(
        ("0", GROUND),
        ("0", box(-30, -20, 50, 25)),
        ("0", ring((20, 11), (19, 12), (21, 12))),
        ("Размеры", [(0, 13), (15, 13)]),
        ("Old", [(-20, 5), (40, 15)]),
    )
    document.layers.add("Old").off()
    document.modelspace().add_text("1:1.5")
    assert geometry(document).section.ground == GROUND
    assert sorted(map(str, preview(document).skipped)) == [
        "Layer «0», lines: 1 (a frame)",
        "Layer «0», lines: 1 (outside the section)",
        "Layer «0»: TEXT × 1",
        "Layer «Old», lines: 1 (the layer is not imported)",
        "Layer «Размеры», lines: 1 (the layer is not imported)",
    ]
    assert geometry(document, roles={"old": LayerRole.WATER}).section.water.table == ((-20, 5), (40, 15))
    assert "«nowhere» is not one of" in str(preview(document, roles={"nowhere": LayerRole.WATER}).problem)


def test_a_sheet_of_sections():
    document = drawing()
    for shift, title in (((0, 0), "ПК 1+00"), ((0, -50), "ПК 1+50"), ((90, 0), "ПК 2+00")):
        for layer, line in (("Земля", GROUND), ("Глина", [(-20, -3), (40, -3)])):
            document.modelspace().add_lwpolyline(np.add(line, shift).tolist(), dxfattribs={"layer": layer})
        document.modelspace().add_text(title).set_placement(np.add((10, 14), shift).tolist())
    project = preview(document).project
    assert [(s.station, s.ground[0], len(s.layers)) for s in project.sections] == [
        (100, (-20, 0), 2),
        (150, (-20, -50), 2),
        (200, (70, 0), 2),
    ]
    assert len(project.soils) == 2


def test_a_section_standing_upright_in_space():
    document = drawing()
    document.modelspace().add_polyline3d([(x, 7, y) for x, y in GROUND])
    assert geometry(document).section.ground == GROUND


@pytest.mark.parametrize("layer", ["0", "Ground"])
def test_an_overhang_is_refused_rather_than_replaced_by_a_boundary(layer):
    document = drawing((layer, [(-20, 0), (3, 0), (1, 10), (40, 10)]), ("Clay", [(-20, -3), (40, -3)]))
    assert "doubles back at the point (3; 0)" in str(preview(document).problem)


def test_blocks_that_never_end():
    document = drawing()
    document.blocks.new("loop").add_blockref("loop", (1, 0))
    document.modelspace().add_blockref("loop", (0, 0))
    with pytest.raises(InputError, match="«loop» contains itself"):
        preview(document)
    document = drawing()
    document.blocks.new("b0").add_line((0, 0), (1, 1))
    for level in range(1, 12):
        block = document.blocks.new(f"b{level}")
        for _ in range(10):
            block.add_blockref(f"b{level - 1}", (0, 0))
    document.modelspace().add_blockref("b11", (0, 0))
    with pytest.raises(InputError, match="more than 300000 objects"):
        preview(document)


def test_damaged_and_empty_drawings():
    data = content(drawing(("0", [(0, 0), (77.5, 1)])))
    for damaged in (data[: len(data) // 2], b"", b"not a drawing", content(drawing(), binary=True)[:900]):
        with pytest.raises(InputError, match="damaged"):
            preview(damaged)
    for number in (b"nan", b"inf"):
        with pytest.raises(InputError, match="not a finite number"):
            preview(data.replace(b"77.5", number))
    assert "no line or outline" in str(preview(drawing()).problem)


def public(name):
    source = open_source(SHARED / "files" / f"{name}.dxf")
    return source, [curve for layer in source.layers for curve in layer.curves]


@needs_shared
def test_public_embankment():
    project = public("embankment-three-soils")[0].preview().project
    section = project.sections[0]
    areas = Counter()
    for region in geometry_of(project, section).regions:
        areas[region.soil.name.split()[0]] += shapely.Polygon(region.outline).area
    assert areas == {"EMBANKMENT": 3300, "SILTY_CLAY": 3000, "DENSE_SAND": 4000}
    assert section.ground == ((-60, 0), (0, 0), (60, 30), (140, 30))
    assert section.water.table == ((-60, -4), (60, 0), (140, 2))
    assert [(load.start, load.end) for load in section.loads] == [(85, 115)]


@needs_shared
def test_public_features():
    source, curves = public("r12-polylines")
    assert source.stated_unit is None
    assert [np.array_equal(curve[0], curve[-1]) for curve in curves] == [True] * 12
    source, curves = public("bulges-mm")
    assert source.stated_unit is LengthUnit.MILLIMETRE
    assert [shapely.Polygon(curve).area for curve in curves] == pytest.approx([1142, 435, 107148], rel=2e-3)
    assert sorted(map(len, public("line-chains-mm")[1])) == [2, 5, 7]
    assert set(map(tuple, public("scaled-block-mm")[1][0])) == {(30, 40), (50, 40), (50, 70)}
    assert "doubles back" in str(public("binary-r12")[0].preview().problem)
    assert [layer.name for layer in public("escaped-layer-name-r12")[0].layers] == ["ΛΑΓΕΡÄÜÖ"]
