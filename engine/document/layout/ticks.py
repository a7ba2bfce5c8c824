"""Round values along an axis."""

import math
from dataclasses import dataclass

import numpy as np

from engine.text.numbers import format_number

_MOST_PLAIN_DECIMALS = 4


@dataclass(frozen=True)
class Ticks:
    values: tuple[float, ...]
    texts: tuple[str, ...]
    minor: tuple[float, ...] = ()


def round_step(least: float) -> float:
    """The least of 1, 2 and 5 times a power of ten that is not under `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))


def even_ticks(low: float, high: float, most: float, *, outward: bool) -> Ticks:
    """About `most` equal steps or fewer, that either enclose the range or lie within it."""
    step = round_step((high - low) / max(most, 2))
    if outward:
        first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    else:
        first, last = math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6)
    values = tuple(index * step for index in range(first, last + 1))
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    largest = max(abs(low), abs(high))
    if largest < 1e9 and (decimals <= _MOST_PLAIN_DECIMALS or largest >= 1e-3):
        return Ticks(values, tuple(format_number(value, decimals) for value in values))
    return Ticks(values, tuple(format_number(value, digits=8) for value in values))


def decade_ticks(low: float, high: float, most: float) -> Ticks:
    """Powers of ten that enclose a range of logarithms; the values are logarithms too."""
    first = math.floor(low + 1e-9)
    last = max(math.ceil(high - 1e-9), first + 1)
    stride = math.ceil((last - first) / max(most, 2))
    powers = range(first, last + stride, stride)
    minor = (power + float(step) for power in powers[:-1] for step in np.log10(np.arange(2, 10)))
    return Ticks(
        tuple(map(float, powers)),
        tuple(format_number(10.0 ** min(power, 308)) for power in powers),
        tuple(minor) if stride == 1 else (),
    )
