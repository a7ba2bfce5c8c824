"""Runs every check of every section."""

from engine.check.context import Progress, ignore_progress
from engine.project.project import Project
from engine.route.results import Results
from engine.runner import SectionRun


def run(project: Project, progress: Progress = ignore_progress) -> Results:
    """Run the whole project. A check that cannot be computed does not stop the others."""

    def part(index: int) -> Progress:
        return lambda share: progress((index + share) / len(project.sections))

    sections = (SectionRun(project, section).outcomes(part(i)) for i, section in enumerate(project.sections))
    return Results(project, tuple(sections))
