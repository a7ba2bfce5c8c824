"""Terzaghi's one-dimensional consolidation."""

import numpy as np
from numpy.typing import ArrayLike

from engine.project.fields import Choice
from engine.section.lines import Floats
from engine.text.language import N_

_TERMS = np.arange(400)
_ROOTS = np.pi * (_TERMS + 0.5)


class Pressure(Choice):
    """The pore pressure at the moment of loading."""

    UNIFORM = "uniform", N_("Constant with depth")
    FALLING = "falling", N_("Falling linearly away from the drained face")


def degree_of(time_factor: ArrayLike, pressure: Pressure) -> Floats:
    """The degree of consolidation, 0 to 1; zero before the load is applied."""
    factor = np.asarray(time_factor, dtype=float)
    weights = 2 / _ROOTS**2
    if pressure is Pressure.FALLING:
        weights = 2 * weights * (1 - (-1.0) ** _TERMS / _ROOTS)
    left = np.exp(-np.minimum(np.maximum(factor, 0)[..., None] * _ROOTS**2, 700)) @ weights
    return np.where(factor > 0, 1 - left, 0.0)


def time_factor_of(degree: float, pressure: Pressure) -> float:
    from scipy.optimize import brentq

    return float(brentq(lambda factor: float(degree_of(factor, pressure)) - degree, 0, 10, xtol=1e-13))
