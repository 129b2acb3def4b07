"""Which piece of sea the chart shows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from simulator.areas.north import North
from simulator.basics.arrays import Floats
from simulator.catalogue.signals import Frame
from ui.kit.canvas import Point

Numbers = TypeVar("Numbers", float, Floats)


@dataclass(frozen=True)
class Viewport:
    north: float  # at the middle
    east: float
    pixels_per_metre: float
    up_deg: float
    width: int
    height: int

    def to_screen(self, north: Numbers, east: Numbers) -> tuple[Numbers, Numbers]:
        cos, sin = self._turn()
        up, right = north - self.north, east - self.east
        return (
            self.width / 2 + self.pixels_per_metre * (right * cos - up * sin),
            self.height / 2 - self.pixels_per_metre * (up * cos + right * sin),
        )

    def to_sea(self, point: Point) -> tuple[float, float]:
        cos, sin = self._turn()
        right = (point[0] - self.width / 2) / self.pixels_per_metre
        up = (self.height / 2 - point[1]) / self.pixels_per_metre
        return self.north + up * cos - right * sin, self.east + up * sin + right * cos

    def visible(self, rows: Floats, margin: float = 30.0) -> list[Any]:
        """The rows that are in view, with their north and east turned into x and y."""
        x, y = self.to_screen(rows[:, 0], rows[:, 1])
        seen = (
            (x > -margin) & (x < self.width + margin) & (y > -margin) & (y < self.height + margin)
        )
        return list(np.column_stack([x, y, rows[:, 2:]])[seen].tolist())

    @property
    def reach_m(self) -> float:
        """From the middle to a corner."""
        return math.hypot(self.width, self.height) / 2 / self.pixels_per_metre

    def round_distance(self, pixels: float) -> float:
        """The longest of 1, 2, 5, 10, 20, … metres that fits in so many pixels."""
        metres = pixels / self.pixels_per_metre
        magnitude = 10.0 ** math.floor(math.log10(metres))
        return magnitude * max(step for step in (1, 2, 5) if step * magnitude <= metres * 1.001)

    def _turn(self) -> tuple[float, float]:
        return math.cos(math.radians(self.up_deg)), math.sin(math.radians(self.up_deg))


@dataclass(frozen=True)
class Pose:
    north: float
    east: float
    heading_deg: float  # from the chart's north

    @property
    def place(self) -> Point:
        return self.north, self.east

    def to_sea(self, x: float, y: float) -> tuple[float, float]:
        """From metres forward of midship and to starboard."""
        cos, sin = (
            math.cos(math.radians(self.heading_deg)),
            math.sin(math.radians(self.heading_deg)),
        )
        return self.north + x * cos - y * sin, self.east + x * sin + y * cos


def true_pose(frame: Frame) -> Pose:
    """Whatever her instruments say."""
    return Pose(frame["north_m"], frame["east_m"], frame["chart.heading_deg"])


def direction_on_chart(start: Sequence[float], end: Sequence[float]) -> float:
    """From -180° to 180°, between places that begin with their north and east."""
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def bearing_by_gyro(frame: Frame, chart_deg: float) -> float:
    """What a repeater reads for that direction on the chart."""
    return North.of(frame).true(chart_deg) + frame["gyro.error_deg"]


def bearing_on_chart(frame: Frame, gyro_deg: float) -> float:
    return North.of(frame).on_chart(gyro_deg - frame["gyro.error_deg"])
