"""The result panel: blocks on screen."""
