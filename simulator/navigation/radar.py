"""What a radar hears in one turn of its scanner. All strengths are assumed.

Land and ships weaken the beam that passes over them, and so cast shadows. Ice casts none, nor
do bridges and dangers.
"""

import math
from collections.abc import Iterable

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.seabed import visible_land
from simulator.areas.shapes import footprint_of, plan_of
from simulator.basics.arrays import Floats
from simulator.catalogue.signals import Frame
from simulator.navigation.ice_channel import Channels
from simulator.navigation.other_ships import other_ships
from simulator.navigation.radar_scan import CELLS, LEAST_ECHO, SPOKES, Scan
from simulator.run.feeds.feed import Feed
from simulator.scenarios.ice_field import IceFeature

_LAND_DEPTH_M = 170.0  # of land that weakens the beam to 1/e
_SHIP_SHADOW = 0.8  # in the same measure, for each side that the beam crosses
_BLIP_CELLS = 1.4  # its radius
_EVERYWHERE = shapely.box(-1e8, -1e8, 1e8, 1e8)


class Radar:
    def __init__(self, feed: Feed) -> None:
        self._feed, area = feed, feed.header.area
        self._land = visible_land(area).simplify(1.0)
        ridges = [each.points for each in feed.header.ice if each.kind == "ridge"]
        self._walls = shapely.MultiLineString([quay.path_m for quay in area.quay] + ridges)
        marks = [each.at_m for each in (*area.buoy, *area.beacon, *area.light)]
        self._marks = np.reshape([*marks, *area.piles_m], (-1, 2))
        self._bridges = list(map(plan_of, area.bridge))
        self._dangers, self._others = area.danger, other_ships(feed.header)
        self._channels = Channels(feed)
        self._standing: tuple[float, Geometry, Floats] | None = None
        self._ice: dict[bool, Geometry] = {}

    def scan(self, frame: Frame, range_m: float) -> Scan:
        scan = Scan(frame["north_m"], frame["east_m"], range_m)
        chance = np.random.default_rng(int(frame["time_s"]))
        speckle = chance.random((SPOKES, CELLS), np.float32)
        heard = _sea_clutter(frame, range_m, speckle)
        losses = np.zeros_like(scan.echoes)

        if not (ice := self._ice_near(frame, range_m)).is_empty:
            iced, edges = scan.within(ice, scan.crossings(ice)), scan.traced(ice.boundary)
            heard += iced * (0.3 * speckle**9 - heard) + 0.7 * edges * (0.5 + speckle)
        if not self._land.is_empty:
            coast = scan.crossings(self._land)
            ashore = scan.within(self._land, coast)
            heard += coast + ashore * (0.5 + 1.2 * speckle)
            losses += ashore * (range_m / CELLS / _LAND_DEPTH_M)
        outlines, points = self._structures(frame["order.water.tide_m"])
        if not outlines.is_empty:
            heard += 1.5 * (
                scan.traced(outlines.boundary) + scan.within(outlines, scan.crossings(outlines))
            )
        ships, middles = self._ships(frame)
        sides = scan.crossings(ships)
        heard += scan.traced(self._walls) + 2.0 * (sides + scan.within(ships, sides))
        losses += _SHIP_SHADOW * sides
        heard += 1.5 * _blips(scan, np.vstack([self._marks, points, middles]))

        scan.reaching[:, 1:] = np.exp(-np.cumsum(losses, axis=1)[:, :-1])
        heard = _smeared(heard * scan.reaching)
        scan.echoes[:] = np.where(heard > LEAST_ECHO, np.minimum(heard, 1.0), 0.0)
        return scan

    def _structures(self, tide_m: float) -> tuple[Geometry, Floats]:
        """Bridges, and the dangers that the tide leaves dry: as outlines, and as points."""
        tide_m = round(tide_m, 1)
        if not self._standing or self._standing[0] != tide_m:
            dry = [
                each for each in self._dangers if each.depth_m is None or each.depth_m + tide_m < 0
            ]
            shapes = shapely.union_all([shapely.Polygon(), *self._bridges, *map(footprint_of, dry)])
            points = np.reshape([each.at_m for each in dry if each.at_m], (-1, 2))
            self._standing = tide_m, shapes, points
        return self._standing[1:]

    def _ships(self, frame: Frame) -> tuple[Geometry, Floats]:
        plans = (plan for ship in self._others for plan in ship.hulls(frame))
        hulls = [shapely.Polygon(np.column_stack([plan.real, plan.imag])) for plan in plans]
        middles = np.reshape([ship.place(frame) for ship in self._others], (-1, 2))
        return shapely.union_all([shapely.Polygon(), *hulls]), middles

    def _ice_near(self, frame: Frame, range_m: float) -> Geometry:
        """Less the channels that ships have broken."""
        everywhere = frame["order.ice.thickness_m"] > 0.0
        if everywhere not in self._ice:
            self._ice[everywhere] = _laid_ice(self._feed.header.ice, everywhere)
        if (ice := self._ice[everywhere]).is_empty:
            return ice
        around = (frame["north_m"], frame["east_m"])
        broken = self._channels.outlines(frame, around, range_m, math.inf)
        return ice.difference(shapely.union_all(shapely.polygons(broken).tolist()))


def _laid_ice(features: Iterable[IceFeature], everywhere: bool) -> Geometry:
    ice = _EVERYWHERE if everywhere else shapely.Polygon()
    for each in features:
        if each.kind == "zone":
            zone = shapely.Polygon(each.points).buffer(0)
            ice = ice.union(zone) if each.thickness_m else ice.difference(zone)
        elif each.kind != "ridge":
            ice = ice.difference(shapely.LineString(each.points).buffer(each.width_m / 2))
    return ice


def _sea_clutter(frame: Frame, range_m: float, speckle: np.ndarray) -> np.ndarray:
    ranges = (np.arange(CELLS, dtype=np.float32) + 0.5) * range_m / CELLS
    sea = frame["order.weather.wind_kn"] / 50.0 + frame["order.weather.wave_height_m"] / 8.0
    return np.asarray(speckle**12 * (min(sea, 1.0) * np.exp(-ranges / 1500.0)))


def _blips(scan: Scan, points: Floats) -> np.ndarray:
    """However small a thing is, its echo is as large as the pulse."""
    echoes = np.zeros_like(scan.echoes)
    echoes[scan.cells_of(points)] = 1.0
    # Near the middle, the width of a pulse spans many spokes.
    spread = np.arctan2(_BLIP_CELLS, np.arange(CELLS) + 0.5) * SPOKES / math.tau
    spokes, cells = np.nonzero(echoes)
    halves = np.round(spread[cells]).astype(int)
    counts = 2 * halves + 1
    owner = np.repeat(np.arange(len(counts)), counts)
    aside = np.arange(len(owner)) - (np.cumsum(counts) - counts + halves)[owner]
    for outward in (-1, 0, 1):
        echoes[(spokes[owner] + aside) % SPOKES, np.clip(cells[owner] + outward, 0, CELLS - 1)] = (
            1.0
        )
    return echoes


def _smeared(heard: np.ndarray) -> np.ndarray:
    """The beam is a degree and a half wide, and the pulse two cells long."""
    beside = np.maximum(np.roll(heard, 1, 0), np.roll(heard, -1, 0))
    wide: np.ndarray = np.maximum(heard, 0.8 * beside)
    wide[:, 1:] = np.maximum(wide[:, 1:], 0.8 * wide[:, :-1])
    return wide
