"""The name above a control."""

from collections.abc import Callable

from ui.instruments.instrument import Instrument
from ui.kit.canvas import LEFT, Canvas
from ui.kit.station import Station
from ui.kit.theme import Colours


class Nameplate(Instrument[str]):
    SIZE = (100, 18)

    def __init__(
        self, station: Station, name: str, side: float = 0.0, state: Callable[[], str] = str
    ) -> None:
        super().__init__(station, f"{name} nameplate", "")
        self._name, self._side, self._state = name.upper(), side, state

    @property
    def scale(self) -> float:
        """By height alone: the plate is as wide as its place."""
        return self.height() / self.SIZE[1]

    def read(self) -> str:
        return self._state()

    def paint_reading(self, canvas: Canvas, c: Colours, reading: str) -> None:
        x, room = 2.0, self.width() / self.scale
        if self._side:
            canvas.box((x, 4), (x + 4, 14), c.of_side(self._side))
            x += 9
        x += canvas.text((x, 9), self._name, 11, c.text, LEFT, bold=True, room=room - x) + 8
        canvas.text((x, 9.3), reading, 10, c.secondary, LEFT, room=room - x)
