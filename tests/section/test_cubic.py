import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator

from engine.section.cubic import MonotoneCubic


@pytest.mark.parametrize("seed", range(30))
def test_the_cubic_is_scipys(seed):
    """Whole-number levels give flat stretches and turns as well as steady rises."""
    random = np.random.default_rng(seed)
    count = 2 + seed % 6
    x, y = np.cumsum(random.uniform(0.1, 5, count)), random.integers(-3, 4, count)
    at = np.linspace(x[0], x[-1], 50)
    assert MonotoneCubic(np.column_stack([x, y]))(at) == pytest.approx(PchipInterpolator(x, y)(at), abs=1e-12)
