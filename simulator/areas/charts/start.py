"""Where a ship starts on a chart: in water that is both deep and roomy, with a clear run ahead."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from simulator.areas.charts import bridges, dangers, marks, works
from simulator.areas.charts.bands import Bottom, least, soundings_of
from simulator.areas.charts.features import Feature
from simulator.areas.charts.sheet import in_metres, is_area
from simulator.areas.geography import Projection
from simulator.areas.shapes import parts

_WATERS = ("DEPARE", "DRGARE")
_IN_THE_WAY = {*dangers.CODES, *works.CODES, *bridges.CODES, *marks.CODES, "UNSARE"} - {"NAVLNE"}
_DEPTHS = (
    20.0,
    18.0,
    15.0,
    13.0,
    12.0,
    11.0,
    10.0,
    9.0,
    8.0,
    7.0,
    6.0,
    5.0,
    4.0,
    3.0,
    2.0,
    1.0,
    0.0,
)
_ROOM = 12.0  # m of clear water all round, for each metre of a ship's draught
_BERTH = 10.0  # m, that is given to whatever is in the way
_LONGEST_RUN, _LONGEST_STERN = 10_000.0, 200.0  # m


@dataclass(frozen=True)
class Start:
    origin: Projection
    heading_deg: float
    draught_m: float  # of the largest ship that has depth and room there


def start_among(features: list[Feature]) -> Start | None:
    """None if they hold no water."""
    waters = [each for each in features if each.code in _WATERS and is_area(each)]
    if not waters:
        return None
    longitude, latitude = max(waters, key=lambda each: each.shape.area).shape.centroid.coords[0]
    rough = Projection(latitude, longitude)
    waters = in_metres(waters, rough)
    hazards = in_metres([each for each in features if each.code in _IN_THE_WAY], rough)
    blocks = shapely.simplify([each.shape for each in hazards], _BERTH / 2)
    tree = shapely.STRtree(blocks)
    sounded = in_metres([each for each in features if each.code == "SOUNDG"], rough)
    soundings = soundings_of(sounded)
    contours = in_metres([each for each in features if each.code == "DEPCNT"], rough)
    bottom = Bottom(waters, contours, soundings)
    best: tuple[float, Geometry, Geometry] | None = None
    tried = 0
    for depth in _DEPTHS:
        deep = [each.shape for each in waters if least(each) >= depth]
        if best and best[0] >= depth:
            break
        if deeper := bottom.deeper_than(depth):
            deep += [each.shape & deeper.water for each in deeper.bands]
        elif len(deep) == tried:
            continue
        tried, water = len(deep), shapely.union_all(deep).buffer(0.5, 1).simplify(2.0)
        near = blocks[tree.query(water, "intersects")]
        shoals = shapely.points(soundings[soundings[:, 2] < depth, :2])
        shapely.prepare(water)
        near = np.concatenate([near, shoals[shapely.contains(water, shoals)]])
        water -= shapely.union_all(shapely.buffer(near, _BERTH, quad_segs=2))
        if circle := _widest_circle(water):
            draught = min(depth, circle.length / _ROOM)
            if not best or draught > best[0]:
                best = draught, circle, water
    if best is None:
        return Start(Projection(round(latitude, 6), round(longitude, 6)), 0.0, 0.0)
    draught, circle, water = best
    north, east = circle.coords[0]
    latitude, longitude = rough.to_degrees(north, east)
    origin = Projection(round(latitude, 6), round(longitude, 6))
    course = _clearest_course(water, Point(north, east), circle.length)
    ahead = rough.to_degrees(north + 100 * np.cos(course), east + 100 * np.sin(course))
    north, east = origin.to_metres(np.array([ahead[::-1]]))[0]
    return Start(origin, float(round(np.degrees(np.arctan2(east, north))) % 360), draught)


def _widest_circle(water: Geometry) -> Geometry | None:
    """As a line from its middle to its edge."""
    widest = None
    for part in sorted(parts(water, Polygon), key=lambda part: -part.area):
        if widest and part.area < np.pi * widest.length**2:
            break
        circle = shapely.maximum_inscribed_circle(part, part.area / part.length / 10)
        if not widest or circle.length > widest.length:
            widest = circle
    return widest


def _clearest_course(water: Geometry, start: Point, room: float) -> float:
    """In radians. A long ship needs water astern too."""
    edge = water.buffer(-min(room / 2, 50.0), 2).boundary
    courses = np.radians(np.arange(0.0, 360.0, 2.0))
    ends = start.coords[0] + _LONGEST_RUN * np.column_stack([np.cos(courses), np.sin(courses)])
    rays = shapely.linestrings([[start.coords[0], end] for end in ends])
    runs = np.fmin(shapely.distance(start, shapely.intersection(rays, edge)), _LONGEST_RUN)
    merit = runs * np.minimum(np.roll(runs, len(runs) // 2), _LONGEST_STERN)
    # Of equal runs, the one in the middle of the others.
    around = sum(np.roll(merit, step) for step in range(-10, 11))
    return float(courses[np.argmax(merit + around / 1000)])
