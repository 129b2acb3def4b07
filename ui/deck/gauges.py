"""The read-outs of the deck panel."""

from collections.abc import Callable
from typing import NamedTuple

from simulator.ships.figures import bounded
from ui.instruments.instrument import Instrument
from ui.kit.canvas import LEFT, RIGHT, Canvas
from ui.kit.station import Station
from ui.kit.theme import Colours


class Strain(NamedTuple):
    text: str
    share: float


class StrainBar(Instrument[Strain]):
    """A name, and a bar with its figure."""

    SIZE = (196, 22)

    def __init__(
        self, station: Station, name: str, read: Callable[[], Strain], limit: float = 0.0
    ) -> None:
        super().__init__(station, f"{name} load", "")
        self._name, self._read, self._limit = name, read, limit

    def read(self) -> Strain:
        text, share = self._read()
        return Strain(text, round(bounded(share, 0.0, 1.0), 2))

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.text((4, 11), self._name, 11, c.text, LEFT)
        canvas.box((78, 17), (192, 21), c.divider)
        if self._limit:
            canvas.line((78 + 114 * self._limit, 14), (78 + 114 * self._limit, 22), c.secondary)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: Strain) -> None:
        canvas.box((78, 17), (78 + 114 * reading.share, 21), c.actual)
        busy = any(map(str.isdigit, reading.text)) or reading.text.isupper()
        canvas.text((192, 9), reading.text, 11, c.text if busy else c.secondary, RIGHT, busy)
