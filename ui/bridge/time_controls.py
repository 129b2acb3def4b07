"""The clock, pause and time compression."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QWidget

from simulator.basics.units import clock_text
from simulator.catalogue.log import Source
from simulator.run.feeds.feed import HIGHEST_RATE
from ui.kit.canvas import Canvas
from ui.kit.station import Station
from ui.kit.theme import colours
from ui.kit.widgets import button, label, row

LIVE_RATES = (1.0, 2.0, 5.0, 10.0, 20.0, 30.0, HIGHEST_RATE)
REPLAY_RATES = (0.25, 0.5, *LIVE_RATES, 100.0)


class PauseButton(QPushButton):
    """Its signs are drawn, because not every system has a font with them."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        c, x, y = colours(), self.width() / 2, self.height() / 2
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            if self.isChecked():
                canvas.triangle((x + 6, y), 90, 13, c.order if c.name == "night" else c.panel)
            else:
                for offset in (-5, 1.5):
                    canvas.box((x + offset, y - 6), (x + offset + 3.5, y + 6), c.text)


class TimeControls(QWidget):
    def __init__(self, station: Station, rates: tuple[float, ...], seat: Source) -> None:
        super().__init__()
        self._station, self._rates, self._seat = station, rates, seat
        self.clock = label("0:00:00", "strong", scale=1.25)
        self.clock.setAccessibleName("Exercise clock")
        self.clock.setFixedWidth(round(5.4 * self.clock.font().pixelSize()))
        self.slower = button("−", "Slower ([)", lambda: self.change_rate(-1))
        self.faster = button("+", "Faster (])", lambda: self.change_rate(1))
        self.rate = button("×1", "Time compression. Click for real time.", self._real_time, True)
        self.rate.setFixedWidth(self.fontMetrics().horizontalAdvance("×0.25") + 22)
        self.pause = PauseButton(" ")
        self.pause.setCheckable(True)
        self.pause.setFixedWidth(36)
        self.pause.setAccessibleName("Pause")
        self.pause.setToolTip("Pause or go on (Space)")
        self.pause.setFocusPolicy(self.slower.focusPolicy())
        self.pause.clicked.connect(self._set_paused)
        self.setLayout(row(self.clock, self.pause, self.slower, self.rate, self.faster, spacing=3))
        station.watch(self._look)

    def change_rate(self, steps: int) -> None:
        rate, rates = self._station.rate, self._rates
        index = min(range(len(rates)), key=lambda index: abs(rates[index] - rate))
        self._set_rate(rates[min(max(index + steps, 0), len(rates) - 1)])

    def _real_time(self) -> None:
        self._set_rate(1.0)

    def _set_rate(self, rate: float) -> None:
        if rate != self._station.rate:
            self._station.set_clock("run.rate", rate, self._seat)

    def _set_paused(self, paused: bool) -> None:
        if paused != self._station.paused:
            self._station.set_clock("run.paused", paused, self._seat)

    def _look(self) -> None:
        station = self._station
        self.clock.setText(clock_text(station.frame["time_s"]))
        self.rate.setText(f"×{station.rate:g}")
        self.rate.setChecked(station.rate != 1.0)
        self.pause.setChecked(station.paused)
