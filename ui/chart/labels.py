"""Words on the chart. Each goes where there is room for it, or else is left out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from PySide6.QtCore import QRectF

from simulator.basics.arrays import Floats
from ui.kit.canvas import LEFT, Canvas, Colour, Point, text_width

_CELL = 64  # pixels
_LONGEST = 34  # letters


class Labels:
    def __init__(self, canvas: Canvas, size: int, backing: Colour, soundings: Floats) -> None:
        """`soundings` are places on the screen. Words cover one only if nothing else will do."""
        self._canvas, self._size, self._backing = canvas, size, backing
        self._soundings = soundings
        self._taken = defaultdict[tuple[int, int], list[QRectF]](list)

    def keep_clear(self, room: QRectF) -> None:
        for cell in _cells(room):
            self._taken[cell].append(room)

    def beside(self, at: Point, lines: Iterable[str], colour: str, gap: float = 12.0) -> None:
        """With no gap they go on the thing itself if they can, and so need a backing."""
        texts = [t if len(t) <= _LONGEST else f"{t[: _LONGEST - 1]}…" for t in lines if t]
        if not texts:
            return
        size, (x, y), pitch = self._size, at, self._size + 2
        width, height = max(text_width(text, size) for text in texts), len(texts) * pitch
        lefts = (x + gap, x - gap - width) if gap else (x - width / 2,)
        rooms = (
            QRectF(left, y - height / 2 + rise, width, height)
            for rise in (0, -pitch, pitch)
            for left in lefts
        )
        chosen, covers = None, True
        for room in filter(self._is_free, rooms):
            covers = self._covers_a_sounding(room)
            chosen = chosen or room if covers else room
            if not covers:
                break
        if chosen is None:
            return
        left, top = chosen.left(), chosen.top()
        if covers or not gap:
            self._canvas.box(
                (left - 2, top), (left + width + 2, top + height), self._backing, None, 2
            )
        for row, text in enumerate(texts):
            self._canvas.text((left, top + (row + 0.5) * pitch), text, size, colour, LEFT)
        self.keep_clear(chosen.adjusted(-3, 0, 3, 0))

    def _is_free(self, room: QRectF) -> bool:
        return not any(
            room.intersects(other) for cell in _cells(room) for other in self._taken[cell]
        )

    def _covers_a_sounding(self, room: QRectF) -> bool:
        off = abs(self._soundings - room.center().toTuple())
        reach = room.width() / 2 + self._size, (room.height() + self._size) / 2
        return bool((off < reach).all(axis=1).any())


def _cells(room: QRectF) -> Iterator[tuple[int, int]]:
    for column in range(int(room.left() // _CELL), int(room.right() // _CELL) + 1):
        for row in range(int(room.top() // _CELL), int(room.bottom() // _CELL) + 1):
            yield column, row
