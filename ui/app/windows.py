"""Which window is open. Heavy modules are imported on the way, so the first appears at once."""

import os
import signal
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from simulator.files.errors import InputError
from simulator.files.settings import Settings
from ui.app.nmea_output import NmeaOutput
from ui.kit import garbage
from ui.kit.physics_loader import LoadingProgress, PhysicsLoader
from ui.kit.theme import apply_style
from ui.kit.widgets import column, label, show_text
from ui.start.window import StartWindow

if TYPE_CHECKING:
    from simulator.links.nmea.transmitter import Transmitter
    from simulator.run.feeds.live import LiveRun
    from simulator.run.feeds.replay import Replay
    from simulator.scenarios.editing import Editing
    from simulator.scenarios.scenario import Scenario
    from ui.bridge.window import BridgeWindow
    from ui.editor.window import EditorWindow
    from ui.ship_editor.window import ShipEditorWindow


class Windows(QObject):
    def __init__(self) -> None:
        super().__init__()
        self.settings = Settings()
        self.loader = PhysicsLoader()
        self.nmea = NmeaOutput(self.settings)
        self.start: StartWindow | None = None
        self.bridge: BridgeWindow | None = None
        self.editors: list[EditorWindow] = []
        self.ship_editors: list[ShipEditorWindow] = []
        self._waiting: QDialog | None = None
        apply_style(self.settings.get("palette", "day"))

    def show_start(self) -> StartWindow:
        if self.start is None:
            self.start = StartWindow(self, self.loader, self.settings)
            QTimer.singleShot(50, self.start, self._after_first_paint)
        self.start.show()
        return self.start

    def _after_first_paint(self) -> None:
        from ui.start.interrupted import offer_interrupted

        assert self.start is not None
        offer_interrupted(self.start, self)
        self.loader.start()

    def sail_with(self, load: Callable[[], "Scenario"]) -> None:
        try:
            self.sail(load())
        except InputError as error:
            show_text(self._front(), "Cannot open the scenario", str(error))

    def sail(
        self,
        scenario: "Scenario",
        record: Path | None = None,
        overwrite: bool = False,
        trainee: str = "",
        vessel: str = "",
    ) -> None:
        trainee = trainee or self.settings.get("trainee", "")
        self.when_loaded(
            scenario.title, lambda: self._open_bridge(scenario, record, overwrite, trainee, vessel)
        )

    def when_loaded(self, title: str, action: Callable[[], object]) -> None:
        """Does it as soon as the physics is there, with the progress shown until then."""

        def act() -> None:
            if self.loader.failure:
                show_text(self._front(), "The physics could not be loaded", self.loader.failure)
            else:
                action()

        if self.loader.ready:
            act()
            return
        waiting = self._waiting = QDialog(self._front())
        waiting.setWindowTitle("Icehelm")
        waiting.setMinimumWidth(440)
        heading = label(title, "strong", wrap=True, scale=1.3)
        waiting.setLayout(column(heading, LoadingProgress(self.loader), margin=22, spacing=16))

        def go_on() -> None:
            if waiting.isVisible():  # or else the user has given up
                act()
                waiting.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
                waiting.accept()

        self.loader.loaded.connect(go_on)
        waiting.open()
        QTimer.singleShot(20, self.loader.start)

    def replay(self, path: Path, vessel: str = "") -> None:
        from simulator.run.feeds.replay import Replay

        try:
            self.show_replay(Replay(path, vessel=vessel))
        except InputError as error:
            show_text(self._front(), "Cannot open the recording", str(error))

    def show_replay(self, replay: "Replay") -> None:
        from ui.debrief.window import ReplayWindow

        window = ReplayWindow(replay, self.settings)
        window.taken_over.connect(self._show_run)
        self._present(window)

    def edit(self, name: str | None) -> None:
        from simulator.scenarios.editing import Editing

        try:
            self.show_editor(Editing.open(name))
        except InputError as error:
            show_text(self._front(), "Cannot edit the file", str(error))

    def show_editor(self, editing: "Editing") -> None:
        from ui.editor.window import EditorWindow

        editor = EditorWindow(editing, self, self.settings)
        self.editors.append(editor)
        editor.closed.connect(lambda: self.editors.remove(editor))
        editor.show()
        QTimer.singleShot(50, self.loader.start)

    def edit_ship(self, name: str | None, ship_type: str = "") -> None:
        """A ship by her id or her file, or with None a new one of that type."""
        from simulator.ship_editing.draft import ShipDraft
        from ui.ship_editor.window import ShipEditorWindow

        try:
            draft = ShipDraft.new(ship_type) if name is None else ShipDraft.open(name)
        except InputError as error:
            show_text(self._front(), "Cannot edit the ship", str(error))
            return
        for editor in self.ship_editors:
            if draft.path and editor.draft.path == draft.path:
                editor.raise_()
                editor.activateWindow()
                return
        editor = ShipEditorWindow(draft, self, self.loader, self.settings)
        self.ship_editors.append(editor)
        editor.closed.connect(lambda: self.ship_editors.remove(editor))
        editor.show()
        QTimer.singleShot(50, self.loader.start)

    def _open_bridge(
        self, scenario: "Scenario", record: Path | None, overwrite: bool, trainee: str, vessel: str
    ) -> None:
        from simulator.run.engine import Engine
        from simulator.run.feeds.live import LiveRun

        try:
            self._show_run(LiveRun(Engine(scenario), record, overwrite, trainee, vessel=vessel))
        except InputError as error:
            show_text(self._front(), "Cannot start the run", str(error))

    def _show_run(self, run: "LiveRun") -> None:
        self._show_bridge_of(run)
        run.start()

    def _show_bridge_of(self, run: "LiveRun") -> None:
        from ui.live.window import LiveWindow

        window = LiveWindow(run, self.settings)
        window.replay_wanted.connect(self.replay)
        window.reset_wanted.connect(lambda: self._reset(run), Qt.ConnectionType.QueuedConnection)
        self._present(window)
        garbage.settle()

    def _step_to(self, window: "BridgeWindow", vessel: str) -> None:
        """The same run or replay, in a new window for her console and her plant."""
        from ui.debrief.window import ReplayWindow
        from ui.live.window import LiveWindow

        if window is not self.bridge:  # it was asked twice
            return
        habits = window.habits()
        window.leave()
        try:
            window.station.feed.look_from(vessel)
        except InputError as damage:
            QTimer.singleShot(
                0,
                lambda cause=str(damage): show_text(self._front(), "Cannot open her bridge", cause),
            )
        if isinstance(window, ReplayWindow):
            self.show_replay(window.replay)
        elif isinstance(window, LiveWindow):
            self._show_bridge_of(window.run)
        assert self.bridge is not None
        self.bridge.take_up(habits)

    def _reset(self, run: "LiveRun") -> None:
        """It starts paused, with the instructor still at the station."""
        from simulator.run.engine import Engine
        from simulator.run.feeds.live import LiveRun
        from ui.live.window import LiveWindow

        self._show_run(
            LiveRun(
                Engine(run.scenario),
                trainee=run.header.trainee,
                paused=True,
                vessel=run.header.vessel,
            )
        )
        assert isinstance(self.bridge, LiveWindow)
        self.bridge.instructor.toggle()

    def _present(self, window: "BridgeWindow") -> None:
        previous, self.bridge = self.bridge, window
        if previous is not None:
            previous.closed.disconnect(self._bridge_closed)
            previous.panels.remember()
        window.closed.connect(self._bridge_closed)
        window.bridge_wanted.connect(
            partial(self._step_to, window), Qt.ConnectionType.QueuedConnection
        )
        self.nmea.attach(window)
        window.open_as_last_time()
        if previous is not None:
            previous.close()
        if self.start is not None:
            self.start.hide()

    def _bridge_closed(self) -> None:
        self.bridge = None
        self.nmea.detach()
        if self.start is not None:
            self.start.show()
        for editor in (*self.editors, *self.ship_editors):
            editor.raise_()

    def _front(self) -> QWidget | None:
        active = next((each for each in self.ship_editors if each.isActiveWindow()), None)
        return active or self.bridge or next(reversed(self.editors), self.start)


def run_until_closed(
    application: QApplication,
    first: Callable[[Windows], object],
    transmitter: "Transmitter | None" = None,
) -> None:
    application.setApplicationName("Icehelm")
    windows = Windows()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: application.exit())
    # Its timer also lets Python hear of those signals while Qt is idle.
    garbage.collect_on_this_thread(windows)
    if transmitter:
        windows.nmea.switch_on(transmitter)
    first(windows)
    application.exec()
    if windows.bridge is not None:
        windows.bridge.close()
    windows.nmea.switch_off()
    if windows.loader.busy:
        os._exit(0)  # the compiler cannot be interrupted, and has nothing to save
