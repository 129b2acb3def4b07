"""The editor's chart: the vessels and all that is drawn can be dragged."""

import cmath
import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from simulator.areas.schema import AreaFile
from simulator.areas.seabed import safety_depth_m
from simulator.files.errors import InputError
from simulator.scenarios.placing import outlines_on_board, starting_pose
from simulator.scenarios.scenario import read_scenario_file
from simulator.scenarios.schema import Listed, ScenarioFile
from simulator.ships.figures import bounded
from simulator.ships.outline import hull_outline
from simulator.ships.profile import ShipProfile
from simulator.ships.ship import Ship
from ui.chart.course import paint_route
from ui.chart.furniture import paint_grid, paint_scale
from ui.chart.ground import Ground
from ui.chart.marks import Marks
from ui.chart.viewport import Pose, Viewport, direction_on_chart
from ui.editor.items import ROUTE, VESSEL, Drawable, new_keys
from ui.editor.list_page import ListPage
from ui.editor.painting import paint_exercise, paint_handles, paint_name, paint_ship
from ui.editor.session import Key, Session
from ui.editor.shapes import SHIP, Hold, hold_on_shape, rounded, shapes_of, shifted
from ui.kit.canvas import Canvas, Point
from ui.kit.mouse import notches, point_of
from ui.kit.theme import colours

_REACH = 9.0  # pixels within which the mouse takes hold


class EditorChart(QWidget):
    drawn = Signal()

    def __init__(self, session: Session, items: ListPage) -> None:
        super().__init__()
        self._session, self._items = session, items
        self.setAccessibleName("Chart")
        self.setMinimumSize(420, 300)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMouseTracking(True)
        self._file: ScenarioFile | None = None  # the last that could be read
        self._area: AreaFile | None = None
        self._ground: Ground | None = None
        self._marks: Marks | None = None
        self._hold: Hold | None = None
        self._panned_from: Point | None = None
        self._mouse: Point = (0.0, 0.0)
        self._drawing: Drawable | None = None
        self._sketch: list[Point] = []
        self._middle, self.span_m = (0.0, 0.0), 6000.0
        session.changed.connect(self._load)
        session.checked.connect(self._load)
        items.chosen.connect(self.update)
        self._load()

    def viewport(self) -> Viewport:
        return Viewport(
            *self._middle, self.height() / self.span_m, 0.0, self.width(), self.height()
        )

    def draw(self, drawable: Drawable | None) -> None:
        self._drawing, self._sketch = drawable, []
        self.setCursor(Qt.CursorShape.CrossCursor if drawable else Qt.CursorShape.ArrowCursor)
        self.setFocus()
        self.update()

    def show_all(self) -> None:
        drawn = (point for shape in shapes_of(self._session.editing) for point in shape.points)
        points = np.array(
            [*(self.pose_points(table)[0] for table in self._vessel_tables()), *drawn]
        )
        self._middle = tuple(((points.min(axis=0) + points.max(axis=0)) / 2).tolist())
        self.span_m = max(1.3 * float(np.ptp(points, axis=0).max()), 14.0 * self._hull()[0], 3000.0)
        self.update()

    def pose_points(self, table: Key = SHIP) -> list[Point]:
        """A vessel's midship, and the handle that turns her."""
        if self._hold and self._hold.table == table and not self._hold.points_key:
            return self._hold.points
        pose = Pose(0.0, 0.0, 0.0)
        if listed := self._listed().get(table):
            area = self._area or AreaFile()
            north, east, heading = starting_pose(listed.start, area)
            pose = Pose(north, east, area.north_at((north, east)).on_chart(heading))
        ahead = self._hull(table)[0] / 2 + 32.0 * self.span_m / self.height()
        return [pose.place, pose.to_sea(ahead, 0.0)]

    @property
    def safety_contour_m(self) -> float:
        """For the chosen vessel, or else the first."""
        ship, tide_m = (
            self._profile(self._chosen_vessel),
            self._file.water.tide_m if self._file else 0.0,
        )
        return safety_depth_m(ship.deepest_draught_m, tide_m) if ship else 10.0

    @property
    def _chosen_vessel(self) -> Key:
        current = self._items.current
        return current if current and current[:-1] == VESSEL.path else SHIP

    def _listed(self) -> dict[Key, Listed]:
        return {each.path: each for each in self._file.listed} if self._file else {}

    def _vessel_tables(self) -> list[Key]:
        return list(self._listed()) or [SHIP]

    def _profile(self, table: Key) -> ShipProfile | None:
        ship = self._ship(table)
        return ship.profile if ship else None

    def _outlines(self, table: Key) -> list[Sequence[Point]]:
        """Her hull's, and her barge's."""
        ship = self._ship(table)
        return (
            outlines_on_board(ship.state.copy().vessel).tolist()
            if ship and ship.profile.barge
            else [hull_outline(*self._hull(table))]
        )

    def _ship(self, table: Key) -> Ship | None:
        """Of the same model in the last sound check, so that a fault does not change her size."""
        scenario, listed = self._session.scenario, self._listed().get(table)
        for vessel in scenario.vessels if scenario else ():
            if listed is None or vessel.listed.start.model == listed.start.model:
                return vessel.ship
        return None

    def _hull(self, table: Key = SHIP) -> tuple[float, float, float, bool]:
        """Her length, beam and block coefficient, and whether she is double-ended."""
        if ship := self._profile(table):
            return ship.length_overall_m, ship.beam_m, ship.block_coefficient, ship.double_ended
        return 150.0, 25.0, 0.7, False

    def _load(self) -> None:
        with suppress(InputError):
            self._file = read_scenario_file(self._session.editing.document)
        area = self._session.area
        area = self._file.deepened(area) if area and self._file else area
        if area != self._area:
            same_place = area and self._area and area.name == self._area.name
            self._area = area
            self._ground = self._marks = None
            if area and area.is_charted:
                self._ground, self._marks = Ground(area), Marks(area)
            if not same_place:
                self.show_all()
        self.update()

    def _take_hold(self, at: Point) -> Hold | None:
        reach = _REACH / self.viewport().pixels_per_metre
        poses = {table: self.pose_points(table) for table in self._vessel_tables()}
        for table, points in poses.items():
            if math.dist(at, points[1]) < reach:
                return Hold(table, "", points, 1, at)
        # Of those under the mouse, a tug comes before the ship that she lies at.
        for table in sorted(poses, key=lambda table: math.dist(at, poses[table][0])):
            (length, beam, *_), (middle, handle) = self._hull(table), poses[table]
            off = complex(*at) - complex(*middle)
            off *= cmath.rect(1.0, -math.radians(direction_on_chart(middle, handle)))
            if abs(off.real) < max(1.5 * reach, length / 2) and abs(off.imag) < max(
                1.5 * reach, beam
            ):
                return Hold(table, "", poses[table], None, at)
        return hold_on_shape(self._session.editing, self._items.current, at, reach)

    def _at(self, event: QMouseEvent | QWheelEvent) -> Point:
        return self.viewport().to_sea(point_of(event))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at = self._at(event)
        if self._drawing and event.button() == Qt.MouseButton.LeftButton:
            self._sketch.append(at)
            if len(self._sketch) == self._drawing.most:
                self._finish()
        elif hold := None if self._drawing else self._take_hold(at):
            self._hold = hold
            self._items.choose(hold.table)
        else:
            self._panned_from = at
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._finish()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = self._mouse = self._at(event)
        if self._hold:
            self._hold.drag_to(at)
        elif self._panned_from:
            self._middle = shifted(self._middle, at, self._panned_from)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        hold, self._hold, self._panned_from = self._hold, None, None
        if hold and hold.moved:
            self._session.set(hold.changes(self._area or AreaFile()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        before = self._at(event)
        self.span_m = bounded(self.span_m / 1.3 ** notches(event), 100.0, 400_000.0)
        self._middle = shifted(self._middle, self._at(event), before)
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish()
        elif event.key() == Qt.Key.Key_Escape:
            self.draw(None)
            self.drawn.emit()
        elif event.key() == Qt.Key.Key_Delete:
            self._items.remove()
        else:
            super().keyPressEvent(event)

    def _finish(self) -> None:
        drawable, points = self._drawing, rounded(self._sketch)
        if drawable and len(points) >= drawable.least:
            self.draw(None)
            self.drawn.emit()
            if drawable is ROUTE:
                self._set_route(points)
            else:
                self._items.add(drawable.path, new_keys(self._session, drawable, points))

    def _set_route(self, points: list[list[int]]) -> None:
        """A vessel that nobody cons needs way on to follow it."""
        table, editing = self._chosen_vessel, self._session.editing
        changes: dict[Key, object] = {(*table, ROUTE.points_key): points}
        given = (editing.get((*table, key)) for key in ("speed_kn", "telegraph", "moored"))
        if table != SHIP and all(value is None for value in given):
            changes[*table, "telegraph"] = "half-ahead"
        start = self._listed()[table].start if table in self._listed() else None
        if (
            start
            and not start.route_m
            and not start.model_fields_set & {"north_m", "east_m", "latitude_deg"}
        ):
            # Else she would jump to its first point.
            pose = starting_pose(start, self._area or AreaFile())
            changes |= {
                (*table, key): value
                for key, value in zip(("north_m", "east_m", "heading_deg"), pose, strict=True)
            }
        self._session.set(changes)

    def paintEvent(self, event: QPaintEvent) -> None:
        c, view, size = colours(), self.viewport(), self.fontInfo().pixelSize() - 1
        safe_m = self.safety_contour_m
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            if self._ground and self._marks:
                self._ground.paint(painter, c, view, safe_m)
                self._marks.paint(canvas, c, view, safe_m, size)
            else:
                painter.fillRect(self.rect(), QColor(c.sea))
                paint_grid(canvas, c, view)
            if self._file:
                paint_exercise(canvas, c, view, self._file, size, self._ground)
            if in_hand := self._in_hand():
                paint_handles(canvas, c, view, *in_hand)
            listed = self._listed()
            for table in self._vessel_tables():
                midship, handle = self.pose_points(table)
                if table in listed:
                    route = tuple(
                        (north, east) for north, east in listed[table].start.route_m or ()
                    )
                    ship = self._profile(table)
                    paint_route(canvas, c, view, route, ship.whole_length_m if ship else 150.0)
                paint_ship(canvas, c, view, midship, handle, self._outlines(table))
                if len(listed) > 1:
                    paint_name(canvas, c, view, midship, listed[table].start, size)
            paint_scale(canvas, c, view, size)

    def _in_hand(self) -> tuple[list[Point], bool] | None:
        """The points of what is being drawn or is chosen, and whether they close."""
        if self._drawing and self._sketch:
            return [*self._sketch, self._mouse], self._drawing.closed
        for drawable, table, points in shapes_of(self._session.editing):
            hold = self._hold
            if table == (hold.table if hold else self._items.current):
                return (
                    hold.points if hold and hold.table == table and hold.points_key else points,
                    drawable.closed,
                )
        return None
