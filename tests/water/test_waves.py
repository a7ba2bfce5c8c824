import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.document.blocks import Status
from engine.document.expression import Quantity
from engine.document.figures import LevelMark
from engine.water.waves import tables
from engine.water.waves.growth import shoaling
from tests.water.sections import GIVEN_WAVE, embankment, last, refusal, values, warnings

WIND = {"kind": "waves", "wind_speed": 20, "fetch": 3000}


def test_the_wind_gives_the_worked_wave():
    found = values(embankment(WIND))
    assert found["mean_wave_height"] == pytest.approx(0.480, abs=5e-4)
    assert (found["wave_period_seconds"], found["wave_length"]) == pytest.approx((2.47, 9.55), abs=0.005)
    assert found["wave_height"] / found["mean_wave_height"] == pytest.approx(2.22, abs=0.005)
    assert found["set_up"] == pytest.approx(9e-6 * 400 * 3000 / (3 * 9.81 * 4))


def test_the_fetch_is_five_widths_if_unknown():
    assert values(embankment({"kind": "waves", "wind_speed": 20, "water_width": 600})) == values(
        embankment(WIND)
    )


def test_in_deep_water_one_wave_in_a_hundred_is_2_42_of_the_mean():
    found = values(embankment(WIND | {"bed_slope": 0.01, "toe_depth": 50}))
    assert found["wave_height"] / found["mean_wave_height"] == pytest.approx(2.42, abs=0.005)


@pytest.mark.parametrize(("relative", "factor"), [(0.01, 1.435), (0.05, 1.023), (0.1, 0.933), (0.5, 0.990)])
def test_shoaling_follows_the_linear_theory(relative, factor):
    found = shoaling(Quantity("d", "", relative), Quantity("λ", "", 1), 0.01)
    assert found.factor.value == pytest.approx(factor, abs=0.001)


def test_over_a_sloping_bed_the_deep_wave_shoals_and_loses_height():
    deep = values(embankment(WIND | {"bed_slope": 0.01, "toe_depth": 50}))
    near = values(embankment(WIND | {"bed_slope": 0.01, "toe_depth": 0.1 * deep["wave_length"]}))
    assert near["wave_height"] == pytest.approx(deep["wave_height"] * 0.933 * 0.86, rel=0.001)


def test_the_tables_give_their_printed_cells():
    assert [tables.loss_factor(0.03, slope) for slope in (0.002, 0.02, 0.025)] == [0.76, 0.76, 0.87]
    assert [tables.facing_factors(size) for size in (0, 0.007, 0.05, 1)] == [
        (1, 0.9),
        (0.95, 0.85),
        (0.8, 0.7),
        (0.7, 0.5),
    ]
    assert [tables.wind_factor(25, slope) for slope in (1.5, 2, 4, 6)] == [None, 1.4, 1.5, 1.6]
    assert [tables.wind_factor(8, slope) for slope in (2, 4, 6)] == [1.0, 1.1, 1.2]


def test_the_worked_run_up_sets_the_levels():
    project = embankment(GIVEN_WAVE | {"bridge_velocity": 1.5, "river_velocity": 0.9})
    found, result = values(project), last(project).result
    assert (found["slope"], found["run_up"]) == pytest.approx((2, 1.79), abs=0.005)
    reach = 104 + 0.15 * (2.25 - 0.81) + 0.06 + 1.79
    assert (result.top_of_protection, result.berm_level) == pytest.approx(
        (reach + 0.5, reach + 0.25), abs=0.005
    )
    marked = sorted({shape.at[1] for shape in result.overlay() if isinstance(shape, LevelMark)})
    assert marked == [result.berm_level, result.top_of_protection]


def test_an_oblique_wind_runs_up_and_sets_up_less():
    straight, oblique = (values(embankment(WIND | {"wind_angle": angle})) for angle in (0, 60))
    assert oblique["run_up"] / straight["run_up"] == pytest.approx((1 + 2 * math.sin(math.radians(30))) / 3)
    assert oblique["set_up"] / straight["set_up"] == pytest.approx(0.5)


def test_run_up_by_factors_asks_for_what_the_tables_lack():
    factors = GIVEN_WAVE | {"run_up_method": "factors", "wind_speed": 20}
    assert values(embankment(factors))["run_up"] == pytest.approx(1 * 0.9 * 1.4 * 1.6 * 0.87)
    assert "flatness factor" in refusal(embankment(factors | {"slope": 3}))
    rough = factors | {"slope": 3, "run_up_factor": 1.2, "stone_size": 0.087}
    assert values(embankment(rough))["run_up"] == pytest.approx(0.75 * 0.6 * 1.5 * 1.2 * 0.87)


def test_the_flood_level_moves_the_levels_but_not_an_overridden_wave():
    low, high = (last(embankment(WIND | {"wave_height": 0.8}, flood=level)) for level in (103.0, 104.0))
    assert low.result.height.value == high.result.height.value == 0.8
    assert low.taken["wave_height"].value < high.taken["wave_height"].value
    assert high.result.berm_level - low.result.berm_level == pytest.approx(1, abs=0.1)


def test_standing_water_serves_as_the_high_water():
    project = embankment(GIVEN_WAVE, water={"table": [[-1, 103], [1, 103]]})
    assert values(project)["high_water"] == 103


def test_an_embankment_that_waves_overtop_fails():
    assert last(embankment(GIVEN_WAVE, flood=110.0)).status is Status.FAIL
    assert last(embankment(GIVEN_WAVE, flood=113.0)).status is Status.FAIL


@pytest.mark.parametrize(
    ("check", "flood", "reason"),
    [
        ({"kind": "waves"}, 104.0, "Enter the wind speed"),
        (WIND, None, "Give the section a flood"),
        (WIND, 99.0, "not above the toe"),
        (GIVEN_WAVE | {"set_up": None}, 104.0, "Wind set-up"),
        (WIND | {"bridge_velocity": 1, "river_velocity": 2}, 104.0, "must not be less"),
        (WIND | {"bridge_velocity": 1}, 104.0, "unconfined river"),
    ],
)
def test_refusals_name_their_cause(check, flood, reason):
    assert reason in refusal(embankment(check, flood=flood))


@pytest.mark.parametrize(
    ("changes", "flood", "warning"),
    [
        ({}, 101.5, "two wave heights"),
        ({}, 101.0, "breaks before"),
        ({"wave_length": 5}, 104.0, "steeper than 1:7"),
        ({}, 105.0, "berm drawn at 107.00"),
        ({}, 106.0, "steeper tier, 1:1.50"),
    ],
)
def test_waves_outside_the_method_are_warned_of(changes, flood, warning):
    assert warning in warnings(embankment(GIVEN_WAVE | changes, flood=flood))


@given(st.floats(5, 40), st.floats(100, 50_000), st.floats(1, 30))
def test_more_wind_fetch_or_depth_never_lowers_the_mean_wave(wind, fetch, depth):
    check = {"kind": "waves", "wind_speed": wind, "fetch": fetch, "depth": depth, "set_up": 0}
    mean = values(embankment(check))["mean_wave_height"]
    for key in ("wind_speed", "fetch", "depth"):
        assert values(embankment(check | {key: 1.2 * check[key]}))["mean_wave_height"] >= mean * (1 - 1e-12)
