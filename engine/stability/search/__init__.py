"""Searches for the critical surface: a coarse sweep, then refinement from several starts. All are seeded."""
