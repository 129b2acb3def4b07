"""The ring of an azimuth lever, round a polar plot of the thrust that the pod keeps.

Up is the way that the trainee faces.
"""

import math
from collections.abc import Hashable
from typing import NamedTuple

from PySide6.QtGui import QColor

from simulator.basics.units import PERCENT
from simulator.ships.figures import bounded
from simulator.ships.profile import FREE_ANGLE, UnitProfile
from ui.console.control import Control
from ui.console.setting import Setting
from ui.instruments.instrument import nearest
from ui.kit.canvas import RIGHT, Canvas, Point, bearing, polar
from ui.kit.station import Station
from ui.kit.theme import Colours

CENTRE = (80.0, 83.0)
_RING = (57.0, 69.0)
_SHORTEST_WAY_SHOWN = 24.0  # degrees
_BAR_LENGTH, _BAR_WIDTH = 42.0, 9.0
_WHOLE_THRUST = 50.0  # the radius of the plot
_PLOT_TIP = (
    " The violet curve is the thrust that this pod keeps at each angle, alone and at rest. The dot"
    " and the figure are what it keeps now."
)


class _Reading(NamedTuple):
    order: float
    angle: float
    power: float  # share of the rating, with the sign of the thrust
    kept: float  # share of the thrust, after losses to wash


class AzimuthLever(Control[_Reading]):
    SIZE = (160, 166)
    GRIP = 0.009

    def __init__(self, station: Station, setting: Setting, pod: UnitProfile) -> None:
        super().__init__(station, setting)
        self._pod = pod
        if pod.thrust_kept:
            self.setToolTip(self.toolTip() + _PLOT_TIP)

    def read(self) -> _Reading:
        frame, key = self.station.frame, self._pod.key
        power = abs(frame[f"{key}.power_kw"]) / self._pod.power_kw
        signed = bounded(power if frame[f"{key}.thrust_tf"] >= 0.0 else -power, -1.0, 1.0)
        order, angle = self.station.ordered(f"{key}.angle_deg"), frame[f"{key}.angle_deg"]
        order, angle = (each + self.station.facing_deg for each in (order, angle))
        kept = nearest(1.0 - PERCENT * frame[f"{key}.wash_loss_pct"], 0.01)
        return _Reading(nearest(order, 0.2), nearest(angle, 0.2), nearest(signed, 0.005), kept)

    def face_variant(self) -> Hashable:
        return self.station.mode.lever_deg, self._wash_offset()

    def _wash_offset(self) -> float:
        """A reversed propeller washes the other way."""
        reversed_deg = 180.0 if self.station.frame[f"order.{self._pod.key}.rpm"] < 0.0 else 0.0
        return self.station.facing_deg + reversed_deg

    def value_at(self, point: Point) -> float:
        return bearing(CENTRE, point)

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.circle(CENTRE, _RING[1], c.face, c.frame, 1.5)
        limit = self.station.mode.lever_deg
        if limit < FREE_ANGLE:
            canvas.hatched_band(CENTRE, _RING, (limit, 360 - limit), c.secondary)
        canvas.circle(CENTRE, _RING[0], c.panel, c.frame)
        for start, end in self._pod.wash_sectors_deg if limit == FREE_ANGLE else ():
            sector = (start + self._wash_offset(), end + self._wash_offset())
            canvas.hatched_band(CENTRE, _RING, sector, c.violet)
        for angle in range(0, 360, 15):
            if angle % 90:
                canvas.tick(CENTRE, (_RING[1], _RING[1] + 3), angle, c.frame)
            else:
                canvas.tick(CENTRE, (_RING[0], _RING[1] + 6), angle, c.secondary, 1.5)
        if self._pod.thrust_kept:
            self._paint_plot(canvas, c)

    def _paint_plot(self, canvas: Canvas, c: Colours) -> None:
        shares, offset = self._pod.thrust_kept, self._wash_offset()
        curve = [
            polar(CENTRE, _WHOLE_THRUST * share, offset + 360.0 * index / len(shares))
            for index, share in enumerate(shares)
        ]
        lost = QColor(c.violet)
        lost.setAlphaF(0.35)
        canvas.circle(CENTRE, _WHOLE_THRUST, lost)
        canvas.polygon(curve, c.panel, c.violet, 1.5)
        canvas.circle(CENTRE, 0.5 * _WHOLE_THRUST, None, c.frame, 0.7)
        canvas.text((self.SIZE[0] - 1, 6), "KEPT", 10, c.secondary, RIGHT)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: _Reading) -> None:
        top, bottom = (-_BAR_WIDTH, -_BAR_LENGTH), (_BAR_WIDTH, _BAR_LENGTH)
        with canvas.turned(CENTRE, reading.angle):
            canvas.box(top, bottom, c.face, c.frame, 2)
            canvas.box((-_BAR_WIDTH, 0), (_BAR_WIDTH, -_BAR_LENGTH * reading.power), c.actual)
            canvas.line((-_BAR_WIDTH - 4, 0), (_BAR_WIDTH + 4, 0), c.text, 1.5)
            head = ((0, -_RING[0] + 1), (13, -_BAR_LENGTH - 1), (-13, -_BAR_LENGTH - 1))
            canvas.polygon(head, c.actual)
        if self._pod.thrust_kept:
            now = polar(CENTRE, _WHOLE_THRUST * reading.kept, reading.angle)
            canvas.circle(now, 3.8, c.violet, c.panel, 1.2)
            canvas.text((self.SIZE[0] - 1, 19), f"{reading.kept:.0%}", 12, c.text, RIGHT)
        to_go = math.remainder(reading.order - reading.angle, 360.0)
        if abs(to_go) > _SHORTEST_WAY_SHOWN:
            # The way round that the pod is taking.
            sense, radius = math.copysign(1.0, to_go), _RING[0] - 5
            way = (reading.angle + 14 * sense, reading.angle + to_go - 8 * sense)
            canvas.band(CENTRE, (radius - 1, radius + 1), way, c.order)
            end = reading.angle + to_go
            canvas.triangle(polar(CENTRE, radius, end), end + 84 * sense, 10, c.order)
        tip = polar(CENTRE, _RING[1] - 5, reading.order)
        canvas.triangle(tip, reading.order + 180, 16, c.order, c.panel)
