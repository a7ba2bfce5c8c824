"""The monotone cubic (PCHIP) through some points.

scipy has it too, but takes half a second to load, which the first K of most projects would wait for.
"""

import numpy as np

from engine.section.lines import Floats, Line


class MonotoneCubic:
    def __init__(self, points: Line) -> None:
        """There are two or more points, and their x grows."""
        x, y = np.asarray(points, dtype=float).T
        run = np.diff(x)
        chord = np.diff(y) / run
        slope = _slopes(run, chord) if len(run) > 1 else chord.repeat(2)
        start, end = slope[:-1], slope[1:]
        square, cube = (3 * chord - 2 * start - end) / run, (start + end - 2 * chord) / run**2
        self._joints, self._spans = x[1:-1], np.array([x[:-1], y[:-1], start, square, cube])

    def __call__(self, at: Floats | float) -> Floats:
        x, y, slope, square, cube = self._spans[:, self._joints.searchsorted(at, side="right")]
        along = at - x
        return np.asarray(y + along * (slope + along * (square + along * cube)))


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
