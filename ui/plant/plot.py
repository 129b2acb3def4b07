"""One plot of the plant, against seconds ago: fixed axes and thin pens keep it cheap."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from simulator.basics.arrays import Frames
from simulator.basics.units import FRAMES_PER_SECOND
from simulator.run.feeds.feed import Feed
from ui.kit.canvas import LEFT, RIGHT, Canvas, number, text_width
from ui.kit.station import Station
from ui.kit.theme import Colours, colours, faded
from ui.kit.widgets import column
from ui.plant.series import PlotPlan, round_ticks, thinned

# Curves often lie on top of each other, so later ones have gaps that let earlier ones show.
_DASHES: tuple[list[int], ...] = ([], [7, 4], [3, 7], [4, 3])
_MOST_POINTS = 700


def _pen(colour: str, index: int = 0) -> QPen:
    pen: QPen = pg.mkPen(colour, width=1)
    if dashes := _DASHES[index % len(_DASHES)]:
        pen.setDashPattern(dashes)
    return pen


class Legend(QWidget):
    """The plot's title and unit, and each curve's name with its value."""

    def __init__(self, plan: PlotPlan) -> None:
        super().__init__()
        self._plan = plan
        self.values: tuple[str, ...] = ()
        self.setFixedHeight(self.fontMetrics().height())
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def show_values(self, values: tuple[str, ...]) -> None:
        if values != self.values:
            self.values = values
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, plan = colours(), self._plan
        size, y = self.fontInfo().pixelSize() - 2, self.height() / 2
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(c.panel))
            canvas = Canvas(painter)
            left = 6 + canvas.text((6, y), plan.title, size, c.text, LEFT, bold=True)
            left += 12 + canvas.text((left + 4, y), plan.unit, size, c.secondary, LEFT)
            labels = self._labels_that_fit(self.width() - left, size)
            x = self.width() - 6.0
            for series, name, value in reversed(
                list(zip(plan.series, labels, self.values, strict=False))
            ):
                x -= canvas.text((x, y), value, size, c.text, RIGHT, bold=True) + 3
                x -= canvas.text((x, y), name, size, series.colour(c), RIGHT) + 8

    def _labels_that_fit(self, room: float, size: int) -> list[str]:
        figures = sum(text_width(value, size, bold=True) + 11 for value in self.values)
        names = [series.label for series in self._plan.series]
        if figures + text_width("".join(names), size) <= room:
            return names
        if any("." in name for name in names):
            # Signals' names: the part in which they differ.
            parts = [name.split(".") for name in names]
            shared = set.intersection(*map(set, parts)) if len(names) > 1 else set()
            return [".".join(word for word in name if word not in shared) for name in parts]
        return [name[1:] if name[1:].isdigit() else name[0].upper() for name in names]


class _Graph(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, point_at: Callable[[float | None], None]) -> None:
        super().__init__(enableMenu=False)
        self._point_at = point_at
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.disableAutoRange()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(28)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        scene = self.mapToScene(event.position().toPoint())
        self._point_at(self.getViewBox().mapSceneToView(scene).x())

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)


class Plot(QFrame):
    def __init__(
        self,
        station: Station,
        plan: PlotPlan,
        point_at: Callable[[float | None], None],
        margin: int,
    ) -> None:
        super().__init__()
        self.setAccessibleName(f"{plan.title} plot")
        self._station, self._plan = station, plan
        names = [name for series in plan.series for name in series.signals]
        self._names = names
        self._first_of_series = np.cumsum([0, *(len(s.signals) for s in plan.series[:-1])])
        self._styled_for: tuple[Colours, str] | None = None
        self._drawn: object = None
        self._span = plan.span
        self._values: Frames = np.empty((0, len(plan.series)), np.float32)

        self.legend, self.graph = Legend(plan), _Graph(point_at)
        self.curves = [pg.PlotCurveItem(skipFiniteCheck=True) for _ in plan.series]
        self.ghost_curves = [pg.PlotCurveItem(skipFiniteCheck=True) for _ in plan.series]
        self._limits = [pg.InfiniteLine(angle=0) for _ in range(2)]
        self._cursor = pg.InfiniteLine(angle=90)
        for item in (*self._limits, *self.ghost_curves, *self.curves, self._cursor):
            self.graph.addItem(item, ignoreBounds=True)
        self.graph.setYRange(*plan.span, padding=0)
        self.graph.hideAxis("bottom")
        axis = self.graph.getAxis("left")
        self._mark(plan.ticks)
        axis.setWidth(axis_width(self, margin))
        axis.setGrid(70)
        axis.setZValue(-1)
        self.graph.getViewBox().setZValue(0)
        self.graph.getPlotItem().layout.setContentsMargins(0, 1, 6, 1)
        self.setLayout(column(self.legend, self.graph, spacing=0))

    def refresh(self, window_s: float) -> None:
        station, c = self._station, colours()
        if self._styled_for != (c, station.mode.name):
            self._style(c, station.mode.name)
        now = round(station.frame["time_s"] * FRAMES_PER_SECOND)
        if self._drawn == (now, window_s, station.ghost):
            return
        self._drawn = (now, window_s, station.ghost)
        self._values, points = self._draw(station.feed, self.curves, now, window_s)
        both = np.concatenate(
            [points, self._draw(station.ghost, self.ghost_curves, now, window_s)[1]]
        )
        if len(both):
            self._keep_in_view(float(both.min()), float(both.max()))
        if self.graph.viewRange()[0][0] != -window_s:
            self.graph.setXRange(-window_s, 0, padding=0)

    def _draw(
        self, feed: Feed | None, curves: list[Any], now: int, window_s: float
    ) -> tuple[Frames, Frames]:
        """Returns the values in the window, and those of them that were drawn."""
        values = points = np.empty((0, len(curves)), np.float32)
        seconds = np.empty(0)
        if feed and all(name in feed.header.catalogue for name in self._names):
            history = feed.history(
                window_s, [feed.header.catalogue.columns[n] for n in self._names]
            )
            # A shorter run that is laid over this one ends before now.
            end = (
                now
                if feed is self._station.feed
                else round(feed.frame()["time_s"] * FRAMES_PER_SECOND)
            )
            if len(history):
                values = np.add.reduceat(history, self._first_of_series, axis=1) * np.float32(
                    self._plan.factor
                )
                rows, points = thinned(values, end + 1 - len(history), _MOST_POINTS)
                seconds = (rows + 1 - len(history) + end - now) / FRAMES_PER_SECOND
        for index, curve in enumerate(curves):
            if len(seconds) or len(curve.getData()[0] if curve.xData is not None else ()):
                curve.setData(seconds, points[:, index], skipFiniteCheck=True)
        return values, points

    def read_out(self, seconds: float | None) -> None:
        """Shows the values at the cursor, which is that far from now, or else the latest."""
        self._cursor.setVisible(seconds is not None)
        if seconds is not None:
            self._cursor.setPos(seconds)
        row = len(self._values) - 1 + round((seconds or 0.0) * FRAMES_PER_SECOND)
        values = self._values[row].tolist() if row >= 0 else [None] * len(self.curves)
        decimals = self._plan.decimals
        self.legend.show_values(tuple("–" if v is None else number(v, decimals) for v in values))

    def _keep_in_view(self, lowest: float, highest: float) -> None:
        """Widens the axis in whole steps while something, such as a blackout, lies outside it."""
        low, high = self._plan.span
        step = 0.25 * (high - low)
        span = (
            low - step * max(np.ceil((low - lowest) / step), 0),
            high + step * max(np.ceil((highest - high) / step), 0),
        )
        ticks = self._plan.ticks
        if not ticks:
            ticks = round_ticks(lowest, highest)
            span = (1.08 * ticks[0] - 0.08 * ticks[-1], 1.08 * ticks[-1] - 0.08 * ticks[0])
        elif span[0] <= 0.0 < low:
            ticks = (0.0, ticks[0])
        if span != self._span:
            self._span = span
            self.graph.setYRange(*span, padding=0)
            self._mark(ticks)

    def _mark(self, ticks: tuple[float, ...]) -> None:
        marks = [(tick, f"{tick:zg}".replace("-", "−")) for tick in ticks]
        self.graph.getAxis("left").setTicks([marks, []])

    def _style(self, c: Colours, mode: str) -> None:
        self._styled_for = (c, mode)
        self.graph.setBackground(c.panel)
        self.graph.getViewBox().setBorder(_pen(c.divider))
        font = self.font()
        font.setPixelSize(self.fontInfo().pixelSize() - 3)
        axis = self.graph.getAxis("left")
        axis.setPen(_pen(c.frame))
        axis.setTextPen(_pen(c.secondary))
        axis.setStyle(tickFont=font, hideOverlappingLabels=False)
        for index, (curve, series) in enumerate(zip(self.curves, self._plan.series, strict=True)):
            curve.setPen(_pen(series.colour(c), index))
        for curve in self.ghost_curves:
            curve.setPen(pg.mkPen(faded(c.violet, 0.55), width=1))
        self._cursor.setPen(_pen(c.text))
        limits = self._plan.limits(mode)
        for index, line in enumerate(self._limits):
            line.setVisible(index < len(limits))
            line.setPos(limits[index] if index < len(limits) else 0.0)
            line.setPen(pg.mkPen(c.secondary, width=1, dash=[1, 3]))


def axis_width(widget: QWidget, margin: int) -> int:
    return margin * widget.fontInfo().pixelSize()
