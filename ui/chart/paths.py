"""Geometry as Qt's paths."""

from collections.abc import Iterable

import numpy as np
import pyqtgraph as pg
import shapely
from PySide6.QtGui import QPainterPath
from shapely import Geometry

from simulator.areas.shapes import rings
from simulator.basics.arrays import Floats
from ui.chart.viewport import Viewport


def path_of(lines: list[Floats]) -> QPainterPath:
    """With x east and y south, as on a north-up screen."""
    if not lines:
        return QPainterPath()
    points = np.concatenate(lines)
    joined = np.ones(len(points), np.int32)
    joined[np.cumsum([len(line) for line in lines]) - 1] = 0
    path: QPainterPath = pg.arrayToQPath(points[:, 1], -points[:, 0], joined)
    return path


class Outlines:
    """Shapes of which only those in view are drawn. Each becomes a path when it is first seen."""

    def __init__(self, shapes: Iterable[Geometry]) -> None:
        self._shapes = list(shapes)
        self._bounds = shapely.bounds(self._shapes).reshape(-1, 4)
        self._paths: dict[int, QPainterPath] = {}

    def seen(self, view: Viewport, least_pixels: float = 0.0) -> list[tuple[int, QPainterPath]]:
        """With their indices, in order."""
        low, high = self._bounds[:, :2], self._bounds[:, 2:]
        middle, reach = np.array([view.north, view.east]), view.reach_m
        near = ((low < middle + reach) & (high > middle - reach)).all(axis=1)
        large = (high - low).max(axis=1) * view.pixels_per_metre >= least_pixels
        chosen = np.flatnonzero(near & large).tolist()
        for index in chosen:
            if index not in self._paths:
                self._paths[index] = path_of(rings(self._shapes[index]))
        return [(index, self._paths[index]) for index in chosen]
