import math

import pytest

from engine.document import expression as e
from engine.document.expression import Quantity, derive
from engine.text.errors import CheckError
from engine.text.language import using_language
from engine.text.markup import plain
from engine.text.units import Unit

A, B = Quantity("a", "First", 3.0), Quantity("b", "Second", 4.0)


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        (A + B * 2, 11),
        (10 - A - B, 3),
        (24 / A / B, 2),
        (2**A + -(A**2), -1),
        (e.sqrt(A**2 + B**2), 5),
        (e.cbrt(-9 * A), -3),
        (e.absolute(A - B), 1),
        (e.sin(e.degrees(30)) + e.cos(e.degrees(60)) + e.tan(e.degrees(45)), 2),
        (e.cot(e.degrees(30)), math.sqrt(3)),
        (e.arctan(A / A), 45),
        (e.lg(25 * B) + e.ln(e.exp(A)), 5),
        (e.greatest(A, B, 1) - e.least(A, B), 1),
        (e.pi * B, 12.566370614),
    ],
)
def test_values(expression, value):
    assert float(expression) == pytest.approx(value)


@pytest.mark.parametrize(
    "expression",
    [A / (B - 4), e.sqrt(A - B), e.ln(A - 3), (A - B) ** 0.5, e.exp(1000 * A), e.least(1, A / 0)],
)
def test_a_quantity_without_a_value_is_refused_by_name(expression):
    with pytest.raises(CheckError, match=r"Inflow \(qd\) has no value"):
        derive("q_d", "Inflow", expression)


def test_a_quantity_prints_with_its_symbol_and_unit():
    depth = derive("h_0", "Depth", A / B, Unit.M, decimals=3)
    with using_language("ru"):
        assert plain(str(depth)).split() == ["h0", "=", "0,750", "м"]
