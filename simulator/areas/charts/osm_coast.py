"""Makes land from OpenStreetMap's coastline, which is lines with the land on their left.

An extract cuts the coast off anywhere, so its loose ends are joined, or led out to a frame.
Everything here is in metres, with x east and y north.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, LineString, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.shapes import mended, parts
from simulator.basics.arrays import Floats

_MARGIN = 2000.0  # m from the outermost feature to the frame
_SMALL_GAP = 50.0  # m
_ALIGNED = 0.5  # the cosine of the widest angle at which a line still runs on
_BESIDE = 0.01  # m from the line, where its sides are looked at
_WAYS = np.array([(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)])


@dataclass(frozen=True)
class Coast:
    islands: list[Geometry]
    lagoons: list[Geometry]
    mainland: Geometry
    sea: Geometry  # within the frame. It is empty if the coast has no loose ends


def coast_of(lines: list[LineString], everything: Geometry, account: Account) -> Coast:
    once = list({line.wkb: line for line in lines if line.length}.values())
    merged = list(parts(shapely.line_merge(shapely.MultiLineString(once), True), LineString))
    loose = [line for line in merged if not line.is_closed]
    mainland, sea = _sides(loose, everything, account) if loose else (Polygon(), Polygon())
    rings = [line for line in merged if line.is_closed and len(line.coords) > 3]
    islands = [mended(Polygon(ring)) for ring in rings if shapely.is_ccw(ring)]
    land, lagoons = shapely.STRtree([mainland, *islands]), []
    for inside in (mended(Polygon(ring)) for ring in rings if not shapely.is_ccw(ring)):
        if land.query(inside, "within").size:
            lagoons.append(inside)
        else:
            account.guess("Closed coastlines that run the wrong way round, taken as islands")
            islands.append(inside)
    return Coast(islands, lagoons, mainland, sea)


def _sides(
    lines: list[LineString], everything: Geometry, account: Account
) -> tuple[Geometry, Geometry]:
    frame = shapely.box(*(np.array(everything.bounds) + _MARGIN * np.array([-1, -1, 1, 1])))
    edges = shapely.union_all([frame.exterior, *lines, *_closures(lines, frame, account)])
    faces = np.array(list(parts(shapely.polygonize(shapely.get_parts(edges)), Polygon)))
    faces = faces[shapely.within(shapely.point_on_surface(faces), frame)]
    points = [shapely.get_coordinates(line) for line in lines]
    steps = np.concatenate([np.diff(each, axis=0) for each in points])
    middles = np.concatenate([each[:-1] for each in points]) + steps / 2
    lengths = np.hypot(*steps.T)
    to_left = _BESIDE * steps[:, ::-1] * (-1, 1) / np.maximum(lengths, 1e-9)[:, None]

    def shore_of_each_face(beside: Floats) -> Floats:
        face, step = shapely.STRtree(shapely.points(beside)).query(faces, "contains")
        return np.bincount(face, lengths[step], len(faces)).astype(float)

    left, right = shore_of_each_face(middles + to_left), shore_of_each_face(middles - to_left)
    if (np.minimum(left, right) > _SMALL_GAP).any():
        account.guess(
            "Coastlines that disagree on which side is land, so that some water may be land, "
            "or land water. Look at the chart"
        )
    return shapely.union_all(faces[left > right]), shapely.union_all(faces[left <= right])


def _closures(lines: list[LineString], frame: Geometry, account: Account) -> list[LineString]:
    """An end joins a start that it faces, or one nearer than the edge. Others lead out."""
    coast, bounds = shapely.STRtree(lines), shapely.total_bounds(lines)
    points = [shapely.get_coordinates(line) for line in lines]
    tips = np.array([each[end] for end in (-1, 0) for each in points])
    outward = tips - [line.centroid.coords[0] for line in lines] * 2
    outward /= np.maximum(np.hypot(*outward.T), 1e-9)[:, None]
    to_edge = np.hstack([bounds[2:] - tips, tips - bounds[:2]])  # along each of the ways
    room, count = to_edge.min(axis=1), len(lines)
    closures: list[LineString] = []

    def is_clear(line: LineString) -> bool:
        crossed = coast.query(line, "crosses").size or shapely.crosses(line, closures).any()
        return not crossed

    loose = set(range(2 * count))
    ends, starts = shapely.points(tips[:count]), shapely.points(tips[count:])
    (end_of, start_of), gaps = shapely.STRtree(starts).query_nearest(ends, return_distance=True)
    for gap, end, start in sorted(zip(gaps, end_of, start_of + count, strict=True)):
        join = LineString([tips[end], tips[start]])
        near = gap <= max(room[end] + room[start], _SMALL_GAP)
        step = tips[start] - tips[end]
        ahead = outward[end] @ step > 0.0 > outward[start] @ step
        facing = ahead and -outward[end] @ outward[start] > _ALIGNED
        if (near or facing) and {end, start} <= loose and is_clear(join):
            loose -= {end, start}
            closures.append(join)
    account.guess("Gaps in the coastline, closed with a straight line", len(closures))
    account.guess("Loose ends of the coastline, carried straight on", len(loose))
    for tip in sorted(loose, key=lambda tip: room[tip]):
        along = _WAYS @ outward[tip]
        order = np.lexsort((-along, to_edge[tip].round(), along < _ALIGNED))
        rays = [LineString([tips[tip], tips[tip] + frame.length * _WAYS[way]]) for way in order]
        closures.append(next(filter(is_clear, rays), rays[0]))
    return closures
