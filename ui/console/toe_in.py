"""The tug's toe-in, on a plan of the convoy."""

from simulator.ships.outline import hull_outline
from ui.console.control import Control
from ui.console.setting import Setting
from ui.instruments.instrument import nearest
from ui.kit.canvas import Canvas, Point, bearing, polar
from ui.kit.station import Station
from ui.kit.theme import Colours

_TUG, _BARGE = (92.0, 22.0), (136.0, 28.0)
_SHOULDER_Y, _SCALE = 70.0, (76.0, 82.0)


class ToeIn(Control[tuple[float, float]]):
    SIZE = (120, 166)

    def __init__(self, station: Station, setting: Setting, barge_side: float) -> None:
        super().__init__(station, setting)
        self._side = barge_side
        self._shoulder = (60.0 + 22.0 * barge_side, _SHOULDER_Y)

    def read(self) -> tuple[float, float]:
        frame = self.station.frame
        return frame["order.tow.toe_in_deg"], nearest(frame["tow.toe_in_deg"], 0.1)

    def value_at(self, point: Point) -> float:
        """The tug's stern follows the mouse."""
        return self._side * (bearing(self._shoulder, point) % 360.0 - 180.0)

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        keel = self._shoulder[0] + self._side * _BARGE[1] / 2
        plan = hull_outline(*_BARGE, 0.92)
        canvas.polygon(((keel + y, 72 - x) for x, y in plan), c.face, c.frame, 1.5)
        canvas.band(
            self._shoulder, _SCALE, (180, 180 + self._side * self.setting.high), c.face, c.frame
        )
        for angle in range(0, int(self.setting.high) + 1, 5):
            canvas.tick(self._shoulder, _SCALE, 180 + self._side * angle, c.secondary)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: tuple[float, float]) -> None:
        order, actual = (self._side * angle for angle in reading)
        with canvas.turned(self._shoulder, actual):
            keel, midship = -self._side * _TUG[1] / 2, _TUG[0] / 4
            canvas.polygon(((keel + y, midship - x) for x, y in hull_outline(*_TUG, 0.6)), c.actual)
        canvas.triangle(polar(self._shoulder, _SCALE[1], 180 + order), order, 12, c.order)
