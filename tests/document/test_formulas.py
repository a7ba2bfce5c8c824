import math
import operator

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from engine.document import expression as e
from engine.document.expression import Quantity, derive
from engine.document.formulas import formula_of
from engine.text.language import using_language
from engine.text.units import Unit
from tests.note.calculator import agrees

A, B, C = (
    Quantity("a", "First", 3.0),
    Quantity("b", "Second", -4.0),
    Quantity("c_sat", "Third", 0.5, Unit.KPA),
)
ANGLE = Quantity("φ", "Angle", 30.0, Unit.DEGREE)


@pytest.mark.parametrize(
    ("expression", "latex", "numbers"),
    [
        (A - (A + 1), r"a - \left(a + 1\right)", "3 − (3 + 1)"),
        (A * B, r"a \cdot b", "3 · (−4)"),
        (B**2, "{b}^{2}", "(−4)²"),
        (-(A**2), "-{a}^{2}", "−3²"),
        (A / (2 * C), r"\frac{a}{2 \cdot c_{\text{sat}}}", "3 / (2 · 0.5)"),
        (A**0.5, "{a}^{0.5}", "3^0.5"),
        (e.tan(ANGLE), r"\text{tan}\left(φ\right)", "tan(30°)"),
        (e.tan(ANGLE) ** 2, r"\text{tan}^{2}\left(φ\right)", "tan²(30°)"),
        (e.pi * e.sqrt(A), r"π \cdot \sqrt{a}", "π · √(3)"),
        (A / Quantity("k", "Tiny", 7e-6), r"\frac{a}{k}", "3 / (7·10⁻⁶)"),
    ],
)
def test_both_printed_forms(expression, latex, numbers):
    formula = formula_of(derive("x", "Result", expression))
    assert (formula.latex, formula.numbers) == (f"x = {latex}", numbers)


def test_russian_has_its_own_comma_and_function_names():
    with using_language("ru"):
        formula = formula_of(derive("x", "Result", 1.5 * e.tan(ANGLE), Unit.M, 2))
    assert formula.latex == r"x = 1{,}5 \cdot \text{tg}\left(φ\right)"
    assert formula.working == "x = 1,5 · tg(30°) = 0,87\N{NO-BREAK SPACE}м"


def test_each_term_is_listed_once_and_a_derived_one_is_not_opened():
    inner = derive("d", "Inner", A + B)
    terms = formula_of(derive("x", "Result", inner * C + inner)).terms
    assert [(term.symbol, term.unit) for term in terms] == [("d", Unit.NONE), ("c_sat", Unit.KPA)]


def test_a_small_difference_gets_the_digits_that_it_needs():
    top, bottom = Quantity("a", "Top", 123.45678), Quantity("b", "Bottom", 123.44321)
    formula = formula_of(derive("x", "Result", top - bottom, decimals=4))
    assert (formula.numbers, formula.result) == ("123.4568 − 123.4432", "0.0136")


def test_a_given_quantity_has_no_formula():
    with pytest.raises(ValueError, match="given"):
        formula_of(A)


_LEAVES = st.one_of(st.floats(-500, -0.01), st.floats(0.01, 500), st.floats(1e-7, 1e-4)).map(
    lambda value: Quantity("a", "Leaf", value)
)
_BINARY = st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv, e.greatest])
_UNARY = st.sampled_from(
    [operator.neg, e.absolute, e.sqrt, e.cbrt, e.arctan, lambda x: x**2, lambda x: x**-0.25]
)
_TREES = st.recursive(
    _LEAVES,
    lambda trees: (
        st.builds(lambda f, x, y: f(x, y), _BINARY, trees, trees)
        | st.builds(lambda f, x: f(x), _UNARY, trees)
    ),
    max_leaves=6,
)


@settings(max_examples=200)
@given(_TREES)
def test_any_printed_line_gives_its_printed_result(tree):
    assume(math.isfinite(tree.value) and abs(tree.value) < 1e6)
    formula = formula_of(derive("x", "Result", tree + 1, decimals=3))
    assert agrees(formula), formula.working
