"""The engine telegraph."""

from simulator.files.schema import normal_choice
from simulator.ships.figures import bounded
from simulator.ships.profile import TELEGRAPH_ORDERS
from ui.console.balloon import say
from ui.console.control import UPRIGHT, Control
from ui.console.setting import Setting
from ui.kit.canvas import LEFT, Canvas, Point
from ui.kit.station import Station
from ui.kit.theme import Colours

_STOP = TELEGRAPH_ORDERS.index("stop")
_TOP, _ROW = 2.0, 16.2
_LEFT, _RIGHT = 20.0, 102.0


def row_middle(index: int) -> float:
    return _TOP + (index + 0.5) * _ROW


class Telegraph(Control[int]):
    """Its setting counts notches from stop, positive ahead."""

    SIZE = (120, 166)
    ARROWS = UPRIGHT

    def __init__(self, station: Station) -> None:
        def ring(notches: float) -> None:
            station.order("telegraph", TELEGRAPH_ORDERS[_STOP - round(notches)])

        astern = _STOP + 1 - len(TELEGRAPH_ORDERS)
        super().__init__(station, Setting("telegraph", "Telegraph", "", astern, _STOP, 1, ring))

    def read(self) -> int:
        return int(self.station.ordered("telegraph"))

    def current(self) -> float:
        index = int(self.station.ordered("telegraph"))
        if index >= len(TELEGRAPH_ORDERS):
            # The levers have been worked by themselves: go on from the nearest order.
            ship = self.station.ship
            first = ship.units[0]
            share = self.station.ordered(f"{first.key}.rpm") / first.rpm
            if first.controllable:
                share *= self.station.ordered(first.lever) / 100.0
            if first.kind == "shaft" and self.station.aft:
                share = -share
            nearest = min(
                TELEGRAPH_ORDERS, key=lambda each: abs(ship.telegraph_share(each) - share)
            )
            index = TELEGRAPH_ORDERS.index(nearest)
        return _STOP - index

    def value_at(self, point: Point) -> float:
        return _STOP - bounded((point[1] - _TOP) // _ROW, 0, len(TELEGRAPH_ORDERS) - 1)

    def take_typed(self, text: str) -> None:
        word, notches = normal_choice(text), self.setting.typed(text)
        if word in TELEGRAPH_ORDERS:
            self.station.order("telegraph", str(word))
        elif notches is not None:
            self.setting.send(notches)
        else:
            say(self, "Type an order such as half ahead, or a notch from -4 to 5")

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        bottom = _TOP + _ROW * len(TELEGRAPH_ORDERS)
        canvas.box((_LEFT, _TOP), (_RIGHT, bottom), c.face, c.frame, 3)
        for index in range(len(TELEGRAPH_ORDERS)):
            y = _TOP + index * _ROW
            if index:
                canvas.line(
                    (_LEFT, y), (_RIGHT, y), c.frame if 0 <= index - _STOP <= 1 else c.divider
                )
            self._paint_word(canvas, index, c.text)
        for word, place in (("AHEAD", 2.5), ("ASTERN", 8.0)):
            with canvas.turned((10, _TOP + place * _ROW), -90):
                canvas.text((0, 0), word, 9, c.secondary, bold=True)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: int) -> None:
        if reading < len(TELEGRAPH_ORDERS):
            y = row_middle(reading)
            canvas.box((_LEFT, y - _ROW / 2), (_RIGHT, y + _ROW / 2), c.actual, None, 2)
            self._paint_word(canvas, reading, c.panel)
            canvas.triangle((_RIGHT + 3, y), 270, 13, c.order)

    def _paint_word(self, canvas: Canvas, index: int, colour: str) -> None:
        words = TELEGRAPH_ORDERS[index].upper().split("-")
        word = " ".join(words[:-1] or words)
        canvas.text((_LEFT + 7, row_middle(index)), word, 10, colour, LEFT, bold=index == _STOP)
