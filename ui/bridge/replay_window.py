"""The bridge on a recording."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from simulator.feeds.replay import Replay
from simulator.files.errors import InputError
from simulator.recording.csv_file import export_csv
from simulator.settings import Settings
from ui.bridge.seek_bar import SeekBar
from ui.bridge.window import BridgeWindow
from ui.widgets import button, show_text


class ReplayWindow(BridgeWindow):
    def __init__(self, replay: Replay, settings: Settings) -> None:
        super().__init__(replay, settings)
        self.replay = replay
        self.seek_bar = SeekBar(self.station, replay)
        self.add_bar(self.seek_bar, Qt.ToolBarArea.BottomToolBarArea)
        self.top_bar.status.setText("REPLAY")
        self.top_bar.menu.addAction("Export as CSV…", self._export)
        self.top_bar.tools.addWidget(button("Close", "Close the replay", self.close))
        self.top_bar.time.pause.clicked.connect(self._rewind_at_end)
        self.seek_bar.setFocus()

    def refresh(self) -> None:
        self.replay.play_on()
        shown_time = self.station.frame["time_s"]
        try:
            super().refresh()
        except InputError as damage:
            self.replay.paused = True
            self.replay.seek(shown_time if shown_time < self.replay.time_s else 0.0)
            show_text(self, "Cannot replay this part", str(damage))

    def _rewind_at_end(self) -> None:
        if not self.replay.paused and self.replay.time_s >= self.replay.duration_s:
            self.replay.seek(0.0)

    def _export(self) -> None:
        suggested = Path.home() / self.replay.recording.path.with_suffix(".csv").name
        name, _ = QFileDialog.getSaveFileName(self, "Export", str(suggested), "CSV (*.csv)")
        if name:
            try:
                export_csv(self.replay.recording, Path(name), 1.0, lambda _: None)
            except InputError as error:
                show_text(self, "Cannot export", str(error))
