"""Gathers geometry in degrees into the tables of an area file."""

from typing import Any

import numpy as np
import shapely
from shapely import Geometry, LineString, Point, Polygon

from simulator.areas.geography import Projection
from simulator.areas.shapes import parts, roomiest_water
from simulator.basics.arrays import Floats

# What each kind of feature is drawn with, and the list that a bare point goes into.
SHAPES: dict[str, tuple[type[Geometry], ...]] = {
    **dict.fromkeys(("land", "depth"), (Polygon,)),
    **dict.fromkeys(("channel", "leading_line"), (LineString,)),
    **dict.fromkeys(("quay", "current"), (LineString, Polygon)),
    **dict.fromkeys(("buoy", "beacon", "light", "bollard", "pile", "sounding"), (Point,)),
    "danger": (Point, LineString, Polygon),
    "bridge": (Polygon,),
    "coverage": (Polygon,),
}


def origin_in(water: Geometry, conformal: bool = True) -> Projection:
    """In the roomiest water, so that a ship floats there."""
    longitude, latitude = shapely.get_coordinates(shapely.point_on_surface(water))[0]
    rough = Projection(latitude, longitude, conformal)
    latitude, longitude = rough.to_degrees(
        *roomiest_water(shapely.transform(water, rough.to_metres))
    )
    return Projection(round(latitude, 5), round(longitude, 5), conformal)


def _points(line: Geometry) -> list[list[float]]:
    rounded: Floats = np.round(shapely.get_coordinates(line), 1) + 0.0
    return list(rounded.tolist())


class Draft:
    def __init__(self, projection: Projection) -> None:
        self.projection = projection
        origin = {
            "latitude_deg": projection.latitude_deg,
            "longitude_deg": projection.longitude_deg,
        }
        self.tables: dict[str, Any] = {"format": 2 if projection.conformal else 1, "origin": origin}

    def in_metres(self, degrees: Any) -> Any:
        return shapely.transform(degrees, self.projection.to_metres)

    def add(self, kind: str, metres: Geometry, /, **keys: Any) -> list[dict[str, Any]]:
        """Returns the tables made: one for each part that has a shape of that kind."""
        made = []
        for part in (each for shape in SHAPES[kind] for each in parts(metres, shape)):
            if kind in ("bollard", "pile", "sounding"):
                made.append(keys)
                self.tables.setdefault(f"{kind}s_m", []).append([*_points(part)[0], *keys.values()])
                continue
            if isinstance(part, Point):
                place: dict[str, Any] = {"at_m": _points(part)[0]}
            elif isinstance(part, LineString) or kind == "quay":
                place = {"path_m": _points(getattr(part, "exterior", part))}
            else:
                place = {"outline_m": _points(part.exterior)[:-1]}
                if part.interiors and kind not in ("current", "bridge"):
                    place["holes_m"] = [_points(hole)[:-1] for hole in part.interiors]
            made.append(keys | place)
            self.tables.setdefault(kind, []).append(made[-1])
        return made
