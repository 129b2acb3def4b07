"""The editor's chart: the ship and all that is drawn can be dragged."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from simulator.areas.schema import AreaFile
from simulator.files.errors import InputError
from simulator.scenarios.ice_field import features_of
from simulator.scenarios.scenario import read_scenario_file
from simulator.scenarios.schema import ScenarioFile
from simulator.ships.figures import bounded
from simulator.ships.outline import hull_outline
from ui.chart.course import paint_target, paint_zones
from ui.chart.furniture import paint_grid, paint_scale
from ui.chart.ground import Ground
from ui.chart.ice import paint_ice_field
from ui.chart.marks import Marks
from ui.chart.viewport import Pose, Viewport
from ui.editor.items import DRAWABLES, Drawable, new_keys
from ui.editor.list_page import ListPage
from ui.editor.session import Key, Session
from ui.instruments.canvas import Canvas, Point, bearing, polar
from ui.theme import Colours, colours

_REACH = 9.0  # pixels within which the mouse takes hold
_SHIP: Key = ("ship",)


@dataclass
class _Hold:
    """What is being dragged. It is written to the scenario when it is let go."""

    table: Key
    points: list[Point]
    corner: int | None  # or else all of it
    grabbed_at: Point
    moved: bool = False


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
        self._layers: tuple[Ground, Marks] | None = None
        self._hold: _Hold | None = None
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
        points = np.array(
            [self.pose_points()[0], *(p for _, _, points in self._shapes() for p in points)]
        )
        self._middle = tuple(((points.min(axis=0) + points.max(axis=0)) / 2).tolist())
        self.span_m = max(1.3 * float(np.ptp(points, axis=0).max()), 14.0 * self._size()[0], 3000.0)
        self.update()

    def pose_points(self) -> list[Point]:
        """Her midship, and the handle that turns her."""
        if self._hold and self._hold.table == _SHIP:
            return self._hold.points
        pose, area = Pose(0.0, 0.0, 0.0), self._area or AreaFile()
        if self._file:
            start, given = self._file.ship, self._file.ship.model_fields_set
            pose = Pose(start.north_m, start.east_m, start.heading_deg)
            if (
                start.latitude_deg is not None
                and start.longitude_deg is not None
                and area.projection
            ):
                north, east = area.projection.to_metres(
                    np.array([[start.longitude_deg, start.latitude_deg]])
                )[0]
                pose = Pose(north, east, start.heading_deg)
            elif not given & {"north_m", "east_m"}:
                heading = start.heading_deg if "heading_deg" in given else area.start.heading_deg
                pose = Pose(area.start.north_m, area.start.east_m, heading)
        ahead = self._size()[0] / 2 + 32.0 * self.span_m / self.height()
        return [(pose.north, pose.east), pose.to_sea(ahead, 0.0)]

    def _size(self) -> tuple[float, float, float]:
        if scenario := self._session.scenario:
            ship = scenario.ship.profile
            return ship.length_overall_m, ship.beam_m, ship.block_coefficient
        return 150.0, 25.0, 0.7

    def _load(self) -> None:
        with suppress(InputError):
            self._file = read_scenario_file(self._session.editing.document)
        area = self._session.area
        if area is not self._area and area != self._area:
            self._area = area
            self._layers = (Ground(area), Marks(area)) if area and area.is_charted else None
            self.show_all()
        self.update()

    def _shapes(self) -> Iterator[tuple[Drawable, Key, list[Point]]]:
        for drawable in DRAWABLES:
            for index, table in enumerate(self._session.editing.tables(drawable.path)):
                key = (*drawable.path, index)
                with suppress(KeyError, TypeError, ValueError):
                    points = [
                        (float(north), float(east)) for north, east in table[drawable.points_key]
                    ]
                    if len(points) >= drawable.least and np.isfinite(points).all():
                        yield (
                            drawable,
                            key,
                            self._hold.points if self._hold and self._hold.table == key else points,
                        )

    def _take_hold(self, at: Point) -> _Hold | None:
        reach, mouse = _REACH / self.viewport().pixels_per_metre, shapely.Point(at)
        middle, handle = ship = self.pose_points()
        if math.dist(at, handle) < reach:
            return _Hold(_SHIP, ship, 1, at)
        if math.dist(at, middle) < max(1.5 * reach, self._size()[0] / 2):
            return _Hold(_SHIP, ship, None, at)
        shapes = sorted(self._shapes(), key=lambda shape: shape[1] != self._items.current)
        for _, key, points in shapes:
            for corner, point in enumerate(points):
                if math.dist(at, point) < reach:
                    return _Hold(key, points, corner, at)
        for drawable, key, points in shapes:
            # The inside of a shape counts only once it is chosen, or the chart could not be panned.
            outline = shapely.LineString(points + points[:1] if drawable.closed else points)
            inside = (
                drawable.closed
                and key == self._items.current
                and shapely.Polygon(points).contains(mouse)
            )
            if inside or outline.distance(mouse) < reach:
                return _Hold(key, points, None, at)
        return None

    def _at(self, event: QMouseEvent | QWheelEvent) -> Point:
        return self.viewport().to_sea((event.position().x(), event.position().y()))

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
        if hold := self._hold:
            shift = (at[0] - hold.grabbed_at[0], at[1] - hold.grabbed_at[1])
            hold.points = [
                (north + shift[0], east + shift[1])
                if hold.corner in (None, index)
                else (north, east)
                for index, (north, east) in enumerate(hold.points)
            ]
            hold.grabbed_at, hold.moved = at, True
        elif start := self._panned_from:
            self._middle = (self._middle[0] + start[0] - at[0], self._middle[1] + start[1] - at[1])
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        hold, self._hold, self._panned_from = self._hold, None, None
        if hold is None or not hold.moved:
            return
        changes: dict[Key, Any] = {}
        if hold.table == _SHIP:
            (north, east), handle = hold.points
            heading = round(math.degrees(math.atan2(handle[1] - east, handle[0] - north))) % 360
            place = {
                "latitude_deg": None,
                "longitude_deg": None,
                "north_m": round(north),
                "east_m": round(east),
            }
            changes = {
                ("ship", key): value for key, value in {**place, "heading_deg": heading}.items()
            }
        for drawable in (each for each in DRAWABLES if each.path == hold.table[:-1]):
            changes[*hold.table, drawable.points_key] = _rounded(hold.points)
        self._session.set(changes)

    def wheelEvent(self, event: QWheelEvent) -> None:
        before = self._at(event)
        self.span_m = bounded(self.span_m / 1.3 ** (event.angleDelta().y() / 120), 100.0, 400_000.0)
        after = self._at(event)
        self._middle = (
            self._middle[0] + before[0] - after[0],
            self._middle[1] + before[1] - after[1],
        )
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
        drawable, points = self._drawing, _rounded(self._sketch)
        if drawable and len(points) >= drawable.least:
            self.draw(None)
            self.drawn.emit()
            self._items.add(drawable.path, new_keys(self._session, drawable, points))

    def paintEvent(self, event: QPaintEvent) -> None:
        c, view, size = colours(), self.viewport(), self.fontInfo().pixelSize() - 1
        scenario = self._session.scenario
        safe_m = 1.1 * scenario.ship.profile.draught_m if scenario else 10.0
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            if self._layers:
                self._layers[0].paint(painter, c, view, safe_m)
                self._layers[1].paint(canvas, c, view, safe_m, size)
            else:
                painter.fillRect(self.rect(), QColor(c.sea))
                paint_grid(canvas, c, view)
            if self._file:
                self._paint_exercise(canvas, c, view, self._file, size)
            self._paint_handles(canvas, c, view)
            self._paint_ship(canvas, c, view)
            paint_scale(canvas, c, view, size)

    def _paint_exercise(
        self, canvas: Canvas, c: Colours, view: Viewport, file: ScenarioFile, size: int
    ) -> None:
        field = (file.ice.thickness_m, file.ice.concentration_tenths)
        ground = self._layers[0] if self._layers else None
        paint_ice_field(canvas, c, view, field, tuple(features_of(file.ice)), size, ground)
        paint_zones(canvas, c, view, file.course, size)
        for table in file.traffic:
            route = [view.to_screen(*point) for point in table.route_m]
            for start, end in zip(route, route[1:] + route[:1] * table.loop, strict=False):
                canvas.arrow(start, end, c.secondary, 1.2)
            north, east = table.route_m[0]
            paint_target(canvas, c, view, table, Pose(north, east, bearing(*route[:2])))

    def _paint_handles(self, canvas: Canvas, c: Colours, view: Viewport) -> None:
        chosen = [
            (d.closed, points) for d, key, points in self._shapes() if key == self._items.current
        ]
        if self._drawing and self._sketch:
            chosen = [(self._drawing.closed, [*self._sketch, self._mouse])]
        for closed, points in chosen:
            corners = [view.to_screen(*point) for point in points]
            for start, end in zip(corners, corners[1:] + corners[:1] * closed, strict=False):
                canvas.line(start, end, c.order, 2)
            for x, y in corners:
                canvas.box((x - 4, y - 4), (x + 4, y + 4), c.face, c.order)

    def _paint_ship(self, canvas: Canvas, c: Colours, view: Viewport) -> None:
        (north, east), handle = self.pose_points()
        middle, tip = view.to_screen(north, east), view.to_screen(*handle)
        pose = Pose(north, east, bearing(middle, tip))
        canvas.line(middle, polar(tip, -5, pose.heading_deg), c.order)
        canvas.circle(tip, 5, c.face, c.order, 2)
        canvas.circle(middle, 9, None, c.order, 1.5)
        outline = (view.to_screen(*pose.to_sea(x, y)) for x, y in hull_outline(*self._size()))
        canvas.polygon(outline, c.deck, c.text, 1.5)


def _rounded(points: list[Point]) -> list[list[int]]:
    return [[round(north), round(east)] for north, east in points]
