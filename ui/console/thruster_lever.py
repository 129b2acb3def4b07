"""The lever of a tunnel thruster."""

from simulator.ships.profile import ThrusterProfile
from ui.console.control import Control
from ui.console.setting import Setting
from ui.instruments.instrument import nearest
from ui.kit.canvas import Canvas, Point
from ui.kit.station import Station
from ui.kit.theme import Colours

ZERO, TRAVEL = 100.0, 86.0
_TOP, _BOTTOM = 24.0, 48.0


class ThrusterLever(Control[tuple[float, float]]):
    SIZE = (200, 84)

    def __init__(self, station: Station, setting: Setting, thruster: ThrusterProfile) -> None:
        super().__init__(station, setting)
        self._pitch = f"{thruster.key}.pitch_pct"

    def read(self) -> tuple[float, float]:
        frame = self.station.frame
        return self.station.ordered(self._pitch), nearest(frame[self._pitch], 0.25)

    def value_at(self, point: Point) -> float:
        return 100.0 * (point[0] - ZERO) / TRAVEL

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.box((ZERO - TRAVEL, _TOP), (ZERO + TRAVEL, _BOTTOM), c.face, c.frame, 2)
        for step in range(-4, 5):
            x = ZERO + TRAVEL * step / 4
            canvas.line((x, _BOTTOM), (x, _BOTTOM + (3 if step % 2 else 6)), c.secondary)
            if step % 2 == 0:
                canvas.text((x, _BOTTOM + 14), str(abs(step) * 25), 9, c.secondary)
        for side, word in ((-1, "PORT"), (1, "STBD")):
            canvas.text((ZERO + 65 * side, 76), word, 9, c.of_side(side), bold=True)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: tuple[float, float]) -> None:
        order, actual = (ZERO + TRAVEL * pitch / 100.0 for pitch in reading)
        canvas.box((ZERO, _TOP), (actual, _BOTTOM), c.of_side(reading[1]))
        canvas.line((ZERO, _TOP), (ZERO, _BOTTOM + 6), c.text, 1.5)
        canvas.triangle((order, _TOP - 2), 180, 14, c.order, c.order)
