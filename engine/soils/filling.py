"""Edits by which a laboratory result fills a soil of the project."""

from collections.abc import Mapping
from itertools import count

from engine.project.places import replace_at
from engine.project.project import Project
from engine.text.errors import InputError
from engine.text.language import Message


def soil_place(project: Project, name: str) -> tuple[str, int]:
    names = [soil.name for soil in project.soils]
    if name not in names:
        raise InputError(Message("there is no soil named «{name}»", name=name))
    return "soils", names.index(name)


def with_properties(project: Project, name: str, properties: Mapping[str, object]) -> Project:
    place = soil_place(project, name)
    return replace_at(project, place, project.soil(name).edit(**properties))


def free_name(project: Project, name: str) -> str:
    """The name, with a number after it if a soil has it already."""
    used = {soil.name for soil in project.soils}
    return next(found for n in count(1) if (found := name if n == 1 else f"{name} {n}") not in used)
