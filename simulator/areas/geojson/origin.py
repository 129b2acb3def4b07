"""Where the origin of GeoJSON lies, when no depths lead to it.

Scenarios give metres from it. So for a file that has loaded before, no rule here may change.
"""

import numpy as np
import shapely
from shapely import Geometry, Polygon

from simulator.areas.drafting import origin_in
from simulator.areas.geography import Projection
from simulator.areas.shapes import parts

_SEA_ROOM = 0.015  # degrees of latitude


def origin_of(features: list[tuple[Geometry, str]], conformal: bool) -> Projection:
    """From shapes and their kinds. Of two shapes that are alike, the later one counts."""
    kinds = {shapely.force_2d(shape): kind for shape, kind in features}
    if marked := marked_origin(list(kinds.items()), conformal):
        return marked
    box = shapely.box(*shapely.total_bounds(list(kinds)))
    # A file across 180° has no earlier origin to keep, and gets room for a ship to start in.
    around = sea_round(box) if box.bounds[2] > 180 else box.buffer(1e-3, join_style="mitre")
    drawn = (shape for shape, kind in kinds.items() if kind == "land")
    land = [shapely.make_valid(part) for shape in drawn for part in parts(shape, Polygon)]
    return origin_in(around.difference(shapely.union_all(land)), conformal)


def marked_origin(features: list[tuple[Geometry, str]], conformal: bool) -> Projection | None:
    for shape in (shape for shape, kind in features if kind == "origin"):
        longitude, latitude = shapely.get_coordinates(shape)[0].tolist()
        return Projection(latitude, longitude - 360 * (longitude > 180), conformal)
    return None


def sea_round(shape: Geometry) -> Geometry:
    west, south, east, north = shape.bounds
    across = _SEA_ROOM / np.cos(np.radians(south))
    return shapely.box(west - across, south - _SEA_ROOM, east + across, north + _SEA_ROOM)
