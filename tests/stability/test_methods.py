"""Each method against hand calculations, and the invariants that any right answer obeys."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from engine.stability.faults import Fault
from engine.stability.inputs import Method
from engine.stability.search.circular import Circles
from tests.stability.random_sections import solver_of
from tests.stability.test_faults import CLAY, circle, factor
from tests.support import LOAM, SLOPE, outcome_of, project_with

CUT = {
    "soils": [{"name": "Loam", "unit_weight": 18.7, "cohesion": 20, "friction_angle": 12}],
    "ground": [(-10, 0), (0, 0), (8, 8), (30, 8)],
}
PLANE = [(0, 0), (8 * math.sqrt(3), 8)]
BLOCK = 18.7 * 4 * (8 * math.sqrt(3) - 8)
F12, COS30 = math.tan(math.radians(12)), math.sqrt(3) / 2
ANY_SHAPE = ("railway", "shakhunyants", "janbu", "spencer", "morgenstern_price")
circles = st.builds(
    lambda x, y, dip: circle(x, y, math.hypot(x, y) + dip),
    st.floats(2, 7),
    st.floats(14, 22),
    st.floats(0, 3),
)


def test_one_block():
    assert factor({"method": "maslov_berer", "polyline": PLANE}, **CUT) == pytest.approx(1.410, abs=5e-4)
    for method in ANY_SHAPE:
        assert factor({"method": method, "polyline": PLANE}, **CUT) == pytest.approx(1.829, abs=5e-4)


@pytest.mark.parametrize("method", ANY_SHAPE[:4])
def test_a_block_with_an_earthquake_and_a_ramp_load(method):
    load = 0.5 * 30 * 4
    normal = (BLOCK + load) * COS30 - 0.1 * BLOCK / 2
    expected = (normal * F12 + 20 * 16) / ((BLOCK + load) / 2 + 0.1 * BLOCK * COS30)
    ramp = [{"from": 12, "to": 8, "pressure": 30, "pressure_to": 0}]
    assert factor({"method": method, "polyline": PLANE, "kh": 0.1}, loads=ramp, **CUT) == pytest.approx(
        expected, rel=1e-4
    )


@pytest.mark.parametrize("method", ANY_SHAPE[:4])
def test_a_block_with_a_wet_crack(method):
    head = 6 * math.sqrt(3)
    weight, thrust = 18.7 * (8 * head - 32 - 3 * head), 9.81 * 2**2 / 2
    expected = ((weight * COS30 - thrust / 2) * F12 + 20 * 12) / (weight / 2 + thrust * COS30)
    result = outcome_of(
        {"kind": "stability", "method": method, "polyline": PLANE, "crack": {"depth": 2, "water": 1}}, **CUT
    ).result
    assert result.factor == pytest.approx(expected, rel=1e-4)
    assert np.array(result.points) == pytest.approx(np.array([(0, 0), (head, 6), (head, 8)]), abs=1e-6)


def test_a_vertical_end_of_a_polyline_is_a_dry_crack():
    head = 6 * math.sqrt(3)
    drawn = factor({"method": "janbu", "polyline": [(0, 0), (head, 6), (head, 8)]}, **CUT)
    assert drawn == pytest.approx(
        factor({"method": "janbu", "polyline": PLANE, "crack": {"depth": 2}}, **CUT)
    )


@pytest.mark.parametrize(
    ("check", "fault"),
    [
        ({"method": "bishop", "polyline": PLANE}, Fault.NEEDS_CIRCLE),
        ({"method": "ordinary", "search": "noncircular"}, Fault.NEEDS_CIRCLE),
        ({"method": "janbu", "polyline": [(0, 0), (10, 5)]}, Fault.ENDS_UNDERGROUND),
        ({"method": "janbu", "polyline": [(0, 0), (6, 1), (6, 3), (14, 8)]}, Fault.VERTICAL_STEP),
        ({"method": "janbu", "polyline": PLANE, "crack": {"depth": 7}}, Fault.SHALLOWER_THAN_CRACK),
        ({"method": "maslov_berer", "polyline": [(-0.6, 0), (0, -0.7), (14, 8)]}, Fault.SINGULAR_BLOCK),
    ],
)
def test_a_surface_that_a_method_cannot_take_says_why(check, fault):
    assert outcome_of({"kind": "stability", **check}, **CUT).message == fault.message


def test_a_sidehill_fill_slides_on_its_contact():
    """The 1964 instructions, appendix 4: f = 0.6 on a 25° hillside gives 1.287."""
    hill = math.tan(math.radians(25))
    ground = [(-10, -10 * hill), (0, 0), (15, 12), (12 / hill, 12), (40, 40 * hill)]
    contact = {"segment": 1, "cohesion": 0, "friction_angle": math.degrees(math.atan(0.6))}
    check = {"method": "railway", "polyline": [(0, 0), (12 / hill, 12)], "contacts": [contact]}
    assert factor(check, ground=ground) == pytest.approx(1.287, abs=5e-4)


def test_a_base_along_a_boundary_shears_the_weaker_soil():
    def with_soils(above, below):
        layers = [{"soil": above}, {"soil": below, "top": PLANE}]
        soils = [*CUT["soils"], {"name": "Hard", "unit_weight": 18.7, "cohesion": 90, "friction_angle": 35}]
        return factor(
            {"method": "spencer", "polyline": PLANE}, ground=CUT["ground"], soils=soils, layers=layers
        )

    assert [with_soils("Loam", "Hard"), with_soils("Hard", "Loam")] == pytest.approx([1.829] * 2, abs=5e-4)


def integrated(centre, level, slices=20_000):
    """The plain slope under level water, cut finely without the engine."""
    xc, yc, radius = centre
    x = np.linspace(xc - radius, xc + radius, slices)[1:-1]
    ground, base = np.interp(x, *zip(*SLOPE, strict=True)), yc - np.sqrt(radius**2 - (x - xc) ** 2)
    inside, width = ground > base, x[1] - x[0]
    sin = (x[inside] - xc) / radius
    wet = np.maximum(np.minimum(level, ground) - base, 0)[inside] * width
    return 19 * (ground - base)[inside] * width, wet, sin, np.sqrt(1 - sin**2), width


def test_the_school_forms_under_standing_water():
    weight, wet, sin, cos, width = integrated((4, 17, 20), 3)
    f, cohesion, buoyant = math.tan(math.radians(20)), 15 * (width / cos).sum(), weight - 9.81 * wet
    tangential = buoyant * sin
    support = 9.81 * 3**2 / 2 * (17 - 1) / 20
    expected = {
        "railway": ((buoyant * cos * f).sum() + cohesion - tangential[sin < 0].sum())
        / tangential[sin > 0].sum(),
        "maslov_weight": ((buoyant * f).sum() + cohesion) / tangential.sum(),
        "road_1964": (((weight * cos - 9.81 * wet / cos) * f).sum() + cohesion + support)
        / (weight * sin).sum(),
    }
    for method, value in expected.items():
        found = factor(circle(4, 17, 20, method=method), water={"table": [(-20, 3), (40, 3)]})
        assert found == pytest.approx(value, rel=1.5e-3), method


@given(circles)
def test_without_friction_the_moment_methods_agree(check):
    soils = [LOAM | {"friction_angle": 0}]
    methods = ("ordinary", "bishop", "spencer", "morgenstern_price")
    factors = [factor(check | {"method": method}, soils=soils) for method in methods]
    assert factors == pytest.approx([factors[0]] * 4, rel=1e-4)


@given(circles, st.floats(10, 200))
def test_a_drowned_slope_is_a_dry_one_of_buoyant_weight(check, level):
    drowned = {"soils": [LOAM | {"saturated_unit_weight": 20}], "water": {"table": [(0, level), (1, level)]}}
    dry = {"soils": [LOAM | {"unit_weight": 20 - 9.81}]}
    for method, tolerance in (("bishop", 1e-3), ("janbu", 2e-3), ("shakhunyants", 1e-9)):
        check |= {"method": method}
        assert factor(check, **drowned) == pytest.approx(factor(check, **dry), rel=tolerance), method


def test_spencer_drowned_is_close_to_dry_because_it_inclines_the_total_thrust():
    """The water's share of the thrust is inclined too, as in other programs: xslope gives 2.0826 here."""
    check = circle(2, 14, math.hypot(2, 14) + 2, method="spencer")
    drowned = factor(check, soils=[LOAM | {"saturated_unit_weight": 20}], water={"table": [(0, 22), (1, 22)]})
    assert drowned == pytest.approx(2.0826, abs=5e-4)
    assert drowned == pytest.approx(factor(check, soils=[LOAM | {"unit_weight": 20 - 9.81}]), rel=0.01)


def test_shakhunyants_and_janbu_reach_one_together():
    def by(method, cohesion):
        return factor(circle(4, 17, 18, method=method), soils=[LOAM | {"cohesion": cohesion}])

    limit = brentq(lambda cohesion: by("janbu", cohesion) - 1, 0, 30)
    assert by("shakhunyants", limit) == pytest.approx(1, abs=1e-5)


@given(circles, st.sampled_from([m for m in Method if m is not Method.MASLOV_BERER]), st.floats(0.5, 0.95))
def test_the_factor_falls_with_the_strength(check, method, share):
    check |= {"method": method}
    full = factor(check)
    assert factor(check, soils=[LOAM | {"cohesion": 15 * share}]) < full
    assert factor(check, soils=[LOAM | {"friction_angle": 20 * share}]) < full


def test_soil_with_no_strength_has_a_factor_of_zero():
    fluid = [LOAM | {"cohesion": 0, "friction_angle": 0}]
    assert [factor(circle(4, 17, 18, method=m), soils=fluid) for m in ("ordinary", "bishop", "spencer")] == [
        0,
        0,
        0,
    ]


def test_the_factor_moves_smoothly_as_a_circle_is_dragged():
    section = {
        "soils": [LOAM, CLAY],
        "layers": [{"soil": "Loam"}, {"soil": "Clay", "top": [(-20, 2), (40, 2)]}],
        "loads": [{"from": 17, "to": 21, "pressure": 30}],
    }
    factors = [factor(circle(x, 17, 20), **section) for x in np.linspace(3, 5, 60)]
    assert np.abs(np.diff(factors, 2)).max() < 1.5e-3


def test_a_composite_arc_follows_the_rock():
    """Fredlund and Krahn's case 2, given as a circle cut off by rock: their Spencer factor is 1.373."""
    soils = [
        {"name": "Soil", "unit_weight": 18.85, "cohesion": 28.728, "friction_angle": 20},
        {"name": "Weak", "unit_weight": 18.85, "cohesion": 0, "friction_angle": 10},
        {"name": "Rock", "unit_weight": 24, "impenetrable": True},
    ]
    section = {
        "soils": soils,
        "ground": [(0, 18.288), (18.288, 18.288), (42.672, 6.096), (54.864, 6.096)],
        "layers": [
            {"soil": "Soil"},
            {"soil": "Weak", "top": [(0, 4.8768), (1, 4.8768)]},
            {"soil": "Rock", "top": [(0, 4.572), (1, 4.572)]},
        ],
    }
    check = circle(36.576, 27.432, 24.384, method="spencer")
    assert outcome_of(check, **section).message == Fault.IMPENETRABLE.message
    composite = factor(check | {"composite": True}, **section)
    assert 1.363 <= composite <= 1.392
    assert factor({"method": "spencer", "composite": True}, **section) < composite


def test_the_landslide_pressure_of_one_block():
    check = {"kind": "stability", "method": "shakhunyants", "polyline": PLANE, "required": 2.5}
    pressure = outcome_of(check, **CUT).to_json()["values"]["landslide_pressure"]
    k = math.cos(math.radians(12)) / math.cos(math.radians(18))
    assert pressure[0] == pytest.approx([PLANE[1][0], 0])
    assert pressure[-1] == pytest.approx([0, (2.5 * BLOCK / 2 - BLOCK * COS30 * F12 - 320) * k], abs=1e-3)


@pytest.mark.parametrize("method", Method)
def test_a_surface_has_the_same_factor_alone_as_in_a_batch(method):
    """A batch pads its rows with slices of no width, which must change nothing, even where K is low."""
    steep = {"ground": [(-20, 0), (0, 0), (3, 6), (5, 6), (7, 10), (30, 10)]}
    check, soil = {"kind": "stability", "method": method}, LOAM | {"cohesion": 3, "friction_angle": 30}
    solver = solver_of(project_with(check, soils=[soil], **steep))
    sweeper = Circles(solver, np.random.default_rng(0))
    arcs = sweeper.arcs(sweeper.sweep(60)[0])
    alone = [solver.factors(arcs[i : i + 1])[0] for i in range(len(arcs))]
    assert solver.factors(arcs) == pytest.approx(alone, rel=1e-4)


@pytest.mark.parametrize("run", [5.8, 2.7])
def test_spencer_agrees_with_bishop_on_a_steep_face_of_weak_soil(run):
    section = {
        "ground": [(-30, 0), (0, 0), (run, 10), (50, 10)],
        "soils": [LOAM | {"cohesion": 3, "friction_angle": 30}],
    }
    assert factor({"method": "spencer"}, **section) == pytest.approx(factor({}, **section), rel=0.01)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ([(-20, 0), (0, 0), (15, 9), (40, 9.5)], [1.0051, 0.9782, 1.0095, 0.9829]),
        ([(-20, 4), (6, 4), (40, 8)], [1.4108, 1.3665, 1.4114, 1.3665]),
    ],
)
def test_a_crack_with_ground_water_gives_the_factors_of_xslope(table, expected):
    found = [
        factor(circle(4, 17, 19, method=method, crack={"depth": 3, "water": water}), water={"table": table})
        for method in ("bishop", "spencer")
        for water in (0, 1)
    ]
    assert found == pytest.approx(expected, abs=3e-4)


def test_a_drowned_crack_is_a_dry_one_in_buoyant_soil():
    check = circle(4, 17, 19, crack={"depth": 3, "water": 0})
    assert factor(check, water={"table": [(-20, 12), (40, 12)]}) == pytest.approx(
        factor(check, soils=[LOAM | {"unit_weight": 19 - 9.81}]), rel=1e-3
    )
