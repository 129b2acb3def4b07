"""The round face of the radar, and what is painted on it besides the targets."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter, QPainterPath

from simulator.areas.north import North
from simulator.catalogue.signals import Frame
from simulator.navigation.radar_scan import Scan
from ui.chart.viewport import Viewport, bearing_on_chart
from ui.kit.canvas import Canvas, Point, compass_text, polar
from ui.kit.theme import Colours, faded
from ui.radar.targets import paint_vector


@dataclass(frozen=True)
class Scope:
    canvas: Canvas
    colours: Colours
    view: Viewport
    frame: Frame
    radius: float

    @property
    def middle(self) -> Point:
        return self.view.width / 2, self.view.height / 2

    def paint_face(self, size: int) -> None:
        canvas, c, middle = self.canvas, self.colours, self.middle
        canvas.circle(middle, self.radius, c.scope, c.frame)
        for bearing in range(0, 360, 5):
            angle, outer = self._angle(bearing), self.radius + (3 if bearing % 10 else 6)
            canvas.tick(middle, (self.radius, outer), angle, c.secondary)
            if bearing % 30 == 0:
                at = polar(middle, self.radius + 6 + 1.1 * size, angle)
                canvas.text(at, compass_text(bearing, 0), size, c.secondary)

    def clip_to_face(self) -> None:
        face = QPainterPath()
        face.addEllipse(QPointF(*self.middle), self.radius, self.radius)
        self.canvas.painter.setClipPath(face)

    def paint_echoes(self, scan: Scan, picture: QImage) -> None:
        """About the place where they were heard, which she may since have left."""
        painter, view = self.canvas.painter, self.view
        half = scan.range_m * view.pixels_per_metre
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        with self.canvas.turned(view.to_screen(scan.north, scan.east), -view.up_deg):
            painter.drawImage(QRectF(-half, -half, 2 * half, 2 * half), picture)

    def paint_rings(self, scale_nm: float, step_nm: float) -> None:
        ink = faded(self.colours.on_scope, 0.25)
        for ring in range(1, round(scale_nm / step_nm)):
            self.canvas.circle(self.middle, self.radius * ring * step_nm / scale_nm, None, ink)

    def paint_own_ship(self) -> None:
        canvas, frame, view, ink = self.canvas, self.frame, self.view, self.colours.on_scope
        canvas.tick(self.middle, (0, self.radius), frame["chart.heading_deg"] - view.up_deg, ink)
        course = North.of(frame).on_chart(frame["cog_deg"])
        paint_vector(canvas, view, self.middle, frame["sog_kn"], course, ink)

    def paint_marker(self, bearing: float, metres: float) -> None:
        middle, ink = self.middle, self.colours.marker
        self.canvas.line(middle, polar(middle, self.radius, self._angle(bearing)), ink, dashed=True)
        self.canvas.circle(middle, metres * self.view.pixels_per_metre, None, ink)

    def _angle(self, gyro_bearing: float) -> float:
        return bearing_on_chart(self.frame, gyro_bearing) - self.view.up_deg
