import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from engine.document.figures import (
    Area,
    Axis,
    Dimension,
    Drawing,
    Field,
    Label,
    LegendEntry,
    LevelMark,
    Marker,
    Plot,
    Role,
    Series,
    Stroke,
)
from engine.document.layout import lay_out
from engine.document.layout.hatches import HATCH_COLOUR, hatch_tile
from engine.document.layout.isolines import isolines, zone
from engine.document.layout.lettering import Span, printable, spans, text_width, wrapped
from engine.document.layout.marks import extent
from engine.document.layout.styles import SERIES_STYLES, style_of
from engine.document.page import Path
from engine.project.soil import SoilKind
from engine.text.language import using_language
from engine.text.markup import symbol
from engine.text.units import Unit
from tests.note.support import captions, overlapping

SQUARE = [(0, 0), (0, 10), (10, 10), (10, 0)]


def pieces(page, colour):
    return [
        piece
        for mark in page.marks
        if isinstance(mark, Path) and mark.stroke == colour
        for piece in mark.pieces
    ]


def texts(page):
    return [caption.text for caption in captions(page.marks)]


def assert_within(page, width, height):
    left, bottom, right, top = extent(page.marks)
    assert min(left, bottom) >= 0
    assert right <= page.width <= width and top <= page.height <= height


@pytest.mark.parametrize(
    ("metres", "scale"), [(1, 10), (14, 100), (15, 200), (55, 400), (300, 2500), (9000, 100_000)]
)
def test_a_drawing_is_true_to_its_stated_standard_scale(metres, scale):
    page = lay_out(Drawing("", [Stroke([(0, 0), (metres, 0)], Role.SLIP)]), 170, 100)
    (line,) = pieces(page, style_of(Role.SLIP).colour)
    assert page.scale == scale and f"Scale 1:{scale}" in texts(page)
    assert np.ptp(line[:, 0]) == pytest.approx(1000 * metres / scale)


@pytest.mark.parametrize(("marked", "scale"), [((10, 70), 500), ((1, 79), 800)])
def test_bare_flanks_give_way_to_a_larger_scale_but_nothing_else_does(marked, scale):
    shapes = [Stroke([(0, 0), (80, 10)], Role.GROUND), Stroke([(x, 5) for x in marked], Role.SLIP)]
    page = lay_out(Drawing("", shapes, rulers=True), 170, 100)
    (line,) = pieces(page, style_of(Role.SLIP).colour)
    assert page.scale == scale and np.ptp(line[:, 0]) == pytest.approx(1000 * np.ptp(marked) / scale)


def test_a_window_clips_lines_and_leaves_out_labels():
    shapes = [Stroke([(-100, 5), (100, 5)], Role.SLIP), Label((5, 5), "in"), Label((50, 5), "out")]
    page = lay_out(Drawing("", shapes, window=(0, 0, 10, 10)), 170, 130)
    assert np.ptp(pieces(page, style_of(Role.SLIP).colour)[0][:, 0]) == pytest.approx(100, abs=0.1)
    assert texts(page) == ["in", "Scale 1:100"]


@pytest.mark.parametrize(
    ("kind", "angles"), [("clay", {0}), ("loam", {60}), ("sandy_loam", {60}), ("fill", {45, 135})]
)
def test_hatches_run_at_the_conventional_angles_and_avoid_holes(kind, angles):
    hole = [(4, 4), (4, 6), (6, 6), (6, 4)]
    page = lay_out(Drawing("", [Area(SQUARE, Role.BOUNDARY, hatch=SoilKind(kind), holes=(hole,))]), 170, 130)
    outer, inner = (shapely.Polygon(ring) for ring in page.marks[0].pieces)
    steps = [line[-1] - line[0] for line in pieces(page, HATCH_COLOUR)]
    assert {
        round(math.degrees(math.atan2(dy, dx))) % 180 for dx, dy in steps if math.hypot(dx, dy) > 1
    } == angles
    assert outer.difference(inner).buffer(0.01).covers(shapely.MultiLineString(pieces(page, HATCH_COLOUR)))


def test_every_kind_of_soil_has_its_own_hatch():
    tiles = [hatch_tile(kind) for kind in SoilKind if kind is not SoilKind.OTHER]
    assert None not in tiles and len(set(tiles)) == len(tiles)


_POINTS = st.tuples(st.floats(0, 10), st.floats(0, 10))
_TEXTS = st.text("Wm 1", min_size=1, max_size=40)
_WORDED = st.one_of(
    st.builds(Label, _POINTS, _TEXTS, angle=st.floats(-90, 90), centred=st.booleans()),
    st.builds(LevelMark, _POINTS, _TEXTS),
    st.builds(Dimension, _POINTS, _POINTS, _TEXTS),
)


@given(st.lists(_WORDED, max_size=30), st.booleans(), st.booleans())
def test_labels_never_overlap_or_leave_the_page(shapes, rulers, standard):
    page = lay_out(
        Drawing("", [Area(SQUARE, Role.LOAD), *shapes], rulers=rulers), 120, 90, standard_scale=standard
    )
    assert overlapping(page.marks) == []
    assert_within(page, 120, 90)


def test_the_most_urgent_of_crowded_labels_is_kept():
    crowd = [Label((5, 5), f"label {i}", centred=True) for i in range(20)]
    page = lay_out(
        Drawing("", [Area(SQUARE, Role.LOAD), *crowd, Label((5, 5), "K", centred=True, priority=9)]), 120, 90
    )
    assert "K" in texts(page) and page.dropped == 20


def test_a_legend_of_many_long_names_fits():
    legend = [
        LegendEntry(f"{i} " + "name " * 60, Role.BOUNDARY, "#ffffff", SoilKind.SAND) for i in range(200)
    ]
    page = lay_out(Drawing("", [Area(SQUARE, Role.LOAD)], legend), 170, 150)
    shown = sum("name" in text for text in texts(page))
    assert f"and {200 - shown} more" in texts(page)
    assert overlapping(page.marks) == []
    assert_within(page, 170, 150)


@pytest.mark.parametrize(
    "figure",
    [
        Drawing("", []),
        Drawing(
            "", [Marker((1, 1), Role.SLIP), Stroke([(1, 1)], Role.SLIP, arrow=True), Area([], Role.LOAD)]
        ),
        Drawing("", [Area([(0, 0), (1, 1), (1, 0), (0, 1)], Role.LOAD, hatch=SoilKind.CLAY)]),
        Drawing("", [Stroke([(0, 0), (1, 1), (math.nan, 1), (2, math.inf)], Role.SLIP)]),
        Drawing("", [Field(np.arange(3.0), np.arange(2.0), np.full((2, 3), np.nan), (1.0,), tinted=True)]),
        Plot("", Axis("x"), Axis("y"), []),
        Plot("", Axis("x"), Axis("y"), [Series("", [1, 2], [5, 5]), Series("", [], [])]),
        Plot(
            "", Axis("x", log=True), Axis("y", log=True), [Series("a", [0, -1, 1], [math.nan, math.inf, 1])]
        ),
        Plot("", Axis("x " * 200), Axis("y " * 200), [Series("a", [1e-12, 3e-12], [1e15, 2e15])]),
    ],
)
def test_degenerate_figures_still_make_a_page(figure):
    page = lay_out(figure, 150, 80)
    assert_within(page, 150, 80)
    assert overlapping(page.marks) == []


def cone():
    x = y = np.linspace(-5, 5, 41)
    return Field(x, y, np.hypot(*np.meshgrid(x, y)), (2.0, 4.0), decimals=1)


def test_isolines_of_a_cone_are_circles_that_carry_their_values():
    (ring,) = isolines(cone(), 3.1)
    assert np.hypot(*ring.T) == pytest.approx(3.1, abs=0.01) and np.array_equal(ring[0], ring[-1])
    with using_language("uk"):
        assert {"2,0", "4,0"} <= set(texts(lay_out(Drawing("", [cone()]), 150, 120)))


@pytest.mark.parametrize("level", [3.0, 3.1])
def test_the_zone_above_a_level_has_a_hole_where_values_are_lower(level):
    areas = sorted(shapely.Polygon(ring).area for ring in zone(cone(), level))
    assert areas == pytest.approx([math.pi * level**2, 100], rel=0.005)


def test_a_plots_points_stand_at_their_figures_on_log_and_reversed_axes():
    plot = Plot(
        "",
        Axis("Time", Unit.DAY, log=True),
        Axis("Depth", reverse=True),
        [Series("", [0.1, 10, 100], [0, 0.8, 0.2])],
    )
    with using_language("ru"):
        page = lay_out(plot, 150, 80)
    centres = {
        c.text: (c.at[0] + text_width(c.text, c.size) / 2, c.at[1] + 0.33 * c.size)
        for c in captions(page.marks)
    }
    (line,) = pieces(page, SERIES_STYLES[0].colour)
    assert line[1] == pytest.approx((centres["10"][0], centres["0,8"][1]), abs=0.01)
    assert centres["0,8"][1] < centres["0,2"][1] and "Time, сут" in centres
    assert centres["100"][0] - centres["10"][0] == pytest.approx(centres["10"][0] - centres["1"][0])


def test_a_gap_in_a_series_breaks_its_line():
    plot = Plot("", Axis(""), Axis(""), [Series("", range(5), [1, 2, math.nan, 3, 1])])
    assert len(pieces(lay_out(plot, 150, 80), SERIES_STYLES[0].colour)) == 2


def test_symbols_and_powers_are_styled():
    assert spans(f"so {symbol('K_req')} is 7·10⁻⁶ m²") == (
        Span("so "),
        Span("K", italic=True),
        Span("req", script=-1),
        Span(" is 7·10"),
        Span("−6", script=1),
        Span(" m²"),
    )


def test_a_character_that_the_typeface_lacks_gets_a_stand_in():
    assert printable("⌀ 5 ⩽ ＡҐи\u0306 土\u200b") == "Ø 5 ≤ AҐй □"


@given(st.text("ab Щ\n", max_size=200), st.floats(5, 80))
def test_wrapping_loses_nothing_and_fits(text, width):
    lines = wrapped(text, 4, width)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert all(text_width(line, 4) <= width + 1e-3 for line in lines)


def test_a_limit_line_does_not_lie_on_the_frame():
    series = [Series("", [0, 1], [1.3, 2.0]), Series("", [0, 1], [1.2, 1.2], role=Role.DANGER)]
    page = lay_out(Plot("", Axis("x"), Axis("K"), series), 150, 80)
    (limit,), (frame,) = pieces(page, style_of(Role.DANGER).colour), pieces(page, "#000000")
    assert limit[0, 1] > frame[:, 1].min() + 1
