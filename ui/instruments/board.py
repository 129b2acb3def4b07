"""A plate on which instruments and buttons keep their places as it grows."""

from typing import Any

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QPushButton, QSizePolicy, QWidget

from ui.instruments.instrument import Instrument

_SMALLEST = 0.7
_BUTTON_TEXT = 10


class Board(QFrame):
    DOWN = 0.5  # how much of any spare height goes above it

    def __init__(self, width: int, height: int) -> None:
        super().__init__()
        self.design = QSize(width, height)
        self.setObjectName("panel")
        self.setMinimumSize(self.design * _SMALLEST)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._places: list[tuple[QWidget, QRectF]] = []

    def mount(self, instrument: Instrument[Any], x: float, y: float) -> None:
        self.place(instrument, x, y, *instrument.SIZE)

    def place(self, widget: QWidget, x: float, y: float, width: float, height: float) -> None:
        widget.setParent(self)
        widget.setProperty("tight", True)
        self._places.append((widget, QRectF(x, y, width, height)))

    def sizeHint(self) -> QSize:
        return self.design

    def resizeEvent(self, event: QResizeEvent) -> None:
        scale = min(self.width() / self.design.width(), self.height() / self.design.height())
        spare = self.size() - self.design * scale
        font = self.font()
        font.setPixelSize(max(round(_BUTTON_TEXT * scale), 7))
        for widget, place in self._places:
            scaled = QRectF(place.topLeft() * scale, place.size() * scale)
            widget.setGeometry(
                scaled.translated(spare.width() / 2, spare.height() * self.DOWN).toRect()
            )
            if isinstance(widget, QPushButton):
                widget.setFont(font)
