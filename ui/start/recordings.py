"""The runs that have been recorded."""

from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFileDialog, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from simulator.files.errors import InputError
from simulator.files.user_folders import recordings_folder
from simulator.units import clock_text
from ui.start.launcher import Launcher
from ui.widgets import ElidedLabel, button, column, primary_button, row

_PATH = Qt.ItemDataRole.UserRole


def _cells(path: Path) -> list[str]:
    from simulator.recording.reader import Recording

    try:
        with Recording(path) as recording:
            header, length = recording.header, clock_text(recording.duration_s)
    except InputError:
        return ["", f"{path.name} (cannot be read)", "", ""]
    started = f"{datetime.fromisoformat(header.started):%Y-%m-%d %H:%M}"
    return [started, " ".join(header.title.split()), header.ship.name, length]


class RecordingsPage(QWidget):
    def __init__(self, launcher: Launcher) -> None:
        super().__init__()
        self._launcher = launcher
        self._unlisted: Iterator[Path] = iter(())
        # One file at a time, so that a term's worth of recordings cannot freeze the window.
        self._lister = QTimer(self)
        self._lister.timeout.connect(self._list_next)
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setAccessibleName("Recordings")
        self.table.setHeaderLabels(["Started", "Exercise", "Ship", "Length"])
        header = self.table.header()
        header.setStretchLastSection(False)
        for index, characters in ((0, 13), (2, 17), (3, 7)):
            header.resizeSection(index, characters * self.fontInfo().pixelSize())
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.table.itemDoubleClicked.connect(self._replay)
        self.replay_button = primary_button("Replay", "Replay the chosen run", self._replay)
        where = ElidedLabel(f"Every run is recorded in {recordings_folder()}", "secondary")
        other = button("Open a file…", "Replay a recording from anywhere", self._browse)
        actions = row(spacing=10)
        actions.addWidget(where, 1)
        actions.addLayout(row(other, self.replay_button))
        self.setLayout(column(self.table, actions, margin=12, spacing=12))

    def showEvent(self, event: QShowEvent) -> None:
        self.table.clear()
        self.replay_button.setEnabled(False)
        self._unlisted = iter(sorted(recordings_folder().glob("*.icehelm"), reverse=True))
        self._lister.start()

    def _list_next(self) -> None:
        path = next(self._unlisted, None)
        if path is None:
            self._lister.stop()
            return
        item = QTreeWidgetItem(self.table, _cells(path))
        item.setData(0, _PATH, str(path))
        if self.table.topLevelItemCount() == 1:
            self.table.setCurrentItem(item)
            self.replay_button.setEnabled(True)

    def _replay(self) -> None:
        if item := self.table.currentItem():
            self._launcher.replay(Path(item.data(0, _PATH)))

    def _browse(self) -> None:
        kinds = "Recordings (*.icehelm);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self, "Replay", str(recordings_folder()), kinds)
        if name:
            self._launcher.replay(Path(name))
