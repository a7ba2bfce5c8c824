import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from engine.project.section import Earthwork
from engine.section import lines
from engine.section.geometry import geometry_of
from tests.stability.random_sections import random_section
from tests.support import project_with


def geometry(project):
    return geometry_of(project, project.sections[0])


@given(st.integers(0, 10_000))
def test_the_compiled_soils_are_those_that_painting_gives(seed):
    project = random_section(seed)
    section, found = project.sections[0], geometry(project)
    random = np.random.default_rng(seed)
    for x, y in zip(random.uniform(found.left, found.right, 40), random.uniform(-12, 15, 40), strict=True):
        painted = section.layers[0].soil
        for layer in section.layers[1:]:
            inside = (
                y < np.interp(x, *zip(*layer.top, strict=True))
                if layer.top
                else shapely.Polygon(layer.outline).contains(shapely.Point(x, y))
            )
            painted = layer.soil if inside else painted
        soil = found.soil_at(x, y)
        assert (soil and soil.name) == (
            painted if y < np.interp(x, *zip(*section.ground, strict=True)) else None
        )


@given(st.integers(0, 10_000))
def test_the_drawn_regions_leave_no_gap_and_no_overlap(seed):
    found = geometry(random_section(seed))
    regions = [shapely.Polygon(region.outline, region.holes) for region in found.regions]
    body = shapely.Polygon([*found.section.ground, (found.right, -12), (found.left, -12)])
    assert sum(region.area for region in regions) == pytest.approx(body.area)
    assert shapely.union_all(regions).area == pytest.approx(body.area)


def test_an_envelope_keeps_steps_and_crossings():
    step = [(0, 0), (4, 0), (4, 4), (8, 4)]
    ramp = [(0, -1), (8, 7)]
    assert lines.envelope(step, ramp, upper=True).tolist() == [[0, 0], [1, 0], [4, 3], [4, 4], [5, 4], [8, 7]]
    assert lines.envelope(step, ramp, upper=False).tolist() == [
        [0, -1],
        [1, 0],
        [4, 0],
        [4, 3],
        [5, 4],
        [8, 4],
    ]


@pytest.mark.parametrize(
    ("ground", "earthwork", "height", "directions"),
    [
        ([(-30, 0), (-19, 0), (-4, 10), (4, 10), (19, 0), (30, 0)], Earthwork.EMBANKMENT, 10, [-1, 1]),
        (
            [
                (-30, 8),
                (-18, 8),
                (-5, -0.6),
                (-4.6, -0.6),
                (-3.7, 0),
                (3.7, 0),
                (4.6, -0.6),
                (5, -0.6),
                (18, 8),
                (30, 8),
            ],
            Earthwork.CUT,
            8,
            [1, -1],
        ),
        ([(-60, -15), (-22, -5.5), (-5, 3), (5, 3), (7, 1.75), (60, 15)], Earthwork.EMBANKMENT, 3, [-1, 1]),
        ([(-90, -9), (-14, -1.4), (-5, -7), (5, -7), (19, 1.9), (90, 9)], Earthwork.CUT, 7, [1, -1]),
        ([(-60, -9), (-9, -1.35), (-5, -4), (5, -4), (22, 3.3), (60, 9)], Earthwork.CUT, 4, [1, -1]),
        ([(-30, 0), (0, 0), (0, 6), (30, 6)], Earthwork.SLOPE, 6, [-1]),
        ([(0, 3), (30, 3)], Earthwork.SLOPE, 0, []),
    ],
)
def test_the_earthwork_is_read_off_the_ground(ground, earthwork, height, directions):
    profile = geometry(project_with(ground=ground, bottom=None)).profile
    assert (profile.earthwork, [face.direction for face in profile.faces]) == (earthwork, directions)
    assert profile.height == pytest.approx(height)


def test_a_free_standing_wall_raises_the_ground_but_is_no_embankment():
    found = geometry(project_with(walls=[{"x": -10, "base": -1, "width": 1, "height": 5}]))
    assert (found.ground_at(-9.5), found.soil_at(-9.5, 3).impenetrable) == (4, True)
    assert found.profile.left.toe == (0, 0)
