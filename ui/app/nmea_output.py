"""The app's NMEA output, and the dialog that switches it."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QGridLayout, QLineEdit, QWidget

from simulator.files.errors import InputError
from simulator.files.settings import Settings
from simulator.links.nmea.address import Address, read_address
from simulator.links.nmea.choice import ALL, SENTENCES, Choice
from ui.kit.widgets import STRETCH, button, caption, column, label, primary_button, row

if TYPE_CHECKING:
    from simulator.links.nmea.transmitter import Transmitter
    from simulator.run.feeds.feed import Feed
    from ui.bridge.window import BridgeWindow

ROUND_MS = 1000
# Keys in the settings. A sentence that a later release adds is sent, because it is not left out.
_URL, _SIMULATED, _LEFT_OUT = "nmea_url", "nmea_simulated", "nmea_left_out"
_HELP = (
    "udp:// sends to that address. tcp:// listens on it, for plotters to connect. "
    "127.0.0.1 keeps it on this computer."
)
_NO_ORIGIN = "This area has no origin, so she is placed near 0°N 0°E."


class NmeaOutput(QObject):
    """It follows whichever bridge is open. Every start of the app finds it off."""

    changed = Signal()

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.settings = settings
        self.transmitter: Transmitter | None = None
        self.feed: Feed | None = None
        self.sentences: Choice = ALL - set(map(str, settings.get(_LEFT_OUT, list[object]())))
        self._timer = QTimer(self, interval=ROUND_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._send)

    @property
    def simulated(self) -> bool:
        return self.settings.get(_SIMULATED, True)

    def choose(self, sentence: str, sent: bool) -> None:
        self.sentences = self.sentences | {sentence} if sent else self.sentences - {sentence}
        self.settings.set(_LEFT_OUT, sorted(ALL - self.sentences))
        self.changed.emit()

    def attach(self, window: "BridgeWindow") -> None:
        self.feed = window.station.feed
        menu = window.top_bar.menu
        action = menu.addAction("NMEA and AIS…", lambda: NmeaDialog(window, self).open())
        menu.aboutToShow.connect(
            lambda: action.setText(f"NMEA and AIS…\t{'on' if self.transmitter else 'off'}")
        )

    def detach(self) -> None:
        self.feed = None

    def switch_on(self, transmitter: "Transmitter") -> None:
        self.transmitter = transmitter
        self._timer.start()
        self._send()

    def switch_off(self) -> None:
        self._timer.stop()
        if self.transmitter:
            self.transmitter.close()
        self.transmitter = None
        self.changed.emit()

    def _send(self) -> None:
        if self.transmitter and self.feed:
            self.transmitter.offer(self.feed, self.simulated, self.sentences)
        self.changed.emit()


class NmeaDialog(QDialog):
    def __init__(self, bridge: QWidget, output: NmeaOutput) -> None:
        super().__init__(bridge)
        self.setWindowTitle("NMEA 0183 and AIS")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._output, settings = output, output.settings
        on = output.transmitter
        self.url = QLineEdit(str(on.address) if on else settings.get(_URL, str(Address())))
        self.url.setAccessibleName("Address")
        self.simulated = QCheckBox("Mark the fix as simulated")
        self.simulated.setChecked(output.simulated)
        self.simulated.toggled.connect(lambda marked: settings.set(_SIMULATED, marked))
        self.status, self.problem = label("", "strong", wrap=True), label("", "problem", wrap=True)
        self.problem.hide()
        self.switch = primary_button("Switch on", "Start or stop sending", self._toggle)
        self.switch.setDefault(True)
        unplaced = output.feed is not None and output.feed.header.area.origin is None
        self.setLayout(
            column(
                row(label("Address"), self.url),
                label(_HELP, "secondary", wrap=True),
                self.simulated,
                label("Some plotters ignore a fix that is marked so.", "secondary", wrap=True),
                caption("Sentences"),
                self._sentence_boxes(),
                *([label(_NO_ORIGIN, "secondary", wrap=True)] if unplaced else []),
                self.status,
                self.problem,
                STRETCH,
                row(STRETCH, button("Close", "Leave it as it is", self.accept), self.switch),
                margin=16,
                spacing=8,
            )
        )
        self.setMinimumWidth(34 * self.fontInfo().pixelSize())
        output.changed.connect(self._show_state)
        self._show_state()

    def _sentence_boxes(self) -> QGridLayout:
        grid, rows = QGridLayout(), (len(SENTENCES) + 1) // 2
        grid.setVerticalSpacing(4)
        for index, (name, holds) in enumerate(SENTENCES.items()):
            box = QCheckBox(f"{name}: {holds}")
            box.setAccessibleName(name)
            box.setChecked(name in self._output.sentences)
            box.toggled.connect(partial(self._output.choose, name))
            grid.addWidget(box, index % rows, index // rows)
        return grid

    def _toggle(self) -> None:
        self.problem.hide()
        if self._output.transmitter:
            self._output.switch_off()
            return
        from simulator.links.nmea.transmitter import Transmitter

        try:
            address = read_address(self.url.text())
            self._output.switch_on(Transmitter(address))
        except InputError as error:
            self.problem.setText(str(error))
            self.problem.show()
            self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))
        else:
            self.url.setText(str(address))
            self._output.settings.set(_URL, str(address))

    def _show_state(self) -> None:
        on = self._output.transmitter
        self.url.setEnabled(not on)
        silent = "" if self._output.sentences else " No sentence is chosen."
        self.status.setText((on.status if on else "Off.") + silent)
        self.switch.setText("Switch off" if on else "Switch on")
        self.switch.setAccessibleName(self.switch.text())
