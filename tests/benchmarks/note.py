"""How long a note takes: `python -m tests.benchmarks.note [EXAMPLE...]`.

Each note is made by a fresh process, so the time includes imports, the calculation and cold caches.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pypdfium2

import engine
from resources import resource_path
from tests.support import ROOT

LIMIT_SECONDS = 5.0
"""For the floodplain example's PDF."""
_ONE_NOTE = """
import sys, time, engine
options = engine.NoteOptions(sheet="framed")
engine.write_note(engine.load(sys.argv[1]), sys.argv[2], language="ru", options=options)
print(time.process_time())
"""


def measure(project: Path, note: Path) -> tuple[float, float]:
    """Seconds by the clock, and of the writing process's own processor time."""
    started = time.perf_counter()
    printed = subprocess.check_output([sys.executable, "-c", _ONE_NOTE, project, note], cwd=ROOT)
    return time.perf_counter() - started, float(printed)


def main(names: list[str]) -> int:
    examples = sorted(resource_path("examples").glob("*.berma"))
    slow = False
    print(f"Berma {engine.__version__}\n{'example':24}pages   PDF: clock, CPU   Word: clock, CPU")
    with tempfile.TemporaryDirectory() as folder:
        for project in (path for path in examples if not names or path.stem in names):
            pdf, word = (measure(project, Path(folder, name)) for name in ("note.pdf", "note.docx"))
            pages = len(pypdfium2.PdfDocument(Path(folder, "note.pdf").read_bytes()))
            print(f"{project.stem:24}{pages:5}{pdf[0]:12.1f}{pdf[1]:6.1f}{word[0]:13.1f}{word[1]:6.1f}")
            slow |= project.stem.startswith("floodplain") and pdf[0] > LIMIT_SECONDS
    return int(slow)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
