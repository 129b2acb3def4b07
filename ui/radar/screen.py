"""The radar's screen."""

import math
import time

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QImage,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from simulator.arrays import Floats
from simulator.radar import Radar, Scan
from simulator.units import NAUTICAL_MILE
from ui.chart.viewport import Viewport
from ui.instruments.canvas import LEFT, RIGHT, Canvas, Point, compass_text, polar
from ui.radar.echoes import picture_of
from ui.radar.targets import VECTOR_MINUTES, Target, paint_trails, paint_vector, trails_of
from ui.station import Station
from ui.theme import Colours, colours, faded
from ui.widgets import button

# Each range scale in miles, with the distance between its rings.
SCALES = {0.25: 0.05, 0.5: 0.1, 0.75: 0.25, 1.5: 0.25, 3.0: 0.5, 6.0: 1.0, 12.0: 2.0, 24.0: 4.0}
_TURN_S = 2.5  # of the scanner
_LEAST_SCAN_PAUSE_S, _PAINT_PAUSE_S = 0.5, 0.12  # of real time
_PICK = 14  # pixels


class RadarScreen(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self._radar: Radar | None = None  # made when it is first looked at
        self.scale_nm = 6.0 if station.feed.header.course.traffic else 1.5
        self.scan: Scan | None = None
        self.tracked: list[str] = []
        self.chosen: str | None = None
        self.marker = (45.0, 0.5 * self.scale_nm * NAUTICAL_MILE)  # by the gyro, and metres
        self._echoes = QImage()
        self._trails: list[Floats] = []
        self._scanned: object = None
        self._scanned_at = self._painted_at = 0.0
        self._painted: object = None
        self.setAccessibleName("Radar")
        self.setToolTip(
            "Click or drag to set the bearing line and the range marker. Click a target to read it."
        )
        self.setMinimumSize(240, 200)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.rings = button("Rings", "Show the range rings", self.update, True, flat=True)
        self.trails = button("Trails", "Show where targets have been", self.update, True, flat=True)
        self.head_up = button("Head up", "Turn the picture with the ship", self.update, True, True)
        self.head_up.setAccessibleName("Radar head up")
        longer = button("−", "A longer range", lambda: self.change_scale(1), flat=True)
        shorter = button("+", "A shorter range", lambda: self.change_scale(-1), flat=True)
        self.buttons = [self.rings, self.trails, self.head_up, longer, shorter]
        self.rings.setChecked(True)
        self.trails.setChecked(True)
        station.watch(self._look)

    @property
    def radius(self) -> float:
        return min(self.width(), self.height()) / 2 - 2.3 * self.fontInfo().pixelSize()

    def viewport(self) -> Viewport:
        """With north up, a gyro's error turns the picture."""
        frame, scale = self._station.frame, self.radius / (self.scale_nm * NAUTICAL_MILE)
        up = frame["heading_deg"] + self._station.facing_deg
        up = up if self.head_up.isChecked() else -frame["gyro.error_deg"]
        return Viewport(frame["north_m"], frame["east_m"], scale, up, self.width(), self.height())

    @property
    def targets(self) -> list[Target]:
        tables = self._station.feed.header.course.traffic
        return [Target(table, self._station.frame) for table in tables if table.id in self.tracked]

    @property
    def marker_reading(self) -> list[str]:
        bearing, metres = self.marker
        return [f"EBL {compass_text(bearing)}°", f"VRM {metres / NAUTICAL_MILE:.2f} NM"]

    def change_scale(self, steps: int) -> None:
        scales = list(SCALES)
        self.scale_nm = scales[min(max(scales.index(self.scale_nm) + steps, 0), len(scales) - 1)]
        self._sweep()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.change_scale(-round(event.angleDelta().y() / 120))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        view, at = self.viewport(), (event.position().x(), event.position().y())
        gaps = {t.table.id: math.dist(view.to_screen(*t.place), at) for t in self.targets}
        nearest = min(gaps, key=gaps.__getitem__, default=None)
        self.chosen = nearest if nearest and gaps[nearest] < _PICK else self.chosen
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        view = self.viewport()
        north, east = view.to_sea((event.position().x(), event.position().y()))
        north, east = north - view.north, east - view.east
        bearing = math.degrees(math.atan2(east, north)) + self._station.frame["gyro.error_deg"]
        self.marker = (bearing, math.hypot(north, east))
        self.update()

    def _wanted(self) -> object:
        return self._station.frame["time_s"] // _TURN_S, self.scale_nm, colours().name

    def _look(self) -> None:
        now = time.perf_counter()
        if self.visibleRegion().isEmpty():
            return
        if self._wanted() != self._scanned and now - self._scanned_at > _LEAST_SCAN_PAUSE_S:
            self._sweep()
        elif (
            self._station.frame["time_s"] != self._painted
            and now - self._painted_at > _PAINT_PAUSE_S
        ):
            self.update()

    def _sweep(self) -> None:
        station, frame = self._station, self._station.frame
        self._radar = self._radar or Radar(station.feed)
        scan = self.scan = self._radar.scan(frame, self.scale_nm * NAUTICAL_MILE)
        self._echoes = picture_of(scan, colours().echo)
        others = (Target(table, frame) for table in station.feed.header.course.traffic)
        self.tracked = [
            target.table.id for target in others if scan.sees(*target.place, target.table.length_m)
        ]
        self._trails = trails_of(station, self.targets)
        self._scanned, self._scanned_at = self._wanted(), time.perf_counter()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, view, size = colours(), self.viewport(), self.fontInfo().pixelSize() - 1
        frame, middle = self._station.frame, (self.width() / 2, self.height() / 2)
        self._painted, self._painted_at = frame["time_s"], time.perf_counter()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(c.panel))
            canvas = Canvas(painter)
            canvas.circle(middle, self.radius, c.scope, c.frame)
            self._paint_bezel(canvas, c, view, middle, size - 2)
            self._paint_figures(canvas, c, size)
            scope = QPainterPath()
            scope.addEllipse(
                QRectF(
                    middle[0] - self.radius,
                    middle[1] - self.radius,
                    2 * self.radius,
                    2 * self.radius,
                )
            )
            painter.setClipPath(scope)
            if self.trails.isChecked():
                paint_trails(canvas, c, view, self._trails)
            if self.scan:
                half = self.scan.range_m * view.pixels_per_metre
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                with canvas.turned(view.to_screen(self.scan.north, self.scan.east), -view.up_deg):
                    painter.drawImage(QRectF(-half, -half, 2 * half, 2 * half), self._echoes)
            self._paint_lines(canvas, c, view, middle)
            read = self._read_target()
            for target in self.targets:
                x, y = at = view.to_screen(*target.place)
                canvas.circle(at, 6, None, c.on_scope)
                paint_vector(
                    canvas, view, at, target["speed_kn"], target["heading_deg"], c.on_scope
                )
                if read and target.table is read.table:
                    canvas.box((x - 10, y - 10), (x + 10, y + 10), None, c.on_scope)

    def _read_target(self) -> Target | None:
        """The one that was clicked, or else the nearest."""
        return min(
            self.targets, key=lambda t: (t.table.id != self.chosen, t["range_m"]), default=None
        )

    def _paint_lines(self, canvas: Canvas, c: Colours, view: Viewport, middle: Point) -> None:
        frame, step = self._station.frame, SCALES[self.scale_nm]
        for ring in range(1, round(self.scale_nm / step)) if self.rings.isChecked() else ():
            canvas.circle(
                middle, self.radius * ring * step / self.scale_nm, None, faded(c.on_scope, 0.25)
            )
        canvas.tick(middle, (0, self.radius), frame["heading_deg"] - view.up_deg, c.on_scope)
        paint_vector(canvas, view, middle, frame["sog_kn"], frame["cog_deg"], c.on_scope)
        bearing, metres = self.marker
        angle = bearing - frame["gyro.error_deg"] - view.up_deg
        canvas.line(middle, polar(middle, self.radius, angle), c.marker, dashed=True)
        canvas.circle(middle, metres * view.pixels_per_metre, None, c.marker)

    def _paint_bezel(
        self, canvas: Canvas, c: Colours, view: Viewport, middle: Point, size: int
    ) -> None:
        turn = view.up_deg + self._station.frame["gyro.error_deg"]
        for bearing in range(0, 360, 5):
            outer = self.radius + (3 if bearing % 10 else 6)
            canvas.tick(middle, (self.radius, outer), bearing - turn, c.secondary)
            if bearing % 30 == 0:
                at = polar(middle, self.radius + 6 + 1.1 * size, bearing - turn)
                canvas.text(at, compass_text(bearing, 0), size, c.secondary)

    def _paint_figures(self, canvas: Canvas, c: Colours, size: int) -> None:
        target, right, bottom = self._read_target(), self.width() - 6, self.height()
        orientation = "Head up" if self.head_up.isChecked() else "North up"
        corners = (
            (6, LEFT, True, [f"{self.scale_nm:g} NM", f"Rings {SCALES[self.scale_nm]:g}"]),
            (right, RIGHT, True, [orientation, f"True {VECTOR_MINUTES} min"]),
            (6, LEFT, False, self.marker_reading),
            (right, RIGHT, False, target.figures if target else []),
        )
        for x, anchor, on_top, lines in corners:
            first = size if on_top else bottom - 1.25 * size * len(lines) + 0.3 * size
            for index, text in enumerate(lines):
                at = (x, first + 1.25 * size * index)
                canvas.text(
                    at, text, size, c.text, anchor, bold=not index, room=0.45 * self.width()
                )
