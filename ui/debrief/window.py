"""The bridge on a recording."""

import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QFileDialog

from simulator.basics.units import FRAMES_PER_SECOND, frame_number
from simulator.files.errors import InputError
from simulator.files.settings import Settings
from simulator.recording.csv_file import export_csv
from simulator.recording.header import Header
from simulator.run.feeds.replay import Replay
from ui.bridge.docks import Dock
from ui.bridge.habits import Habits
from ui.bridge.keys import Binding
from ui.bridge.window import BridgeWindow
from ui.debrief.panel import DebriefPanel
from ui.debrief.seek_bar import SeekBar
from ui.kit.job import Job
from ui.kit.saving import ask_where_to_save
from ui.kit.widgets import button, panel, row, show_text
from ui.sound.menu import add_sound_to
from ui.sound.soundscape import Soundscape

if TYPE_CHECKING:
    from simulator.run.take_over.handover import Handover

_RECORDINGS = "Recordings (*.icehelm);;All files (*)"


def _record_demonstration(header: Header, path: Path) -> Path:
    from simulator.studies.headless import Outputs, simulate

    simulate(
        header.scenario().demonstrated(), Outputs(recording=path, overwrite=True), lambda _: None
    )
    return path


def _prepare_take_over(
    path: Path, time_s: float, closed: threading.Event, vessel: str
) -> "Handover | None":
    from simulator.run.take_over.handover import AbandonedError, prepare_take_over

    with suppress(AbandonedError):
        return prepare_take_over(path, time_s, closed.is_set, vessel)
    return None


def _ghost_of(path: Path, vessel: str) -> Replay:
    """The same vessel, if that run has her."""
    ghost = Replay(path)
    if vessel in ghost.header.ids:
        ghost.look_from(vessel)
    return ghost


class ReplayWindow(BridgeWindow):
    LAYOUT = "replay_layout"
    taken_over = Signal(object)  # the new run

    def __init__(self, replay: Replay, settings: Settings) -> None:
        super().__init__(replay, settings)
        self.replay = replay
        self._has_closed = threading.Event()
        self._scratch = TemporaryDirectory(ignore_cleanup_errors=True)
        self._take_over = button(
            "Take over from here", "Sail on from this moment, as a new run", self.take_over
        )
        self._demonstration = button(
            "Lay the demonstration over",
            "Show it as a ghost ship, with its curves",
            self._lay_demonstration_over,
            checkable=True,
        )
        self._demonstration.setEnabled(replay.header.has_demonstration)
        self._other = button(
            "Lay a run over…",
            "Show another recording as a ghost ship, with its curves",
            self._lay_run_over,
            checkable=True,
        )
        report = button("Report…", "Write the debrief as a PDF", self._report)
        self.debrief = DebriefPanel(
            self.station, replay, [self._take_over, self._demonstration, report, self._other]
        )
        self.panels.add_tab(Dock("debrief", "Debrief", self.debrief))

        self.seek_bar = SeekBar(self.station, replay)
        back = button("‹", "A tenth of a second back (,)", partial(self._step, -1), flat=True)
        on = button("›", "A tenth of a second on (.)", partial(self._step, 1), flat=True)
        self.add_bar(
            panel(row(back, on, self.seek_bar, spacing=0)), Qt.ToolBarArea.BottomToolBarArea
        )
        self.top_bar.status.setText("REPLAY")
        self.top_bar.menu.addAction("Export as CSV…", partial(self._export, True))
        if replay.header.vessels:
            self.top_bar.menu.addAction("Export this vessel as CSV…", partial(self._export, False))
        self.sound = Soundscape(self.station, settings)
        self.closed.connect(self.sound.close)
        add_sound_to(self.top_bar.menu, self.sound)
        self.top_bar.tools.addWidget(button("Close", "Close the replay", self.close))
        self.top_bar.time.pause.clicked.connect(self._rewind_at_end)
        self.seek_bar.setFocus()

    def bindings(self) -> Iterator[Binding]:
        yield Binding(
            (",", "."), "A step back, on", (partial(self._step, -1), partial(self._step, 1))
        )
        yield from super().bindings()

    def habits(self) -> Habits:
        """The demonstration's folder goes along too, and so outlives this window."""
        ghost = self.station.ghost
        path = ghost.recording.path if isinstance(ghost, Replay) else None
        return replace(super().habits(), ghost=path, scratch=self._scratch)

    def take_up(self, habits: Habits) -> None:
        super().take_up(habits)
        if habits.scratch:
            self._scratch.cleanup()
            self._scratch = habits.scratch
        self.lay_over(habits.ghost)

    def refresh(self) -> None:
        self.replay.play_on()
        shown_time = self.station.frame["time_s"]
        try:
            if isinstance(self.station.ghost, Replay):
                self.station.ghost.seek(self.replay.time_s)
                self.station.ghost.frame()
            super().refresh()
        except InputError as damage:
            self.replay.paused = True
            self.replay.seek(shown_time if shown_time < self.replay.time_s else 0.0)
            self.lay_over(None)
            show_text(self, "Cannot replay this part", str(damage))

    def take_over(self) -> None:
        self.replay.paused = True
        path, time_s = self.replay.recording.path, self.replay.time_s
        work = partial(
            _prepare_take_over, path, time_s, self._has_closed, self.replay.header.vessel
        )
        self._busy("Sailing up to here…", work, self._hand_over)

    def _hand_over(self, handover: "Handover | None") -> None:
        """The new recording is made only now, when a bridge is sure to open on it."""
        if handover and not self._has_closed.is_set():
            self.taken_over.emit(handover.begin())

    def lay_over(self, path: Path | None) -> None:
        if self.station.ghost:
            self.station.ghost.close()
        self.station.ghost = None
        try:
            self.station.ghost = _ghost_of(path, self.replay.header.vessel) if path else None
        except InputError as error:
            show_text(self, "Cannot open the recording", str(error))
        shown = path if self.station.ghost else None
        is_demonstration = shown is not None and shown.parent == Path(self._scratch.name)
        self._demonstration.setChecked(is_demonstration)
        self._other.setChecked(shown is not None and not is_demonstration)
        self.refresh()
        self.chart.update()

    def _busy(self, text: str, work: Callable[[], object], done: Callable[..., None]) -> None:
        def rest() -> None:
            self.debrief.setEnabled(True)
            self.top_bar.alerts.standing = ""

        self.debrief.setEnabled(False)
        self.top_bar.alerts.standing = text
        Job(self, work, done, rest)

    def _lay_demonstration_over(self) -> None:
        wanted = self._demonstration.isChecked()
        self.lay_over(None)
        if wanted:
            path = Path(self._scratch.name, "demonstration.icehelm")
            work = partial(_record_demonstration, self.replay.header, path)
            self._busy("Sailing the demonstration…", work, self.lay_over)

    def _lay_run_over(self) -> None:
        name, folder = "", str(self.replay.recording.path.parent)
        if self._other.isChecked():
            name, _ = QFileDialog.getOpenFileName(self, "Lay a run over", folder, _RECORDINGS)
        self.lay_over(Path(name) if name else None)

    def _step(self, frames: int) -> None:
        self.replay.paused = True
        self.replay.seek((frame_number(self.replay.time_s) + frames) / FRAMES_PER_SECOND)

    def _rewind_at_end(self) -> None:
        if not self.replay.paused and self.replay.time_s >= self.replay.duration_s:
            self.replay.seek(0.0)

    def _save_as(self, suffix: str, write: Callable[[Path], None], whole: bool = False) -> None:
        header = self.replay.header
        whose = f"-{header.vessel}" if header.vessels and not whole else ""
        suggested = Path.home() / f"{self.replay.recording.path.stem}{whose}.{suffix}"
        if path := ask_where_to_save(self, "Save", suggested, suffix.upper()):
            try:
                write(path)
            except InputError as error:
                show_text(self, "Cannot save", str(error))

    def _export(self, whole: bool) -> None:
        self._save_as(
            "csv",
            lambda path: export_csv(self.replay.recording, path, 1.0, lambda _: None, whole),
            whole,
        )

    def _report(self) -> None:
        from ui.papers.report import write_report

        self._save_as("pdf", partial(write_report, self.replay.recording))

    def closeEvent(self, event: QCloseEvent) -> None:
        self._has_closed.set()
        if self.station.ghost:
            self.station.ghost.close()
            self.station.ghost = None
        if not self._keeps_feed:
            self._scratch.cleanup()
        super().closeEvent(event)
