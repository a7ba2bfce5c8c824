"""The editor's figures with all the panels following: `python -m tests.benchmarks.window`."""

import os
import tempfile

from PySide6.QtWidgets import QApplication

from tests.benchmarks.editor import circle_frames, report, search_delays
from tests.gui.user import User
from tests.support import example


def main():
    with User(size=(1920, 1010)) as user:
        user.start(example("floodplain-embankment"))
        user.editor.canvas.fit()
        report("circle drag, floodplain", circle_frames(user.hand, "keep-radius"), 16)
        user.hand.wheel(user.workspace.geometry.profile.faces[0].crest, 3)
        report("critical circle after a dragged ground point", search_delays(user.hand), 150)


if __name__ == "__main__":
    application = QApplication([])
    with tempfile.TemporaryDirectory() as os.environ["BERMA_HOME"]:
        main()
