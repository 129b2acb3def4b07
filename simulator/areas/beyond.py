"""Beyond a chart's coverage the nearest charted ground carries on."""

from collections.abc import Callable

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.shapes import rings
from simulator.basics.arrays import Floats

REACH_M = 300_000.0  # from the coverage. Further out is the area's own depth
_INSET = 0.5  # m, past what rounding leaves between the coverage and its ground
_FINEST, _MOST_SAMPLES, _MOST_PLAIN_SAMPLES = 2.0, 60_000, 2_000


class Beyond:
    def __init__(self, coverage: Geometry, depths_at: Callable[[Floats], Floats]) -> None:
        """`depths_at` gives NaN for ground that is not to be carried on."""
        self._coverage = coverage
        inner = coverage.buffer(-_INSET, join_style="mitre")
        outlines = rings(coverage if inner.is_empty else inner)
        spacing = max(_FINEST, coverage.length / _MOST_SAMPLES)
        lines = (shapely.segmentize(shapely.LineString(ring), spacing) for ring in outlines)
        places = np.concatenate([shapely.get_coordinates(line)[:-1] for line in lines])
        depths = depths_at(places)
        carried = ~np.isnan(depths) | np.isnan(depths).all()
        places, depths = places[carried], np.nan_to_num(depths[carried], posinf=np.inf)
        # Close samples are needed only where the ground changes.
        kept = (depths != np.roll(depths, 1)) | (depths != np.roll(depths, -1))
        kept[:: max(len(places) // _MOST_PLAIN_SAMPLES, 1)] = True
        self._places, self._depths = places[kept], depths[kept]

    def borders(self) -> list[Geometry]:
        """The lines on which one ground's nearness gives way to another's, and the outer limit."""
        from scipy.spatial import Voronoi

        low, high = self._places.min(axis=0) - REACH_M, self._places.max(axis=0) + REACH_M
        # Four points far out close every cell of the samples.
        corners = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)]) * 2.0 * (high - low).max()
        middle = (low + high) / 2
        cells = Voronoi(np.vstack([self._places - middle, corners]))
        own = (cells.ridge_points < len(self._places)).all(axis=1)
        sides, ends = self._depths[cells.ridge_points[own]], np.array(cells.ridge_vertices)[own]
        ridges = cells.vertices[ends[sides[:, 0] != sides[:, 1]]] + middle
        limit = shapely.box(*low, *high)
        # They reach a little into the coverage, so that they surely cut its edge.
        outside = limit.buffer(1.0).difference(self._coverage.buffer(-_INSET / 2))
        return [limit.exterior, shapely.multilinestrings(ridges).intersection(outside)]

    def depths_at(self, places: Floats) -> Floats:
        nearest = shapely.STRtree(shapely.points(self._places)).nearest(shapely.points(places))
        return np.asarray(self._depths[nearest])
