"""The few shapes that instruments are drawn from. Angles are in degrees, clockwise from up."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen

Point = tuple[float, float]
Colour = str | QColor | None
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0


def polar(centre: Point, radius: float, angle: float) -> Point:
    turn = math.radians(angle)
    return centre[0] + radius * math.sin(turn), centre[1] - radius * math.cos(turn)


def bearing(centre: Point, point: Point) -> float:
    return math.degrees(math.atan2(point[0] - centre[0], centre[1] - point[1]))


def number(value: float, decimals: int = 0) -> str:
    """With a true minus sign, and never '−0'."""
    return f"{value:z,.{decimals}f}".replace("-", "−").replace(",", "\u2009")


def compass_text(degrees: float, decimals: int = 1) -> str:
    return f"{round(degrees, decimals) % 360:0{4 + decimals if decimals else 3}.{decimals}f}"


@lru_cache(maxsize=256)
def _font(size: int, bold: bool) -> tuple[QFont, QFontMetricsF]:
    font = QFont()
    font.setPixelSize(size)
    font.setBold(bold)
    # Hinting is for one size, and these fonts are drawn scaled.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font, QFontMetricsF(font)


def text_width(text: str, size: int, bold: bool = False) -> float:
    return _font(size, bold)[1].horizontalAdvance(text)


class Canvas:
    def __init__(self, painter: QPainter) -> None:
        self.painter = painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def ink(self, fill: Colour, line: Colour, width: float = 1.0, dashed: bool = False) -> None:
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        if line is None:
            self.painter.setPen(Qt.PenStyle.NoPen)
        else:
            self.painter.setPen(QPen(QColor(line), width, style, Qt.PenCapStyle.FlatCap))
        self.painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else QColor(fill))

    @contextmanager
    def turned(self, centre: Point, angle: float) -> Iterator[None]:
        """Puts the origin at `centre`, with up along `angle`."""
        self.painter.save()
        self.painter.translate(*centre)
        self.painter.rotate(angle)
        yield
        self.painter.restore()

    def line(
        self, start: Point, end: Point, colour: Colour, width: float = 1.0, dashed: bool = False
    ) -> None:
        self.ink(None, colour, width, dashed)
        self.painter.drawLine(QPointF(*start), QPointF(*end))

    def circle(
        self, centre: Point, radius: float, fill: Colour, line: Colour = None, width: float = 1.0
    ) -> None:
        self.ink(fill, line, width)
        self.painter.drawEllipse(QPointF(*centre), radius, radius)

    def box(
        self, corner: Point, opposite: Point, fill: Colour, line: Colour = None, radius: float = 0.0
    ) -> None:
        self.ink(fill, line)
        rectangle = QRectF(QPointF(*corner), QPointF(*opposite)).normalized()
        self.painter.drawRoundedRect(rectangle, radius, radius)

    def polygon(
        self, points: Iterable[Point], fill: Colour, line: Colour = None, width: float = 1.0
    ) -> None:
        self.ink(fill, line, width)
        self.painter.drawPolygon([QPointF(*point) for point in points])

    def band(
        self,
        centre: Point,
        radii: tuple[float, float],
        angles: tuple[float, float],
        fill: Colour,
        line: Colour = None,
    ) -> None:
        self.ink(fill, line)
        self.painter.drawPath(_band_path(centre, radii, angles))

    def hatched_band(
        self, centre: Point, radii: tuple[float, float], angles: tuple[float, float], colour: str
    ) -> None:
        brush = QBrush(QColor(colour), Qt.BrushStyle.BDiagPattern)
        self.painter.fillPath(_band_path(centre, radii, angles), brush)

    def tick(
        self, centre: Point, radii: tuple[float, float], angle: float, colour: str, width: float = 1
    ) -> None:
        self.line(polar(centre, radii[0], angle), polar(centre, radii[1], angle), colour, width)

    def triangle(
        self, tip: Point, angle: float, size: float, fill: Colour, line: Colour = None
    ) -> None:
        """Points along `angle`."""
        corners = (tip, polar(tip, size, angle + 150), polar(tip, size, angle - 150))
        self.polygon(corners, fill, line, 1.3)

    def arrow(self, tail: Point, tip: Point, colour: Colour, width: float = 2.0) -> None:
        length, angle = math.dist(tail, tip), bearing(tail, tip)
        head = min(4.5 * width, length)
        self.line(tail, polar(tail, length - 0.8 * head, angle), colour, width)
        self.triangle(tip, angle, head, colour)

    def text(
        self,
        at: Point,
        text: str,
        size: int,
        colour: Colour,
        anchor: float = CENTRE,
        bold: bool = False,
        room: float | None = None,
    ) -> float:
        """`at` is level with the middle of the capitals. Returns the width drawn."""
        font, metrics = _font(size, bold)
        if room is not None:
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
        width = metrics.horizontalAdvance(text)
        self.painter.setFont(font)
        self.painter.setPen(QColor(colour or "black"))
        self.painter.drawText(QPointF(at[0] - anchor * width, at[1] + 0.36 * size), text)
        return width


def _band_path(
    centre: Point, radii: tuple[float, float], angles: tuple[float, float]
) -> QPainterPath:
    inner, outer = (QRectF(centre[0] - r, centre[1] - r, 2 * r, 2 * r) for r in radii)
    start, sweep = 90.0 - angles[0], angles[0] - angles[1]
    path = QPainterPath()
    path.arcMoveTo(outer, start)
    path.arcTo(outer, start, sweep)
    path.arcTo(inner, start + sweep, -sweep)
    path.closeSubpath()
    return path
