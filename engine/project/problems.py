"""Turns pydantic's findings into problems in the user's language."""

from collections.abc import Mapping

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from engine.project.fields import Refusal
from engine.text.errors import Place, Problem
from engine.text.language import N_, Message

_NUMBER = N_("a number is expected")
_WHOLE = N_("a whole number is expected")
_FLAG = N_("true or false is expected")
_OBJECT = N_("an object in braces is expected")
_CAUSES = {
    "missing": N_("this value is required"),
    "extra_forbidden": N_("unknown key; check its spelling"),
    "finite_number": N_("the number must be finite"),
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "int_type": _WHOLE,
    "int_parsing": _WHOLE,
    "int_from_float": _WHOLE,
    "bool_type": _FLAG,
    "bool_parsing": _FLAG,
    "string_type": N_("a text is expected"),
    "tuple_type": N_("a list is expected"),
    "too_long": N_("the list is too long"),
    "too_short": N_("the list is too short"),
    "model_type": _OBJECT,
    "dict_type": _OBJECT,
}


def problems_in(error: ValidationError, values: object) -> list[Problem]:
    """One problem for each fault, unknown keys first: a misspelt key also shows as a missing one."""
    details = sorted(error.errors(include_url=False), key=lambda detail: detail["type"] != "extra_forbidden")
    return [_problem(detail, values) for detail in details]


def _problem(detail: ErrorDetails, values: object) -> Problem:
    place: Place = detail["loc"]
    context = detail.get("ctx", {})
    if isinstance(refusal := context.get("error"), Refusal):
        message, place = refusal.message, place + refusal.place
    elif detail["type"] in ("enum", "literal_error"):
        options = str(context["expected"]).replace(" or ", ", ").replace("'", "")
        message = Message(
            "«{value}» is not one of: {options}", value=str(detail["input"])[:60], options=options
        )
    else:
        message = Message(_CAUSES.get(detail["type"], N_("this value is not allowed")))
    return Problem(message, place, _owner(values, place))


def _owner(node: object, place: Place) -> str:
    """The name of the innermost named thing on the way to a place."""
    owner = ""
    for key in place[:-1]:
        if isinstance(node, Mapping):
            node = node.get(key)
        elif isinstance(node, list | tuple) and isinstance(key, int) and key < len(node):
            node = node[key]
        else:
            break
        if isinstance(node, Mapping) and isinstance(name := node.get("name"), str) and name.isprintable():
            owner = name[:60] or owner
    return owner
