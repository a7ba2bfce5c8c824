"""The calculation note, as PDF and as Word."""
