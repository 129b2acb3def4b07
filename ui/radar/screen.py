"""The radar's screen."""

import math
import time
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from simulator.basics.arrays import Floats
from simulator.basics.units import NAUTICAL_MILE
from simulator.navigation.radar import Radar
from simulator.navigation.radar_scan import Scan
from ui.chart.viewport import Viewport, bearing_on_chart
from ui.kit.canvas import LEFT, RIGHT, Canvas, compass_text
from ui.kit.mouse import Ratchet, point_of
from ui.kit.station import Station
from ui.kit.theme import Colours, colours
from ui.kit.widgets import button
from ui.radar.echoes import picture_of
from ui.radar.scope import Scope
from ui.radar.targets import (
    VECTOR_MINUTES,
    Target,
    bearing_and_range,
    paint_target,
    paint_trails,
    trails_of,
)

# Each range scale in miles, with the distance between its rings.
SCALES = {0.25: 0.05, 0.5: 0.1, 0.75: 0.25, 1.5: 0.25, 3.0: 0.5, 6.0: 1.0, 12.0: 2.0, 24.0: 4.0}
_TURN_S = 2.5  # of the scanner
_LEAST_SCAN_PAUSE_S, _PAINT_PAUSE_S = 0.5, 0.12  # of real time
_PICK = 14  # pixels


def _has_distant_ships(station: Station) -> bool:
    """Targets come from afar, and so may vessels."""
    far = 1.5 * NAUTICAL_MILE
    return any(not ship.profile or ship.range_m(station.frame) > far for ship in station.others)


class RadarScreen(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self._radar: Radar | None = None  # made when it is first looked at
        self.scale_nm = 6.0 if _has_distant_ships(station) else 1.5
        self.scan: Scan | None = None
        self.tracked: list[str] = []
        self.chosen: str | None = None
        self.marker = (45.0, 0.5 * self.scale_nm * NAUTICAL_MILE)  # by the gyro, and metres
        self._ratchet = Ratchet()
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
        toggle = partial(button, action=self.update, checkable=True, flat=True)
        self.rings = toggle("Rings", "Show the range rings")
        self.trails = toggle("Trails", "Show where targets have been")
        self.head_up = toggle("Head up", "Turn the picture with the ship")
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
        up = frame["chart.heading_deg"] + self._station.facing_deg
        up = up if self.head_up.isChecked() else bearing_on_chart(frame, 0.0)
        return Viewport(frame["north_m"], frame["east_m"], scale, up, self.width(), self.height())

    @property
    def targets(self) -> list[Target]:
        station = self._station
        return [Target(ship, station.frame) for ship in station.others if ship.id in self.tracked]

    @property
    def marker_reading(self) -> list[str]:
        bearing, metres = self.marker
        return [f"EBL {compass_text(bearing)}°", f"VRM {metres / NAUTICAL_MILE:.2f} NM"]

    def change_scale(self, steps: int) -> None:
        scales = list(SCALES)
        self.scale_nm = scales[min(max(scales.index(self.scale_nm) + steps, 0), len(scales) - 1)]
        self._sweep()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if notches := self._ratchet.turn(event.angleDelta().y()):
            self.change_scale(-notches)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        view, at = self.viewport(), point_of(event)
        gaps = {t.ship.id: math.dist(view.to_screen(*t.place), at) for t in self.targets}
        nearest = min(gaps, key=gaps.__getitem__, default=None)
        if nearest and gaps[nearest] < _PICK:
            self.chosen = nearest
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        place = self.viewport().to_sea(point_of(event))
        self.marker = bearing_and_range(self._station.frame, place)
        self.update()

    def _scan_wanted(self) -> object:
        """A new scan is due when this changes."""
        return self._station.frame["time_s"] // _TURN_S, self.scale_nm, colours().name

    def _look(self) -> None:
        now = time.perf_counter()
        if self.visibleRegion().isEmpty():
            return
        if self._scan_wanted() != self._scanned and now - self._scanned_at > _LEAST_SCAN_PAUSE_S:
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
        self.tracked = [s.id for s in station.others if scan.sees(*s.place(frame), s.length_m)]
        self._trails = trails_of(station, self.targets)
        self._scanned, self._scanned_at = self._scan_wanted(), time.perf_counter()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, view, size = colours(), self.viewport(), self.fontInfo().pixelSize() - 1
        frame, read = self._station.frame, self._read_target()
        self._painted, self._painted_at = frame["time_s"], time.perf_counter()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(c.panel))
            canvas = Canvas(painter)
            scope = Scope(canvas, c, view, frame, self.radius)
            scope.paint_face(size - 2)
            self._paint_figures(canvas, c, size, read)
            scope.clip_to_face()
            if self.trails.isChecked():
                paint_trails(canvas, c, view, self._trails)
            if self.scan:
                scope.paint_echoes(self.scan, self._echoes)
            if self.rings.isChecked():
                scope.paint_rings(self.scale_nm, SCALES[self.scale_nm])
            scope.paint_own_ship()
            scope.paint_marker(*self.marker)
            for target in self.targets:
                paint_target(canvas, c, view, target, bool(read and target.ship is read.ship))

    def _read_target(self) -> Target | None:
        """The one that was clicked, or else the nearest."""
        return min(
            self.targets,
            key=lambda t: (t.ship.id != self.chosen, t.ship.range_m(t.frame)),
            default=None,
        )

    def _paint_figures(self, canvas: Canvas, c: Colours, size: int, target: Target | None) -> None:
        right, bottom = self.width() - 6, self.height()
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
