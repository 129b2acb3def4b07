"""The lines and outlines of the scenario as points, and taking hold of them."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely

from simulator.areas.schema import AreaFile
from simulator.scenarios.editing import Editing
from ui.chart.viewport import direction_on_chart
from ui.editor.items import ROUTE, SHAPES, VESSEL, Drawable
from ui.editor.session import Key
from ui.kit.canvas import Point

SHIP: Key = ("ship",)


class Shape(NamedTuple):
    drawable: Drawable
    table: Key
    points: list[Point]


@dataclass
class Hold:
    """What is being dragged. It is written to the scenario when it is let go."""

    table: Key
    points_key: str  # empty for a vessel's place
    points: list[Point]  # of that: her midship, and the handle that turns her
    corner: int | None  # or else all of it
    grabbed_at: Point
    moved: bool = False

    def drag_to(self, at: Point) -> None:
        self.points = [
            shifted(point, self.grabbed_at, at) if self.corner in (None, index) else point
            for index, point in enumerate(self.points)
        ]
        self.grabbed_at, self.moved = at, True

    def changes(self, area: AreaFile) -> dict[Key, Any]:
        if self.points_key:
            return {(*self.table, self.points_key): rounded(self.points)}
        midship, handle = self.points
        heading = area.north_at(midship).true(direction_on_chart(midship, handle))
        return {
            (*self.table, "latitude_deg"): None,
            (*self.table, "longitude_deg"): None,
            (*self.table, "north_m"): round(midship[0]),
            (*self.table, "east_m"): round(midship[1]),
            (*self.table, "heading_deg"): round(heading) % 360,
        }


def shifted(point: Point, start: Point, end: Point) -> Point:
    """By as much as `end` lies from `start`."""
    return point[0] + end[0] - start[0], point[1] + end[1] - start[1]


def rounded(points: list[Point]) -> list[list[int]]:
    return [[round(north), round(east)] for north, east in points]


def shapes_of(editing: Editing) -> Iterator[Shape]:
    """One whose points are malformed is left out."""
    tables = [(ROUTE, SHIP)]
    for drawable, path in ((ROUTE, VESSEL.path), *((each, each.path) for each in SHAPES)):
        tables += [(drawable, (*path, index)) for index in range(len(editing.tables(path)))]
    for drawable, table in tables:
        with suppress(TypeError, ValueError):
            written = editing.get((*table, drawable.points_key))
            points = [(float(north), float(east)) for north, east in written]
            if len(points) >= drawable.least and np.isfinite(points).all():
                yield Shape(drawable, table, points)


def hold_on_shape(editing: Editing, chosen: Key | None, at: Point, reach_m: float) -> Hold | None:
    """A corner comes before an edge, and the chosen shape before the others."""
    shapes = sorted(shapes_of(editing), key=lambda shape: shape.table != chosen)
    for drawable, table, points in shapes:
        for corner, point in enumerate(points):
            if math.dist(at, point) < reach_m:
                return Hold(table, drawable.points_key, points, corner, at)
    mouse = shapely.Point(at)
    for drawable, table, points in shapes:
        outline = shapely.LineString(points + points[:1] if drawable.closed else points)
        # The inside of a shape counts only once it is chosen, or the chart could not be panned.
        inside = drawable.closed and table == chosen and shapely.Polygon(points).contains(mouse)
        if inside or outline.distance(mouse) < reach_m:
            return Hold(table, drawable.points_key, points, None, at)
    return None
