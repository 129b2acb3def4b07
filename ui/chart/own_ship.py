"""The ship on the chart: her hull to scale, where she has been and where she is heading."""

import math
from collections.abc import Iterator

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from simulator.areas.north import North
from simulator.basics.arrays import Floats
from simulator.basics.units import KNOT
from simulator.catalogue.signals import Frame
from simulator.ships.outline import hull_outline
from simulator.ships.profile import BargeProfile, ShipProfile
from ui.chart.viewport import Pose, Viewport
from ui.kit.canvas import Canvas, Colour, Point, polar
from ui.kit.theme import Colours, faded

_PAST_HULLS = 12
_SWEPT_S, _MOST_SWEPT = 1200, 150
_SMALLEST_HULL = 14  # pixels: below it she is also ringed
_LEAST_TURN = 0.5  # °/min, for a pivot point to mean something


def pose_of(frame: Frame) -> Pose:
    """As her instruments have it."""
    heading = North.of(frame).on_chart(frame["gyro.heading_deg"])
    return Pose(frame["position.north_m"], frame["position.east_m"], heading)


def outline_interval_s(ship: ShipProfile) -> int:
    return 60 if ship.length_m > 200 else 30 if ship.length_m > 60 else 15


def barge_pose(barge: BargeProfile, frame: Frame, pose: Pose) -> Pose:
    heading = pose.heading_deg - barge.side * frame["tow.toe_in_deg"]
    return Pose(*pose.to_sea(frame["tow.x_m"], frame["tow.y_m"]), heading)


def hulls(view: Viewport, ship: ShipProfile, frame: Frame, pose: Pose) -> Iterator[list[Point]]:
    """The outline of her hull at this pose, and of her barge as it is lashed now."""
    plan = ship.outline()
    yield [view.to_screen(*pose.to_sea(x, y)) for x, y in plan]
    if barge := ship.barge:
        pose = barge_pose(barge, frame, pose)
        plan = hull_outline(barge.length_m, barge.beam_m, barge.block_coefficient)
        yield [view.to_screen(*pose.to_sea(x, y)) for x, y in plan]


def paint_line(canvas: Canvas, view: Viewport, north: Floats, east: Floats, colour: Colour) -> None:
    """Only what is in view, and no closer than a few pixels, so that a long track costs no more."""
    x, y = view.to_screen(north, east)
    kept = np.ones(len(x), bool)
    kept[1:-1] = np.diff(np.cumsum(np.hypot(np.diff(x), np.diff(y))) // 4.0) > 0
    x, y = x[kept], y[kept]
    inside = (np.abs(x - view.width / 2) < view.width) & (np.abs(y - view.height / 2) < view.height)
    joined = inside | np.append(inside[1:], False)
    needed = joined | np.append(False, joined[:-1])
    if needed.sum() > 1:
        canvas.ink(None, colour, 1.0)
        canvas.painter.drawPath(pg.arrayToQPath(x[needed], y[needed], joined[needed]))


def paint_track(
    canvas: Canvas, c: Colours, view: Viewport, ship: ShipProfile, track: Floats, frame: Frame
) -> None:
    if frame["order.position.lost"]:
        return
    for north, east, heading, _ in track[:: outline_interval_s(ship)][-_PAST_HULLS:].tolist():
        if math.hypot(north - view.north, east - view.east) < view.reach_m + ship.length_m:
            for outline in hulls(view, ship, frame, Pose(north, east, heading)):
                canvas.polygon(outline, None, faded(c.secondary, 0.3))
    now = pose_of(frame)
    north, east = np.append(track[:, 0], now.north), np.append(track[:, 1], now.east)
    paint_line(canvas, view, north, east, c.secondary)


def paint_swept_path(
    canvas: Canvas, c: Colours, view: Viewport, ship: ShipProfile, track: Floats, frame: Frame
) -> None:
    """All the water that her hull has covered lately."""
    recent = track[-_SWEPT_S:]
    run = np.hypot(np.diff(recent[:, 0]), np.diff(recent[:, 1]))
    run += np.abs(np.sin(np.radians(np.diff(recent[:, 2])))) * ship.length_m
    spacing = max(0.3 * ship.beam_m, 8.0 / view.pixels_per_metre)
    kept = np.append(True, np.diff(np.append(0.0, np.cumsum(run)) // spacing) > 0)[: len(recent)]
    near = (
        np.hypot(recent[:, 0] - view.north, recent[:, 1] - view.east) < view.reach_m + ship.length_m
    )
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for north, east, heading, _ in recent[kept & near][-_MOST_SWEPT:].tolist():
        for outline in hulls(view, ship, frame, Pose(north, east, heading)):
            path.addPolygon([QPointF(*corner) for corner in outline[::3]])
    canvas.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    canvas.painter.fillPath(path, faded(c.violet, 0.2))
    canvas.painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def paint_ship(
    canvas: Canvas, c: Colours, view: Viewport, ship: ShipProfile, frame: Frame, facing_deg: float
) -> None:
    pose, scale = pose_of(frame), view.pixels_per_metre
    middle, heading = view.to_screen(pose.north, pose.east), pose.heading_deg - view.up_deg
    canvas.line(
        middle, polar(middle, view.width + view.height, heading + facing_deg), faded(c.text, 0.45)
    )
    if ship.length_m * scale < _SMALLEST_HULL:
        canvas.circle(middle, 9, None, c.text, 1.5)
    for outline in hulls(view, ship, frame, pose):
        canvas.polygon(outline, c.deck, c.text, 1.5)
    for unit in ship.units:
        at = view.to_screen(*pose.to_sea(unit.x_m, unit.y_m))
        size, colour = unit.diameter_m * scale, c.of_side(unit.y_m)
        if unit.kind == "pod":
            angle = heading + frame[f"{unit.key}.angle_deg"]
            canvas.triangle(polar(at, 1.2 * size, angle), angle, 2.0 * size, colour)
        else:
            blade = heading + 180 - frame[f"rudder.{unit.id}.angle_deg"]
            canvas.line(at, polar(at, 1.8 * size, blade), colour, max(0.35 * size, 1.0))

    minute_run = frame["sog_kn"] * KNOT * 60.0 * scale
    if minute_run > 6:
        course = North.of(frame).on_chart(frame["cog_deg"]) - view.up_deg
        tip = polar(middle, minute_run, course)
        canvas.line(middle, polar(tip, -8, course), c.actual, 1.5, dashed=True)
        canvas.triangle(tip, course, 10, None, c.actual)
    pivot = frame["pivot_m"]
    if abs(frame["rot_deg_min"]) >= _LEAST_TURN and abs(pivot) < ship.length_m:
        at = view.to_screen(*pose.to_sea(pivot, 0.0))
        canvas.circle(at, 5.5, c.deck, c.violet, 2)
        canvas.circle(at, 2, c.violet)
