"""A whole project: every section, on all cores."""
