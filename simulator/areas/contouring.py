"""Contours from scattered depths, by triangles between them."""

import numpy as np
import shapely
from scipy.spatial import Delaunay, QhullError
from shapely import Geometry, Polygon

from simulator.arrays import Floats


class Surface:
    def __init__(self, points: Floats) -> None:
        """From rows of north, east and depth."""
        try:
            self._triangles = points[Delaunay(points[:, :2]).simplices]
        except (QhullError, ValueError):  # too few, or all in a line
            self._triangles = np.empty((0, 3, 3))

    def deeper_than(self, depth: float) -> Geometry:
        deep = self._triangles[..., 2] >= depth
        pieces = list(shapely.polygons(self._triangles[deep.all(axis=1)][..., :2]))
        for triangle in self._triangles[deep.any(axis=1) & ~deep.all(axis=1)]:
            corners = []
            for start, end in zip(triangle, np.roll(triangle, -1, axis=0), strict=True):
                if start[2] >= depth:
                    corners.append(start[:2])
                if (start[2] >= depth) != (end[2] >= depth):
                    # Always from the shallow end, so that both triangles find the very same point.
                    low, high = (start, end) if start[2] < end[2] else (end, start)
                    corners.append((low + (depth - low[2]) / (high[2] - low[2]) * (high - low))[:2])
            pieces.append(Polygon(corners))
        return shapely.union_all([piece for piece in pieces if piece.area > 1e-6])
