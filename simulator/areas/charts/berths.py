"""A chart marks a berth beside its quay. This finds the stretch of quay that is meant."""

from dataclasses import dataclass, replace
from itertools import pairwise

import shapely
from shapely import Geometry, LineString, Point
from shapely.ops import substring

from simulator.areas.charts.account import Account
from simulator.areas.charts.classes import name_of
from simulator.areas.charts.features import Feature
from simulator.areas.shapes import parts

_HALF_LENGTH = 150.0  # m, the most that a berth reaches either way from its point
_FURTHEST = 100.0  # m, from the point to its quay
_BESIDE = 10.0  # m, from a berth's line or outline to its quay
_SHORTEST = 20.0  # m, of a straight stretch
_WHARF_FIRST = 25.0  # m, by which a wharf may be further off than a bare shore, and still be meant


@dataclass(frozen=True)
class Face:
    line: LineString
    name: str
    fendered: bool
    depth_m: float | None = None  # alongside, where a berth has its own


def with_berths(
    faces: list[Face], berths: list[Feature], land: Geometry, account: Account
) -> list[Face]:
    """Each berth becomes a face of its own, in place of that stretch of any other."""
    if not berths:
        return faces
    shore = [Face(line, "", False) for line in parts(land.boundary, LineString)]
    edges = [*faces, *shore]
    tree = shapely.STRtree([each.line for each in edges])
    found: list[tuple[Feature, LineString]] = []
    for berth in berths:
        near = [edges[index] for index in sorted(tree.query(berth.shape, "dwithin", _FURTHEST))]
        line = _alongside(berth.shape, near) or _abreast(berth.shape.centroid, near)
        line = line or next(parts(berth.shape, LineString), None)
        if line:
            found.append((berth, line))
            account.take(name_of("BERTHS"))
        else:
            account.leave_out(f"Berths at buoys, or with no quay within {_FURTHEST:g} m")
    named = [
        Face(_own_share(line, berth, found), _name(berth), True, berth.attributes.get("DRVAL1"))
        for berth, line in found
    ]
    taken = shapely.union_all([each.line.buffer(1.0, cap_style="flat") for each in named])
    shapely.prepare(taken)
    rest = [
        replace(face, line=line)
        for face in faces
        for line in (_lines(face.line - taken) if taken.intersects(face.line) else [face.line])
    ]
    return [*rest, *named]


def _name(berth: Feature) -> str:
    """A chart may give only the number."""
    return f"Berth {berth.name}".strip() if len(berth.name) <= 3 else berth.name


def _lines(shape: Geometry) -> list[LineString]:
    lines = list(parts(shape, LineString))
    merged = parts(shapely.line_merge(shapely.multilinestrings(lines)), LineString) if lines else ()
    return [line for line in merged if line.length > 0.5]


def _alongside(berth: Geometry, near: list[Face]) -> LineString | None:
    """For a berth that is charted as a line or an area."""
    if not berth.length:
        return None
    reach = berth.buffer(_BESIDE, cap_style="flat")
    lines = [line for face in near for line in _lines(face.line & reach)]
    longest = max(lines, key=lambda line: line.length, default=None)
    return longest if longest and longest.length >= _SHORTEST else None


def _abreast(berth: Point, near: list[Face]) -> LineString | None:
    """The nearest straight stretch."""
    reach, stretches = berth.buffer(_HALF_LENGTH + _FURTHEST), []
    for face in near:
        for line in _lines(face.line & reach):
            for corners in pairwise(line.simplify(3.0).coords):
                start, end = (line.project(Point(corner)) for corner in corners)
                stretch = substring(line, start, end if end > start else line.length)
                if stretch.length >= _SHORTEST and (off := stretch.distance(berth)) <= _FURTHEST:
                    stretches.append((off - _WHARF_FIRST * face.fendered, stretch))
    if not stretches:
        return None
    _, line = min(stretches, key=lambda each: each[0])
    middle = line.project(berth)
    return substring(line, max(middle - _HALF_LENGTH, 0.0), middle + _HALF_LENGTH)


def _own_share(
    line: LineString, berth: Feature, found: list[tuple[Feature, LineString]]
) -> LineString:
    """Neighbours on one quay meet half way between their points."""
    start, end, middle = 0.0, line.length, line.project(berth.shape.centroid)
    for other, theirs in found:
        if other is berth or berth.shape.length or not shapely.dwithin(line, theirs, 1.0):
            continue
        shared = line & theirs.buffer(1.0)
        if shared.length > _SHORTEST / 4:
            place = theirs.interpolate(theirs.project(other.shape.centroid))
            half = place.distance(line.interpolate(middle)) / 2
            if half > 1.0 and line.project(place) > middle:
                end = min(end, middle + half)
            elif half > 1.0:
                start = max(start, middle - half)
    return substring(line, start, end)
