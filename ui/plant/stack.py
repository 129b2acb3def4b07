"""Plots over one time axis, with a cursor through all of them."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QButtonGroup, QWidget

from ui.kit.canvas import CENTRE, RIGHT, Canvas
from ui.kit.station import Station
from ui.kit.theme import colours
from ui.kit.widgets import button, column
from ui.plant.plot import Plot, axis_width
from ui.plant.series import PlotPlan

_WINDOWS_MIN = (2, 10, 30)


class PlotStack(QWidget):
    def __init__(self, station: Station, margin: int = 3) -> None:
        """`margin` is the width of the axes, in letter heights."""
        super().__init__()
        self._station, self.margin = station, margin
        self.window_s = 60.0 * _WINDOWS_MIN[0]
        self.cursor_s: float | None = None
        self.plots: list[Plot] = []
        self._turn = 0
        self._axis = _TimeAxis(self)
        self._column = column(self._axis, spacing=1)
        self.setLayout(self._column)

        self.buttons = []
        group = QButtonGroup(self)
        for minutes in _WINDOWS_MIN:
            choose = partial(self._show_last, 60.0 * minutes)
            tip = f"Plot the last {minutes} minutes"
            self.buttons.append(button(f"{minutes} min", tip, choose, checkable=True, flat=True))
            group.addButton(self.buttons[-1])
        self.buttons[0].setChecked(True)
        station.watch(self._look)

    def show_plans(self, plans: Sequence[PlotPlan]) -> None:
        for plot in self.plots:
            self._column.removeWidget(plot)
            plot.hide()
            plot.deleteLater()
        self.plots = [Plot(self._station, plan, self._point_at, self.margin) for plan in plans]
        for index, plot in enumerate(self.plots):
            self._column.insertWidget(index, plot, 1)
        self._show_last(self.window_s)

    def _look(self) -> None:
        # One plot in each frame: the eye cannot tell, and no frame carries the cost of them all.
        if self.plots and not self.visibleRegion().isEmpty():
            self._turn = (self._turn + 1) % len(self.plots)
            self._refresh(self.plots[self._turn])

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
    def __init__(self, stack: PlotStack) -> None:
        super().__init__()
        self._stack = stack
        self.setFixedHeight(self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        c, window, cursor = colours(), self._stack.window_s, self._stack.cursor_s
        left, right, size = (
            axis_width(self, self._stack.margin),
            self.width() - 6,
            self.fontInfo().pixelSize() - 2,
        )
        marks = [window * (step / 4 - 1) for step in range(5)] if cursor is None else [cursor]
        with QPainter(self) as painter:
            for seconds in marks:
                share = 1 + seconds / window
                anchor = RIGHT if share > 0.95 else CENTRE
                at = (left + share * (right - left), self.height() / 2 - 1)
                colour = c.secondary if cursor is None else c.text
                Canvas(painter).text(at, _ago(seconds), size, colour, anchor)
