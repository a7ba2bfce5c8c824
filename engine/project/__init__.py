"""The project: frozen models, and the file that holds them."""
