"""The wheel, under its helm indicator."""

import math

from PySide6.QtGui import QMouseEvent

from simulator.ships.figures import bounded
from ui.console.control import Control
from ui.console.setting import Setting
from ui.instruments.instrument import nearest
from ui.kit.canvas import Canvas, Point, bearing, polar
from ui.kit.station import Station
from ui.kit.theme import Colours

HUB = (90.0, 100.0)
_RIM, _SCALE, _SPAN = 49.0, (67.0, 77.0), 100.0


def turning_helm(degrees: float) -> float:
    """Pods beyond the beam turn her less again, and at 180° they push straight astern."""
    return math.copysign(180.0, degrees) - degrees if abs(degrees) > 90.0 else degrees


def helm_text(degrees: float) -> str:
    whole = round(turning_helm(degrees))
    return f"{'P' if whole < 0 else 'S'} {abs(whole)}" if whole else "0"


class Wheel(Control[tuple[float, float]]):
    SIZE = (180, 166)

    def __init__(self, station: Station, setting: Setting) -> None:
        super().__init__(station, setting)
        self._gearing = _SPAN / setting.high  # degrees on the screen for one of helm
        self._turned = self._last_bearing = 0.0

    def read(self) -> tuple[float, float]:
        actual = turning_helm(self.station.frame["helm_deg"])
        return nearest(self.station.ordered("helm_deg"), 0.1), nearest(actual, 0.1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """On the scale, a press sets the helm. On the wheel, it only takes hold."""
        point = self.to_design(event.position())
        self._last_bearing = bearing(HUB, point)
        on_scale = math.dist(point, HUB) > _SCALE[0] - 4 and abs(self._last_bearing) < _SPAN + 10
        self._turned = self._last_bearing if on_scale else self.current() * self._gearing
        if on_scale:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if math.dist(self.to_design(event.position()), HUB) < _RIM:
            self.centre()

    def value_at(self, point: Point) -> float:
        now = bearing(HUB, point)
        turn, self._last_bearing = math.remainder(now - self._last_bearing, 360.0), now
        self._turned = bounded(self._turned + turn, -_SPAN, _SPAN)
        return self._turned / self._gearing

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.band(HUB, _SCALE, (-_SPAN, _SPAN), c.face, c.frame)
        most = int(self.setting.high)
        for helm in range(-(most // 5) * 5, most + 1, 5):
            angle, major = helm * self._gearing, helm % 10 == 0
            canvas.tick(HUB, (_SCALE[1], _SCALE[1] + (4 if major else 2.5)), angle, c.secondary)
            if helm % (10 if most <= 45 else 20) == 0 and abs(angle) < 70:
                canvas.text(polar(HUB, _SCALE[1] + 11, angle), str(abs(helm)), 9, c.secondary)
        for side, word in ((-1, "PORT"), (1, "STBD")):
            canvas.text((HUB[0] + 72 * side, 22), word, 9, c.of_side(side), bold=True)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: tuple[float, float]) -> None:
        order, actual = (bounded(helm * self._gearing, -_SPAN, _SPAN) for helm in reading)
        canvas.band(HUB, _SCALE, (0.0, actual), c.of_side(actual))
        canvas.tick(HUB, _SCALE, 0.0, c.text, 1.5)
        with canvas.turned(HUB, order):
            for spoke in (60, 180, 300):
                canvas.tick((0, 0), (0, _RIM), spoke, c.frame, 9)
            canvas.circle((0, 0), _RIM, None, c.frame, 12)
            canvas.circle((0, 0), _RIM, None, c.divider, 8)
            canvas.band((0, 0), (_RIM - 6, _RIM + 6), (-6, 6), c.order)
            canvas.circle((0, 0), 16, c.face, c.frame, 2)
            canvas.circle((0, 0), 4, c.frame)
            canvas.triangle((0, -_SCALE[0]), 0, 11, c.order)
