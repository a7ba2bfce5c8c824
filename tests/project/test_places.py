import pytest

from engine.project.places import references, renamed, replace_all, replace_at, value_at
from engine.text.errors import InputError
from tests.support import LOAM, project_with

PROJECT = project_with(
    {"kind": "stability", "situation": "Flood"},
    soils=(LOAM, LOAM | {"name": "Clay"}),
    layers=[{"soil": "Loam"}, {"soil": "Clay", "top": [[-20, -2], [40, -2]]}],
    boreholes=[{"name": "1", "x": 0, "top": 0, "layers": [{"soil": "Clay", "thickness": 2}]}],
    situations=[{"name": "Flood"}],
)


def test_a_replacement_changes_one_value_of_a_copy():
    place = ("sections", 0, "ground", 2, 1)
    changed = replace_at(PROJECT, place, 9.5)
    assert (value_at(changed, place), value_at(PROJECT, place)) == (9.5, 10)
    assert replace_at(changed, place, 10) == PROJECT


@pytest.mark.parametrize(
    ("place", "value"),
    [
        (("soils", 1, "cohesion"), -1),
        (("soils", 1, "cohesion"), None),
        (("sections", 0, "layers", 1, "soil"), "?"),
    ],
)
def test_a_refusal_gives_the_place_from_the_root(place, value):
    with pytest.raises(InputError) as refusal:
        replace_at(PROJECT, place, value)
    assert [problem.place for problem in refusal.value.problems] == [place]


def test_changes_that_are_valid_only_together():
    lower = {("sections", 0, "ground", 0, 1): -15}
    with pytest.raises(InputError, match="bottom"):
        replace_all(PROJECT, lower)
    assert replace_all(PROJECT, lower | {("sections", 0, "bottom"): -20}).sections[0].bottom == -20


def test_renaming_a_soil_follows_every_reference():
    changed = renamed(PROJECT, ("soils", 1), "soil", "Глина")
    assert [name for _, name in references(changed, "soil")] == ["Loam", "Глина", "Глина"]
    with pytest.raises(InputError, match="used twice"):
        renamed(PROJECT, ("soils", 1), "soil", "Loam")


def test_renaming_a_situation():
    section = renamed(PROJECT.sections[0], ("situations", 0), "situation", "Drawdown")
    assert (section.situations[0].name, section.checks[0].situation) == ("Drawdown", "Drawdown")
