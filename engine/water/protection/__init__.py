"""Covers that protect a flooded slope."""
