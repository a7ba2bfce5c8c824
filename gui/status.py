"""What is always in sight: the governing K, and the progress of background work."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QToolButton, QWidget

from engine.text.language import tr
from engine.text.markup import plain
from gui.background import Worker
from gui.theme import icon, palette
from gui.verdicts import governing, mark_of, title_of
from gui.widgets import Label, Throttle, button, row, tip
from gui.workspace import Workspace

_PATIENCE_MILLISECONDS = 400


class FactorBadge(QToolButton):
    """A click selects the check that it shows."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setIconSize(QSize(20, 20))
        self._refresh = Throttle(self, self._sync, 100)
        workspace.outcomes_changed.connect(self._follow)
        workspace.appearance_changed.connect(self._sync)
        self.clicked.connect(self._select)

    def _follow(self) -> None:
        self._refresh.request(at_once=not self.workspace.previewing)

    def _sync(self) -> None:
        workspace = self.workspace
        inputs = governing(workspace) or workspace.active_check
        self.setHidden(inputs is None)
        if inputs is None:
            return
        outcome = workspace.outcome_of(inputs)
        # A lower K may yet come from a slope check that is still being computed.
        current = all(
            workspace.is_current(item) for item in workspace.checks.values() if item.kind == inputs.kind
        )
        mark = mark_of(outcome, current=current)
        self.setText(f" {plain(mark.summary)}")
        self.setIcon(icon(mark.icon, mark.colour))
        self.setToolTip(tip(f"{title_of(inputs)}\n{mark.reason}"))
        colours = f"color: {mark.colour}; background: {palette().tint(mark.colour)};"
        sheet = f"QToolButton {{ {colours} font-weight: 600; padding: 3px 10px; border-radius: 6px; }}"
        if sheet != self.styleSheet():
            self.setStyleSheet(sheet)

    def _select(self) -> None:
        inputs = governing(self.workspace) or self.workspace.active_check
        self.workspace.select(next(place for place, item in self.workspace.checks.items() if item is inputs))


class Activity(QWidget):
    """A worker's progress with a button to stop it, shown once the work has lasted long enough to notice."""

    def __init__(self, worker: Worker, title: Callable[[], str], stop: Callable[[], None]) -> None:
        super().__init__()
        self._worker, self._title = worker, title
        self._label = Label(wrap=False)
        self._bar = QProgressBar()
        self._bar.setTextVisible(False)
        self._bar.setFixedWidth(140)
        self.stop = button("", stop)
        self.stop.setStyleSheet("padding: 0 10px")
        self.setLayout(row(self._label, self._bar, self.stop, margin=(6, 0), spacing=8))
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MILLISECONDS)
        self._patience.timeout.connect(self._appear)
        worker.busy_changed.connect(self._follow)
        worker.progressed.connect(self._advance)
        self.hide()

    def _follow(self) -> None:
        self._bar.setValue(0)
        if self._worker.busy:
            self._patience.start()
        else:
            self._patience.stop()
            self.hide()

    def _appear(self) -> None:
        self._label.say(self._title())
        self.stop.setText(tr("Stop"))
        self.show()

    def _advance(self, share: float) -> None:
        self._bar.setValue(round(100 * share))
