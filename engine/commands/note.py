"""`berma note`: the calculation note as PDF or Word."""

from argparse import ArgumentParser, Namespace

import engine
from engine.commands.command import (
    Command,
    Exit,
    add_output,
    add_project,
    check_output,
    computed,
    report_failures,
)
from engine.commands.console import progress_line, say
from engine.project.file import load
from engine.text.language import N_, tr

_SUFFIXES = (".pdf", ".docx")


def _configure(parser: ArgumentParser) -> None:
    add_project(parser)
    add_output(parser, _SUFFIXES)


def _execute(options: Namespace) -> Exit:
    project = load(options.file)
    check_output(options.output, options.file, _SUFFIXES)
    results = computed(project)
    with progress_line(tr("Writing the note")) as progress:
        engine.write_note(results, options.output, progress=progress)
    say(tr("Written: {path}", path=options.output))
    return report_failures(results)


COMMAND = Command("note", N_("write the calculation note"), _configure, _execute)
