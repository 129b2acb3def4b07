"""An area's depths and land as they are stacked, and what in that could surprise its maker."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry, Polygon

from simulator.areas.schema import AreaFile
from simulator.areas.shapes import depths_of, land_of, parts
from simulator.basics.arrays import Floats

LAND = math.inf  # as a depth: its shore is a wall, so it never counts as the least
SHOAL_RADIUS = 10.0  # m, assumed, round a sounding that is less than the water about it
_ROUNDING = 0.05  # m
_MOST_NAMED = 10
Indices = NDArray[np.int64]
Zone = tuple[Geometry, float]  # an outline and its depth


def covering(shapes: list[Geometry], places: Floats) -> tuple[Indices, Indices]:
    """Pairs of a shape's index and that of a place in it."""
    tree = shapely.STRtree(shapely.points(places))
    shape, place = tree.query(np.array(shapes, object), "intersects")
    return shape, place


class Layers:
    """From the bottom up. `depths` and `sizes` end with the water outside them all."""

    def __init__(self, area: AreaFile) -> None:
        self.zones = depths_of(area)
        layers = [*self.zones, *((part, LAND) for part in parts(land_of(area), Polygon))]
        self.shapes = [shape for shape, _ in layers]
        self.depths = np.array([*(depth for _, depth in layers), area.depth_m])
        self.sizes = np.append(shapely.area(self.shapes), math.inf)
        self._soundings = np.reshape(area.soundings_m, (-1, 3))

    def top_at(self, places: Floats) -> Indices:
        top, (layer, place) = np.full(len(places), -1), covering(self.shapes, places)
        np.maximum.at(top, place, layer)
        return top

    def shoals(self) -> list[Zone]:
        """Round each sounding that is less than its layer, and only within that layer."""
        top = self.top_at(self._soundings[:, :2])
        less = (self._soundings[:, 2] < self.depths[top] - _ROUNDING) & (self.depths[top] != LAND)
        soundings, top = self._soundings[less], top[less]
        patches = shapely.buffer(shapely.points(soundings[:, :2]), SHOAL_RADIUS, quad_segs=2)
        within = np.array(self.shapes, object)[top[top >= 0]]
        patches[top >= 0] = shapely.intersection(patches[top >= 0], within)
        return list(zip(patches, soundings[:, 2].tolist(), strict=True))


def hidden_shoals(zones: list[Zone]) -> list[int]:
    """Those that lie wholly under later and deeper ones, and so count nowhere."""
    shapes = [shape for shape, _ in zones]
    tree, hidden = shapely.STRtree(shapes), []
    middles = shapely.point_on_surface(np.array(shapes, object))
    upper, lower = shapely.STRtree(middles).query(tree.geometries, "intersects")
    for index in np.unique(lower[upper > lower]).tolist():
        shape, depth = zones[index]
        over = [shapes[i] for i in tree.query(shape) if i > index and zones[i][1] > depth]
        if shape.difference(shapely.union_all([Polygon(), *over])).area < 1e-3 * shape.area:
            hidden.append(index)
    return hidden


def ground_remarks(area: AreaFile) -> Iterator[str]:
    layers = Layers(area)
    if hidden := [index for index in hidden_shoals(layers.zones) if index < len(area.depth)]:
        named = ", ".join(f"{area.depth[index].depth_m:g} m" for index in hidden[:_MOST_NAMED])
        what = "Depth areas that count nowhere, as deeper water or a channel lies on all of them"
        yield f"{what} ({named}). Make each a danger: {len(hidden):,}"
    if count := len(layers.shoals()):
        what = "Soundings that are less than the water round them"
        yield f"{what}, each taken as a shoal only {2 * SHOAL_RADIUS:g} m across: {count:,}"
