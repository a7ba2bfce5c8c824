"""`berma schema`: the JSON schema of the project file, for editors and scripts."""

import json
from argparse import Namespace
from typing import Any

from pydantic.json_schema import models_json_schema

from engine.catalogue import CHECKS
from engine.commands.command import Command, Exit
from engine.project.model import Model
from engine.project.project import Project
from engine.text.language import N_, tr


def project_schema() -> dict[str, Any]:
    """The schema, with every kind of check and with titles in the current language."""
    models: list[type[Model]] = [Project, *(check.inputs for check in CHECKS.values())]
    references, schema = models_json_schema([(model, "validation") for model in models])
    definitions = schema["$defs"]
    kinds = [references[check.inputs, "validation"] for check in CHECKS.values()]
    for check, reference in zip(CHECKS.values(), kinds, strict=True):
        definition = definitions[reference["$ref"].rpartition("/")[2]]
        definition |= {"title": tr(check.title), "description": tr(check.task)}
        definition["required"] = ["kind", *definition.get("required", ())]
    definitions["CheckInputs"] = {"oneOf": kinds}
    root = definitions.pop("Project") | {"title": "Berma", "required": ["format"]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **root, "$defs": definitions}


def _execute(options: Namespace) -> Exit:
    print(json.dumps(project_schema(), ensure_ascii=False, indent=2))
    return Exit.DONE


COMMAND = Command("schema", N_("print the JSON schema of the project file"), lambda parser: None, _execute)
