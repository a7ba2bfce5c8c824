"""Stresses in an elastic half-space under loads on its surface. Compression is positive."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.project.section import Load
from engine.section.lines import Floats

_SURFACE = 1e-9
"""The depth that stands for the surface itself."""
_RIM_POINTS = 240


@dataclass(frozen=True)
class Strip:
    """An endless strip whose pressure changes linearly from its left edge to its right."""

    left: float
    right: float
    left_pressure: float
    right_pressure: float
    height: float = 0.0
    """How far the strip lies above the plane from which depths are measured."""

    @classmethod
    def of(cls, load: Load, height: float = 0.0) -> "Strip":
        (left, left_pressure), (right, right_pressure) = load.ends
        return cls(left, right, left_pressure, right_pressure, height)


@dataclass(frozen=True)
class Stresses:
    vertical: Floats
    horizontal: Floats
    shear: Floats

    def principal(self) -> tuple[Floats, Floats]:
        """The greater and the lesser principal stress."""
        centre = (self.vertical + self.horizontal) / 2
        radius = np.hypot((self.vertical - self.horizontal) / 2, self.shear)
        return centre + radius, centre - radius


def strip_stresses(strips: Iterable[Strip], x: ArrayLike, depth: ArrayLike) -> Stresses:
    """Flamant's line load integrated over each strip, and summed. A strip does nothing above itself."""
    x, depth = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(depth, dtype=float))
    total = np.zeros((3, *x.shape))
    for strip in strips:
        below = depth + strip.height
        z = np.maximum(below, _SURFACE)
        gradient = (strip.right_pressure - strip.left_pressure) / (strip.right - strip.left)
        overhead = strip.left_pressure + gradient * (x - strip.left)
        near, far = (_integrals(x - edge, z, overhead, gradient) for edge in (strip.left, strip.right))
        total += np.where(below > -1e-6, near - far, 0.0)
    return Stresses(*(total / np.pi))


def _integrals(offset: Floats, z: Floats, overhead: Floats, gradient: float) -> Floats:
    squared = offset**2 + z**2
    angle, product, sine_squared = np.arctan2(offset, z), offset * z / squared, offset**2 / squared
    return np.array(
        [
            overhead * (angle + product) - gradient * z * sine_squared,
            overhead * (angle - product) - gradient * z * (np.log(squared) - sine_squared),
            overhead * sine_squared - gradient * z * (angle - product),
        ]
    )


def circle_share(radius: float, offset: ArrayLike, depth: ArrayLike) -> Floats:
    """σz/p under a loaded circle: Boussinesq's solution integrated along each ray, then round the rim.

    On the axis the integrand is constant, and this is exactly 1 − (1 + r²/z²)^(−3/2).
    """
    distance = np.abs(np.asarray(offset, dtype=float))[..., None]
    z = np.asarray(depth, dtype=float)[..., None]
    # The points crowd towards the nearest part of the rim, where the integrand is sharp.
    spread = (np.arange(_RIM_POINTS) + 0.5) / _RIM_POINTS
    cosine, weights = np.cos(np.pi * spread**2), 2 * spread / _RIM_POINTS
    ray_squared = radius**2 + distance**2 - 2 * radius * distance * cosine
    carried = 1 - (z**2 / (z**2 + ray_squared)) ** 1.5
    return np.asarray((carried * radius * (radius - distance * cosine) / ray_squared) @ weights)


def rectangle_share(
    width: float, length: float, across: ArrayLike, along: ArrayLike, depth: ArrayLike
) -> Floats:
    """σz/p at a point measured from a loaded rectangle's centre, by the method of corner points."""
    x, y = np.asarray(across, dtype=float), np.asarray(along, dtype=float)
    z = np.maximum(np.asarray(depth, dtype=float), _SURFACE)
    corners = [_corner_share(width / 2 + i * x, length / 2 + j * y, z) for i in (-1, 1) for j in (-1, 1)]
    return np.asarray(np.sum(corners, axis=0))


def _corner_share(a: Floats, b: Floats, z: Floats) -> Floats:
    """Under the corner of an a × b rectangle; a negative side makes the share negative."""
    diagonal = np.sqrt(a**2 + b**2 + z**2)
    spread = a * b * z / diagonal * (1 / (a**2 + z**2) + 1 / (b**2 + z**2))
    return np.asarray((np.arctan(a * b / (z * diagonal)) + spread) / (2 * np.pi))
