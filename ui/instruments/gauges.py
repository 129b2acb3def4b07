"""Values that have no order of their own."""

import math

from simulator.ships.figures import bounded
from simulator.ships.profile import WIDEST_RUDDER, UnitProfile
from ui.instruments.instrument import Instrument, nearest
from ui.kit.canvas import Canvas, number, polar
from ui.kit.station import Station
from ui.kit.theme import Colours

_PIVOT, _RADIUS, _HALF_WIDTH = (55.0, 42.0), 67.0, 52.0


class Figure(Instrument[str]):
    """Lines up with a read-out, but has no order above it."""

    SIZE = (62, 52)

    def __init__(
        self,
        station: Station,
        signal: str,
        name: str,
        decimals: int = 0,
        reverses_aft: bool = False,
    ) -> None:
        super().__init__(station, name, name)
        self._signal, self._decimals, self._reverses_aft = signal, decimals, reverses_aft

    def read(self) -> str:
        sense = -1.0 if self._reverses_aft and self.station.aft else 1.0
        return number(sense * self.station.frame[self._signal], self._decimals)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: str) -> None:
        canvas.text((31, 30), reading, 15, c.text, bold=True)
        canvas.text((31, 45), self.station.catalogue[self._signal].unit, 9, c.secondary)


class RudderIndicator(Instrument[tuple[float, float]]):
    """Seen from above, bow up, so the blade swings to the side that she turns to."""

    SIZE = (110, 166)

    def __init__(self, station: Station, shaft: UnitProfile) -> None:
        super().__init__(station, f"Rudder {shaft.id}", "Rudder angle: order (triangle) and actual")
        self._signal = f"rudder.{shaft.id}.angle_deg"
        self._most = min(max(mode.helm_deg for mode in station.ship.modes.values()), WIDEST_RUDDER)
        # The blade is drawn at its true angle, so a wide scale has to be a smaller one.
        reach = math.sin(math.radians(self._most))
        outer = min(_HALF_WIDTH / reach - 11, _RADIUS)
        self._scale = (outer - 9, outer)

    def read(self) -> tuple[float, float]:
        frame = self.station.frame
        return nearest(frame["order.helm_deg"], 0.2), nearest(frame[self._signal], 0.2)

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.band(_PIVOT, self._scale, (180 - self._most, 180 + self._most), c.face, c.frame)
        for angle in range(-int(self._most // 10) * 10, int(self._most) + 1, 10):
            canvas.tick(_PIVOT, (self._scale[0] - 3, self._scale[0]), 180 + angle, c.secondary)
        canvas.line((55, 14), (55, 26), c.frame, 3)
        for side in (-1, 1):
            blade = ((55, 24), (55 + 9 * side, 20), (55 + 22 * side, 24), (55 + 9 * side, 28))
            canvas.polygon(blade, c.frame)
        canvas.text((55, 157), "rudder", 9, c.secondary)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: tuple[float, float]) -> None:
        order, actual = (180 - bounded(angle, -self._most, self._most) for angle in reading)
        canvas.band(_PIVOT, self._scale, (180, actual), c.of_side(reading[1]))
        with canvas.turned(_PIVOT, actual):
            tip = (0, 6 - self._scale[0])
            canvas.polygon(((0, 8), (4, 5), (5.5, -4), tip, (-5.5, -4), (-4, 5)), c.actual)
        canvas.circle(_PIVOT, 2, c.panel)
        canvas.triangle(polar(_PIVOT, self._scale[1] + 1, order), order + 180, 12, c.order)
        whole = round(reading[1])
        side = "P " if whole < 0 else "S " if whole else ""
        canvas.text((55, 142), f"{side}{abs(whole)}°", 15, c.text, bold=True)
