import pytest

from engine.project.soil import SoilKind
from engine.soils.library import library_soil, library_soils, masonry_friction
from engine.text.language import LANGUAGES, using_language


@pytest.mark.parametrize(
    ("key", "tonnes", "angle", "kg_cm2", "gradient"),
    [
        ("clay.hard", 2.15, 22, 1.0, 0.125),
        ("loam.soft", 1.90, 17, 0.15, 0.075),
        ("sandy_loam.liquid", 1.80, 14, 0, 0.035),
        ("sand.coarse.dense", 2.05, 33, 0, 0.0045),
        ("fat_silt", 1.40, 6, 0.15, None),
    ],
)
def test_maslovs_values_in_kilonewtons(key, tonnes, angle, kg_cm2, gradient):
    soil = library_soil(key)
    assert (soil.unit_weight, soil.cohesion) == pytest.approx((9.81 * tonnes, 98.1 * kg_cm2), abs=0.05)
    assert (soil.friction_angle, soil.depression_gradient, soil.tabulated) == (angle, gradient, True)


def test_permeability_is_in_metres_a_second():
    assert library_soil("sand.fine.medium_dense").permeability * 86400 == pytest.approx(4, rel=0.01)


@pytest.mark.parametrize("language", LANGUAGES)
def test_names_are_distinct(language):
    with using_language(language):
        names = [entry.name for entry in library_soils()]
    assert len(set(names)) == len(names) == 38


def test_adjectives_agree_with_their_nouns():
    keys = ("sandy_loam.stiff", "loam.stiff", "clay.stiff")
    with using_language("ru"):
        names = [library_soil(key).name for key in keys]
    assert names == ["Супесь тугопластичная", "Суглинок тугопластичный", "Глина тугопластичная"]
    with using_language("uk"):
        names = [library_soil(key).name for key in keys]
    assert names == ["Супісок тугопластичний", "Суглинок тугопластичний", "Глина тугопластична"]


def test_masonry_friction():
    assert [masonry_friction(SoilKind.CLAY, wet=wet) for wet in (True, False)] == [0.25, 0.30]
    assert masonry_friction(SoilKind.PEAT, wet=True) is None
