"""The chart."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QPushButton, QWidget

from simulator.areas.seabed import safety_depth_m
from simulator.ships.figures import bounded
from ui.chart.course import paint_ghost, paint_route, paint_zones
from ui.chart.deck_gear import is_docking, paint_deck_gear, paint_docking
from ui.chart.forces import paint_forces
from ui.chart.furniture import paint_grid, paint_margins
from ui.chart.ground import Ground
from ui.chart.ice import paint_ice
from ui.chart.marks import Marks
from ui.chart.other_ships import paint_other_ships
from ui.chart.own_ship import paint_ship, paint_swept_path, paint_track, pose_of
from ui.chart.prediction import paint_prediction
from ui.chart.ruler import paint_ruler
from ui.chart.viewport import Viewport
from ui.kit.canvas import Canvas, Point
from ui.kit.mouse import is_click, notches, point_of
from ui.kit.station import Station
from ui.kit.theme import colours
from ui.kit.widgets import button

_ZOOM_STEP = 1.3
_SPAN_IN_TRAFFIC = 7000.0  # m
_WIDEST_M = 400_000.0


class Chart(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self.span_m = 3.8 * station.ship.whole_length_m  # from top to bottom
        if station.feed.header.course.traffic and not station.feed.header.area.is_charted:
            self.span_m = max(self.span_m, _SPAN_IN_TRAFFIC)
        elif station.others and not station.feed.header.area.is_charted:
            nearest = min(ship.range_m(station.frame) + ship.length_m for ship in station.others)
            self.span_m = max(self.span_m, min(2.2 * nearest, _SPAN_IN_TRAFFIC))
        self._looking_at: tuple[float, float] | None = None  # or else it follows the ship
        self._held_at = QPointF()
        self._painted: object = None
        area = station.feed.header.area
        self._ground = Ground(area) if area.is_charted else None
        self._marks = Marks(area)
        self._measured_from: Point | None = None  # or else from the ship
        self._measured_to: Point | None = None
        self._span_under_way = self.span_m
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
        self.swept = toggle("Swept", "Show the water that her hull has covered (U)")
        tip = "Range and bearing from the ship; drag to measure from elsewhere (R)"
        self.ruler = button("Range", tip, self._toggle_ruler, True, flat=True)
        self.docking = button("Dock", "The docking view (Y)", self._toggle_docking, True, flat=True)
        self.buttons = [self.forces, self.swept, self.predictor, self.horizon, self.ruler]
        self.buttons += [self.docking] if area.quay else []
        self.framing_buttons = [self.head_up, self.follow, self.zoom_out, self.zoom_in]
        self.buttons += self.framing_buttons
        # One that no title bar takes would outlive the window, and keep all its panels alive.
        for each in {*self.buttons, self.docking}:
            self.destroyed.connect(each.deleteLater)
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

    @property
    def safety_contour_m(self) -> float:
        return safety_depth_m(
            self._station.ship.deepest_draught_m, self._station.frame["order.water.tide_m"]
        )

    @property
    def measured(self) -> tuple[Point, Point] | None:
        pose = pose_of(self._station.frame)
        start = self._measured_from or (pose.north, pose.east)
        return (start, self._measured_to) if self._measured_to else None

    def _toggle_ruler(self) -> None:
        on, self._measured_from, self._measured_to = self.ruler.isChecked(), None, None
        self.setMouseTracking(on)
        self.setCursor(Qt.CursorShape.CrossCursor if on else Qt.CursorShape.OpenHandCursor)
        self.update()

    def _toggle_docking(self) -> None:
        if self.docking.isChecked():
            self._span_under_way, self.span_m = self.span_m, 1.7 * self._station.ship.whole_length_m
            self._looking_at = None
            self.follow.setChecked(True)
        else:
            self.span_m = self._span_under_way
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
        self.zoom(notches(event))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held_at = event.position()
        if self.ruler.isChecked():
            self._measured_from = self.viewport().to_sea(point_of(event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if is_click(self._held_at, event):
            self._measured_from = None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.ruler.isChecked():
            # A line that was dragged out stays until the next click.
            if event.buttons() or not self._measured_from:
                self._measured_to = self.viewport().to_sea(point_of(event))
                self.update()
            return
        moved, self._held_at = event.position() - self._held_at, event.position()
        middle = (self.width() / 2 - moved.x(), self.height() / 2 - moved.y())
        self.look_at(*self.viewport().to_sea(middle))

    def look_at(self, north: float, east: float) -> None:
        self._looking_at = (north, east)
        self.follow.setChecked(False)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, view, ship = colours(), self.viewport(), self._station.ship
        frame, self._painted = self._station.frame, self._showing()
        size = self.fontInfo().pixelSize() - 1
        with QPainter(self) as painter:
            canvas, area = Canvas(painter), self._station.feed.header.area
            if self._ground:
                self._ground.paint(painter, c, view, self.safety_contour_m)
            else:
                painter.fillRect(self.rect(), QColor(c.sea))
                paint_grid(canvas, c, view)
            paint_ice(canvas, c, view, self._station, size, self._ground)
            if self._ground:
                self._marks.paint(canvas, c, view, self.safety_contour_m, size)
            course = self._station.feed.header.course
            paint_zones(canvas, c, view, course, size)
            paint_ghost(canvas, c, view, self._station)
            paint_route(canvas, c, view, self._station.feed.header.route_m, ship.whole_length_m)
            paint_other_ships(canvas, c, view, self._station.others, frame, size)
            if self.swept.isChecked():
                paint_swept_path(canvas, c, view, ship, self._station.feed.track(), frame)
            paint_track(canvas, c, view, ship, self._station.feed.track(), frame)
            if self.predictor.isChecked():
                paint_prediction(canvas, c, view, self._station, 60 * self.minutes_ahead, size)
            paint_ship(canvas, c, view, ship, frame, self._station.facing_deg)
            paint_deck_gear(canvas, c, view, ship, frame, pose_of(frame), size)
            if self.forces.isChecked():
                paint_forces(canvas, c, view, ship, frame, size)
            paint_margins(canvas, c, view, frame, self._station.feed.header, size)
            if self.docking.isChecked() or is_docking(frame):
                paint_docking(canvas, c, view, frame, size)
            if self.measured:
                paint_ruler(canvas, c, view, self.measured, area.projection, size)
