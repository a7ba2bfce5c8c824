"""The manual's links lead somewhere, and its examples run."""

import re

import pytest

import engine
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *sorted(ROOT.glob("resources/guide/*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def example_in(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)[1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), anchor


def test_the_example_of_the_api_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(example_in("python-api.md", "python"), {})
    assert [line.split()[1] for line in capsys.readouterr().out.splitlines()] == ["fail", "pass", "pass"]
    assert engine.load("slope.berma").soils[0].cohesion == 20
    assert (tmp_path / "slope.pdf").read_bytes().startswith(b"%PDF")


def test_the_example_of_the_file_format_is_computed(tmp_path):
    (path := tmp_path / "example.berma").write_text(example_in("file-format.md", "json"), "utf-8")
    assert engine.run(engine.load(path)).complete
