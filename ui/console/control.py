"""The base of every control: it works by drag, by mouse wheel, by keys and by a typed value."""

from typing import ClassVar

from PySide6.QtCore import QEvent, QPoint, QRect, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QLineEdit

from ui.console.balloon import say
from ui.console.setting import Setting
from ui.instruments.instrument import Instrument, Reading
from ui.kit.canvas import Canvas, Point
from ui.kit.mouse import Ratchet
from ui.kit.station import Station
from ui.kit.theme import colours

Key = Qt.Key
SIDEWAYS: dict[int, int] = {Key.Key_Right: 1, Key.Key_Left: -1}
UPRIGHT: dict[int, int] = {Key.Key_Up: 1, Key.Key_Down: -1}
_PAGES: dict[int, int] = {Key.Key_PageUp: 1, Key.Key_PageDown: -1}
_BIG_STEP = 5


class Control(Instrument[Reading]):
    ARROWS: ClassVar[dict[int, int]] = SIDEWAYS
    GRIP: ClassVar[float] = 0.02  # how far a detent reaches, as a share of the range

    def __init__(self, station: Station, setting: Setting, name: str = "") -> None:
        tip = f"{setting.title}: drag, scroll, use the arrow keys or type a value. Home centres it."
        super().__init__(station, name or setting.title, tip)
        self.setting = setting
        self.partner: Control[Reading] | None = None  # takes the arrow keys that this one lacks
        self._editor = _Editor(self)
        self._ratchet = Ratchet()
        self._dragged_to: float | None = None
        if station.has_the_con:
            self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            self.setCursor(Qt.CursorShape.PointingHandCursor)
        else:
            self.setToolTip(setting.title)

    def value_at(self, point: Point) -> float:
        """The value that the mouse asks for at this point."""
        raise NotImplementedError

    def current(self) -> float:
        return self.as_seen(self.station.ordered(self.setting.order))

    def as_seen(self, value: float) -> float:
        """Turns the ship's angle or sense into the trainee's, and back again."""
        if self.setting.reverses_aft and self.station.aft:
            return 0.0 - value
        if self.setting.faces_aft and self.station.aft:
            return self.setting.within_range(value - 180.0 if value > 0.0 else value + 180.0)
        return value

    def give(self, value: float) -> None:
        self.setting.send(self.as_seen(value))
        self._look()  # the order shows at once, without waiting for the ship's next frame

    def step(self, steps: int) -> None:
        self.give(self.setting.stepped(self.current(), steps))

    def centre(self) -> None:
        self.give(0.0)

    def take_typed(self, text: str) -> None:
        value = self.setting.typed(text)
        if value is None:
            say(self, self.setting.allowed)
        else:
            self.give(value)

    def start_typing(self, text: str = "") -> None:
        if self.station.has_the_con:
            self._editor.open(text)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._dragged_to = None
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons() & Qt.MouseButton.LeftButton:
            return
        setting = self.setting
        grip = self.GRIP * (setting.high - setting.low)
        value = setting.snapped(self.value_at(self.to_design(event.position())), grip)
        if value != self._dragged_to:
            self._dragged_to = value
            self.give(value)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if notches := self._ratchet.turn(event.angleDelta().y() or event.angleDelta().x()):
            self.step(notches * stride(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in self.ARROWS:
            self.step(self.ARROWS[key] * stride(event))
        elif self.partner and key in self.partner.ARROWS:
            self.partner.keyPressEvent(event)
        elif key in _PAGES:
            self.step(_PAGES[key] * _BIG_STEP)
        elif key == Key.Key_Home:
            self.centre()
        elif key in (Key.Key_Return, Key.Key_Enter):
            self.start_typing()
        elif event.text() and event.text() in "0123456789+-.,":
            self.start_typing(event.text())
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.hasFocus():
            with QPainter(self) as painter:
                corner = (self.width() - 0.5, self.height() - 0.5)
                Canvas(painter).box((0.5, 0.5), corner, None, colours().frame, 4)


def stride(event: QKeyEvent | QWheelEvent) -> int:
    return _BIG_STEP if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1


class _Editor(QLineEdit):
    """Appears over its control for a typed value. Enter gives the order; anything else drops it."""

    def __init__(self, control: Control[Reading]) -> None:
        super().__init__(control, alignment=Qt.AlignmentFlag.AlignCenter)
        self._control = control
        self.setAccessibleName(f"{control.accessibleName()}, typed")
        self.hide()

    def open(self, text: str) -> None:
        control = self._control
        size = self.sizeHint()
        place = QRect(
            0, 0, min(size.width(), control.width()), min(size.height(), control.height())
        )
        place.moveCenter(QPoint(control.width() // 2, control.height() // 2))
        self.setGeometry(place)
        self.setPlaceholderText(control.setting.unit)
        self.show()
        self.setFocus()
        self.setText(text)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Key.Key_Return, Key.Key_Enter, Key.Key_Escape):
            super().keyPressEvent(event)
            event.accept()
            return
        self._control.setFocus()
        self.hide()
        if event.key() != Key.Key_Escape and self.text().strip():
            self._control.take_typed(self.text())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.hide()
        return super().event(event)
