"""The upright lever that orders a propeller's speed, or its pitch if that is controllable."""

from collections.abc import Hashable
from typing import NamedTuple

from simulator.ships.figures import bounded
from simulator.ships.profile import UnitProfile
from ui.console.control import UPRIGHT, Control
from ui.console.setting import Setting
from ui.instruments.instrument import nearest
from ui.kit.canvas import Canvas, Point
from ui.kit.station import Station
from ui.kit.theme import Colours, faded

ZERO, TRAVEL = 72.0, 62.0
_LEFT, _RIGHT = 9.0, 23.0


class _Reading(NamedTuple):
    order: float
    actual: float
    windmilling: bool


class Throttle(Control[_Reading]):
    SIZE = (42, 144)
    ARROWS = UPRIGHT

    def __init__(self, station: Station, setting: Setting, unit: UnitProfile) -> None:
        super().__init__(station, setting)
        self._unit = unit

    def read(self) -> _Reading:
        frame, key = self.station.frame, self._unit.key
        lever = self._unit.lever
        order, actual = self._y(self.current()), self._y(self.as_seen(frame[lever]))
        return _Reading(order, actual, frame[f"order.{key}.power_kw"] == 0.0)

    def face_variant(self) -> Hashable:
        return self.station.mode.rpm

    def value_at(self, point: Point) -> float:
        return (ZERO - point[1]) / TRAVEL * self.setting.high

    def _y(self, value: float) -> float:
        return nearest(ZERO - TRAVEL * bounded(value / self.setting.high, -1.0, 1.0), 0.25)

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.box((_LEFT, ZERO - TRAVEL), (_RIGHT, ZERO + TRAVEL), c.face, c.frame, 2)
        for sense in () if self._unit.controllable else (-1, 1):
            limit = self._y(sense * self.station.mode.rpm)
            canvas.box((_LEFT, limit), (_RIGHT, ZERO - sense * TRAVEL), faded(c.frame, 0.6))
        for step in range(-4, 5):
            y = ZERO + TRAVEL * step / 4
            canvas.line((_LEFT - (3 if step % 2 else 6), y), (_LEFT, y), c.secondary)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: _Reading) -> None:
        canvas.box((_LEFT, ZERO), (_RIGHT, reading.actual), c.actual)
        canvas.line((_LEFT - 6, ZERO), (_RIGHT, ZERO), c.text, 1.5)
        fill = None if reading.windmilling else c.order
        canvas.triangle((_RIGHT + 2, reading.order), 270, 14, fill, c.order)
