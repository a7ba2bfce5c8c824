"""Whole notes, written through the public API and read back."""

import errno
import os
import re

import numpy as np
import pypdfium2
import pytest

import engine
from engine import NoteOptions
from engine.note.options import chapters_of
from engine.project.file import fingerprint
from engine.project.project import Project
from tests.note.support import HOSTILE, find, page_texts, word_parts, word_text
from tests.support import LOAM, SLOPE, project_with

CIRCLE = {"kind": "stability", "method": "ordinary", "circle": {"x": 3, "y": 18, "radius": 18.5}}
PASSING, FAILING = CIRCLE | {"name": "easy", "required": 0.6}, CIRCLE | {"name": "hard", "required": 5}
BROKEN = CIRCLE | {"name": "aloft", "circle": {"x": 0, "y": 90, "radius": 5}}


@pytest.fixture
def text_of(tmp_path):
    def write(project, suffix=".pdf", language="en", **options):
        path = tmp_path / f"note{suffix}"
        engine.write_note(project, path, language=language, options=NoteOptions(**options))
        if suffix == ".pdf":
            return " ".join(page_texts(path))
        return word_text(word_parts(path.read_bytes())["word/document.xml"])

    return write


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
def test_a_note_has_every_part_and_hides_no_fault(text_of, suffix):
    project = project_with(PASSING, FAILING, BROKEN, soils=[LOAM | {"tabulated": True}])
    factor = engine.run(project).sections[0][0].result.factor
    text = text_of(project, suffix)
    expected = [
        "CALCULATION NOTE",
        "Contents",
        "Table 1.1 – Results of the checks",
        f"{factor:.3f} ≥ 0.6 satisfied",
        f"{factor:.3f} < 5 not satisfied",
        "not computed",
        "Not all the conditions checked are met.",
        "Loam 19 15 20 tabulated",
        "The usual remedies are:",
        "The check could not be computed.",
        "6 Conclusions",
        "References",
        f"Berma {engine.__version__}; fingerprint of the input data: {fingerprint(project)}",
    ]
    rest = text
    for part in expected:
        assert part in rest
        rest = rest[rest.index(part) :]


@pytest.mark.parametrize("side", [1, -1])
def test_k_follows_from_the_slice_table_printed_in_the_pdf(text_of, side):
    check = CIRCLE | {"slices": 200, "circle": {"x": 3 * side, "y": 18, "radius": 18.5}}
    text = text_of(project_with(check, ground=[[side * x, y] for x, y in SLOPE]), language="ru")
    rows = re.findall(r" (\d+)((?: -?\d+\.\d+){9})", text.replace(",", ".").replace("−", "-"))
    _, angle, length, cohesion, friction, weight, *_ = np.array([row.split() for _, row in rows], float).T
    holding = weight * np.cos(np.radians(angle)) * friction + cohesion * length
    factor = holding.sum() / (weight * np.sin(np.radians(angle))).sum()
    assert [int(number) for number, _ in rows] == list(range(1, len(rows) + 1)) and len(rows) >= 200
    assert float(re.search(r"K = (\d),(\d{3})", text).expand(r"\1.\2")) == pytest.approx(factor, abs=0.0006)


@pytest.mark.parametrize("omitted", [set(), {"title"}])
def test_contents_and_bookmarks_lead_to_their_headings(tmp_path, omitted):
    path = tmp_path / "note.pdf"
    engine.write_note(project_with(PASSING), path, options=NoteOptions(sheet="framed", omitted=omitted))
    pdf, pages = pypdfium2.PdfDocument(path.read_bytes()), page_texts(path)
    bookmarks = [(mark.get_title(), mark.get_dest().get_index()) for mark in pdf.get_toc() if mark.level < 2]
    contents = pages[1 - len(omitted)]
    assert len(bookmarks) > 7 and f"Sheets {len(pages)}" in contents
    for title, index in bookmarks:
        assert title in pages[index] and f"{title} {index + 1} " in contents
        assert pages[index].endswith(f"Sheet {index + 1}")


def test_words_contents_point_at_its_headings(tmp_path):
    engine.write_note(project_with(PASSING), tmp_path / "note.docx")
    body = word_parts((tmp_path / "note.docx").read_bytes())["word/document.xml"]
    headings = find(
        body, "//w:p[w:pPr/w:pStyle[@w:val='Heading1' or @w:val='Heading2']]/w:bookmarkStart/@w:name"
    )
    assert find(body, "//w:hyperlink/@w:anchor") == headings and len(set(headings)) == len(headings) > 7


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
def test_hostile_names_print_literally(text_of, suffix):
    project = project_with(
        PASSING | {"name": f"C {HOSTILE}"}, soils=[LOAM | {"name": f"S {HOSTILE}"}], name=f"P {HOSTILE}"
    )
    project = project.edit(title=f"T {HOSTILE}", title_block={"organisation": f"O {HOSTILE}"})
    text = text_of(project, suffix, "uk", sheet="framed")
    assert [owner for owner in "CSPTO" if f"{owner} {HOSTILE}" not in text] == []


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
@pytest.mark.parametrize("name", [" ".join(f"слой{i:02}" for i in range(43)), "Ш" * 300, "я" * 2000])
def test_very_long_names_are_printed_whole(text_of, suffix, name):
    project = project_with(PASSING | {"name": name}, soils=[LOAM | {"name": name}], name=name)
    block = dict.fromkeys(project.title_block.specs(), name)
    text = text_of(project.edit(title=name, title_block=block), suffix, sheet="framed")
    assert "".join(name.split()) in "".join(text.split())


def test_the_title_block_is_filled_from_the_project(tmp_path):
    project = project_with().edit(
        title="Насыпь", title_block={"designation": "12-ПЖ.РР", "author": "Автор", "stage": "Р"}
    )
    for suffix in (".pdf", ".docx"):
        engine.write_note(
            project, tmp_path / f"note{suffix}", language="ru", options=NoteOptions(sheet="framed")
        )
    parts = word_parts((tmp_path / "note.docx").read_bytes())
    footers = " ".join(word_text(part) for name, part in parts.items() if "footer" in name)
    _, first, later, *_ = page_texts(tmp_path / "note.pdf")
    for text in (first, footers):
        assert all(part in text for part in ("Разраб. Автор", "12-ПЖ.РР", "Стадия", "Кол.уч.", "Насыпь"))
    assert "12-ПЖ.РР" in later and "Разраб." not in later


def test_a_chapter_left_out_is_owned_up_to(text_of):
    project = project_with(PASSING, FAILING)
    (key,) = (key for key, title in chapters_of(project).items() if title.endswith("hard"))
    text = text_of(project, omitted={key, "input", "title"})
    assert not any(part in text for part in ("hard", "Input data", "CALCULATION NOTE"))
    assert "left out of this note: 1." in text and "3 Conclusions" in text


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
def test_an_empty_project_with_every_part_left_out_still_makes_a_note(text_of, suffix):
    assert "contains no checks" in text_of(Project(), suffix)
    assert "fingerprint" in text_of(Project(), suffix, omitted=set(chapters_of(Project())))


@pytest.mark.parametrize(("detail", "detailed"), [("governing", [4]), ("failing", [3, 4, 5])])
def test_a_route_gives_whole_chapters_for_its_worst_sections(text_of, detail, detailed):
    section = project_with().sections[0]
    pressures = [0, 0, 0, 300, 500, 400, 0, 0]
    sections = [
        section.edit(name=f"PK {i}", station=100 * i, loads=[{"from": 15, "to": 20, "pressure": pressure}])
        for i, pressure in enumerate(pressures)
    ]
    text = text_of(project_with().edit(sections=sections, checks=[CIRCLE | {"required": 1.0}]), detail=detail)
    assert [i for i in range(8) if f"Cross-section «PK {i}»" in text] == detailed
    assert all(f"PK {i} " in text for i in range(8))
    assert "conditions met: 5; conditions not met: 3" in text


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
@pytest.mark.parametrize("share", [0.0, 0.6, 0.95])
def test_cancelling_leaves_the_old_file(tmp_path, suffix, share):
    path, seen = tmp_path / f"note{suffix}", []
    path.write_bytes(b"old")

    def progress(done):
        seen.append(done)
        if done >= share:
            raise engine.Cancelled

    with pytest.raises(engine.Cancelled):
        engine.write_note(project_with(), path, progress=progress)
    assert seen == sorted(seen) and path.read_bytes() == b"old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("call", "code", "cause"),
    [("fsync", errno.ENOSPC, "disk is full"), ("replace", errno.EACCES, "another program")],
)
def test_a_failed_write_says_why_and_leaves_the_old_file(tmp_path, monkeypatch, call, code, cause):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    path = tmp_path / "note.pdf"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, call, refuse)
    with pytest.raises(engine.BermaError, match=cause):
        engine.write_note(project_with(), path)
    assert path.read_bytes() == b"old" and list(tmp_path.iterdir()) == [path]


def test_an_unknown_suffix_is_refused(tmp_path):
    with pytest.raises(engine.InputError, match=r"\.pdf or \.docx"):
        engine.write_note(project_with(), tmp_path / "note.doc")
