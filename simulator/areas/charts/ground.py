"""The land and the depths of a chart, and how far it reaches."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.charts.bands import Bottom, Deeper, least, soundings_of
from simulator.areas.charts.classes import name_of
from simulator.areas.charts.features import Feature
from simulator.areas.charts.sheet import Sheet, is_area
from simulator.areas.charts.tiling import CRACK, GRID, Shapes, cracks_in, joined, tiles_of
from simulator.areas.drafting import Draft
from simulator.areas.layers import SHOAL_RADIUS, Zone
from simulator.areas.shapes import parts
from simulator.basics.arrays import Floats

_LEAST_TIDE = 2.0  # m, assumed
_LAND = -math.inf


@dataclass(frozen=True)
class Ground:
    land: Geometry
    water: Geometry  # where the chart gives a depth
    bands: list[Feature]
    zones: list[Zone]  # as they are in the area

    def least_depth(self, shape: Geometry) -> float | None:
        """Of the depth areas that it lies in."""
        return min((least(e) for e in self.bands if e.shape.intersects(shape)), default=None)

    @property
    def high_water(self) -> float:
        """As a depth. A chart gives its drying areas the height of high water."""
        return min([-_LEAST_TIDE, *map(least, self.bands)])

    def lessen(self, draft: Draft, patch: Geometry, depth: float) -> None:
        """Only where the water is deeper."""
        near = [zone for zone in self.zones if patch.intersects(zone[0])]
        shoaler = shapely.union_all([shape for shape, own in near if own <= depth])
        patch = shapely.set_precision((patch & self.water) - shoaler, GRID)
        self.zones.append((patch, depth))
        draft.add("depth", patch, depth_m=depth)


def add_ground(draft: Draft, sheet: Sheet, works: list[Geometry], account: Account) -> Ground:
    """`works` are solid areas, such as piers, that count as land."""
    land = sheet.take("LNDARE", only=is_area)
    waters = sheet.take("DEPARE", "DRGARE", only=is_area)
    unsurveyed, limits = sheet.take("UNSARE", only=is_area), sheet.take("M_COVR", only=is_area)
    contours = sheet.take("DEPCNT", only=lambda each: bool(waters) and "VALDCO" in each.attributes)
    for each in (*limits, *land, *waters, *contours):
        account.take(name_of(each.code))
    soundings = _add_soundings(draft, sheet, account)
    deeper = list(Bottom(waters, contours, soundings).levels())
    unknown = sum("DRVAL1" not in each.attributes for each in waters)
    account.guess("Depth areas with no least depth, taken as 0 m except where sounded", unknown)
    account.guess("Unsurveyed areas, taken as 0 m deep", len(unsurveyed))
    deepened = {band for each in deeper for band in each.bands}
    account.guess("Depth areas deepened within their range, by the soundings", len(deepened))

    cover = shapely.union_all([e.shape for e in limits if e.attributes.get("CATCOV", 1) == 1])
    above = [
        [(each.shape, least(each)) for each in waters if each.code == "DRGARE"],
        [(each.shape, 0.0) for each in unsurveyed],
        [(shape, _LAND) for shape in (*(each.shape for each in land), *works)],
    ]
    bands = [each for each in waters if each.code == "DEPARE"]
    tiles = _tiles(bands, deeper, above, cover if waters else Polygon())
    blank = sum(math.isnan(depth) for _, depth in tiles)
    account.guess("Blank patches within the chart, taken as 0 m deep", blank)
    shores = [tile for tile, depth in tiles if depth == _LAND]
    wet = [(tile, 0.0 if math.isnan(depth) else depth) for tile, depth in tiles if depth != _LAND]
    zones = [*wet, *_shoals(wet, soundings)]
    for tile in shores:
        draft.add("land", tile)
    for tile, depth in zones:
        draft.add("depth", tile, depth_m=depth)
    # Land or a channel alone does not tell where the chart ends.
    whole = bands or (waters and not cover.is_empty)
    draft.add("coverage", joined([tile for tile, _ in tiles]) if whole else cover)
    ground = Ground(shapely.MultiPolygon(shores), joined([tile for tile, _ in wet]), waters, zones)
    shapely.prepare([ground.land, ground.water, *(each.shape for each in waters)])
    return ground


def _tiles(
    bands: list[Feature], deeper: list[Deeper], above: list[list[Zone]], cover: Geometry
) -> list[Zone]:
    """Each layer of `above` lies on those before. Within a layer, the least depth counts."""

    def depth_at(points: Shapes) -> Floats:
        depths = np.full(len(points), np.nan)
        of_band, point = shapely.STRtree(points).query(_shapes(bands), "intersects")
        own = np.array([least(each) for each in bands])[of_band]
        for each in deeper:
            spanning = np.array([band in each.bands for band in bands])[of_band]
            own[spanning & shapely.contains(each.water, points[point])] = each.level
        np.fmin.at(depths, point, own)
        for layer in filter(None, above):
            found = _least_at(points, layer)
            depths = np.where(np.isnan(found), depths, found)
        return depths

    outlines = [*_shapes(bands), *(shape for layer in above for shape, _ in layer), cover]
    outlines += cracks_in(cover, CRACK)
    edges = [e.boundary for shape in outlines for e in parts(shape, Polygon)]
    return tiles_of([*edges, *(each.edge for each in deeper)], depth_at, cover)


def _shapes(features: list[Feature]) -> Shapes:
    return np.array([each.shape for each in features], object)


def _least_at(points: Shapes, layer: Sequence[Zone]) -> Floats:
    found, (shapes, depths) = np.full(len(points), np.nan), zip(*layer, strict=True)
    shape, point = shapely.STRtree(points).query(shapes, "intersects")
    np.fmin.at(found, point, np.array(depths)[shape])
    return found


def _add_soundings(draft: Draft, sheet: Sheet, account: Account) -> Floats:
    soundings = soundings_of(sheet.take("SOUNDG"))
    known = np.isfinite(soundings[:, 2])
    account.take(name_of("SOUNDG"), int(known.sum()))
    account.leave_out("Soundings with no depth", int((~known).sum()))
    for north, east, depth in soundings[known].tolist():
        draft.add("sounding", shapely.Point(north, east), depth_m=depth)
    return soundings[known]


def _shoals(waters: list[Zone], soundings: Floats) -> list[Zone]:
    """Patches round the soundings that are less than the water they lie in, the least last."""
    if not waters:
        return []
    points, patches = shapely.points(soundings[:, :2]), []
    tiles, found = shapely.STRtree(points).query([tile for tile, _ in waters], "dwithin", 2 * GRID)
    for index in np.argsort(-soundings[found, 2], kind="stable"):
        (tile, depth), sounded = waters[tiles[index]], float(soundings[found[index], 2])
        if sounded < depth:
            patch = points[found[index]].buffer(SHOAL_RADIUS, quad_segs=2)
            patches.append((shapely.set_precision(patch & tile, GRID), sounded))
    return patches
