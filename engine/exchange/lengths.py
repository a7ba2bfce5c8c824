"""The units of length that imported files come in."""

from engine.project.fields import Choice
from engine.text.language import N_


class LengthUnit(Choice):
    METRE = "m", N_("metres")
    DECIMETRE = "dm", N_("decimetres")
    CENTIMETRE = "cm", N_("centimetres")
    MILLIMETRE = "mm", N_("millimetres")
    KILOMETRE = "km", N_("kilometres")
    FOOT = "ft", N_("feet")
    INCH = "in", N_("inches")

    @property
    def metres(self) -> float:
        return {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "km": 1000.0, "ft": 0.3048, "in": 0.0254}[self]
