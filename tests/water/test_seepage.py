import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from scipy.integrate import quad
from scipy.sparse.linalg import spsolve
from scipy.special import ellipk

from engine.document.expression import Quantity
from engine.water.drain.pipe import full_pipe
from engine.water.drain.seepage import drying_integral, reduced_flow


def finite_difference_flow(length, half_width, thickness, cells_per_metre):
    """Laplace's equation on square cells: head 1 on the left side, 0 on the far end of the top."""
    columns, rows = round((length + half_width) * cells_per_metre), round(thickness * cells_per_metre)

    def second_difference(count):
        middle = np.r_[1.0, np.full(count - 2, 2.0), 1.0]
        return sparse.diags([-np.ones(count - 1), middle, -np.ones(count - 1)], [-1, 0, 1])

    fed, drained = np.zeros((2, rows, columns))
    fed[:, 0] = 2
    drained[0, -round(half_width * cells_per_metre) :] = 2
    matrix = sparse.kronsum(second_difference(columns), second_difference(rows))
    head = spsolve((matrix + sparse.diags((fed + drained).ravel())).tocsc(), fed.ravel())
    return head @ drained.ravel()


@pytest.mark.parametrize(
    ("sizes", "expected"), [((1, 1, 1), 0.6806), ((3, 0.5, 1), 0.2786), ((9, 1, 5), 0.3667)]
)
def test_reduced_flow_gives_the_worked_values(sizes, expected):
    assert reduced_flow(*sizes) == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize(
    ("sizes", "cells"),
    [
        ((1, 1, 1), 24),
        ((3, 0.5, 1), 24),
        ((9, 1, 5), 10),
        ((8, 0.5, 1), 20),
        ((2, 1, 8), 12),
        ((1, 2, 0.5), 32),
    ],
)
def test_reduced_flow_agrees_with_finite_differences(sizes, cells):
    # The corner of the drain makes the grid's error first-order, so two grids are extrapolated.
    coarse, fine = finite_difference_flow(*sizes, cells), finite_difference_flow(*sizes, 2 * cells)
    assert reduced_flow(*sizes) == pytest.approx(2 * fine - coarse, rel=0.002)


def test_reduced_flow_tends_to_its_limits():
    deep = np.sin(np.pi * 0.5 / (2 * 4.8)) ** 2
    assert reduced_flow(4.3, 0.5, 1e6) == pytest.approx(ellipk(deep) / ellipk(1 - deep))
    assert reduced_flow(50, 0.5, 1e-4) == pytest.approx(1e-4 / 50, rel=1e-4)
    assert reduced_flow(50, 0.5, 0) == 0


@given(st.floats(0.1, 500), st.floats(0.15, 1.5), st.floats(0.01, 100))
def test_a_thicker_layer_and_a_shorter_path_pass_more_water(length, half_width, thickness):
    flow = reduced_flow(length, half_width, thickness)
    assert 0 < flow < thickness / length
    assert reduced_flow(length, half_width, 1.5 * thickness) >= flow * (1 - 1e-12)
    assert reduced_flow(1.5 * length, half_width, thickness) < flow


def test_drying_integral_gives_the_printed_table():
    ratios = (0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
    printed = (0.862, 0.861, 0.857, 0.842, 0.817, 0.781, 0.734, 0.674, 0.597, 0.497)
    assert [drying_integral(ratio) for ratio in ratios] == pytest.approx(printed, abs=0.001)


def test_the_last_printed_cell_is_a_slip():
    """The table has 0.357 at 0.9."""
    integral, _ = quad(lambda u: u / np.sqrt(1 - u**3), 0.9, 1)
    assert drying_integral(0.9) == pytest.approx(integral) == pytest.approx(0.359, abs=5e-4)


PRINTED_PIPES = {
    150: ((0.52, 9.12), (0.60, 10.53), (0.67, 11.77), (0.73, 12.89)),
    200: ((0.62, 19.62), (0.72, 22.65), (0.81, 25.33), (0.88, 27.74)),
    250: ((0.72, 35.55), (0.84, 41.05), (0.93, 45.89), (1.02, 50.27)),
    300: ((0.82, 57.78), (0.94, 66.71), (1.06, 74.59)),
}


def pipe(size, gradient):
    return full_pipe(size, Quantity("i", "", gradient), Quantity("n", "", 0.012))


@pytest.mark.parametrize("size", PRINTED_PIPES)
def test_full_pipes_give_the_printed_table(size):
    for gradient, (velocity, litres) in zip((0.003, 0.004, 0.005, 0.006), PRINTED_PIPES[size], strict=False):
        assert pipe(size, gradient).velocity.value == pytest.approx(velocity, abs=0.0051)
        assert pipe(size, gradient).capacity.value * 1000 == pytest.approx(litres, rel=0.001)


def test_the_smallest_pipe_at_the_flattest_gradient():
    assert pipe(150, 0.003).velocity.value == pytest.approx(0.516, abs=5e-4)
