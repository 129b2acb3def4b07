"""Cuts overlapping outlines into tiles that meet exactly, as an area file will store them.

The physics feels any sliver under the hull. So all edges are snapped to the file's grid together,
and no tile is rounded or smoothed apart from its neighbours.
"""

from collections.abc import Callable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry, Polygon

from simulator.areas.shapes import parts
from simulator.basics.arrays import Floats

Shapes = NDArray[np.object_]

GRID = 0.1  # m
_SMOOTHING = 0.7  # m. A corner goes if it cuts off less than the square of this
_SLIVER = 0.12  # m, the mean width of a face that only rounding made
CRACK = 2.0  # m, of the widest gap that is closed


def tiles_of(
    edges: Sequence[Geometry], depth_at: Callable[[Shapes], Floats], cover: Geometry
) -> list[tuple[Geometry, float]]:
    """`depth_at` gives the depth at points: minus infinity on land, and NaN where there is none.

    Within the cover, a gap that is too wide to close becomes a tile whose depth is NaN.
    """
    noded = shapely.union_all(edges, grid_size=GRID)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    if not len(faces):
        return []
    points = shapely.point_on_surface(faces)
    depths = depth_at(points)
    widths = 2 * shapely.area(faces) / shapely.length(faces)
    thin = widths < np.where(np.isnan(depths), CRACK, _SLIVER)
    blank = np.isnan(depths) & ~thin
    kept = ~blank
    kept[blank] = shapely.contains(cover, points[blank])
    faces, depths = _without_slivers(faces[kept], depths[kept], thin[kept])
    tiles = [
        (tile, float(depth))
        for depth in np.unique(depths)
        for tile in parts(
            joined(faces[np.isclose(depths, depth, rtol=0.0, equal_nan=True)]), Polygon
        )
    ]
    if not tiles:
        return []
    smooth = shapely.coverage_simplify([tile for tile, _ in tiles], _SMOOTHING)
    return [(tile, depth) for tile, (_, depth) in zip(smooth, tiles, strict=True)]


def joined(tiles: Sequence[Geometry] | Shapes) -> Geometry:
    """The union of polygons that should only share edges, which is then quick to find."""
    try:
        union = shapely.coverage_union_all(tiles)
    except shapely.errors.GEOSException:
        return shapely.union_all(shapely.make_valid(tiles))
    return union if union.is_valid else shapely.union_all(shapely.make_valid(tiles))


def _without_slivers(
    faces: Shapes, depths: Floats, thin: NDArray[np.bool_]
) -> tuple[Shapes, Floats]:
    """A sliver may run for miles along a seam. Bit by bit, it joins its deepest neighbour.

    No hull fits into a needle of deep water, but a needle of land would stop her.
    """
    broad, broad_depths = faces[~thin], depths[~thin]
    if not (thin.any() and len(broad)):
        return broad, broad_depths
    # One on the rim just goes: what lies at the rim is carried on beyond the chart.
    rim, slivers = joined(faces).boundary, faces[thin]
    shapely.prepare(rim)
    outer = shapely.intersects(rim, slivers)
    shared = shapely.length(shapely.intersection(shapely.boundary(slivers[outer]), rim))
    outer[outer] = shared > shapely.length(slivers[outer]) / 4
    bits = shapely.get_parts(shapely.constrained_delaunay_triangles(slivers[~outer]))
    corners = shapely.get_coordinates(bits).reshape(-1, 4, 2)
    places = np.concatenate([corners[:, :3], (corners[:, :3] + corners[:, 1:]) / 2], axis=1)
    # Where two depths meet at a corner the lesser counts, or the needle would run on past it.
    face, place = shapely.STRtree(shapely.points(places.reshape(-1, 2))).query(
        broad, "dwithin", 1e-6
    )
    beside = np.full(6 * len(bits), np.nan)
    np.fmin.at(beside, place, broad_depths[face])
    bit_depths = np.fmax.reduce(beside.reshape(-1, 6), axis=1)
    alone = np.isnan(bit_depths)
    bit_depths[alone] = broad_depths[shapely.STRtree(broad).nearest(bits[alone])]
    return np.concatenate([broad, bits]), np.concatenate([broad_depths, bit_depths])


def cracks_in(cover: Geometry, width: float) -> list[Geometry]:
    """The gaps between cells whose limits all but meet."""
    closed = cover.buffer(width / 2, join_style="mitre").buffer(-width / 2, join_style="mitre")
    return [e for e in parts(closed - cover, Polygon) if e.area > e.length * width / 2000]
