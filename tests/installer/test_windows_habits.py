"""Ways in which Windows differs, played out on any system."""

import errno
import os
import sys

import pytest

import engine
from engine.commands.dispatch import execute
from engine.project.project import Project
from engine.text.errors import BermaError


def test_saving_outlasts_a_scanner_that_holds_the_file(tmp_path, monkeypatch):
    replace, refusals = os.replace, [PermissionError(errno.EACCES, "in use")] * 2

    def held(*paths):
        if refusals:
            raise refusals.pop()
        replace(*paths)

    monkeypatch.setattr(os, "replace", held)
    engine.save(Project(title="Насыпь"), path := tmp_path / "насыпь.berma")
    assert engine.load(path).title == "Насыпь" and not refusals


def test_a_folder_is_not_called_a_locked_file(tmp_path, monkeypatch):
    def denied(*_):
        raise PermissionError(errno.EACCES, "denied")

    monkeypatch.setattr(os, "replace", denied)
    with pytest.raises(BermaError, match="this is a folder"):
        engine.save(Project(), tmp_path)


def test_a_windowed_build_does_not_fail_in_silence(monkeypatch):
    monkeypatch.delenv("BERMA_DEBUG", raising=False)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "stderr", None)
    with pytest.raises(ZeroDivisionError):
        execute([], lambda *_: 1 // 0)
