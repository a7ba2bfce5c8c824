"""The geometry of a cross-section."""
