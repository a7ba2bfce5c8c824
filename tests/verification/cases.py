"""The benchmark problems: a project and, for each check, the lowest, reference and highest K."""

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import engine
from engine.project.file import loads
from engine.project.project import Project


@dataclass(frozen=True)
class Case:
    name: str
    source: str
    bands: dict
    project: Project

    @cached_property
    def factors(self):
        outcomes = engine.run(self.project).sections[0]
        return {outcome.inputs.name: outcome.to_json()["values"].get("factor") for outcome in outcomes}


def _read(path):
    data = json.loads(path.read_text("utf-8"))
    return Case(path.stem, data["source"], data["bands"], loads(json.dumps(data["project"])))


CASES = [_read(path) for path in sorted((Path(__file__).parent / "data").glob("*.json"))]


def case_named(name):
    return next(case for case in CASES if case.name == name)
