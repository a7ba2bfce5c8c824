"""Standard output and standard error."""

import io
import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from engine.check.context import Progress, ignore_progress
from engine.text.markup import plain

_BAR_CELLS = 20
_REDRAW_SECONDS = 0.1
_CONTROLS = dict.fromkeys({*range(0x20), *range(0x7F, 0xA0)} - {ord("\n")}, " ")


def prepare_streams() -> None:
    """Make printing safe: a windowed build has no streams, and on Windows a pipe is not UTF-8."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def is_windowed_build() -> bool:
    """Whether this is a built application whose output nobody can see."""
    return hasattr(sys, "frozen") and isinstance(sys.stderr, io.StringIO)


def discard_output() -> None:
    """Once the reader of a pipe has gone, keep the interpreter from flushing into it on exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _printable(text: str) -> str:
    return plain(text).translate(_CONTROLS)


def say(text: str) -> None:
    print(_printable(text))


def complain(text: str) -> None:
    print(_printable(text), file=sys.stderr)


def aligned(rows: Sequence[Sequence[str]], widest: int = 48) -> list[str]:
    """Rows as lines of even columns. A cell longer than `widest` pushes only its own row."""
    cells = [[" ".join(plain(cell).split()) for cell in row] for row in rows]
    widths = [min(widest, max(map(len, column))) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


@contextmanager
def progress_line(label: str) -> Iterator[Progress]:
    """A bar on standard error, if that is a terminal and the work takes long enough to notice."""
    if not sys.stderr.isatty():
        yield ignore_progress
        return
    drawn_at, line = time.monotonic(), ""

    def draw(share: float) -> None:
        nonlocal drawn_at, line
        if time.monotonic() - drawn_at >= _REDRAW_SECONDS:
            drawn_at = time.monotonic()
            line = f"{label} [{'#' * round(share * _BAR_CELLS):.<{_BAR_CELLS}}] {share:4.0%}"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield draw
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
