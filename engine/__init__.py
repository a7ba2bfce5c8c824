"""Berma's public API. Names that are not listed here may change between releases."""

from engine.note.options import NoteOptions
from engine.note.write import write_note
from engine.project.file import load, save
from engine.project.project import Project
from engine.route.results import Results
from engine.route.run import run
from engine.text.errors import BermaError, Cancelled, InputError
from engine.version import VERSION

__version__ = VERSION
__all__ = [
    "BermaError",
    "Cancelled",
    "InputError",
    "NoteOptions",
    "Project",
    "Results",
    "load",
    "run",
    "save",
    "write_note",
]
