"""The chart."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QPushButton, QWidget

from simulator.ships.figures import bounded
from ui.chart.forces import paint_forces
from ui.chart.furniture import paint_grid, paint_margins
from ui.chart.ice import paint_ice
from ui.chart.own_ship import paint_ship, paint_track, pose_of
from ui.chart.prediction import paint_prediction
from ui.chart.viewport import Viewport
from ui.instruments.canvas import Canvas
from ui.station import Station
from ui.theme import colours
from ui.widgets import button

_ZOOM_STEP = 1.3
_WIDEST_M = 400_000.0


class Chart(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self.span_m = 4.7 * station.ship.whole_length_m  # from top to bottom
        self._looking_at: tuple[float, float] | None = None  # or else it follows the ship
        self._held_at = QPointF()
        self._painted: object = None
        self._aft = self._head_up_forward = False
        self.setAccessibleName("Chart")
        self.setMinimumSize(300, 160)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setCursor(Qt.CursorShape.OpenHandCursor)

        def toggle(text: str, tip: str) -> QPushButton:
            return button(text, tip, self.update, checkable=True, flat=True)

        self.forces = toggle("Forces", "Show the forces on the ship (F)")
        self.predictor = toggle("Predictor", "Show where the present orders will take her (P)")
        self.minutes_ahead = 3 if station.ship.length_m > 200 else 1
        tip = "How far ahead the predictor looks: 1 to 5 minutes"
        self.horizon = button(f"{self.minutes_ahead} min", tip, self._look_further, flat=True)
        self.horizon.setAccessibleName("Predictor's time")
        self.head_up = toggle("Head up", "Turn the chart with the ship (H)")
        self.follow = button(
            "Follow", "Keep the ship in the middle (C)", self._toggle_follow, True, flat=True
        )
        self.predictor.setChecked(True)
        self.follow.setChecked(True)
        self.zoom_out = button("−", "Zoom out (Z)", lambda: self.zoom(-1), flat=True)
        self.zoom_in = button("+", "Zoom in (X)", lambda: self.zoom(1), flat=True)
        self.buttons = [self.forces, self.predictor, self.horizon, self.head_up, self.follow]
        self.buttons += [self.zoom_out, self.zoom_in]
        station.watch(self._look)

    def viewport(self) -> Viewport:
        pose = pose_of(self._station.frame)
        north, east = self._looking_at or (pose.north, pose.east)
        up = pose.heading_deg + self._station.facing_deg if self.head_up.isChecked() else 0.0
        return Viewport(north, east, self.height() / self.span_m, up, self.width(), self.height())

    def zoom(self, steps: float) -> None:
        closest = 0.6 * self._station.ship.length_m
        self.span_m = bounded(self.span_m / _ZOOM_STEP**steps, closest, _WIDEST_M)
        self.update()

    def _look_further(self) -> None:
        self.minutes_ahead = self.minutes_ahead % 5 + 1
        self.horizon.setText(f"{self.minutes_ahead} min")
        self.predictor.setChecked(True)
        self.update()

    def _toggle_follow(self) -> None:
        view = self.viewport()
        self._looking_at = None if self.follow.isChecked() else (view.north, view.east)
        self.update()

    def _look(self) -> None:
        if self._station.aft != self._aft:
            # The aft bridge looks the way that she is going.
            self._aft = self._station.aft
            if self._aft:
                self._head_up_forward = self.head_up.isChecked()
            self.head_up.setChecked(self._aft or self._head_up_forward)
        if self._showing() != self._painted:
            self.update()

    def _showing(self) -> object:
        return self._station.frame, id(self._station.feed.prediction())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(event.angleDelta().y() / 120)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held_at = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved, self._held_at = event.position() - self._held_at, event.position()
        middle = (self.width() / 2 - moved.x(), self.height() / 2 - moved.y())
        self._looking_at = self.viewport().to_sea(middle)
        self.follow.setChecked(False)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, view, ship = colours(), self.viewport(), self._station.ship
        frame, self._painted = self._station.frame, self._showing()
        size = self.fontInfo().pixelSize() - 1
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(c.sea))
            canvas = Canvas(painter)
            paint_grid(canvas, c, view)
            paint_ice(canvas, c, view, self._station, size)
            paint_track(canvas, c, view, ship, self._station.feed.track(), frame)
            if self.predictor.isChecked():
                paint_prediction(canvas, c, view, self._station, 60 * self.minutes_ahead, size)
            paint_ship(canvas, c, view, ship, frame, self._station.facing_deg)
            if self.forces.isChecked():
                paint_forces(canvas, c, view, ship, frame, size)
            paint_margins(canvas, c, view, frame, size)
