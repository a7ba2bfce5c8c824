"""Decides what the bootstrap's arguments need, provides it, and hands over."""

import os
import signal
import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from installer import ROOT
from installer.environment import Environment
from installer.messages import SetupError, tell
from installer.system_packages import provide_qt_libraries

_REFUSED, _INTERRUPTED = 2, 130
_TOOLS = {
    "test": ("-m", "pytest", "--numprocesses=auto", "--dist=worksteal"),
    "build": ("-m", "installer.build"),
}
"""Each is run in the project's folder, and needs the extra of the same name."""


def opens_window(arguments: Sequence[str]) -> bool:
    """Whether Berma's command line is at most a file and a language."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--lang", nargs="?")
    rest = parser.parse_known_args(arguments)[1]
    return not rest or (len(rest) == 1 and Path(rest[0]).is_file())


def main(arguments: Sequence[str]) -> int:
    try:
        return _launch(Environment(ROOT), arguments)
    except (SetupError, OSError) as error:
        tell(str(error))
        return _REFUSED
    except KeyboardInterrupt:
        return _INTERRUPTED


def _launch(environment: Environment, arguments: Sequence[str]) -> int:
    match arguments:
        case ["setup", *extras]:
            environment.prepare(extras)
            provide_qt_libraries()
            return 0
        case [tool, *rest] if tool in _TOOLS:
            environment.prepare([tool])
            provide_qt_libraries()
            os.chdir(ROOT)
            if sys.platform == "win32":  # Off screen, Qt finds no fonts there by itself.
                os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["SYSTEMROOT"], "Fonts")))
            return _hand_over([str(environment.python), *_TOOLS[tool], *rest])
    environment.prepare()
    if opens_window(arguments):
        provide_qt_libraries()
    return _hand_over([str(environment.python), str(ROOT / "main.py"), *arguments])


def _hand_over(command: list[str]) -> int:
    if sys.platform != "win32":
        os.execv(command[0], command)
    # On Windows `exec` returns to the prompt at once and loses the exit status.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)
