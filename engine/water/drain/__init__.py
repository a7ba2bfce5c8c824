"""Trench drains in a cut."""

from engine.water.drain.result import DrainResult

__all__ = ["DrainResult"]
