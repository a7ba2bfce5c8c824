"""Keeps the gettext files in step with the source: `python -m installer.translations [PART ...]`.

Each package has its own file in each language, and the program reads them as one catalogue. A text
that two packages share must be translated alike; give one of them a context (`pipe|Slope`) if not.
"""

import ast
import sys
from collections import defaultdict
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
LANGUAGES = ("ru", "uk")
_MARKERS = ("tr", "N_", "Message")


def part_of(path: Path) -> str:
    """The file that holds a module's texts: `engine.water`, `gui.canvas`, `gui` or `main`."""
    return ".".join(path.relative_to(ROOT).parent.parts[:2]) or path.stem


def source_texts() -> dict[str, list[str]]:
    """The translatable texts of each part."""
    texts: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for path in sorted([*ROOT.glob("*.py"), *ROOT.glob("engine/**/*.py"), *ROOT.glob("gui/**/*.py")]):
        # Babel's own extractor loses a message that is nested in another one's values.
        for node in ast.walk(ast.parse(path.read_bytes())):
            match node:
                case ast.Call(func=ast.Name(id=name), args=[ast.Constant(value=str(text)), *_]):
                    if name in _MARKERS:
                        texts[part_of(path)][text] = None
    return {part: list(found) for part, found in texts.items()}


def read(language: str) -> dict[str, dict[str, str]]:
    """The translations of each part."""
    parts = {}
    for path in sorted((ROOT / "resources" / "translations" / language).glob("*.po")):
        with path.open("rb") as stream:
            parts[path.stem] = {str(entry.id): str(entry.string) for entry in read_po(stream) if entry.id}
    return parts


def write(language: str, part: str, translations: dict[str, str]) -> None:
    catalogue = Catalog()
    for text, translation in sorted(translations.items()):
        catalogue.add(text, translation).flags.clear()
    with (ROOT / "resources" / "translations" / language / f"{part}.po").open("wb") as stream:
        stream.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n')
        write_po(stream, catalogue, width=0, omit_header=True, no_location=True)


def update(parts: list[str]) -> int:
    """Add new texts, drop unused ones, and return how many still lack a translation."""
    texts, missing = source_texts(), 0
    for language in LANGUAGES:
        present = read(language)
        known = {text: done for part in present.values() for text, done in part.items() if done}
        for part in parts or texts:
            own = present.get(part, {})
            entries = {text: own.get(text) or known.get(text, "") for text in texts[part]}
            missing += sum(not done for done in entries.values())
            write(language, part, entries)
    return missing


if __name__ == "__main__":
    print(f"{update(sys.argv[1:])} translations are missing")
