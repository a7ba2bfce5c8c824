import numpy as np
import pytest

import engine
from tests.earthwork.sections import CLAY, CUT, FILL, ROCK, SAND, level, rerun, run, values, warnings
from tests.support import example

SAFE = {"kind": "safe_load"}


def test_appendix_7():
    outcome = rerun(example("weak-base"), SAFE)
    assert values(outcome)["safe_load"] / 9.81 == pytest.approx(15.9, abs=0.05)
    assert values(outcome)["pressure"] == pytest.approx(12 * 1.9 * 9.81)
    assert outcome.status == "fail"


def test_appendix_3a_has_a_stable_slope_on_that_base():
    """The ordinary method integrated over 20,000 slices; the print's hand search gives 1.28."""
    searched, given = engine.run(example("weak-base")).sections[0][:2]
    assert [values(searched)["factor"], values(given)["factor"]] == pytest.approx([1.2944, 1.296], rel=0.005)


@pytest.mark.parametrize("angle", [0, 1e-4])
def test_without_friction_it_is_pi_c_plus_the_surcharge(angle):
    found = values(run(SAFE | {"friction_angle": angle, "embedment": 2}))
    assert found["safe_load"] == pytest.approx(np.pi * 30 + 18 * 2, rel=1e-4)


def test_the_needed_width_and_embedment_just_carry_the_load():
    project = example("weak-base")
    assert values(rerun(project, SAFE))["needed_width"] is None
    stiffer = SAFE | {"cohesion": 52}
    found = values(rerun(project, stiffer))
    wider = values(rerun(project, stiffer | {"width": found["needed_width"]}))
    depth = found["needed_embedment"]
    deeper = values(rerun(project, stiffer | {"embedment": depth}))
    assert (wider["factor"], deeper["factor"]) == pytest.approx((1, 1))


def test_a_trench_is_read_from_the_drawing():
    trench = {"soil": "Fill", "outline": [[-14, 0], [-12, -2], [12, -2], [14, 0]]}
    outcome = run(SAFE, layers=[{"soil": "Fill"}, {"soil": "Clay", "top": level(0)}, trench])
    assert outcome.taken["embedment"].value == pytest.approx(2)
    assert values(outcome)["pressure"] == pytest.approx(20 * 8)


def test_the_weakest_soil_near_the_surface_is_taken_and_a_deeper_one_is_named():
    soft = CLAY | {"cohesion": 10, "friction_angle": 2}
    assert values(run(SAFE, soils=(FILL, SAND, soft), tops=(0, -2)))["soil"] == "Clay"
    deep = run(SAFE, soils=(FILL, SAND, soft), tops=(0, -9))
    assert values(deep)["soil"] == "Sand"
    assert "weaker soil «Clay»" in warnings(deep)


def test_refusals_say_why():
    assert "«Width of the embankment at its base», «Pressure on the base»" in str(
        run(SAFE, ground=CUT).message
    )
    assert "no soil" in str(run(SAFE, soils=(FILL, ROCK)).message)
