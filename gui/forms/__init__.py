"""Forms made from the fields' own descriptions."""
