"""Points, lines and outlines as a project holds them."""

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator

from engine.project import limits
from engine.project.fields import Refusal, Spec
from engine.text.language import N_, Message
from engine.text.units import Unit

Point = tuple[float, float]
Points = tuple[Point, ...]


def coordinate(label: str, symbol: str = "", *, hint: str = "", automatic: bool = False) -> Spec:
    """The description of an x or a level."""
    return Spec(
        label,
        symbol,
        Unit.M,
        least=-limits.COORDINATE,
        most=limits.COORDINATE,
        hint=hint,
        automatic=automatic,
    )


def points(label: str, hint: str = "") -> Spec:
    """The description of a list of points."""
    columns = (coordinate(N_("Offset"), "x"), coordinate(N_("Level"), "y"))
    return Spec(label, hint=hint, columns=columns, longest=limits.POINTS)


def _left_to_right(line: Points) -> Points:
    if len(line) < 2:
        raise Refusal(Message("a line needs at least two points"))
    direction = line[-1][0] - line[0][0]
    for index, (before, point) in enumerate(pairwise(line), start=1):
        if (point[0] - before[0]) * (direction or 1) < 0:
            raise Refusal(
                Message("the line doubles back at the point ({x}; {y})", x=point[0], y=point[1]), index
            )
    if direction == 0:
        raise Refusal(Message("the line has no width"))
    return line if direction > 0 else line[::-1]


def _simple_polygon(outline: Points) -> Points:
    if len(set(outline)) < 3:
        raise Refusal(Message("an outline needs at least three different points"))
    from shapely import Polygon

    if not Polygon(outline).is_valid:
        raise Refusal(Message("the outline crosses itself or has no area"))
    return outline


# Both go after the field's Spec, so that the limits are checked first.
LEFT_TO_RIGHT = AfterValidator(lambda line: line if line is None else _left_to_right(line))
"""A line may be given in either direction and is kept left to right; one that doubles back is refused."""
SIMPLE_POLYGON = AfterValidator(lambda outline: outline if outline is None else _simple_polygon(outline))

Name = Annotated[str, Spec(N_("Name"))]
