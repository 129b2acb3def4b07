"""The base of everything that is drawn at one size and shown at any."""

from collections.abc import Hashable
from typing import Generic, TypeVar

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QWidget

from ui.kit.canvas import Canvas, Point
from ui.kit.station import Station
from ui.kit.theme import Colours, colours

Reading = TypeVar("Reading")


class Instrument(QWidget, Generic[Reading]):
    """The face is painted once, and the reading only when it has visibly changed."""

    SIZE: tuple[int, int]

    def __init__(self, station: Station, name: str, tip: str) -> None:
        super().__init__()
        self.station = station
        self.setAccessibleName(name)
        self.setToolTip(tip)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._shown: object = None
        self._face, self._face_key = QPixmap(), object()
        station.watch(self._look)

    def read(self) -> Reading:
        """What to show, rounded to what the eye can tell apart."""
        raise NotImplementedError

    def face_variant(self) -> Hashable:
        """Whatever the face depends on, besides size and palette."""
        return None

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        pass

    def paint_reading(self, canvas: Canvas, c: Colours, reading: Reading) -> None:
        raise NotImplementedError

    @property
    def scale(self) -> float:
        return min(self.width() / self.SIZE[0], self.height() / self.SIZE[1])

    def to_design(self, position: QPointF) -> Point:
        return position.x() / self.scale, position.y() / self.scale

    def from_design(self, point: Point) -> QPointF:
        return QPointF(*point) * self.scale

    def _look(self) -> None:
        now = (self.read(), self.face_variant())
        if now != self._shown:
            self._shown = now
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, ratio = colours(), self.devicePixelRatioF()
        key = (self.size(), ratio, c.name, self.face_variant())
        if key != self._face_key:
            self._face, self._face_key = QPixmap(self.size() * ratio), key
            self._face.setDevicePixelRatio(ratio)
            self._face.fill(QColor(c.panel))
            with QPainter(self._face) as painter:
                painter.scale(self.scale, self.scale)
                self.paint_face(Canvas(painter), c)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._face)
            painter.scale(self.scale, self.scale)
            self.paint_reading(Canvas(painter), c, self.read())


def nearest(value: float, step: float) -> float:
    return round(value / step) * step
