"""An exercise's zones and gates, her route, and the ghost of another run."""

from functools import lru_cache

import numpy as np

from simulator.basics.arrays import Floats
from simulator.recording.header import Route
from simulator.scenarios.course import Course
from simulator.scenarios.planned_track import planned_track
from ui.chart.own_ship import hulls, paint_line
from ui.chart.viewport import Viewport, true_pose
from ui.kit.canvas import LEFT, Canvas
from ui.kit.station import Station
from ui.kit.theme import Colours, faded

_MOST_WAYPOINTS = 100


def paint_zones(canvas: Canvas, c: Colours, view: Viewport, course: Course, size: int) -> None:
    for zone in course.zone:
        corners = [view.to_screen(*point) for point in zone.outline_m]
        canvas.polygon(corners, faded(c.violet, 0.07), c.violet, 1.5)
        x, y = min(corners, key=lambda corner: corner[0] + corner[1])
        canvas.text((x + 6, y + size), zone.id, size, c.violet, LEFT, bold=True)
    for gate in course.gate:
        start, end = (view.to_screen(*point) for point in gate.path_m)
        canvas.line(start, end, c.violet, 2)
        for post in (start, end):
            canvas.circle(post, 4, c.panel, c.violet, 2)
        x, y = max(start, end)
        canvas.text((x + 9, y), gate.id, size, c.violet, LEFT, bold=True)


@lru_cache(maxsize=32)
def _track_and_points(route: Route, length_m: float) -> tuple[Floats, Floats]:
    return planned_track(route, length_m), np.array(route)


def paint_route(canvas: Canvas, c: Colours, view: Viewport, route: Route, length_m: float) -> None:
    """With the arcs that a ship of that length will follow."""
    if route:
        track, points = _track_and_points(route, length_m)
        if len(track):
            paint_line(canvas, view, track[:, 0], track[:, 1], c.order)
        for x, y in view.visible(points)[:_MOST_WAYPOINTS]:
            canvas.circle((x, y), 4, None, c.order, 1.5)


def paint_ghost(canvas: Canvas, c: Colours, view: Viewport, station: Station) -> None:
    if ghost := station.ghost:
        frame, track = ghost.frame(), ghost.track()
        pose = true_pose(frame)
        north, east = np.append(track[:, 0], pose.north), np.append(track[:, 1], pose.east)
        paint_line(canvas, view, north, east, c.violet)
        for outline in hulls(view, ghost.header.ship, frame, pose):
            canvas.polygon(outline, faded(c.violet, 0.25), c.violet, 1.5)
