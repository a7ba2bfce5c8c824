"""The catalogue is whole: every text that the source shows has its Russian and Ukrainian."""

import re
from collections import defaultdict

import pytest

from installer import translations

TEXTS = translations.source_texts()


@pytest.fixture(scope="module", params=translations.LANGUAGES)
def parts(request):
    return translations.read(request.param)


def test_every_text_is_translated_and_none_is_left_over(parts):
    assert {
        part: sorted(text for text, done in entries.items() if done) for part, entries in parts.items()
    } == {part: sorted(texts) for part, texts in TEXTS.items()}


def test_translations_keep_their_placeholders(parts):
    def places(text):
        return set(re.findall(r"{[^}]*}", text))

    assert [
        text for entries in parts.values() for text, done in entries.items() if places(text) != places(done)
    ] == []


def test_a_text_has_one_translation(parts):
    found = defaultdict(set)
    for entries in parts.values():
        for text, done in entries.items():
            found[text].add(done)
    assert {text: done for text, done in found.items() if len(done) > 1} == {}


@pytest.mark.parametrize(("language", "foreign"), [("ru", "[іїєґІЇЄҐ]"), ("uk", "[ыъёэЫЪЁЭ]")])
def test_neither_language_borrows_the_others_letters(language, foreign):
    translated = [done for entries in translations.read(language).values() for done in entries.values()]
    assert [done for done in translated if re.search(foreign, done) and "(рос.)" not in done] == []
