import pytest

from tests.gui.user import User


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Keeps the tests away from the real settings and autosaved work."""
    monkeypatch.setenv("BERMA_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def user(qtbot):
    with User() as someone:
        yield someone
