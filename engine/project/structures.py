"""Boreholes and retaining walls that stand in a section."""

from typing import Annotated

from engine.project import limits
from engine.project.fields import Spec
from engine.project.model import Model
from engine.project.points import Name, Points, coordinate
from engine.text.language import N_
from engine.text.units import Unit


class BoreholeLayer(Model):
    soil: Annotated[str, Spec(N_("Soil"), refers="soil")]
    thickness: Annotated[float, Spec(N_("Thickness"), "h", Unit.M, above=0, most=1000)]


class Borehole(Model):
    name: Name
    x: Annotated[float, coordinate(N_("Offset"), "x")]
    top: Annotated[float, coordinate(N_("Level of the mouth"))]
    layers: Annotated[tuple[BoreholeLayer, ...], Spec(N_("Layers, from the top"), longest=limits.LAYERS)] = ()
    water_depth: Annotated[float | None, Spec(N_("Depth to water"), "", Unit.M, least=0, most=1000)] = None


class Wall(Model):
    """A gravity wall: a strong rectangular body that no slip surface cuts."""

    name: Name = ""
    x: Annotated[float, coordinate(N_("Offset of the left face"), "x")]
    base: Annotated[float, coordinate(N_("Level of the base"))]
    width: Annotated[float, Spec(N_("Width"), "b", Unit.M, least=0.05, most=100)]
    height: Annotated[float, Spec(N_("Height"), "H", Unit.M, least=0.05, most=100)]
    unit_weight: Annotated[float, Spec(N_("Unit weight"), "γ", Unit.KN_M3, above=0, most=100)] = 24.0

    @property
    def outline(self) -> Points:
        right, top = self.x + self.width, self.base + self.height
        return ((self.x, self.base), (self.x, top), (right, top), (right, self.base))
