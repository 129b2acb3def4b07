"""Tracked targets: their trails, vectors and figures."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import FRAMES_PER_SECOND, KNOT, NAUTICAL_MILE
from simulator.catalogue.signals import Frame
from simulator.navigation.other_ships import OtherShip
from ui.chart.other_ships import approach_text
from ui.chart.own_ship import paint_line
from ui.chart.viewport import Viewport, bearing_by_gyro, direction_on_chart, true_pose
from ui.kit.canvas import Canvas, Point, compass_text, polar
from ui.kit.station import Station
from ui.kit.theme import Colours

VECTOR_MINUTES = 6
_TRAIL_S = 360.0


@dataclass(frozen=True)
class Target:
    """A ship that the radar tracks."""

    ship: OtherShip
    frame: Frame

    @property
    def place(self) -> Point:
        return self.ship.place(self.frame)

    @property
    def figures(self) -> list[str]:
        ship, frame = self.ship, self.frame
        bearing, metres = bearing_and_range(frame, self.place)
        course = compass_text(ship.read(frame, "cog_deg"), 0)
        return [
            ship.name,
            f"{compass_text(bearing)}°  {metres / NAUTICAL_MILE:.2f} NM",
            f"{ship.read(frame, 'sog_kn'):.1f} kn on {course}°",
            approach_text(frame, ship) or "No close approach",
        ]


def bearing_and_range(frame: Frame, place: Point) -> tuple[float, float]:
    """By the gyro, and in metres."""
    here = true_pose(frame).place
    return bearing_by_gyro(frame, direction_on_chart(here, place)), math.dist(here, place)


def trails_of(station: Station, targets: list[Target]) -> list[Floats]:
    """Over the ground, as rows of north and east."""
    names = (t.ship.signal(f"{axis}_m") for t in targets for axis in ("north", "east"))
    columns = [station.catalogue.columns[name] for name in names]
    past = station.feed.history(_TRAIL_S, columns)[:: -20 * FRAMES_PER_SECOND].astype(float)
    return np.split(past, len(targets), axis=1) if targets else []


def paint_trails(canvas: Canvas, c: Colours, view: Viewport, trails: list[Floats]) -> None:
    for trail in trails:
        paint_line(canvas, view, trail[:, 0], trail[:, 1], c.trail)


def paint_target(canvas: Canvas, c: Colours, view: Viewport, target: Target, read: bool) -> None:
    x, y = at = view.to_screen(*target.place)
    canvas.circle(at, 6, None, c.on_scope)
    speed, course = cmath.polar(target.ship.velocity(target.frame))
    paint_vector(canvas, view, at, speed / KNOT, math.degrees(course), c.on_scope)
    if read:
        canvas.box((x - 10, y - 10), (x + 10, y + 10), None, c.on_scope)


def paint_vector(
    canvas: Canvas, view: Viewport, at: Point, knots: float, course_deg: float, colour: str
) -> None:
    length = knots * KNOT * 60 * VECTOR_MINUTES * view.pixels_per_metre
    canvas.line(at, polar(at, length, course_deg - view.up_deg), colour, 1.0, dashed=True)
