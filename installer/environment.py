"""The project's own Python environment, brought up to date only when pyproject.toml asks for more."""

import importlib.util
import subprocess
import sys
import tomllib
from collections.abc import Sequence
from pathlib import Path

from installer import system_packages
from installer.messages import SetupError, Text, tell, worded


class Environment:
    def __init__(self, project: Path) -> None:
        self.project = project
        self.folder = project / ".venv"
        self.python = self.folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        self._record = self.folder / "berma-requirements.txt"

    def prepare(self, extras: Sequence[str] = ()) -> None:
        """Raises `SetupError`. The record is written last, so an interrupted set-up is begun again."""
        wanted, present = self._requirements(extras), self._installed()
        if wanted <= present:
            return
        if not _succeeds([self.python, "-c", "import pip, tomllib"], silent=True):
            self._create()
            present = set()
        tell(worded(Text.INSTALLING, folder=self.folder))
        target = f".[{','.join(extras)}]" if extras else "."
        pip = ["-m", "pip", "install", "--quiet", "--no-input", "--disable-pip-version-check"]
        if not _succeeds([self.python, *pip, "--prefer-binary", "--editable", target], self.project):
            raise SetupError(worded(Text.NOT_INSTALLED))
        # An older bound on a package that was just installed no longer holds.
        kept = present & self._requirements(list(self._declared()[1]))
        self._record.write_text("\n".join(sorted(wanted | kept)), encoding="utf-8")

    def _declared(self) -> tuple[list[str], dict[str, list[str]]]:
        project = tomllib.loads((self.project / "pyproject.toml").read_text(encoding="utf-8"))["project"]
        return project["dependencies"], project["optional-dependencies"]

    def _requirements(self, extras: Sequence[str]) -> set[str]:
        always, optional = self._declared()
        for name in extras:
            if name not in optional:
                raise SetupError(worded(Text.UNKNOWN_EXTRA, name=name, names=", ".join(optional)))
        return {*always, *(requirement for name in extras for requirement in optional[name])}

    def _installed(self) -> set[str]:
        if not (self._record.is_file() and _succeeds([self.python, "-S", "-c", ""], silent=True)):
            return set()
        return set(self._record.read_text(encoding="utf-8").splitlines())

    def _create(self) -> None:
        if not all(map(importlib.util.find_spec, ("venv", "ensurepip"))):
            tell(worded(Text.NO_VENV))
            manager = "apt-get" if system_packages.package_manager() == "apt-get" else None
            if not system_packages.install(manager, [f"python3.{sys.version_info.minor}-venv"]):
                raise SetupError
        if not _succeeds([sys.executable, "-m", "venv", "--clear", self.folder]):
            raise SetupError(worded(Text.NO_ENVIRONMENT, folder=self.folder))


def _succeeds(command: Sequence[str | Path], folder: Path | None = None, *, silent: bool = False) -> bool:
    output = subprocess.DEVNULL if silent else sys.stderr
    try:
        return not subprocess.call(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output
        )
    except OSError:
        return False
