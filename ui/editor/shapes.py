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
from ui.editor.items import DRAWABLES, Drawable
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
    points: list[Point]  # of the ship: her midship, and the handle that turns her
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
        if self.table != SHIP:
            drawable = next(each for each in DRAWABLES if each.path == self.table[:-1])
            return {(*self.table, drawable.points_key): rounded(self.points)}
        midship, handle = self.points
        heading = area.north_at(midship).true(direction_on_chart(midship, handle))
        return {
            ("ship", "latitude_deg"): None,
            ("ship", "longitude_deg"): None,
            ("ship", "north_m"): round(midship[0]),
            ("ship", "east_m"): round(midship[1]),
            ("ship", "heading_deg"): round(heading) % 360,
        }


def shifted(point: Point, start: Point, end: Point) -> Point:
    """By as much as `end` lies from `start`."""
    return point[0] + end[0] - start[0], point[1] + end[1] - start[1]


def rounded(points: list[Point]) -> list[list[int]]:
    return [[round(north), round(east)] for north, east in points]


def shapes_of(editing: Editing) -> Iterator[Shape]:
    """One whose points are malformed is left out."""
    for drawable in DRAWABLES:
        for index, table in enumerate(editing.tables(drawable.path)):
            with suppress(KeyError, TypeError, ValueError):
                points = [(float(north), float(east)) for north, east in table[drawable.points_key]]
                if len(points) >= drawable.least and np.isfinite(points).all():
                    yield Shape(drawable, (*drawable.path, index), points)


def hold_on_shape(editing: Editing, chosen: Key | None, at: Point, reach_m: float) -> Hold | None:
    """A corner comes before an edge, and the chosen shape before the others."""
    shapes = sorted(shapes_of(editing), key=lambda shape: shape.table != chosen)
    for _, table, points in shapes:
        for corner, point in enumerate(points):
            if math.dist(at, point) < reach_m:
                return Hold(table, points, corner, at)
    mouse = shapely.Point(at)
    for drawable, table, points in shapes:
        outline = shapely.LineString(points + points[:1] if drawable.closed else points)
        # The inside of a shape counts only once it is chosen, or the chart could not be panned.
        inside = drawable.closed and table == chosen and shapely.Polygon(points).contains(mouse)
        if inside or outline.distance(mouse) < reach_m:
            return Hold(table, points, None, at)
    return None
