"""Clicks, drags and turns of the wheel, read alike by every widget."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QSinglePointEvent, QWheelEvent

from ui.kit.canvas import Point

_CLICK = 4  # pixels
_NOTCH = 120  # eighths of a degree


def point_of(event: QSinglePointEvent) -> Point:
    return event.position().x(), event.position().y()


def is_click(pressed_at: QPointF, release: QSinglePointEvent) -> bool:
    """Or else it was a drag."""
    return (release.position() - pressed_at).manhattanLength() < _CLICK


def notches(event: QWheelEvent) -> float:
    """Away from the hand. A touchpad gives small parts of one."""
    return event.angleDelta().y() / _NOTCH


class Ratchet:
    """Adds those parts up, for what moves only by whole notches."""

    def __init__(self) -> None:
        self._travel = 0

    def turn(self, angle_delta: int) -> int:
        self._travel += angle_delta
        whole = int(self._travel / _NOTCH)
        self._travel -= whole * _NOTCH
        return whole
