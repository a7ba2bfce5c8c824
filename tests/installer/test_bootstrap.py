import io
import os
import re
import shutil
import subprocess
import sys

import pytest

from installer import environment, system_packages
from installer.environment import Environment
from installer.launch import opens_window
from installer.messages import SetupError, Text
from tests.support import ROOT

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="system packages are installed only on Linux")
PROJECT = (
    '[project]\ndependencies = ["numpy>={}"]\noptional-dependencies = {{test = ["pytest"], lint = ["ruff"]}}'
)


@pytest.fixture(autouse=True)
def speaks_english(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "en")


def test_every_message_has_three_languages_with_the_same_places():
    for text in Text:
        assert len(set(text.value)) == 3
        assert len({frozenset(re.findall(r"{\w+}", wording)) for wording in text.value}) == 1


def test_an_old_python_is_told_in_words():
    script = str(ROOT / "installer" / "bootstrap.py")
    code = f"import runpy, sys; sys.version_info = (3, 9); runpy.run_path({script!r}, run_name='__main__')"
    done = subprocess.run([sys.executable, "-Xutf8", "-c", code], capture_output=True, encoding="utf-8")
    assert done.returncode == 1 and "нужен Python 3.11" in done.stderr and "Traceback" not in done.stderr


def test_without_a_network_a_bare_python_says_so_and_records_nothing(tmp_path):
    for name in ("installer", "engine/text"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("pyproject.toml", "resources/__init__.py"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    done = subprocess.run(
        [sys.executable, "-S", "-Xutf8", tmp_path / "installer" / "bootstrap.py", "--lang", "uk"],
        env=os.environ | {"PIP_NO_INDEX": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    assert (done.returncode, done.stdout) == (2, "") and "Бібліотеки не встановлено" in done.stderr
    assert Environment(tmp_path).python.is_file() and not list(tmp_path.glob(".venv/berma*"))


def test_pip_runs_only_when_something_new_is_asked_for(tmp_path, monkeypatch):
    own, installed = Environment(tmp_path), []

    def pretend(command, *_, **__):
        if "venv" in command:
            own.python.parent.mkdir(parents=True, exist_ok=True)
            own.python.touch()
        elif "install" in command:
            installed.append(command[-1])
        return own.python.exists()

    def targets(*extras, numpy=2):
        (tmp_path / "pyproject.toml").write_text(PROJECT.format(numpy))
        installed.clear()
        own.prepare(extras)
        return installed

    monkeypatch.setattr(environment, "_succeeds", pretend)
    assert targets() == ["."] and not targets()
    assert targets("test") == [".[test]"] and targets("lint") == [".[lint]"]
    assert not targets("test") and not targets()
    assert targets(numpy=3) == ["."] and targets(numpy=2) == ["."]
    own.python.unlink()
    assert targets() == ["."] and targets("test") == [".[test]"]
    with pytest.raises(SetupError, match="no extra «tset»"):
        targets("tset")


def test_only_the_window_needs_system_libraries():
    example = str(ROOT / "resources" / "examples" / "cut-drain.berma")
    assert all(map(opens_window, ([], [example], ["--lang", "ru"], [example, "--lang=uk"])))
    assert not any(map(opens_window, (["note", example, "-o", "a.pdf"], ["schema"], ["--version"])))


@pytest.fixture
def system(tmp_path, monkeypatch):
    """Stand-ins for the system's programs, which write down how they were called."""
    log = tmp_path / "log"
    log.touch()
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(system_packages, "_loads", lambda library: library != "libxcb-cursor.so.0")

    def calls(*programs, user=0, action=system_packages.provide_qt_libraries):
        for name in programs:
            (tmp_path / name).write_text(f'#!/bin/sh\necho {name} "$@" >> "{log}"\n')
            (tmp_path / name).chmod(0o755)
        monkeypatch.setattr(os, "geteuid", lambda: user)
        action()
        return log.read_text().splitlines()

    return calls


@linux_only
@pytest.mark.parametrize(
    "command",
    [
        "apt-get install -y --no-install-recommends libxcb-cursor0",
        "dnf install -y libxcb-cursor.so.0()(64bit)",
        "pacman -S --needed --noconfirm xcb-util-cursor",
        "zypper --non-interactive install libxcb-cursor.so.0()(64bit)",
    ],
)
def test_root_installs_what_is_missing(system, command):
    assert system(command.split()[0])[-1] == command


@linux_only
def test_without_a_terminal_nothing_is_asked(system, capfd):
    assert system("apt-get", "sudo", user=1000) == []
    assert "apt-get install -y --no-install-recommends libxcb-cursor0" in capfd.readouterr().err


@linux_only
@pytest.mark.parametrize(("answer", "agreed"), [("\n", True), ("Да\n", True), ("ні\n", False), ("", False)])
def test_sudo_is_used_only_with_consent(system, monkeypatch, answer, agreed):
    keyboard = io.StringIO(answer)
    keyboard.isatty = lambda: True
    monkeypatch.setattr(sys, "stdin", keyboard)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert [call.split()[:2] for call in system("dnf", "sudo", user=1000)] == [["sudo", "dnf"]] * agreed


@linux_only
def test_debians_missing_venv_is_named(system, tmp_path, monkeypatch, capfd):
    (tmp_path / "pyproject.toml").write_text(PROJECT.format(2))
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SetupError):
        system("apt-get", user=1000, action=Environment(tmp_path).prepare)
    assert f"python3.{sys.version_info.minor}-venv" in capfd.readouterr().err
