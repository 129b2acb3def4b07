"""Figures: the light order above the bold actual, with the unit beneath."""

from collections.abc import Callable

from PySide6.QtGui import QMouseEvent

from ui.console.control import UPRIGHT, Control
from ui.console.setting import Setting
from ui.kit.canvas import Canvas, Point, number
from ui.kit.station import Station
from ui.kit.theme import Colours

_DRAG_STEP = 4.0  # of upward drag for each step


class Readout(Control[tuple[str, str]]):
    SIZE = (62, 52)
    ARROWS = UPRIGHT
    GRIP = 0.0

    def __init__(
        self,
        station: Station,
        setting: Setting,
        actual: str,
        word: Callable[[float], str] = number,
        is_cap: Callable[[], bool] = lambda: False,
    ) -> None:
        super().__init__(station, setting, f"{setting.title} in figures")
        self._actual, self._word, self._is_cap = actual, word, is_cap
        self._held, self._dragging = (0.0, 0.0), False
        if station.has_the_con:
            self.setToolTip(f"{setting.title}: the order above the actual. Click to type, or drag.")

    def read(self) -> tuple[str, str]:
        frame = self.station.frame
        order = self._word(self.as_seen(frame[f"order.{self.setting.order}"]))
        return f"≤{order}" if self._is_cap() else order, self._word(
            self.as_seen(frame[self._actual])
        )

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.box((2, 2), (60, 18), c.face, c.divider, 3)
        canvas.text((31, 45), self.setting.unit.replace("°", "deg"), 9, c.secondary)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: tuple[str, str]) -> None:
        canvas.text((31, 10), reading[0], 11, c.order)
        canvas.text((31, 30), reading[1], 15, c.text, bold=True)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held = (self.to_design(event.position())[1], self.current())
        self._dragging = False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._dragging |= abs(self.to_design(event.position())[1] - self._held[0]) > _DRAG_STEP
        if self._dragging:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._dragging:
            self.start_typing()

    def value_at(self, point: Point) -> float:
        return self._held[1] + (self._held[0] - point[1]) / _DRAG_STEP * self.setting.step


class OrderField(Readout):
    """An order that has no actual value to go with it."""

    SIZE = (62, 22)

    def __init__(self, station: Station, setting: Setting) -> None:
        super().__init__(station, setting, f"order.{setting.order}")

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.box((2, 2), (60, 20), c.face, c.divider, 3)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: tuple[str, str]) -> None:
        canvas.text((31, 11), reading[0] + self.setting.unit, 11, c.order)
