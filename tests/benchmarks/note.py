"""How long a note takes: `python -m tests.benchmarks.note [EXAMPLE...]`.

Each note is made by a fresh process, with cold caches. The calculation's time includes the start-up.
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
"""For the floodplain example's PDF, calculation included."""
_ONE_NOTE = """
import sys, time, engine
results, options = engine.run(engine.load(sys.argv[1])), engine.NoteOptions(sheet="framed")
calculated = time.process_time()
engine.write_note(results, sys.argv[2], language="ru", options=options)
print(calculated, time.process_time() - calculated)
"""


def measure(project: Path, note: Path) -> tuple[float, float, float]:
    """Processor seconds of the calculation and of the note, and seconds by the clock for both."""
    started = time.perf_counter()
    printed = subprocess.check_output([sys.executable, "-c", _ONE_NOTE, project, note], cwd=ROOT)
    calculation, writing = map(float, printed.split())
    return calculation, writing, time.perf_counter() - started


def main(names: list[str]) -> int:
    examples = sorted(resource_path("examples").glob("*.berma"))
    slow = False
    print(f"Berma {engine.__version__}\n{'example':24}pages  CPU: calculation   PDF  Word  clock, with PDF")
    with tempfile.TemporaryDirectory() as folder:
        for project in (path for path in examples if not names or path.stem in names):
            pdf, word = (measure(project, Path(folder, name)) for name in ("note.pdf", "note.docx"))
            pages = len(pypdfium2.PdfDocument(Path(folder, "note.pdf").read_bytes()))
            print(f"{project.stem:24}{pages:5}{pdf[0]:18.1f}{pdf[1]:6.1f}{word[1]:6.1f}{pdf[2]:17.1f}")
            slow |= project.stem.startswith("floodplain") and pdf[2] > LIMIT_SECONDS
    return int(slow)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
