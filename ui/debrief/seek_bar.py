"""The replay's timeline, with a mark wherever something happened."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QAbstractSlider, QSizePolicy

from simulator.basics.units import FRAMES_PER_SECOND, clock_text
from simulator.run.feeds.replay import Replay
from simulator.watch.board import Alert
from ui.kit.canvas import LEFT, RIGHT, Canvas
from ui.kit.station import Station
from ui.kit.theme import colours
from ui.watch.symbols import paint_symbol


class SeekBar(QAbstractSlider):
    def __init__(self, station: Station, replay: Replay) -> None:
        super().__init__(orientation=Qt.Orientation.Horizontal)
        self._replay = replay
        self._drawn = QPixmap()
        self._drawn_for: object = None
        self._orders = {round(e.time_s) for e in replay.whole_log if e.kind == "order"}
        self._failures = {round(e.time_s) for e in replay.whole_log if e.kind == "failed"}
        self._flags = {
            e.time_s for e in replay.whole_log if e.name == "bookmark" or e.kind == "contact"
        }
        rules = {rule.id: rule for rule in station.ship.rules}
        raised = (e for e in replay.whole_log if e.kind == "raised")
        self._alerts = [Alert(rules[entry.name], entry.time_s) for entry in raised]
        self.setRange(0, round(replay.duration_s * FRAMES_PER_SECOND))
        self.setSingleStep(5 * FRAMES_PER_SECOND)
        self.setPageStep(60 * FRAMES_PER_SECOND)
        self.setAccessibleName("Seek bar")
        self.setToolTip(
            "Click or drag to seek. Above: orders, bookmarks, contacts and failed criteria. "
            "Below: alerts and advice."
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(round(2.4 * self.fontMetrics().height()))
        self.actionTriggered.connect(lambda: replay.seek(self.sliderPosition() / FRAMES_PER_SECOND))
        station.watch(lambda: self.setValue(round(replay.time_s * FRAMES_PER_SECOND)))

    def x_of(self, seconds: float) -> float:
        margin = 6 * self.fontInfo().pixelSize()
        return margin + (self.width() - 2 * margin) * seconds / max(self._replay.duration_s, 0.1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        start = self.x_of(0.0)
        self._replay.seek((event.position().x() - start) / (self.x_of(1.0) - start))

    def paintEvent(self, event: QPaintEvent) -> None:
        c, y, size = colours(), self.height() * 0.5, self.fontInfo().pixelSize()
        replay = self._replay
        start, now, end = map(self.x_of, (0.0, replay.time_s, replay.duration_s))
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            canvas.text((start - 14, y), clock_text(replay.time_s), size, c.text, RIGHT)
            canvas.text((end + 14, y), clock_text(replay.duration_s), size, c.secondary, LEFT)
            canvas.box((start, y - 3), (end, y + 3), c.divider, None, 3)
            canvas.box((start, y - 3), (now, y + 3), c.actual, None, 3)
            painter.drawPixmap(0, 0, self._marks())
            canvas.circle((now, y), 7, c.face, c.order, 2.5)

    def _marks(self) -> QPixmap:
        """A long run has thousands, so they are drawn once."""
        ratio = self.devicePixelRatioF()
        if self._drawn_for != (self.size(), ratio, colours()):
            self._drawn_for = (self.size(), ratio, colours())
            self._drawn = QPixmap(self.size() * ratio)
            self._drawn.setDevicePixelRatio(ratio)
            self._drawn.fill(Qt.GlobalColor.transparent)
            with QPainter(self._drawn) as painter:
                self._paint_marks(Canvas(painter))
        return self._drawn

    def _paint_marks(self, canvas: Canvas) -> None:
        c, y, size = colours(), self.height() * 0.5, self.fontInfo().pixelSize()
        start = self.x_of(0.0)
        pixels_per_second = self.x_of(1.0) - start
        for x in {round(start + second * pixels_per_second) for second in self._orders}:
            canvas.line((x + 0.5, y - 12), (x + 0.5, y - 5), c.secondary)
        for alert in {round(self.x_of(a.raised_s) / 4): a for a in self._alerts}.values():
            with canvas.turned((self.x_of(alert.raised_s), y + 9), 0):
                canvas.painter.scale(0.6, 0.6)
                paint_symbol(canvas, c, (0, 0), alert)
        for second in self._flags:
            canvas.triangle((self.x_of(second), y - 4), 180, 9, c.violet)
        for second in self._failures:
            canvas.text((self.x_of(second), y - 10), "✗", size, c.text, bold=True)
