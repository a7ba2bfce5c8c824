import pytest

from tests.gui.user import User


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Keeps the tests away from the real settings, autosaved work and printers."""
    monkeypatch.setenv("CUPS_SERVER", str(tmp_path / "no-printers"))
    monkeypatch.setenv("BERMA_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def user(qtbot):
    with User() as someone:
        yield someone
