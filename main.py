"""The `berma` command: opens the window, or runs a command that needs none."""

import multiprocessing
import sys
from collections.abc import Sequence
from pathlib import Path

INTERRUPTED = 130


def _open_window(path: Path | None, language: str | None) -> int:
    from gui.app import run_window

    return run_window(path, language)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, by default that of this process, and return the exit status."""
    multiprocessing.freeze_support()
    try:
        # Imported here so that Ctrl+C during start-up is as quiet as at any other time.
        from engine.commands.dispatch import execute

        return execute(sys.argv[1:] if arguments is None else arguments, _open_window)
    except KeyboardInterrupt:
        return INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
