"""How much soil a cushion stands for."""

from dataclasses import dataclass

from engine.document.expression import Quantity, cos, degrees, derive, exp, ln, pi
from engine.text.language import N_
from engine.text.units import Unit


@dataclass(frozen=True)
class Shield:
    reduced_thickness: Quantity
    damping: Quantity
    equivalent: Quantity


@dataclass(frozen=True)
class Media:
    soil: Quantity
    cushion: Quantity
    contrast: Quantity

    def shield(self, thickness: Quantity) -> Shield:
        m = self.contrast
        y = derive("y", N_("Reduced thickness of the cushion"), self.cushion * thickness, decimals=4)
        swing = 2 * (1 - m**2) * cos(degrees(360) * y / pi)
        square = ((1 + m) ** 2 * exp(2 * y) + swing + (1 - m) ** 2 * exp(-(2 * y))) / 4
        damping = derive("f", N_("Damping of the wave across the cushion"), 0.5 * ln(square), decimals=4)
        label = N_("Thickness of soil that the cushion stands for")
        return Shield(y, damping, derive("z_e", label, damping / self.soil, Unit.M, 2))

    def equivalent(self, thickness: float) -> float:
        return self.shield(Quantity("δ", "", thickness)).equivalent.value
