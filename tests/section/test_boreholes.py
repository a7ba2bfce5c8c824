from itertools import groupby

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.project.section import Layer
from engine.section.boreholes import layers_from_boreholes, water_table_from_boreholes
from engine.section.geometry import geometry_of
from engine.text.errors import InputError
from tests.support import LOAM, project_with

SOILS = [LOAM | {"name": name} for name in ("fill", "sand", "peat", "loam", "clay")]
FLAT = [[-50, 0], [50, 0]]
BANK = [[-50, 0], [-15, 0], [-3, 8], [3, 8], [15, 0], [50, 0]]


def hole(x, *layers, top=0, **fields):
    log = [{"soil": soil, "thickness": thickness} for soil, thickness in layers]
    return {"name": f"at {x}", "x": x, "top": top, "layers": log} | fields


def built(*holes, ground=FLAT, **section):
    project = project_with(soils=SOILS, ground=ground, bottom=-100, boreholes=holes, **section)
    drawn = project.sections[0]
    return geometry_of(project, drawn.edit(layers=layers_from_boreholes(drawn)))


def column(geometry, x):
    runs = groupby(geometry.strata(x), key=lambda stratum: stratum.soil.name)
    return [(name, round(next(run).top, 6)) for name, run in runs]


def test_boundaries_run_straight_between_boreholes_and_level_beyond():
    geometry = built(hole(20, ("sand", 4), ("clay", 5)), hole(-20, ("sand", 2), ("clay", 5)))
    assert [column(geometry, x)[1] for x in (-40, 0, 40)] == [("clay", -2), ("clay", -3), ("clay", -4)]


def test_a_bed_pinches_out_toward_the_borehole_that_lacks_it():
    geometry = built(hole(-20, ("sand", 2), ("peat", 2), ("clay", 5)), hole(20, ("sand", 3), ("clay", 5)))
    assert column(geometry, 0) == [("sand", 0), ("peat", -2.5), ("clay", -3.5)]
    assert column(geometry, 21) == [("sand", 0), ("clay", -3)]


def test_a_lens_inside_one_soil_ends_at_its_own_level():
    lens = hole(0, ("sand", 3), ("peat", 2), ("sand", 5))
    geometry = built(hole(-20, ("sand", 10)), lens, hole(20, ("sand", 10)))
    for x in (-10, 10):
        assert column(geometry, x) == [("sand", 0), ("peat", -3.5), ("sand", -4.5)]


def test_a_shallow_borehole_does_not_lift_the_deep_beds():
    deep = [("sand", 2), ("loam", 6), ("clay", 5)]
    geometry = built(hole(-20, *deep), hole(0, ("sand", 2), ("loam", 1)), hole(20, *deep))
    assert column(geometry, 0) == [("sand", 0), ("loam", -2), ("clay", -8)]


def test_a_hump_between_boreholes_gets_no_soil_from_elsewhere():
    holes = hole(-40, ("peat", 1), ("clay", 5)), hole(0, ("clay", 5)), hole(20, ("clay", 5))
    geometry = built(*holes, ground=[[-50, 0], [0, 0], [10, 1], [20, 0], [50, 3]], earthwork="slope")
    assert [column(geometry, x) for x in (10, 50)] == [[("clay", 1)], [("clay", 3)]]


def test_an_embankment_over_the_boreholes_and_a_drawn_lens_are_kept():
    lens = {"soil": "peat", "outline": [[30, -1], [40, -1], [40, -2]]}
    holes = hole(-20, ("sand", 2), ("clay", 5)), hole(0, ("sand", 2), ("clay", 5))
    geometry = built(*holes, ground=BANK, layers=[{"soil": "fill"}, lens])
    assert column(geometry, 0) == [("fill", 8), ("sand", 0), ("clay", -2)]
    assert geometry.section.layers[-1] == Layer.build(lens)


def test_a_borehole_through_the_fill_gives_its_soil():
    geometry = built(hole(-20, ("clay", 5)), hole(0, ("sand", 8), ("clay", 5), top=8), ground=BANK)
    assert column(geometry, -5)[0][0] == "sand"
    assert column(geometry, 0) == [("sand", 8), ("clay", 0)]


LOG = st.lists(
    st.tuples(st.sampled_from(["sand", "peat", "loam", "clay"]), st.integers(1, 6)), min_size=1, max_size=6
)


@given(st.lists(LOG, min_size=2, max_size=5))
def test_every_borehole_is_honoured(logs):
    geometry = built(*(hole(20 * i - 40, *log) for i, log in enumerate(logs)))
    for i, log in enumerate(logs):
        level = 0
        for soil, thickness in log:
            for y in (level - 0.01, level - thickness / 2 + 0.013, level - thickness + 0.01):
                assert geometry.soil_at(20 * i - 40, y).name == soil
            level -= thickness


def test_the_water_table_joins_the_levels_that_were_met():
    holes = hole(-10, ("sand", 5), water_depth=1), hole(0, ("sand", 1)), hole(10, ("sand", 5), water_depth=2)
    assert water_table_from_boreholes(built(*holes).section) == ((-50, -1), (-10, -1), (10, -2), (50, -2))
    assert water_table_from_boreholes(built(holes[1], hole(5, ("sand", 1))).section) is None


@pytest.mark.parametrize(
    ("holes", "place"),
    [
        ([hole(0, ("sand", 1))], ("boreholes",)),
        ([hole(0, ("sand", 1)), hole(5)], ("boreholes", 1, "layers")),
        ([hole(0, ("sand", 1)), hole(0, ("clay", 1))], ("boreholes", 1, "x")),
    ],
)
def test_unusable_boreholes_are_named(holes, place):
    with pytest.raises(InputError) as caught:
        built(*holes)
    assert caught.value.problems[0].place == place
