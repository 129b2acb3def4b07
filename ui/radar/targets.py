"""Tracked targets: their trails, vectors and figures."""

import math
from dataclasses import dataclass

import numpy as np

from simulator.course import TrafficTable
from simulator.signals import Frame
from simulator.units import FRAMES_PER_SECOND, KNOT, NAUTICAL_MILE
from ui.chart.course import approach_text
from ui.chart.own_ship import paint_line
from ui.chart.viewport import Viewport
from ui.instruments.canvas import Canvas, Point, compass_text, polar
from ui.station import Station
from ui.theme import Colours

VECTOR_MINUTES = 6
_TRAIL_S = 360.0


@dataclass(frozen=True)
class Target:
    table: TrafficTable
    frame: Frame

    def __getitem__(self, name: str) -> float:
        return self.frame[f"traffic.{self.table.id}.{name}"]

    @property
    def place(self) -> Point:
        return self["north_m"], self["east_m"]

    @property
    def figures(self) -> list[str]:
        frame = self.frame
        return [
            self.table.name or self.table.id,
            range_and_bearing(frame, self.place),
            f"{self['speed_kn']:.1f} kn on {compass_text(self['heading_deg'], 0)}°",
            approach_text(frame, self.table) or "No close approach",
        ]


def range_and_bearing(frame: Frame, place: Point) -> str:
    north, east = place[0] - frame["north_m"], place[1] - frame["east_m"]
    bearing = math.degrees(math.atan2(east, north)) + frame["gyro.error_deg"]
    return f"{compass_text(bearing)}°  {math.hypot(north, east) / NAUTICAL_MILE:.2f} NM"


def trails_of(station: Station, targets: list[Target]) -> list[np.ndarray]:
    """Over the ground, as rows of north and east."""
    names = (f"traffic.{t.table.id}.{axis}_m" for t in targets for axis in ("north", "east"))
    columns = [station.catalogue.columns[name] for name in names]
    past = station.feed.history(_TRAIL_S, columns)[:: -20 * FRAMES_PER_SECOND].astype(float)
    return np.split(past, len(targets), axis=1) if targets else []


def paint_trails(canvas: Canvas, c: Colours, view: Viewport, trails: list[np.ndarray]) -> None:
    for trail in trails:
        paint_line(canvas, view, trail[:, 0], trail[:, 1], c.trail)


def paint_vector(
    canvas: Canvas, view: Viewport, at: Point, knots: float, course_deg: float, colour: str
) -> None:
    length = knots * KNOT * 60 * VECTOR_MINUTES * view.pixels_per_metre
    canvas.line(at, polar(at, length, course_deg - view.up_deg), colour, 1.0, dashed=True)
