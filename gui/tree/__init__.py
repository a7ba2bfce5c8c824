"""The project tree and the edits made from it."""
