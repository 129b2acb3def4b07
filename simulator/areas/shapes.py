"""An area's features as geometry. x is north and y east."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from shapely import Geometry, LineString, Point, Polygon

from simulator.areas.schema import AreaFile, BridgeTable, DangerTable, LandTable, QuayTable
from simulator.basics.arrays import Floats

_BORNE = 15.0  # m from a mark, a quay, a bridge or the shore, within which that bears a light


def polygon_of(table: LandTable) -> Geometry:
    return mended(Polygon(np.array(table.outline_m), list(map(np.array, table.holes_m))))


def mended(polygon: Polygon) -> Geometry:
    """An outline that crosses itself is mended, as it would be by eye."""
    return (
        polygon
        if polygon.is_valid
        else shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    )


def parts(geometry: Geometry, kind: type[Geometry]) -> Iterator[Any]:
    """The points, lines or polygons within it."""
    for part in shapely.get_parts(geometry):
        if isinstance(part, kind) and not part.is_empty:
            yield part
        elif hasattr(part, "geoms"):
            yield from parts(part, kind)


def rings(geometry: Geometry) -> list[Floats]:
    found = (ring for each in parts(geometry, Polygon) for ring in (each.exterior, *each.interiors))
    return [shapely.get_coordinates(ring) for ring in found]


def land_of(area: AreaFile) -> Geometry:
    return shapely.union_all([polygon_of(table) for table in area.land])


def footprint_of(danger: DangerTable) -> Geometry:
    if danger.outline_m:
        return mended(Polygon(danger.outline_m, danger.holes_m))
    middle = LineString(danger.path_m) if danger.path_m else Point(danger.at_m)
    # Its twelve sides lie outside the circle, not within it.
    return middle.buffer(danger.radius_m / math.cos(math.pi / 12), quad_segs=3)


def plan_of(span: BridgeTable) -> Geometry:
    return mended(Polygon(span.outline_m))


def coverage_of(area: AreaFile) -> Geometry | None:
    """Beyond it the chart has no data. None for an area that holds everywhere."""
    return shapely.union_all(list(map(polygon_of, area.coverage))) if area.coverage else None


def depths_of(area: AreaFile) -> list[tuple[Geometry, float]]:
    """From the bottom up: a later one lies on an earlier, and channels on them all."""
    zones = [(polygon_of(table), table.depth_m) for table in area.depth]
    for channel in area.channel:
        band = LineString(channel.path_m).buffer(channel.width_m / 2, cap_style="flat")
        zones.append((band, channel.depth_m))
    return zones


def structures_of(area: AreaFile) -> list[tuple[DangerTable, Geometry]]:
    """The dangers that stand above the water."""
    return [(danger, footprint_of(danger)) for danger in area.danger if danger.depth_m is None]


def piles_of(area: AreaFile) -> Floats:
    """With the beacons, and the lights that stand in the water on a tower of their own."""
    piles = [*area.piles_m, *(beacon.at_m for beacon in area.beacon)]
    marks = np.reshape([*piles, *(buoy.at_m for buoy in area.buoy)], (-1, 2))
    lights = np.unique(np.reshape([each.at_m for each in area.light], (-1, 2)), axis=0)
    if len(lights):
        supports = [*shapely.points(marks), *(LineString(quay.path_m) for quay in area.quay)]
        supports += [Polygon(np.array(each.outline_m)) for each in area.bridge]
        supports += map(polygon_of, area.land)
        borne, _ = shapely.STRtree(supports).query(shapely.points(lights), "dwithin", _BORNE)
        lights = np.delete(lights, borne, axis=0)
    return np.vstack([marks[: len(piles)], lights])


def clearance_of(span: BridgeTable) -> float:
    """Nothing passes under a fixed span of unknown clearance."""
    if span.opens:
        return math.inf if span.open_clearance_m is None else span.open_clearance_m
    return span.clearance_m or 0.0


def bridges_below(area: AreaFile, air_draught_m: float) -> list[Geometry]:
    """The spans that she cannot pass under."""
    return [plan_of(span) for span in area.bridge if clearance_of(span) < air_draught_m]


def _along(quay: QuayTable, spacing: float) -> Floats:
    line = LineString(quay.path_m)
    count = max(round(line.length / spacing), 1)
    places = shapely.line_interpolate_point(line, (np.arange(count) + 0.5) / count, normalized=True)
    return np.asarray(shapely.get_coordinates(places))


def fenders_of(area: AreaFile) -> Floats:
    """Rows of north, east and height."""
    rows = [np.empty((0, 3))]
    for quay in area.quay:
        if quay.fender_height_m:
            feet = _along(quay, quay.fender_spacing_m)
            rows.append(np.column_stack([feet, np.full(len(feet), quay.fender_height_m)]))
    return np.concatenate(rows)


def bollards_of(area: AreaFile) -> Floats:
    along = (_along(q, max(q.bollard_spacing_m, 2.0)) for q in area.quay if q.bollard_spacing_m)
    return np.concatenate([np.reshape(area.bollards_m, (-1, 2)), *along])


def roomiest_water(water: Geometry) -> tuple[float, float]:
    """The point that is furthest from its edge."""
    largest = max(parts(water, Polygon), key=lambda polygon: polygon.area)
    size = largest.area**0.5
    circle = shapely.maximum_inscribed_circle(largest.simplify(size / 500), size / 100)
    x, y = shapely.get_coordinates(circle)[0]
    return float(x), float(y)
