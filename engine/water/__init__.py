"""Drains, waves, slope protection and frost."""
