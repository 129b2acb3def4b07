"""An exercise's zones, gates and traffic, and the ghost of another run."""

import math

import numpy as np

from simulator.basics.units import KNOT, NAUTICAL_MILE
from simulator.catalogue.signals import Frame
from simulator.navigation.closest_approach import closest_approach
from simulator.scenarios.course import Course, TrafficTable
from ui.chart.own_ship import hulls, paint_line
from ui.chart.viewport import Pose, Viewport, true_pose
from ui.kit.canvas import LEFT, Canvas, Point, polar
from ui.kit.station import Station
from ui.kit.theme import Colours, faded

_SMALLEST_HULL = 16  # pixels: below it a target is a symbol
_MOST_LABELS = 6
_LOOKOUT_S = 1800.0
_SHAPE = ((0.5, 0.0), (0.3, 0.5), (-0.5, 0.5), (-0.5, -0.5), (0.3, -0.5))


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


def paint_target(
    canvas: Canvas, c: Colours, view: Viewport, table: TrafficTable, pose: Pose
) -> Point:
    """Returns where it is on the screen."""
    at, heading = view.to_screen(pose.north, pose.east), pose.heading_deg - view.up_deg
    if table.length_m * view.pixels_per_metre < _SMALLEST_HULL:
        corners = [polar(at, 9, heading), polar(at, 7, heading + 145), polar(at, 7, heading - 145)]
    else:
        corners = [
            view.to_screen(*pose.to_sea(x * table.length_m, y * table.breadth_m)) for x, y in _SHAPE
        ]
    canvas.polygon(corners, c.frame, c.text)
    return at


def paint_traffic(
    canvas: Canvas, c: Colours, view: Viewport, course: Course, frame: Frame, size: int
) -> None:
    """The nearest few carry their names and their closest approach."""
    seen = []
    for table in course.traffic:
        key = f"traffic.{table.id}"
        pose = true_pose(frame, f"{key}.")
        if math.dist(pose.place, (view.north, view.east)) < view.reach_m + table.length_m:
            at = paint_target(canvas, c, view, table, pose)
            minute = frame[f"{key}.speed_kn"] * KNOT * 60.0 * view.pixels_per_metre
            canvas.line(at, polar(at, minute, pose.heading_deg - view.up_deg), c.secondary)
            seen.append((frame[f"{key}.range_m"], at, table))
    labelled: list[Point] = []
    for _, (x, y), table in sorted(seen, key=lambda each: each[0])[:_MOST_LABELS]:
        x += 10 + 0.3 * table.length_m * view.pixels_per_metre
        if any(abs(x - at[0]) < 12 * size and abs(y - at[1]) < 2.3 * size for at in labelled):
            continue
        labelled.append((x, y))
        canvas.text((x, y + size), table.name or table.id, size - 1, c.text, LEFT, room=16 * size)
        if text := approach_text(frame, table):
            canvas.text((x, y + 2.1 * size), text, size - 1, c.secondary, LEFT)


def approach_text(frame: Frame, table: TrafficTable) -> str:
    approach = closest_approach(frame, f"traffic.{table.id}")
    if approach is None or approach[1] > _LOOKOUT_S:
        return ""
    return f"CPA {approach[0] / NAUTICAL_MILE:.2f} NM in {approach[1] / 60:.1f} min"


def paint_ghost(canvas: Canvas, c: Colours, view: Viewport, station: Station) -> None:
    if ghost := station.ghost:
        frame, track = ghost.frame(), ghost.track()
        pose = true_pose(frame)
        north, east = np.append(track[:, 0], pose.north), np.append(track[:, 1], pose.east)
        paint_line(canvas, view, north, east, c.violet)
        for outline in hulls(view, ghost.header.ship, frame, pose):
            canvas.polygon(outline, faded(c.violet, 0.25), c.violet, 1.5)
