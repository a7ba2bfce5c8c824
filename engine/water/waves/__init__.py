"""Wind waves, and the levels that they set on an embankment."""

from engine.water.waves.result import WavesResult

__all__ = ["WavesResult"]
