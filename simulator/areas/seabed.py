"""An area's ground as faces that do not overlap, each of one depth.

The physics and the safety contour both read it, so they cannot disagree.
"""

import hashlib
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry, Polygon

from simulator.areas.beyond import Beyond
from simulator.areas.layers import LAND, Indices, Layers, covering
from simulator.areas.schema import AreaFile
from simulator.areas.shapes import coverage_of, footprint_of, land_of, parts
from simulator.basics.arrays import Floats

ASHORE_M = -20.0  # land that is only carried on has no wall. It dries at any tide
_NARROWEST = 0.1  # m. Points are rounded to this, so a narrower gap between outlines is no ground
_ISLET = 2_000.0  # m²
_SIGHT_M = 15_000.0
_KEPT = 2
_GROUND_KEYS = ("depth_m", "land", "depth", "channel", "danger", "coverage", "soundings_m")
Shapes = NDArray[Any]


@dataclass(frozen=True, eq=False)
class Seabed:
    faces: Shapes
    depths: Floats  # of each face, and at the end that outside them all
    edges: Floats  # rows of north and east at the western end, then at the eastern
    sides: Indices  # the faces to the south and to the north of each edge; −1 is outside
    drawn: NDArray[np.bool_]  # the faces that the area's own tables give

    @cached_property
    def bounds(self) -> Geometry:
        """Of what is drawn."""
        drawn = self.faces[self.drawn]
        return shapely.box(*shapely.total_bounds(drawn)) if len(drawn) else Polygon()


_seabeds: dict[bytes, Seabed] = {}


def seabed_of(area: AreaFile) -> Seabed:
    """A real chart takes seconds, and the editor asks for it at every change."""
    key = hashlib.sha256(area.model_dump_json(include=set(_GROUND_KEYS)).encode()).digest()
    seabed = _seabeds.pop(key, None) or _survey(area)
    _seabeds[key] = seabed
    for old in list(_seabeds)[:-_KEPT]:
        _seabeds.pop(old, None)
    return seabed


def coverage_edges(area: AreaFile) -> Seabed:
    """The coverage in the same form: its depth is 1, and that of the rest is 0."""
    faces = np.array(list(parts(coverage_of(area) or Polygon(), Polygon)), object)
    depths = np.append(np.ones(len(faces)), 0.0)
    return Seabed(faces, depths, *_edges_between(faces), np.ones(len(faces), bool))


def safety_depth_m(draught_m: float, tide_m: float) -> float:
    """Her draught and a tenth, less the tide, in steps so that a chart is seldom redrawn."""
    return math.ceil(4.0 * (1.1 * draught_m - tide_m)) / 4.0


def safety_contour(area: AreaFile, depth_m: float) -> Geometry:
    """The lines between water that is shallower than that and water that is not."""
    seabed = seabed_of(area)
    depths = seabed.depths[seabed.sides]
    parting = (depths.min(axis=1) < depth_m) & (depths.max(axis=1) >= depth_m)
    parting &= depths.max(axis=1) != LAND
    if area.coverage:
        parting &= np.append(seabed.drawn, False)[seabed.sides].all(axis=1)
    return shapely.line_merge(shapely.multilinestrings(seabed.edges[parting].reshape(-1, 2, 2)))


def visible_land(area: AreaFile) -> Geometry:
    """With that which is carried on beyond the coverage, as far as it could be seen."""
    if not area.coverage:
        return land_of(area)
    seabed = seabed_of(area)
    carried = seabed.faces[(seabed.depths[:-1] == ASHORE_M) & ~seabed.drawn]
    near = shapely.intersection(carried, seabed.bounds.buffer(_SIGHT_M, join_style="mitre"))
    pieces = (part for each in (land_of(area), *near) for part in parts(each, Polygon))
    return shapely.union_all([Polygon(), *pieces])


def _survey(area: AreaFile) -> Seabed:
    layers = Layers(area)
    lessening = [(footprint_of(e), e.depth_m) for e in area.danger if e.depth_m is not None]
    lessening += layers.shoals()
    footprints = [shape for shape, _ in lessening]
    coverage = coverage_of(area)
    outlined = [*layers.shapes, *footprints, *([coverage] if coverage else [])]
    lines = [part.boundary for shape in outlined for part in parts(shape, Polygon)]
    beyond = None
    if coverage:
        # A pier that the edge of the chart happens to cut would become an endless wall.
        carried = np.where((layers.depths == LAND) & (layers.sizes < _ISLET), np.nan, layers.depths)
        beyond = Beyond(coverage, lambda places: carried[layers.top_at(places)])
        lines += beyond.borders()
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(lines)]))
    places = shapely.get_coordinates(shapely.point_on_surface(faces))
    top = layers.top_at(places)
    depths, drawn = layers.depths[np.append(top, -1)], top >= 0
    if beyond:
        drawn |= shapely.contains_xy(coverage, *places.T)
        nearest = beyond.depths_at(places[~drawn])
        depths[:-1][~drawn] = np.where(nearest == LAND, ASHORE_M, nearest)
    edges, sides = _edges_between(faces)
    # A patch that was drawn so small is meant. A sliver that is left of a large one is not.
    sizes = shapely.area(faces)
    slivers = (2.0 * sizes < _NARROWEST * shapely.length(faces)) & (layers.sizes[top] > 10 * sizes)
    _close_gaps(depths, sides, np.append(slivers & (depths[:-1] != LAND), False))
    danger, face = covering(footprints, places)
    wet = depths[face] != LAND
    np.minimum.at(
        depths, face[wet], np.array([depth for _, depth in lessening], float)[danger[wet]]
    )
    drawn[face] = True
    return Seabed(faces, depths, edges, sides, drawn)


def _edges_between(faces: Shapes) -> tuple[Floats, Indices]:
    outlines, face = shapely.get_rings(shapely.orient_polygons(faces), return_index=True)
    points, outline = shapely.get_coordinates(outlines, return_index=True)
    joined = outline[:-1] == outline[1:]
    edges, face = np.hstack([points[:-1], points[1:]])[joined] + 0.0, face[outline[:-1][joined]]
    # So oriented, an outline runs east along its face's northern side.
    west = (edges[:, 3] < edges[:, 1]) | (
        (edges[:, 3] == edges[:, 1]) & (edges[:, 2] < edges[:, 0])
    )
    edges[west] = edges[west][:, [2, 3, 0, 1]]
    order = np.lexsort(edges.T)
    edges, face, west = edges[order], face[order], west[order]
    new = np.append(True, (edges[1:] != edges[:-1]).any(axis=1))[: len(edges)]
    sides = np.full((new.sum(), 2), -1)
    sides[np.cumsum(new) - 1, west.astype(int)] = face
    return edges[new], sides


def _close_gaps(depths: Floats, sides: Indices, slivers: NDArray[np.bool_]) -> None:
    """A sliver takes the least depth of the water beside it."""
    pairs = np.vstack([sides, sides[:, ::-1]])
    pairs = pairs[slivers[pairs[:, 0]] & (depths[pairs[:, 1]] != LAND)]
    while len(known := pairs[~slivers[pairs[:, 1]]]):
        depths[known[:, 0]], slivers[known[:, 0]] = LAND, False
        np.minimum.at(depths, known[:, 0], depths[known[:, 1]])
        pairs = pairs[slivers[pairs[:, 0]]]
