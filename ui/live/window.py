"""The bridge on a live run."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QMessageBox, QWidget

from simulator.debrief.report import deductions
from simulator.files.settings import Settings
from ui.bridge.docks import another_screen
from ui.bridge.habits import Habits
from ui.bridge.keys import Binding, conning_keys
from ui.bridge.side_window import SideWindow
from ui.bridge.window import BridgeWindow
from ui.console.control import SIDEWAYS, UPRIGHT, stride
from ui.controllers.controller_hub import ControllerHub
from ui.controllers.targets import targets
from ui.kit.widgets import button, show_text
from ui.sound.menu import add_sound_to
from ui.sound.soundscape import Soundscape

if TYPE_CHECKING:
    from simulator.run.feeds.live import LiveRun


class _Loss(Enum):
    """What a run can go on without: the title of its warning, and the text."""

    RECORDING = "Not recording", "The exercise goes on, but is not being recorded."
    PREDICTOR = "No predictor", "The exercise goes on, but without the predictor."


class LiveWindow(BridgeWindow):
    replay_wanted = Signal(Path, str)  # and the vessel
    reset_wanted = Signal()

    def __init__(self, run: "LiveRun", settings: Settings) -> None:
        super().__init__(run, settings)
        self.run = run
        self._warned: set[_Loss] = set()
        self.end_button = button("End", "End the run, and keep its recording", self._end_or_replay)
        self.top_bar.tools.addWidget(self.end_button)
        self.top_bar.menu.addAction("Pilot card\tI", self.show_pilot_card)
        self.sound = Soundscape(self.station, settings)
        self.closed.connect(self.sound.close)
        self.controller_hub = ControllerHub(
            self.station, targets(self.station, self.console, self.top_bar), settings
        )
        self.closed.connect(self.controller_hub.close)
        self._let_go_of_the_last_run()
        self.instructor = SideWindow(self, "Instructor's station", self._build_station)
        if run.header.vessels:
            self.instructor.setWindowTitle(f"Instructor's station · {run.header.vessel_name}")
            QShortcut(QKeySequence("F10"), self.instructor).activated.connect(self.step_to_the_next)
        self._add_to_menu()
        self.top_bar.status.setText("● DEMO" if run.scenario.demonstrating else "● REC")
        self.top_bar.status.setToolTip(f"Recording to {run.recording_path}")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setFocus()
        self.top_bar.alerts.idle_text = "No alerts.  B: briefing  ·  F1: keys"

    def _add_to_menu(self) -> None:
        menu, station = self.top_bar.menu, self.station
        menu.addAction("Controllers…", self.show_controllers)
        add_sound_to(menu, self.sound)
        guides = [
            menu.addAction(
                f"Guide me: {each.title}".replace("&", "&&"), partial(self._guide, each.id)
            )
            for each in station.ship.procedures
        ]
        menu.addAction("Instructor's station\tF12", self.instructor.toggle)

        def show_states() -> None:
            for guide in guides:
                guide.setEnabled(station.coached and station.has_the_con)

        menu.aboutToShow.connect(show_states)

    def _build_station(self) -> QWidget:
        from ui.instructor.station import InstructorStation

        if screen := another_screen(self):
            self.instructor.move(screen.availableGeometry().topLeft())
        return InstructorStation(self.station, self._reset)

    def _reset(self) -> None:
        self.station.order("run.reset", 1, "instructor")
        if self.run.finished:  # and so hears no more orders
            self.reset_wanted.emit()

    def _guide(self, procedure: str) -> None:
        self.station.order("coach.procedure", procedure)

    def _let_go_of_the_last_run(self) -> None:
        """A run that is taken over may have had the whistle held, or a controller unplugged."""
        for flag in ("whistle", "controller.lost"):
            if self.station.frame["time_s"] and self.station.ordered(flag):
                self.station.order(flag, 0)

    def habits(self) -> Habits:
        return replace(super().habits(), unsent=[each.text() for each in self._station_fields()])

    def take_up(self, habits: Habits) -> None:
        super().take_up(habits)
        for field, text in zip(self._station_fields(), habits.unsent, strict=False):
            field.setText(text)

    def _station_fields(self) -> list[QLineEdit]:
        from ui.instructor.station import InstructorStation

        station = self.instructor.content
        return [station.message, station.bookmark] if isinstance(station, InstructorStation) else []

    def leave(self) -> None:
        """Nobody holds her whistle or a tiller once her bridge is empty."""
        tillers = (f"{unit.gear}.tiller" for unit in self.station.ship.units)
        for held in ("whistle", *tillers):
            if self.station.ordered(held):
                self.station.order(held, 0)
        super().leave()

    def show_controllers(self) -> None:
        from ui.controllers.dialog import ControllersDialog

        (self.findChild(ControllersDialog) or ControllersDialog(self, self.controller_hub)).show()

    def bindings(self) -> Iterator[Binding]:
        yield from conning_keys(self.top_bar, self.console)
        alerts = self.top_bar.alerts
        yield Binding(
            ("K", "J"), "Acknowledge, silence", (alerts.acknowledge.click, alerts.silence.click)
        )
        yield Binding(("F12",), "The instructor's station", (lambda: self.instructor.toggle(),))
        yield Binding(("I",), "Pilot card", (self.show_pilot_card,))
        yield from super().bindings()

    def show_pilot_card(self) -> None:
        from ui.papers.card_window import PilotCardWindow

        (self.findChild(PilotCardWindow) or PilotCardWindow(self, self.run.ship)).show()

    def refresh(self) -> None:
        self.run.watched()
        finished = self.run.finished
        super().refresh()
        if problem := self.run.recording_problem:
            if self.station.has_the_con:
                self.top_bar.status.setText("NOT RECORDING")
            self._warn(_Loss.RECORDING, problem)
        if problem := self.run.prediction_problem:
            self._warn(_Loss.PREDICTOR, problem)
        if self.run.reset_wanted:
            self._timer.stop()
            self.reset_wanted.emit()
        elif finished and self.station.has_the_con:
            self._wind_up()

    def _warn(self, loss: _Loss, cause: str) -> None:
        """She sails on meanwhile, so it must not take the keys or the levers away."""
        if loss in self._warned:
            return
        self._warned.add(loss)
        title, text = loss.value
        box = QMessageBox(self, text=f"{text}\n\n{cause}", textFormat=Qt.TextFormat.PlainText)
        box.setWindowTitle(title)
        box.setModal(False)
        box.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Arrow keys that no control has taken work the wheel and the telegraph."""
        if event.key() in SIDEWAYS:
            self.console.wheel.step(SIDEWAYS[event.key()] * stride(event))
        elif event.key() in UPRIGHT:
            self.console.telegraph.step(UPRIGHT[event.key()])
        else:
            super().keyPressEvent(event)

    def _end_or_replay(self) -> None:
        if self.station.has_the_con:
            self.run.close()
        elif self.run.recording_path:
            self.replay_wanted.emit(self.run.recording_path, self.run.header.vessel)

    def _wind_up(self) -> None:
        run, top = self.run, self.top_bar
        self.station.has_the_con = False
        top.time.setEnabled(False)
        top.status.setText("ENDED" if run.recording_problem else "SAVED")
        self.end_button.setText("Debrief")
        self.end_button.setAccessibleName("Debrief")
        self.end_button.setToolTip("Replay this run, and talk it through")
        self.end_button.setEnabled(run.recording_path is not None)
        assessment = run.header.assess(run.log())
        top.alerts.standing = f"The run has ended. {assessment.summary if assessment.marks else ''}"
        if run.failure:
            top.alerts.standing = "The simulation has stopped on an error"
            kept = "" if run.recording_problem else f" It is saved in {run.recording_path}"
            text = f"An error has stopped the run.{kept}\n\n{run.failure}"
            show_text(self, "The simulation has stopped", text)
        elif (others := run.other_results()) or assessment.marks:
            whose = f"{run.header.vessel_name}. " if run.header.vessels else ""
            parts = (
                whose + assessment.summary,
                "\n".join(deductions(assessment)),
                "\n".join(others),
            )
            show_text(self, "Result", "\n\n".join(filter(None, parts)))
