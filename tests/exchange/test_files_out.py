import csv
import io
import re
from xml.etree import ElementTree

import ezdxf
import numpy as np
import openpyxl
import pytest
from PIL import Image

import engine
from engine.exchange.reading import open_source
from engine.exchange.writing import SUFFIXES, export
from engine.section.geometry import geometry_of
from engine.text.errors import BermaError, Cancelled
from engine.text.language import using_language
from tests.support import LOAM, SLOPE, example, project_with

FORMULA = '=HYPERLINK("x")'
MARKUP = 'h<b & <left> «Ґрунт №1» <img src="x"/>'
CIRCLE = {
    "kind": "stability",
    "method": "ordinary",
    "circle": {"x": 3, "y": 18, "radius": 18.5},
    "required": 1.2,
}


@pytest.fixture(scope="module")
def results():
    return engine.run(
        project_with(
            CIRCLE | {"name": "+given [1]/2"},
            CIRCLE | {"name": "misses", "circle": {"x": 0, "y": 50, "radius": 1}},
            soils=(LOAM, LOAM | {"name": MARKUP}),
            name=FORMULA,
            layers=[{"soil": "Loam"}, {"soil": MARKUP, "outline": [[10, -4], [20, -4], [20, -2], [10, -2]]}],
            water={"table": [[-20, -1], [40, 2]]},
            loads=[{"from": 17, "to": 21, "pressure": 20}],
        )
    )


def factor(results):
    return results.sections[0][0].result.values()["factor"]


def test_dxf_has_the_section_and_the_surface_on_their_layers(results, tmp_path):
    export(results, path := tmp_path / "out.dxf")
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.M
    lines = {line.dxf.layer: np.array(line.get_points("xy")) for line in document.query("LWPOLYLINE")}
    assert lines["GROUND"].tolist() == SLOPE
    (surface,) = (points for layer, points in lines.items() if layer.endswith("SLIP"))
    assert np.hypot(*(surface - (3, 18)).T) == pytest.approx(18.5, abs=1e-3)
    assert any(f"K = {factor(results):.3f}" in text.dxf.text for text in document.query("TEXT"))


def test_a_written_dxf_reads_back(results, tmp_path):
    export(results, path := tmp_path / "out.dxf")
    project = open_source(path).preview().project
    (section,), original = project.sections, results.project.sections[0]
    assert (section.name, section.ground, section.bottom) == (FORMULA, original.ground, -10)
    assert (section.water, section.loads[0].start, section.loads[0].end) == (original.water, 17, 21)
    assert "Ґрунт №1" in geometry_of(project, section).soil_at(15, -3).name


def test_a_route_is_laid_out_side_by_side_at_true_levels(tmp_path):
    route = example("route").edit(checks=())
    export(engine.run(route), path := tmp_path / "route.dxf")
    read = open_source(path).preview().project.sections
    assert [(section.name, section.station) for section in read] == [
        (s.name, s.station) for s in route.sections
    ]
    assert [max(y for _, y in s.ground) for s in read] == [
        max(y for _, y in s.ground) for s in route.sections
    ]


def test_xlsx_keeps_numbers_as_numbers_and_names_as_text(results, tmp_path):
    export(results, path := tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Summary", "+given 1 2", "misses"]
    _, first, second = list(book["Summary"].values)[:3]
    assert (first[0], first[5], first[6]) == (FORMULA, pytest.approx(factor(results)), 1.2)
    assert second[8] == "not computed"
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert (
        sum(isinstance(row[0], int) and isinstance(row[1], float) for row in book.worksheets[1].values) >= 30
    )


@pytest.mark.parametrize(("language", "separator", "mark"), [("en", ",", "."), ("ru", ";", ",")])
def test_csv_opens_in_the_excel_of_its_language(results, tmp_path, language, separator, mark):
    with using_language(language):
        export(results, path := tmp_path / "out.csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    rows = list(csv.reader(io.StringIO(path.read_text("utf-8-sig")), delimiter=separator))
    assert rows[1][:2] == [f"'{FORMULA}", "'+given [1]/2"]
    assert rows[1][6] == f"1{mark}2"
    assert not [cell for row in rows for cell in row if cell.startswith(("=", "+", "@"))]


def test_pictures(results, tmp_path):
    export(results, tmp_path / "out.svg")
    export(results, tmp_path / "out.PNG", 0)
    text = "".join(ElementTree.parse(tmp_path / "out.svg").getroot().itertext())
    assert MARKUP in text
    assert FORMULA in text
    red, green, _ = np.asarray(Image.open(tmp_path / "out.PNG").convert("RGB")).T
    assert np.count_nonzero((red > 180) & (green < 60)) > 1000, "the slip surface is drawn"


def test_a_picture_of_many_checks_numbers_them_without_gaps_and_drops_their_figures(tmp_path):
    export(engine.run(example("cut-drain")), tmp_path / "out.svg")
    text = " ".join(" ".join(ElementTree.parse(tmp_path / "out.svg").getroot().itertext()).split())
    assert re.findall(r"(\d) – ", text) == list("12345") and "196.51" not in text


def test_a_cancelled_export_leaves_the_old_file(results, tmp_path):
    def cancel(share):
        raise Cancelled

    (path := tmp_path / "out.xlsx").write_text("old")
    with pytest.raises(Cancelled):
        export(results, path, progress=cancel)
    assert path.read_text() == "old"


@pytest.mark.parametrize("suffix", [*SUFFIXES, ".doc"])
def test_nothing_to_write_is_refused(tmp_path, suffix):
    with pytest.raises(BermaError, match=r"no sections|must end in"):
        export(engine.run(engine.Project()), tmp_path / f"out{suffix}")
