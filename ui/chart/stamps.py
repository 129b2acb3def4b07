"""Symbols are drawn once and stamped, and thinned where they crowd: a real chart has thousands."""

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any

import numpy as np
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QPainter

from simulator.basics.arrays import Floats
from ui.kit.canvas import Canvas, Point
from ui.kit.theme import Colours

Symbol = Callable[[Canvas, Colours, Any], None]  # draws what it is given, about the origin
_LEFT, _TOP, _WIDTH, _HEIGHT = 24, 42, 48, 64  # pixels


@lru_cache(maxsize=1024)
def _picture(symbol: Symbol, c: Colours, of: Hashable, ratio: float) -> QImage:
    size = round(_WIDTH * ratio), round(_HEIGHT * ratio)
    picture = QImage(*size, QImage.Format.Format_ARGB32_Premultiplied)
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.translate(_LEFT, _TOP)
        symbol(Canvas(painter), c, of)
    return picture


def stamp(canvas: Canvas, c: Colours, at: Point, symbol: Symbol, of: Hashable) -> None:
    picture = _picture(symbol, c, of, canvas.painter.device().devicePixelRatioF())
    canvas.painter.drawImage(QPointF(round(at[0]) - _LEFT, round(at[1]) - _TOP), picture)


def elbow_room(places: Floats) -> list[float]:
    """From each to its nearest neighbour, in metres."""
    points, room = shapely.points(places), np.full(len(places), np.inf)
    pairs, distances = shapely.STRtree(points).query_nearest(
        points, return_distance=True, exclusive=True
    )
    room[pairs[0]] = distances
    return list(room.tolist())


class Thinned:
    """Rows that begin with north and east, the most important first."""

    def __init__(self, rows: Floats) -> None:
        self._rows = self._kept = rows
        self._square_m = 0.0

    def one_in_each(self, square_m: float) -> Floats:
        """The first in each square of the sea, the most important last so that it lies on top."""
        if square_m != self._square_m:
            squares = np.floor(self._rows[:, :2] / square_m) @ [1.0, 1e7]
            first = np.unique(squares, return_index=True)[1]
            self._square_m, self._kept = square_m, self._rows[np.sort(first)[::-1]]
        return self._kept
