"""Set-up, packaging and upkeep scripts."""
