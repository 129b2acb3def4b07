"""Bridges: each deck at its clearance, on whatever the chart has standing under it."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import shapely
from shapely import Geometry, Polygon

from simulator.areas.lights import read_light
from simulator.areas.schema import AreaFile, BridgeTable
from simulator.areas.shapes import mended, parts, plan_of, rings, structures_of
from simulator.basics.arrays import Floats
from ui.view.lamps import Lamp
from ui.view.mesh import Mesh, at_height, cone, joined, lid, placed, prism, walls

_STEEL, _CONCRETE = (0.36, 0.42, 0.45), (0.62, 0.61, 0.58)
_UNKNOWN_CLEARANCE_M = 4.0  # low, because she cannot pass under it
_LARGEST_PIER_M2, _COLUMN_SPACING_M = 4000.0, 45.0
_LAMP_SPACING_M, _MOST_LAMPS = 45.0, 1500
_TRESTLE_SPACING_M, _MOST_COLUMNS = 25.0, 200
_RAISED_DEG, _SLOPE, _SMALLEST_LIT_M2 = 80.0, 0.05, 400.0
Level = Callable[[Floats], Floats]  # the height of a deck's underside at places


def _underside(span: BridgeTable) -> float:
    """A span that opens is shown open, as she finds it. For one that swings up, it is the hinge."""
    height = span.open_clearance_m if span.opens and span.open_clearance_m else span.clearance_m
    return _UNKNOWN_CLEARANCE_M if height is None else height


def _plan(span: BridgeTable) -> Geometry:
    plan = plan_of(span).simplify(0.5)
    sloping = span.clearance_m is None
    return (
        plan.segmentize(max(2 * _TRESTLE_SPACING_M, plan.length / _MOST_COLUMNS))
        if sloping
        else plan
    )


def _thickness(underside: Floats | float) -> Floats:
    return np.asarray(np.minimum(1.0 + 0.08 * underside, 6.0))


class Bridges:
    def __init__(self, area: AreaFile, land: Geometry) -> None:
        shapes = [_plan(span) for span in area.bridge]
        self._spans = [
            (s, shape) for s, shape in zip(area.bridge, shapes, strict=True) if shape.area
        ]
        self._decks = shapely.STRtree([shape for _, shape in self._spans])
        self.lamps: list[Lamp] = []
        self.mesh = joined(self._build(_feet(area, land)) if self._spans else ())

    @property
    def plans(self) -> list[Geometry]:
        return [shape for _, shape in self._spans]

    def underside_at(self, place: tuple[float, float]) -> float | None:
        over = self._decks.query(shapely.Point(place), "dwithin", 5.0).tolist()
        return max((_underside(self._spans[index][0]) for index in over), default=None)

    def _build(self, feet: shapely.STRtree) -> Iterator[Mesh]:
        spacing = max(_LAMP_SPACING_M, sum(plan.length for plan in self.plans) / _MOST_LAMPS)
        for whole in parts(
            shapely.union_all(shapely.buffer(self.plans, 1.0, quad_segs=1)), Polygon
        ):
            spans = [self._spans[index] for index in self._decks.query(whole, "intersects")]
            for span, plan in spans:
                if span.clearance_m is None and not span.opens:
                    level = partial(_on_a_ramp, spans)
                    yield _trestles(plan, level)
                else:
                    level = partial(_level, _underside(span))
                    yield from _piers(plan, feet, _underside(span))
                if span.opens and not span.open_clearance_m:
                    yield from _raised_leaves(plan, _underside(span))
                else:
                    yield _deck(plan, level)
                    self.lamps += _road_lamps(plan, level, spacing)


def _feet(area: AreaFile, land: Geometry) -> shapely.STRtree:
    """All that could carry a bridge."""
    piles = shapely.buffer(shapely.points(np.reshape(area.piles_m, (-1, 2))), 1.2, quad_segs=1)
    paths = (quay.path_m for quay in area.quay)
    walled = (mended(Polygon(path)) for path in paths if len(path) > 3 and path[0] == path[-1])
    solid = (shape for _, shape in structures_of(area))
    return shapely.STRtree([*parts(land, Polygon), *piles, *walled, *solid])


def _level(height: float, places: Floats) -> Floats:
    return np.full(len(places), height)


def _on_a_ramp(spans: list[tuple[BridgeTable, Geometry]], places: Floats) -> Floats:
    """A span of unknown clearance slopes down from those of its bridge that are known."""
    heights, points = _level(_UNKNOWN_CLEARANCE_M, places), shapely.points(places)
    for span, plan in spans:
        if span.clearance_m:
            heights = np.maximum(
                heights, span.clearance_m - _SLOPE * shapely.distance(plan, points)
            )
    return heights


def _deck(plan: Geometry, level: Level) -> Mesh:
    """Built flat from 0 to 1, with its parapet above that, and then raised into place."""
    parapets = (
        walls(at_height(r, 1.0), at_height(r, 1.4), _CONCRETE, 0.1, False) for r in rings(plan)
    )
    mesh = joined([prism(plan, (0.0, 1.0), _STEEL, floored=True), *parapets])
    corners, each = np.unique(mesh[..., :2].reshape(-1, 2), axis=0, return_inverse=True)
    underside = level(corners.astype(float))[each].reshape(-1, 3)
    mesh[..., 2] = underside + mesh[..., 2] * _thickness(underside)
    return mesh


def _trestles(plan: Geometry, level: Level) -> Mesh:
    """They show that she cannot pass under a span of unknown clearance."""
    feet = _along(plan.boundary, max(_TRESTLE_SPACING_M, plan.length / _MOST_COLUMNS))
    column = cone((0, 0), (0.9, 0.8), (0.0, 1.0), _CONCRETE, 3)
    mesh = placed(column, feet)
    mesh[..., 2] *= np.repeat(level(feet), len(column))[:, None]
    return mesh


def _road_lamps(plan: Geometry, level: Level, spacing: float) -> Iterator[Lamp]:
    if plan.area > _SMALLEST_LIT_M2:
        posts = _along(plan.boundary, spacing)
        undersides = level(posts)
        for north, east, z in at_height(posts, undersides + _thickness(undersides) + 4.0).tolist():
            yield Lamp((north, east, z), read_light("F Am"), 0.5)


def _along(line: Geometry, spacing: float) -> Floats:
    steps = np.arange(spacing / 2, line.length, spacing)
    return np.asarray(shapely.get_coordinates(shapely.line_interpolate_point(line, steps)))


def _piers(deck: Geometry, feet: shapely.STRtree, height: float) -> Iterator[Mesh]:
    """None is invented in open water, where she would sail through it."""
    near = deck.buffer(2.0, quad_segs=1)
    for foot in feet.geometries[feet.query(near, "intersects")]:
        under = shapely.intersection(foot, near)
        if foot.area < _LARGEST_PIER_M2:
            yield prism(under.buffer(0.4, join_style="mitre"), (0.0, height), _CONCRETE)
        elif not (ashore := under.buffer(-3.5, quad_segs=1)).is_empty:
            column = cone((0, 0), (1.6, 1.4), (0.0, height), _CONCRETE, 4)
            spacing = max(min(_COLUMN_SPACING_M, ashore.length / 4), ashore.length / _MOST_COLUMNS)
            yield placed(column, _along(ashore.boundary, spacing))


def _raised_leaves(deck: Geometry, hinge_m: float) -> Iterator[Mesh]:
    """One at each end of its longer way."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(deck))[:4]
    if math.dist(corners[0], corners[1]) > math.dist(corners[1], corners[2]):
        corners = np.roll(corners, 1, axis=0)
    length, rise = min(math.dist(corners[1], corners[2]) / 2, 45.0), math.radians(_RAISED_DEG)
    for end, other in ((corners[:2], corners[2]), (corners[2:], corners[0])):
        inward = (other - end[1]) / math.dist(other, end[1])
        foot = np.vstack([end, end[::-1] - 1.5 * inward])
        head = at_height(foot + inward * length * math.cos(rise), hinge_m + length * math.sin(rise))
        yield walls(at_height(foot, hinge_m), head, _STEEL, 0.08)
        yield lid(head, _STEEL)
