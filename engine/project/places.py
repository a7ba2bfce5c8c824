"""Reading and replacing a value deep inside a frozen model."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from engine.project.fields import Reference
from engine.project.model import Model
from engine.text.errors import InputError, Place, Problem

M = TypeVar("M", bound=Model)


def value_at(root: object, place: Place) -> Any:
    node: Any = root
    for key in place:
        node = node[key] if isinstance(key, int) else getattr(node, key)
    return node


def replace_at(root: M, place: Place, value: object) -> M:
    """A validated copy with one value replaced; raises `InputError` with places that start at the root."""
    return replace_all(root, {place: value})


def replace_all(root: M, changes: Mapping[Place, object]) -> M:
    """Replace several values in one step, for edits that are valid only together."""
    replaced: M = _replaced(root, changes, ())
    return replaced


def _replaced(node: Any, changes: Mapping[Place, object], here: Place) -> Any:
    if () in changes:
        return changes[()]
    children: dict[Any, Any] = {}
    for key in {place[0] for place in changes}:
        inner = {place[1:]: value for place, value in changes.items() if place[0] == key}
        children[key] = _replaced(value_at(node, (key,)), inner, (*here, key))
    if isinstance(node, tuple):
        return tuple(children.get(index, item) for index, item in enumerate(node))
    try:
        return node.edit(**children)
    except InputError as error:
        raise InputError([Problem(p.message, here + p.place, p.owner) for p in error.problems]) from None


def references(model: Model, target: Reference) -> Iterator[tuple[Place, str]]:
    """Every field under a model that names a soil, a situation or a check, with its place."""
    for field, spec in model.specs().items():
        value = getattr(model, field)
        if spec.refers == target and value is not None:
            yield (field,), value
        elif isinstance(value, Model):
            yield from (((field, *place), name) for place, name in references(value, target))
        elif isinstance(value, tuple) and value and isinstance(value[0], Model):
            for index, item in enumerate(value):
                yield from (((field, index, *place), name) for place, name in references(item, target))


def renamed(root: M, place: Place, target: Reference, name: str) -> M:
    """Rename the soil, situation or check at a place, and every reference to it under the root."""
    old = value_at(root, place).name
    changes: dict[Place, object] = {at: name for at, used in references(root, target) if used == old}
    return replace_all(root, changes | {(*place, "name"): name})
