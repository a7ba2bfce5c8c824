"""The monotone cubic (PCHIP) through some points.

scipy has it too, but takes half a second to load, which the first K of most projects would wait for.
"""

import numpy as np
from numpy.typing import ArrayLike

from engine.section.lines import Floats, Line


def monotone_cubic(points: Line, at: ArrayLike) -> Floats:
    """The curve's values. There are two or more points, and their x grows."""
    x, y = np.asarray(points, dtype=float).T
    run = np.diff(x)
    chord = np.diff(y) / run
    slope = _slopes(run, chord) if len(run) > 1 else chord.repeat(2)
    span = np.searchsorted(x[1:-1], np.asarray(at), side="right")
    t = (at - x[span]) / run[span]
    bow = (1 - t) * (slope[span] - chord[span]) - t * (slope[span + 1] - chord[span])
    return np.asarray(y[span] + run[span] * t * (chord[span] + (1 - t) * bow))


def _slopes(run: Floats, chord: Floats) -> Floats:
    """Inside, a weighted harmonic mean of the chords, or zero at a turn; at the ends, a parabola's."""
    before, after, product = 2 * run[1:] + run[:-1], run[1:] + 2 * run[:-1], chord[:-1] * chord[1:]
    inner = np.divide(
        (before + after) * product,
        before * chord[1:] + after * chord[:-1],
        out=np.zeros_like(product),
        where=product > 0,
    )
    last, neighbour = [0, -1], [1, -2]
    ends = chord[last] + (chord[last] - chord[neighbour]) * run[last] / (run[last] + run[neighbour])
    ends = np.clip(ends, np.minimum(3 * chord[last], 0), np.maximum(3 * chord[last], 0))
    return np.concatenate([ends[:1], inner, ends[1:]])
