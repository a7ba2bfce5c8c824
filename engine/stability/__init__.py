"""Slope stability and slope design."""
