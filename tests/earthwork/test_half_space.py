import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import dblquad, quad

from engine.earthwork.half_space import Strip, circle_share, rectangle_share, strip_stresses
from tests.earthwork import printed_tables as printed


def vertical(strip):
    return lambda x, z: float(strip_stresses([strip], x, z).vertical)


def misprints(table, solution):
    """The cells, as (row, column): printed value, that are more than 0.01 off: the table's misprints."""
    head, *rows = (line.split() for line in table.strip().splitlines())
    return {
        (float(row[0]), float(column)): float(cell)
        for row in rows
        for column, cell in zip(head[1:], row[1:], strict=True)
        if abs(solution(float(column), float(row[0])) - float(cell)) > 0.0105
    }


def test_uniform_strip_against_the_floodplain_table():
    assert misprints(printed.UNIFORM_STRIP, vertical(Strip(-0.5, 0.5, 1, 1))) == {
        (0.5, 0.15): 0.807,
        (0.75, 0.35): 0.532,
        (1.0, 0.25): 0.531,
        (2.0, 0.25): 0.242,
        (3.0, 0.75): 0.2,
    }


def test_triangular_strip_against_the_floodplain_table():
    assert misprints(printed.TRIANGULAR_STRIP, vertical(Strip(0, 1, 0, 1))) == {
        (1.5, -0.5): 0.096,
        (6.0, 0.0): 0.510,
    }


def test_uniform_strip_against_the_road_table():
    assert misprints(printed.HALF_WIDTH_STRIP, vertical(Strip(-1, 1, 1, 1))) == {(1.0, 0.3): 0.807}


def test_rectangle_corner_against_the_road_table():
    def corner(length, z):
        return rectangle_share(1, length, 0.5, length / 2, z)

    assert misprints(printed.RECTANGLE_CORNER, corner) == {}


def test_strip_axis_against_the_road_table():
    found = [vertical(Strip(-width / 2, width / 2, 1, 1))(0, 1) for width in printed.STRIP_AXIS]
    assert found == pytest.approx(list(printed.STRIP_AXIS.values()), abs=0.01)


def test_circle_axis_against_the_road_table():
    depths = np.array(list(printed.CIRCLE_AXIS))
    assert circle_share(1, 0, depths) == pytest.approx(list(printed.CIRCLE_AXIS.values()), abs=0.01)
    assert circle_share(1, 0, depths) == pytest.approx(1 - (1 + depths**-2) ** -1.5, abs=1e-12)


@given(st.floats(-15, 15), st.floats(0.2, 30), st.floats(0, 200), st.floats(0, 200))
def test_strip_against_integrated_line_loads(x, z, left, right):
    def integral(power):
        def line_load(at):
            pressure = np.interp(at, (-3, 5), (left, right))
            return 2 * pressure / np.pi * (x - at) ** power * z ** (3 - power) / ((x - at) ** 2 + z**2) ** 2

        return quad(line_load, -3, 5, points=[np.clip(x, -3, 5)])[0]

    found = strip_stresses([Strip(-3, 5, left, right)], x, z)
    expected = [integral(0), integral(2), integral(1)]
    assert [found.vertical, found.horizontal, found.shear] == pytest.approx(expected, abs=1e-5)


def point_load(dx, dy, z):
    return 3 * z**3 / (2 * np.pi * (dx**2 + dy**2 + z**2) ** 2.5)


@pytest.mark.parametrize(("x", "y", "z"), [(0, 0, 1), (0.4, 1.5, 0.7), (3, 0.5, 2), (-2, 5, 4)])
def test_rectangle_against_integrated_point_loads(x, y, z):
    expected = dblquad(lambda v, u: point_load(x - u, y - v, z), -1, 1, -2, 2)[0]
    assert rectangle_share(2, 4, x, y, z) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize(("x", "z"), [(0, 1), (1, 0.5), (1.9, 0.3), (2, 1), (-3.5, 2)])
def test_circle_against_integrated_point_loads(x, z):
    expected = dblquad(lambda t, r: r * point_load(x - r * np.cos(t), r * np.sin(t), z), 0, 2, 0, 2 * np.pi)[
        0
    ]
    assert circle_share(2, x, z) == pytest.approx(expected, abs=1e-4)


def test_circle_on_its_surface():
    assert circle_share(2, [0, 1.95, 2, 2.05], 0) == pytest.approx([1, 1, 0.5, 0], abs=2e-3)


def test_principal_stresses_of_a_strip_follow_its_angle_of_view():
    angle = np.arctan2(3, 2) - np.arctan2(1, 2)
    major, minor = strip_stresses([Strip(-1, 1, 100, 100)], 2, 2).principal()
    assert (major, minor) == pytest.approx(100 / np.pi * (angle + np.array([1, -1]) * np.sin(angle)))


def test_a_strip_does_nothing_above_itself():
    assert strip_stresses([Strip(-1, 1, 100, 100, height=-2)], 0, [1, 2]).vertical == pytest.approx([0, 100])
