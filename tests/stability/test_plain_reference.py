"""The engine against a second, naive calculation: thin even slices, each column weighed point by point.

The critical surfaces of random sections are used, because a search is drawn to any error in the engine.
"""

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq, fsolve

import engine
from tests.stability.random_sections import random_section

HAIR = 1e-4


def soil_numbers(project, x, y):
    names = [soil.name for soil in project.soils]
    found = np.zeros(y.shape, dtype=int)
    for layer in project.sections[0].layers[1:]:
        if layer.outline:
            inside = shapely.contains_xy(shapely.Polygon(layer.outline), np.broadcast_to(x, y.shape), y)
        else:
            inside = y < np.interp(x, *np.transpose(layer.top))
        found[inside] = names.index(layer.soil)
    return found


def thin_slices(project, edges, levels):
    """For a mass that moves left: the base's middle and angle, the weight, and c·l, u·l and tan φ."""
    section = project.sections[0]
    unit_weight, cohesion, friction = np.transpose(
        [(soil.unit_weight, soil.cohesion, np.tan(np.radians(soil.friction_angle))) for soil in project.soils]
    )
    x, y, width = (edges[1:] + edges[:-1]) / 2, (levels[1:] + levels[:-1]) / 2, np.diff(edges)
    height = np.interp(x, *np.transpose(section.ground)) - y
    column = y + height * np.linspace(0.0025, 0.9975, 200)[:, None]
    stress = unit_weight[soil_numbers(project, x, column)].mean(axis=0) * height
    stress += sum(load.pressure * ((x > load.start) & (x < load.end)) for load in section.loads)
    table = section.water.table
    pressure = 9.81 * np.maximum(np.interp(x, *np.transpose(table)) - y, 0) if table else 0 * x
    sides = soil_numbers(project, x, y + np.array([[HAIR], [-HAIR]]))
    weaker = sides[(cohesion[sides] + (stress - pressure) * friction[sides]).argmin(axis=0), range(len(x))]
    angle = np.arctan2(np.diff(levels), width)
    length = width / np.cos(angle)
    return x, y, angle, stress * width, cohesion[weaker] * length, pressure * length, friction[weaker]


def bishop(slices):
    _, _, angle, weight, cohesion, uplift, friction = slices
    strength = cohesion * np.cos(angle) + (weight - uplift * np.cos(angle)) * friction

    def surplus(k):
        return np.sum(strength / (k * np.cos(angle) + friction * np.sin(angle)) - weight * np.sin(angle))

    return brentq(surplus, max(1.01 * np.max(-friction * np.tan(angle)), 0.05), 20)


def spencer(slices):
    """In Spencer's own form: the resultants of the side forces have no sum and no moment."""
    x, y, angle, weight, cohesion, uplift, friction = slices

    def residuals(unknowns):
        k, tilt = unknowns
        surplus = (cohesion + friction * (weight * np.cos(angle) - uplift)) / k - weight * np.sin(angle)
        side = surplus / (np.cos(angle - tilt) + friction * np.sin(angle - tilt) / k)
        return side.sum(), np.sum(side * ((x - x[0]) * np.sin(tilt) - (y - y[0]) * np.cos(tilt)))

    return fsolve(residuals, (bishop(slices), 0.2))[0]


@pytest.mark.parametrize("seed", [1001, 1007, 1013, 1018, 1020])
@pytest.mark.parametrize(("reference", "search"), [(bishop, "circular"), (spencer, "noncircular")])
def test_a_critical_surface_has_the_factor_of_a_naive_calculation(seed, reference, search):
    project = random_section(seed, method=reference.__name__, search=search, least_depth=1)
    found = engine.run(project).to_json()["sections"][0]["checks"][0]["values"]
    x, y = np.transpose(found["points"])
    edges = np.union1d(np.linspace(x[0], x[-1], 1500)[1:-1], x)
    levels = np.interp(edges, x, y)
    if circle := found.get("circle"):
        levels = circle["y"] - np.sqrt(np.maximum(circle["radius"] ** 2 - (edges - circle["x"]) ** 2, 0))
    assert found["factor"] == pytest.approx(reference(thin_slices(project, edges, levels)), rel=3e-3)
