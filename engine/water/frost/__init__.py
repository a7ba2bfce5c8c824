"""Cushions against frost heave."""
