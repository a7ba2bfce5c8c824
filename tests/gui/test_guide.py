"""The ten-minute guide says what the window really has and does."""

import re

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextDocument

from engine.document.blocks import Status
from engine.text.language import LANGUAGES, tr, using_language
from gui.dialogs.help import GuideView
from installer.translations import source_texts
from resources import resource_path
from tests.gui.screenshots import follow_guide
from tests.gui.user import User


def guide(language):
    return resource_path("guide", f"{language}.md").read_text(encoding="utf-8")


def test_the_guide_leads_from_a_failing_embankment_to_one_that_holds(user):
    verdicts = {}

    def look(widget, name):
        user.settle()
        verdicts[name] = [user.workspace.outcome_of(check).status for check in user.workspace.checks.values()]

    follow_guide(user, look)
    assert verdicts["section"] == [Status.FAIL, Status.PASS]
    assert verdicts["note"] == [Status.PASS] * 4


def test_the_guide_calls_things_by_their_names_in_the_window():
    texts = {text for part in source_texts().values() for text in part}
    for language in LANGUAGES:
        with using_language(language):
            known = {tr(text).replace("&", "").rstrip("…") for text in texts}
        bold = re.findall(r"\*\*(.+?)\*\*", " ".join(guide(language).split()))
        assert {name for path in bold for name in path.split(" ▸ ")} - known == set()


@pytest.mark.parametrize("language", LANGUAGES)
def test_help_opens_the_guide_with_its_pictures(qtbot, language):
    with User(language) as user:
        user.choose("guide")
        view = user.window.findChild(GuideView)
        assert view.toPlainText().startswith(tr("A first project in ten minutes"))
        names = re.findall(rf"\]\(({language}/.+?)\)", guide(language))
        assert len(names) == 4
        for name in names:
            picture = view.document().resource(QTextDocument.ResourceType.ImageResource, QUrl(name))
            assert 600 < picture.width() <= view.viewport().width()
