"""Platforms, wrecks and rocks, where they stand above the water. Their looks are invented."""

from functools import lru_cache

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.schema import AreaFile, DangerTable
from simulator.areas.shapes import footprint_of, rings
from ui.view.copies import Copies
from ui.view.mesh import (
    Mesh,
    at_height,
    box,
    circle,
    cone,
    joined,
    lid,
    placed,
    prism,
    rods,
    seen_from,
    walls,
)

_ROCK, _RUST, _TIMBER = (0.3, 0.28, 0.25), (0.38, 0.2, 0.12), (0.3, 0.26, 0.21)
_STEEL, _YELLOW, _WHITE = (0.42, 0.44, 0.45), (0.85, 0.68, 0.15), (0.88, 0.88, 0.85)
_INKS = {"rock": _ROCK, "wreck": _RUST, "obstruction": _TIMBER, "platform": _STEEL}
_DRY_HEIGHTS = {"rock": 3.0, "wreck": 4.0, "obstruction": 2.5, "platform": 8.0}  # m
_HIGHEST_UNCOVERED_M = 2.5  # of a danger whose drying height is only a guess
_MOST_LEGS = 60


class Dangers:
    def __init__(self, area: AreaFile) -> None:
        self._dangers = area.danger
        self._depths = np.array([-np.inf if d.depth_m is None else d.depth_m for d in area.danger])
        self._tide_m: float | None = None
        self._points, self._areas = Copies(), joined([])
        self._built: dict[int, tuple[float, Mesh]] = {}

    def seen_from(self, north: float, east: float, tide_m: float) -> Mesh:
        if tide_m != self._tide_m:
            self._uncover(tide_m)
        areas = seen_from(self._areas, north, east, 0.001)
        return joined([self._points.seen_from(north, east), areas])

    def _uncover(self, tide_m: float) -> None:
        self._tide_m, self._points, areas = tide_m, Copies(), []
        for index in np.flatnonzero(self._depths + tide_m < 0.0).tolist():
            danger = self._dangers[index]
            height = _height(danger, tide_m)
            if danger.at_m:
                north, east = danger.at_m
                heading = 0.0 if danger.kind == "platform" else (7.0 * north + 13.0 * east) % 360.0
                self._points.add(
                    _point(danger.kind, danger.radius_m, height), (north, east), heading
                )
                continue
            if index not in self._built or self._built[index][0] != height:
                self._built[index] = height, _area(danger.kind, footprint_of(danger), height)
            areas.append(self._built[index][1])
        self._areas = joined(areas)


def _height(danger: DangerTable, tide_m: float) -> float:
    if danger.depth_m is None:
        return _DRY_HEIGHTS[danger.kind]
    height = round(-danger.depth_m - tide_m, 1) + 0.1
    return height if danger.sounded else min(height, _HIGHEST_UNCOVERED_M)


@lru_cache(maxsize=256)
def _point(kind: str, radius: float, height: float) -> Mesh:
    if kind == "platform":
        half = 0.7 * radius
        return _area(kind, shapely.box(-half, -half, half, half), height)
    if kind == "rock":
        ragged = radius * circle(7) * np.array([1.0, 0.7, 0.9, 0.6, 1.0, 0.75, 0.85])[:, None]
        top = at_height(0.4 * ragged, height * np.array([1.0, 0.8, 0.6, 0.9, 0.7, 0.5, 0.8]))
        return joined([walls(at_height(ragged, 0.0), top, _ROCK), lid(top, _ROCK)])
    if kind == "obstruction":
        stump = cone((0, 0), (0.6, 0.5), (0.0, height), _TIMBER, 4)
        return placed(stump, 0.5 * radius * circle(5) * np.array([1, 0.3, 0.8, 0.5, 0.9])[:, None])
    # A hull that is down by the stern, with a mast that leans.
    plan = radius * np.array([(1, 0), (0.5, 0.26), (-0.9, 0.26), (-0.9, -0.26), (0.5, -0.26)])
    deck = at_height(plan, height * np.array([1.0, 0.8, 0.15, 0.0, 0.6]))
    mast = rods((0.2 * radius, 0, 0), (0.05 * radius, -0.3 * height, 2.0 * height), 0.25, _RUST)
    return joined([walls(at_height(0.85 * plan, 0.0), deck, _RUST), lid(deck, _TIMBER), mast])


def _area(kind: str, shape: Geometry, height: float) -> Mesh:
    if kind != "platform" or shape.is_empty:
        return prism(shape.simplify(0.7), (0.0, height), _INKS[kind])
    inner = shape.buffer(-0.8, join_style="mitre") or shape
    corners = np.concatenate([ring[:-1] for ring in rings(shapely.segmentize(inner, 25.0))])
    leg = cone((0, 0), (0.7, 0.7), (0.0, height), _YELLOW, 4)
    half = min(0.2 * shape.area**0.5, 12.0)
    hut = box((-half, half), (-0.6 * half, 0.6 * half), (height + 1.2, height + 4.0), _WHITE)
    return joined(
        [
            placed(leg, corners[:: 1 + len(corners) // _MOST_LEGS]),
            prism(shape, (height, height + 1.2), _STEEL, floored=True),
            placed(hut, np.add(shape.point_on_surface().coords[0], (0.0, 1.0 * half))),
        ]
    )
