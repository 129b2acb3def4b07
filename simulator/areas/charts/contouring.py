"""Contours from scattered depths, by triangles between them."""

import numpy as np
import shapely
from scipy.spatial import Delaunay, QhullError
from shapely import Geometry

from simulator.areas.charts.tiling import joined
from simulator.basics.arrays import Floats


class Surface:
    def __init__(self, points: Floats) -> None:
        """From rows of north, east and depth. Of two depths at one place, the lesser counts."""
        points = points[np.argsort(points[:, 2], kind="stable")]
        points = points[np.unique(points[:, :2].round(1), axis=0, return_index=True)[1]]
        try:
            self._triangles = points[Delaunay(points[:, :2]).simplices]
        except (QhullError, ValueError):  # too few, or all in a line
            self._triangles = np.empty((0, 3, 3))

    def deeper_than(self, depth: float) -> Geometry:
        starts = self._triangles[(self._triangles[..., 2] >= depth).any(axis=1)]
        ends = np.roll(starts, -1, axis=1)
        deep = starts[..., 2] >= depth
        crosses = deep != (ends[..., 2] >= depth)
        # Always from the shallow end, so that both triangles find the very same point.
        low, high = np.where(deep[..., None], ends, starts), np.where(deep[..., None], starts, ends)
        share = ((depth - low[..., 2]) / np.where(crosses, (high - low)[..., 2], 1.0))[..., None]
        corners = np.stack([starts, (1.0 - share) * low + share * high], axis=2)[..., :2]
        kept = np.stack([deep, crosses], axis=2)
        if not kept.any():
            return shapely.Polygon()
        pieces = shapely.polygons(shapely.linearrings(corners[kept], indices=kept.nonzero()[0]))
        return joined(shapely.remove_repeated_points(pieces[shapely.area(pieces) > 1e-6]))
