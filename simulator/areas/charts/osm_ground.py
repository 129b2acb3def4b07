"""Settles what is land and what is water, where a map's polygons lie on each other.

A chart's ground is tiled, but a map draws a dock on a port, and an island on a river. The smaller
lies on top. Shapes are in degrees.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.charts.features import Feature
from simulator.areas.charts.osm import Patch, Survey
from simulator.areas.charts.osm_coast import coast_of
from simulator.areas.shapes import parts

_DEGREE = 111_200.0  # m, near enough for a width or a margin
_ASHORE = 0.1  # the share of a land use inside the coastline, past which the coastline is right
_SAME_BRIDGE = 40.0 / _DEGREE
_CLEARANCES = ("VERCLR", "VERCCL", "VERCOP")


@dataclass(frozen=True)
class Ground:
    features: list[Feature]
    land: Geometry
    unsounded: Geometry  # water that is drawn, but has no depth
    sea: Geometry  # the part of that which only a coastline bounds
    ends: bool  # nothing is known beyond the land and the water


def settle(survey: Survey, account: Account) -> Ground:
    patches, mainland, sea = _as_polygons(survey, account)
    waters = [each for each in patches if each.role in ("water", "channel", "charted")]
    tree = shapely.STRtree([each.shape for each in waters])
    shores = shapely.STRtree([mainland, *(each.shape for each in patches if each.role == "island")])
    lands = [Patch("coast", part) for part in parts(mainland, Polygon)]
    lands += [each for each in patches if each.role in ("island", "land")]
    lands += [
        each for each in patches if each.role == "land use" and not _is_ashore(each.shape, shores)
    ]
    dry = []
    for land in lands:
        over = [waters[i].shape for i in tree.query(land.shape) if _lies_on(waters[i], land)]
        dry.append(land.shape.difference(shapely.union_all(over)) if over else land.shape)
    all_land = shapely.union_all(dry)
    features = [Feature("LNDARE", part) for each in dry for part in parts(each, Polygon)]
    features += _depth_areas([each for each in waters if each.depth_m is not None], all_land)
    features += survey.features + _afloat(survey.if_afloat, all_land, account)
    bare = [each.shape for each in waters if each.depth_m is None and each.role != "charted"]
    drawn = shapely.union_all([each.shape for each in waters]) if waters else Polygon()
    if sea.area or any(each.role == "charted" for each in waters):
        ends = True
    else:  # an island that stands in no drawn water stands in the sea
        in_the_sea = (each.role == "island" and not _is_in(each.shape, drawn) for each in lands)
        around = shapely.union_all([each.shape for each in lands])
        ends = bool(waters) and not any(in_the_sea) and not _is_in(drawn, around)
    unsounded = shapely.union_all([sea, *bare]).difference(all_land)
    return Ground(features, all_land, unsounded, sea, ends)


def _is_in(inner: Geometry, outer: Geometry) -> bool:
    """In it, or in one of its holes."""
    filled = shapely.union_all([Polygon(part.exterior) for part in parts(outer, Polygon)])
    return bool(inner.difference(filled).area < 0.01 * inner.area)


def _as_polygons(survey: Survey, account: Account) -> tuple[list[Patch], Geometry, Geometry]:
    """The patches, with their lines made areas; the mainland; and the sea."""
    shapes = [each.shape for each in survey.patches]
    patches = [each for each in survey.patches if each.shape.area]
    if not shapes:
        return [], Polygon(), Polygon()
    _, south, _, north = shapely.total_bounds(shapes)
    scale = _DEGREE * np.array([math.cos(math.radians((south + north) / 2)), 1.0])

    def in_metres(shape: Geometry) -> Geometry:
        return shapely.transform(shape, lambda xy: xy * scale)

    def in_degrees(shape: Geometry) -> Geometry:
        return shapely.make_valid(shapely.transform(shape, lambda xy: xy / scale))

    banks = shapely.STRtree([each.shape for each in patches if each.role == "water"])
    for line in (each for each in survey.patches if each.role == "centre line"):
        near = shapely.union_all(banks.geometries[banks.query(line.shape)])
        rest = line.shape if line.depth_m is not None else line.shape.difference(near)
        if rest.length:
            account.guess("Waterways drawn from a centre line and a width")
            band = in_metres(rest).buffer((line.width_m or 0.0) / 2, quad_segs=3)
            patches.append(Patch("channel", in_degrees(band), line.depth_m))
    if not (lines := [in_metres(each.shape) for each in survey.patches if each.role == "coast"]):
        return patches, Polygon(), Polygon()
    everything = shapely.box(*shapely.total_bounds(shapes + [f.shape for f in survey.features]))
    coast = coast_of(lines, in_metres(everything), account)
    patches += [Patch("island", in_degrees(each)) for each in coast.islands]
    patches += [Patch("water", in_degrees(each)) for each in coast.lagoons]
    return patches, in_degrees(coast.mainland), in_degrees(coast.sea)


def _is_ashore(shape: Geometry, shores: shapely.STRtree) -> bool:
    near = shores.geometries[shores.query(shape, "intersects")]
    if shapely.contains(near, shape).any():
        return True
    return bool(shapely.area(shapely.intersection(near, shape)).sum() > _ASHORE * shape.area)


def _lies_on(water: Patch, land: Patch) -> bool:
    if land.role == "land use":
        return bool(not water.shape.contains(land.shape) or water.shape.equals(land.shape))
    if water.role == "charted":  # where charts of two scales overlap, land is the safe side
        shapely.prepare(land.shape)
        return bool(land.shape.contains(water.shape))
    return bool(land.role == "coast" or water.shape.area < land.shape.area)


def _depth_areas(waters: list[Patch], land: Geometry) -> list[Feature]:
    """They do not overlap. Of two that are alike, the shallower is kept."""
    waters = sorted(waters, key=lambda each: (each.shape.area, each.depth_m))
    tree, features = shapely.STRtree([each.shape for each in waters]), []
    for index, water in enumerate(waters):
        smaller = [waters[other].shape for other in tree.query(water.shape) if other < index]
        left = water.shape.difference(shapely.union_all(smaller)) if smaller else water.shape
        left = left if land.is_empty else left.difference(land)
        depths = {"DRVAL1": water.depth_m, "DRVAL2": water.depth_m}
        features += [Feature("DEPARE", part, depths) for part in parts(left, Polygon)]
    return features


def _afloat(features: list[Feature], land: Geometry, account: Account) -> list[Feature]:
    shapely.prepare(land)
    kept = []
    for feature in _with_clearances(features):
        if land.contains(feature.shape):
            account.leave_out("Bridges, rocks and the like that lie wholly on land")
        else:
            kept.append(feature)
    return kept


def _with_clearances(features: list[Feature]) -> list[Feature]:
    """A bridge's clearance is often on a point under it. Of several, the lowest counts."""
    bridges = [each for each in features if each.code == "BRIDGE"]
    notes = [each for each in bridges if each.attributes.keys() & set(_CLEARANCES)]
    notes.sort(key=lambda each: min(each.attributes.get(key, math.inf) for key in _CLEARANCES))
    tree, used, changed = shapely.STRtree([each.shape for each in notes]), set(), {}
    for span in (each for each in bridges if not isinstance(each.shape, Point)):
        near = sorted(tree.query(span.shape, "dwithin", _SAME_BRIDGE))
        points = [notes[index] for index in near if isinstance(notes[index].shape, Point)]
        used |= set(points)
        if near and not span.attributes.keys() & set(_CLEARANCES):
            changed[span] = replace(span, attributes=notes[near[0]].attributes | span.attributes)
    return [changed.get(each, each) for each in features if each not in used]
