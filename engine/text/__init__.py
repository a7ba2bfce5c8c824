"""Everything that a user reads: languages, numbers, units, symbols and errors."""
