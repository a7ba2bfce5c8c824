"""The stability chapter of the note."""
