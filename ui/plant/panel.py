"""The plant panel: its state in figures, and the plots over one time axis."""

from functools import partial
from itertools import cycle

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QButtonGroup, QFrame, QWidget

from ui.instruments.canvas import CENTRE, LEFT, RIGHT, Canvas, number
from ui.plant.plot import Plot, axis_width
from ui.plant.series import plant_plots
from ui.station import Station
from ui.theme import colours
from ui.widgets import button, column

_WINDOWS_MIN = (2, 10, 30)


class PlantPanel(QFrame):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self.setObjectName("panel")
        self.setMinimumWidth(330)
        self.window_s = 60.0 * _WINDOWS_MIN[0]
        self.cursor_s: float | None = None
        self.plots = [Plot(station, plan, self._point_at) for plan in plant_plots(station.ship)]
        self._turns = cycle(self.plots)
        self._axis = _TimeAxis(self)
        self.summary = _Summary(station)
        layout = column(self.summary, spacing=1)
        for plot in self.plots:
            layout.addWidget(plot, 1)
        layout.addWidget(self._axis)
        self.setLayout(layout)

        self.buttons = []
        group = QButtonGroup(self)
        for minutes in _WINDOWS_MIN:
            choose = partial(self._show_last, 60.0 * minutes)
            tip = f"Plot the last {minutes} minutes"
            self.buttons.append(button(f"{minutes} min", tip, choose, checkable=True, flat=True))
            group.addButton(self.buttons[-1])
        self.buttons[0].setChecked(True)
        self._show_last(self.window_s)
        # One plot in each frame: the eye cannot tell, and no frame carries the cost of all five.
        station.watch(lambda: self._refresh(next(self._turns)))

    def _refresh(self, plot: Plot) -> None:
        plot.refresh(self.window_s)
        plot.read_out(self.cursor_s)

    def _show_last(self, seconds: float) -> None:
        self.window_s = seconds
        self._axis.update()
        for plot in self.plots:
            self._refresh(plot)

    def _point_at(self, seconds: float | None) -> None:
        self.cursor_s = seconds if seconds is not None and -self.window_s <= seconds <= 0 else None
        self._axis.update()
        for plot in self.plots:
            plot.read_out(self.cursor_s)


def _ago(seconds: float) -> str:
    minutes, second = divmod(round(-seconds), 60)
    return f"−{minutes}:{second:02}" if minutes or second else "now"


class _TimeAxis(QWidget):
    def __init__(self, panel: PlantPanel) -> None:
        super().__init__()
        self._panel = panel
        self.setFixedHeight(self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        c, window, cursor = colours(), self._panel.window_s, self._panel.cursor_s
        left, right, size = axis_width(self), self.width() - 6, self.fontInfo().pixelSize() - 2
        marks = [window * (step / 4 - 1) for step in range(5)] if cursor is None else [cursor]
        with QPainter(self) as painter:
            for seconds in marks:
                share = 1 + seconds / window
                anchor = RIGHT if share > 0.95 else CENTRE
                at = (left + share * (right - left), self.height() / 2 - 1)
                colour = c.secondary if cursor is None else c.text
                Canvas(painter).text(at, _ago(seconds), size, colour, anchor)


class _Summary(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self.items: tuple[tuple[str, str], ...] = ()
        self.setAccessibleName("Switchboard")
        self.setFixedHeight(self.fontMetrics().height() + 4)
        station.watch(self._look)

    def _look(self) -> None:
        frame, sets = self._station.frame, len(self._station.ship.generators_kw)
        online = sum(int(frame[f"gen.{index + 1}.online"]) for index in range(sets))
        items = (
            ("Spare", f"{number(frame['plant.spare_kw'] / 1000, 1)} MW"),
            ("Bus", f"{frame['bus.main.frequency_hz']:.1f} Hz"),
            ("", f"{frame['bus.main.voltage_v'] / 1000:.2f} kV"),
            ("Sets", f"{online} of {sets}"),
        )
        if items != self.items:
            self.items = items
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, size, y = colours(), self.fontInfo().pixelSize() - 1, self.height() / 2 - 1
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            for (name, value), share in zip(self.items, (0.0, 0.33, 0.57, 0.77), strict=False):
                x = 6 + share * (self.width() - 12)
                x += canvas.text((x, y), name, size, c.secondary, LEFT) + 5
                canvas.text((x, y), value, size, c.text, LEFT, bold=True)
            canvas.line((0, self.height() - 0.5), (self.width(), self.height() - 0.5), c.divider)
