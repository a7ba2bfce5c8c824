from itertools import pairwise

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from engine.project.file import dumps, loads
from engine.project.places import replace_at
from engine.project.section import Layer, Load
from engine.project.template import RailwayCategory, RoadCategory, Template
from engine.section.geometry import geometry_of
from engine.section.lines import level_at
from engine.soils.library import library_soil
from engine.soils.new_project import apply_template, new_project
from engine.text.errors import InputError

SAND, LOAM, CLAY = "Dense medium sand", "Stiff loam", "Stiff clay"
BASE = [{"soil": SAND, "thickness": 3}, {"soil": CLAY, "thickness": 5}]


def made(**fields):
    return new_project(Template.build({"fill_soil": LOAM, "base": BASE} | fields))


def section(**fields):
    return made(**fields).sections[0]


def right_half(**fields):
    return [point for point in section(**fields).ground if point[0] > 0]


def slopes(**fields):
    """(height, m) of each face on the right, away from the axis."""
    steps = [(b[0] - a[0], abs(b[1] - a[1])) for a, b in pairwise(right_half(**fields))]
    return [(round(rise, 2), round(run / rise, 2)) for run, rise in steps if rise > 0.18 * run]


def changed(project, **fields):
    return apply_template(project, 0, project.sections[0].template.edit(**fields))


@pytest.mark.parametrize(
    ("soil", "tracks", "widths"),
    [
        (SAND, 1, [6.0, 5.8, 5.2, 5.0]),
        (SAND, 2, [10.1, 9.9, 9.3, 9.1]),
        (LOAM, 1, [7.0, 6.5, 6.0, 5.5]),
        (LOAM, 2, [11.1, 10.6, 10.1, 9.6]),
    ],
)
def test_railway_platforms_are_those_of_the_table(soil, tracks, widths):
    edges = [right_half(fill_soil=soil, tracks=tracks, railway_category=c)[0][0] for c in RailwayCategory]
    assert [2 * edge for edge in edges] == pytest.approx(widths)


def test_road_platforms_are_those_of_the_table_and_have_a_crown():
    edges = [right_half(way="road", road_category=category)[0][0] for category in RoadCategory]
    assert [2 * edge for edge in edges] == [24.5, 22, 13, 12, 10, 8, 6.5, 4.5]
    assert level_at(section(way="road").ground, 0) == pytest.approx(8 + 6 * 0.02)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"height": 5}, [(5, 1.5)]),
        ({"height": 10}, [(6, 1.5), (4, 1.75)]),
        ({"height": 30}, [(6, 1.5), (6, 1.75), (6, 2), (12, 2.25)]),
        ({"height": 14, "flood_level": 2.5}, [(6, 1.5), (4, 1.75), (3.88, 2)]),
        ({"height": 4, "flood_level": 3}, [(4, 2)]),
        ({"height": 8, "way": "road", "fill_soil": SAND}, [(2, 1.5), (6, 2)]),
        ({"height": 5, "way": "road"}, [(5, 1.75)]),
        ({"height": 12, "way": "road"}, [(6, 1.75), (6, 2)]),
        ({"height": 9, "earthwork": "cut"}, [(0.6, 1), (9.6, 1.5)]),
        ({"height": 15, "earthwork": "cut"}, [(0.6, 1), (3.6, 1.75), (12, 1.5)]),
        ({"height": 9, "tiers": [{"height": 2, "slope": 1}, {"height": 1, "slope": 3}]}, [(2, 1), (7, 3)]),
    ],
)
def test_slopes(fields, expected):
    assert slopes(**fields) == expected


def test_a_floodplain_embankment_has_berms_above_the_water_and_two_situations():
    fields = {"height": 14, "tracks": 2, "ground_level": 100, "flood_level": 102.5}
    assert right_half(**fields)[:5] == [(5.3, 114), (14.3, 108), (21.3, 104), (24.3, 103.88), (32.06, 100)]
    flooded = section(**fields)
    assert (flooded.water.flood.level, flooded.water.flood.gradient) == (102.5, 0.075)
    assert [situation.water for situation in flooded.situations] == ["section", "table"]
    assert [(load.kind, load.pressure) for load in flooded.loads] == [("track", 16.4), *[("train", 80)] * 2]


def test_dry_berms_stand_at_every_change_of_slope():
    levels = [y for _, y in right_half(height=15, berm_width=2.5)]
    assert levels == pytest.approx([15, 9, 8.9, 3, 2.9, 0, 0])


def test_a_toe_ditch_on_a_hillside_keeps_its_depth_and_returns_to_the_ground():
    ground = section(ground_crossfall=0.1, ditch_depth=0.6).ground
    for ditch in (ground[1:5], ground[-5:-1]):
        assert [y + 0.1 * x for x, y in (ditch[0], ditch[3])] == pytest.approx([0, 0], abs=2e-3)
        assert min(ditch[0][1], ditch[3][1]) - ditch[1][1] == pytest.approx(0.6, abs=2e-3)


def test_the_layers_lie_parallel_to_the_original_ground():
    project = made(ground_crossfall=0.1)
    strata = geometry_of(project, project.sections[0]).strata(2)
    assert [stratum.soil.name for stratum in strata] == [LOAM, SAND, CLAY]
    assert [stratum.top for stratum in strata] == pytest.approx([8, -0.2, -3.2], abs=2e-3)


@pytest.mark.parametrize(
    ("fields", "place"),
    [
        ({"flood_level": 9}, "flood_level"),
        ({"berm_height": 8}, "berm_height"),
        ({"platform_width": 3}, "platform_width"),
        ({"height": 0.5, "ground_crossfall": 0.15, "tracks": 2}, "ground_crossfall"),
        ({"fill_soil": "Cheese"}, "fill_soil"),
    ],
)
def test_an_impossible_profile_names_its_field(fields, place):
    with pytest.raises(InputError) as caught:
        made(**fields)
    assert caught.value.problems[0].place == (place,)


@st.composite
def template_fields(draw):
    height = draw(st.integers(20, 300)) / 10
    return {
        "earthwork": draw(st.sampled_from(["embankment", "cut"])),
        "way": draw(st.sampled_from(["railway", "road"])),
        "road_category": draw(st.sampled_from(RoadCategory)),
        "tracks": draw(st.integers(1, 2)),
        "height": height,
        "ground_level": 120,
        "flood_level": draw(st.sampled_from([None, 120 + 0.3 * height])),
        "berm_width": draw(st.sampled_from([None, 3, 8])),
        "ditch_depth": draw(st.sampled_from([None, 0, 0.6])),
        "ground_crossfall": draw(st.sampled_from([0, 0, 0.02, -0.05, 0.1])),
    }


@settings(max_examples=150)
@given(template_fields())
def test_the_profile_is_read_back(fields):
    project = made(**fields)
    drawn = project.sections[0]
    geometry = geometry_of(project, drawn)
    profile = geometry.profile
    edge = min(x for x, _ in drawn.ground if x > 0)
    # A berm that runs out into the hillside, or nearly, leaves no toe to find.
    touches = [abs(y - 120 + fields["ground_crossfall"] * x) < 0.002 for x, y in drawn.ground]
    for (a, b), ends in zip(pairwise(drawn.ground), pairwise(touches), strict=True):
        assume(sum(ends) != 1 or abs(b[1] - a[1]) > max(0.18 * (b[0] - a[0]), 0.45))
    assert profile.earthwork == fields["earthwork"]
    assert profile.height == pytest.approx(fields["height"], abs=0.01)
    assert profile.platform_width == pytest.approx(2 * edge, abs=0.01)
    assert len(profile.faces) == 2
    for face in profile.faces:
        x, y = face.crest if fields["earthwork"] == "cut" else face.toe
        assert y == pytest.approx(120 - fields["ground_crossfall"] * x, abs=0.01)


@given(template_fields())
def test_no_sliver_of_fill_lies_on_the_field_and_the_file_reopens(fields):
    assume(fields["earthwork"] == "embankment")
    project = made(**fields)
    regions = geometry_of(project, project.sections[0]).regions
    assert sum(region.soil.name == LOAM for region in regions) == 1
    assert loads(dumps(project)) == project


@given(template_fields(), template_fields())
def test_changing_an_untouched_section_equals_making_it_anew(first, second):
    project = changed(made(**first), fill_soil=LOAM, **second)
    keys = ("ground", "bottom", "layers", "loads", "water", "earthwork")
    assert [getattr(project.sections[0], key) for key in keys] == [
        getattr(section(**second), key) for key in keys
    ]


def test_changing_the_height_keeps_the_users_work():
    project = made(flood_level=2)
    project = project.edit(soils=(*project.soils, library_soil("clay.soft")))
    drawn = project.sections[0]
    lens = Layer(soil="Soft clay", outline=((0, -1), (5, -1), (5, -2)))
    dragged = drawn.layers[2].edit(top=((-40, -3), (0, -5), (40, -3)))
    crane = Load.build({"start": 20, "end": 22, "pressure": 50})
    drawn = drawn.edit(
        layers=(drawn.layers[0], drawn.layers[1].edit(soil="Soft clay"), dragged, lens),
        loads=(drawn.loads[0], drawn.loads[1].edit(pressure=60), crane),
        water={"table": [[0, -1], [1, -1]], "flood": drawn.water.flood.edit(capillary_rise=0.5)},
        bottom=-30,
    )
    after = changed(replace_at(project, ("sections", 0), drawn), height=12, flood_level=3).sections[0]
    assert max(y for _, y in after.ground) == 12
    assert [layer.soil for layer in after.layers] == [LOAM, "Soft clay", CLAY, "Soft clay"]
    assert after.layers[2:] == (dragged, lens)
    assert (after.loads, after.bottom, after.checks) == (drawn.loads, -30, drawn.checks)
    assert (after.water.table, after.situations) == (drawn.water.table, drawn.situations)
    assert (after.water.flood.level, after.water.flood.capillary_rise) == (3, 0.5)


def test_a_second_track_replaces_the_trains_and_keeps_other_loads():
    project = made()
    track, train = project.sections[0].loads
    crane = Load.build({"start": 20, "end": 22, "pressure": 50})
    project = replace_at(project, ("sections", 0, "loads"), (track, train.edit(pressure=60), crane))
    kinds = [load.kind for load in changed(project, tracks=2).sections[0].loads]
    assert kinds == ["track", "train", "train", "strip"]


def test_a_new_base_layer_brings_its_library_soil():
    project = changed(made(), base=[*BASE, {"soil": "Bedrock", "thickness": 2}])
    assert project.soil("Bedrock").impenetrable
    assert [layer.top[0][1] for layer in project.sections[0].layers[1:]] == [0, -3, -8]
