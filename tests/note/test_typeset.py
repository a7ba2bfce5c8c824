import io

import pytest
from lxml import etree
from PIL import Image

from engine.document.layout.marks import extent
from engine.document.layout.planar import rectangle
from engine.document.page import Caption, Page, Path
from engine.note.images import page_png, page_svg
from engine.note.math_tree import parse
from engine.note.typeset import formula_page
from engine.note.word import xml
from engine.note.word.equations import equation
from tests.note.support import HOSTILE, captions, find

RICH = (
    r"K' = \frac{\sum_{i=1}^{n} \left(c_i l_i + N \tan φ\right)}{\sqrt[3]{\bar{σ}^2 + 1{,}5}}"
    r" + \int_0^H \left|\frac{a}{b}\right| \, dz,"
    r" \quad f = \begin{cases} 1 & x < 0 \\ 2 & x \ge 0 \end{cases}"
)


def signs(latex, **options):
    return {caption.text: caption for caption in captions(formula_page(latex, **options).marks)}


def test_parts_stand_where_a_reader_expects_them():
    found = signs(r"K = \frac{a^2}{γ_{\text{сух}}}")
    assert found["γ"].at[1] < found["K"].at[1] < found["a"].at[1] < found["2"].at[1]
    assert found["сух"].at[1] < found["γ"].at[1] and found["сух"].size < found["γ"].size
    assert [text for text, caption in found.items() if caption.italic] == ["K", "a"]


def test_a_fraction_in_a_power_keeps_its_meaning_on_one_line():
    page = formula_page(r"x^{\frac{1 - \frac{a}{b}}{2 c} d}")
    assert "".join(caption.text for caption in captions(page.marks)) == "x((1−a/b)/(2c))d"


def test_a_decimal_comma_stays_in_its_number():
    assert list(signs(r"1{,}25 \cdot x - 3")) == ["1,25", "·", "x", "−", "3"]


def test_every_construction_stays_on_its_page():
    page = formula_page(RICH)
    left, bottom, right, top = extent(page.marks)
    assert min(left, bottom) > -0.6 and right < page.width + 0.1 and top < page.height + 0.6
    assert {"K", "′", "∑", "n", "tan", "φ", "3", "σ", "1,5", "∫", "H", "z", "<", "≥"} <= set(signs(RICH))


def test_a_wide_formula_is_broken_at_a_sign_which_is_repeated():
    latex = "y = " + " + ".join(f"a_{{{index}}}" for index in range(12))
    page = formula_page(latex, 80)
    assert page.width <= 80 < formula_page(latex).width
    assert [caption.text for caption in captions(page.marks)].count("+") == 12


def test_a_formula_that_cannot_be_broken_is_made_smaller():
    assert formula_page(r"\frac{" + " + ".join("a" * 30) + "}{2}", 80).width == pytest.approx(80)


def test_word_gets_a_structured_equation():
    (math,) = xml.elements(equation(parse(RICH)))
    math = etree.fromstring(etree.tostring(math))
    assert "".join(find(math, "//m:f/m:num/m:nary/m:e//m:t/text()")) == "cili+Ntanφ"
    assert find(math, "//m:den/m:rad/m:deg//m:t/text()") == ["3"]
    assert find(math, "//m:rad//m:sSup/m:e/m:acc//m:t/text()") == ["σ"]
    assert len(find(math, "//m:m/m:mr")) == 2


RING = Path((rectangle(0, 0, 20, 20), rectangle(5, 5, 15, 15)), fill="#ff0000")


def test_png_has_the_true_size_and_leaves_holes_open():
    image = Image.open(io.BytesIO(page_png(Page(50.8, 25.4, (RING,)), 254)))
    assert image.size == (508, 254) and image.info["dpi"] == pytest.approx((254, 254))
    assert [image.getpixel(at) for at in ((20, 240), (100, 154), (20, 20))] == [
        (255, 0, 0),
        (255,) * 3,
        (255,) * 3,
    ]


def test_png_turns_text_about_its_start():
    image = Image.open(io.BytesIO(page_png(Page(40, 40, (Caption((20, 10), "HHHH", 5, angle=90),)), 254)))
    left, top, right, bottom = image.convert("L").point(lambda grey: 255 * (grey < 128)).getbbox()
    assert (left, top, right, bottom) == pytest.approx((200 - 33, 300 - 144, 200, 300), abs=3)


def test_svg_has_the_true_size_and_keeps_text_as_text():
    svg = etree.fromstring(page_svg(Page(50, 25, (RING, Caption((1, 1), HOSTILE, 3)))))
    assert (svg.get("width"), svg.get("height")) == ("50.00mm", "25.00mm")
    assert "".join(svg.itertext()).strip() == HOSTILE


def test_a_sign_after_a_raised_bracket_keeps_its_spaces():
    def gap(latex):
        found = signs(latex)
        return found["b"].at[0] - found["+"].at[0]

    assert gap(r"\left(a\right)^2 + b") == pytest.approx(gap("a + b"))
