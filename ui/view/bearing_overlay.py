"""What lies over the view: the scale of bearings. It also takes the mouse."""

import math
from collections.abc import Callable

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from simulator.ships.figures import bounded
from ui.chart.viewport import bearing_by_gyro, bearing_on_chart
from ui.kit.canvas import LEFT, Canvas, compass_text, text_width
from ui.kit.mouse import is_click, notches, point_of
from ui.kit.station import Station
from ui.kit.theme import colours, faded
from ui.view.camera import Camera, Lookout


class BearingOverlay(QWidget):
    moved = Signal()

    def __init__(self, station: Station, lookout: Lookout, camera: Callable[[], Camera]) -> None:
        super().__init__()
        self._station, self._lookout, self._camera = station, lookout, camera
        self._pressed_at = self._held_at = QPointF()
        self.taken: float | None = None  # the direction on the chart in which a bearing was taken
        self.notice = self.whose = ""
        self.setAccessibleName("View")
        self.setToolTip("Drag to look round, scroll to zoom, and click to take a bearing")
        self.setCursor(Qt.CursorShape.CrossCursor)

    @property
    def reading(self) -> str:
        """By the gyro, as on a repeater, and then from her head."""
        if self.taken is None:
            return ""
        frame = self._station.frame
        off = math.remainder(self.taken - frame["chart.heading_deg"], 360.0)
        side = f"{'Red' if off < 0 else 'Green'} {abs(off):.0f}"
        return f"{compass_text(bearing_by_gyro(frame, self.taken))}°  {side}"

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = self._held_at = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        way = (event.position() - self._held_at) * math.degrees(1.0 / self._camera().focal)
        way *= -2.0 if self._lookout.is_outside else 1.0
        self._held_at = event.position()
        self._lookout.look_round(-way.x(), way.y())
        self.moved.emit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if is_click(self._pressed_at, event):
            left = event.button() == Qt.MouseButton.LeftButton
            self.taken = self._camera().bearing_at(*point_of(event)) if left else None
            self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._lookout.magnify(1.3 ** notches(event))
        self.moved.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, camera, size = colours(), self._camera(), self.fontInfo().pixelSize() - 2
        foot = 1.7 * size
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            painter.fillRect(0, 0, self.width(), round(foot), faded(c.panel, 0.75))
            self._paint_scale(canvas, camera, size, foot)
            if self.taken is not None:
                top, bottom = (camera.x_of(self.taken, y) for y in (foot, self.height()))
                if top is not None and bottom is not None:
                    canvas.line((top, foot), (bottom, self.height()), faded(c.violet, 0.8))
            self._paint_notes(canvas, size)

    def _paint_notes(self, canvas: Canvas, size: int) -> None:
        c, y = colours(), self.height() - size - 4.0
        power = f"×{self._lookout.power:.2g}" if self._lookout.is_magnified else ""
        readings = "   ".join(filter(None, (self.reading, power)))
        for text in filter(None, (self.notice, self.whose, readings)):
            right = 16 + text_width(text, size + 1)
            canvas.box((6, y - 0.9 * size), (right, y + 0.9 * size), faded(c.panel, 0.85), None, 3)
            canvas.text((11, y), text, size + 1, c.text, LEFT)
            y -= 2.1 * size

    def _paint_scale(self, canvas: Canvas, camera: Camera, size: int, foot: float) -> None:
        """Its marks stand over the points of the horizon that have those bearings."""
        c, frame = colours(), self._station.frame
        row = bounded(camera.horizon_y, 0.0, self.height())
        step = 5 if camera.focal < 3000 else 1
        middle, half = bearing_by_gyro(frame, camera.bearing_deg), camera.half_field_deg
        for index in range(math.ceil((middle - half) / step), math.ceil((middle + half) / step)):
            if (x := camera.x_of(bearing_on_chart(frame, index * step), row)) is not None:
                if index % 2 == 0:
                    canvas.text((x, 0.65 * size), compass_text(index * step, 0), size, c.text)
                canvas.line((x, foot - 4), (x, foot), c.secondary)
        ahead = frame["chart.heading_deg"] + self._station.facing_deg
        if (x := camera.x_of(ahead, row)) is not None:
            canvas.triangle((x, foot + 6), 180, 8, c.actual)
