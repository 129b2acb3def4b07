"""What a radar hears in one turn of its scanner. All strengths are assumed.

Land and ships weaken the beam that passes over them, and so cast shadows. Ice casts none.
"""

import math

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.shapes import land_of, parts
from simulator.arrays import Floats
from simulator.feeds.feed import Feed
from simulator.ice_channel import channel_outlines
from simulator.ships.outline import hull_outline
from simulator.signals import Frame

SPOKES, CELLS = 720, 256
_LAND_DEPTH_M = 170.0  # of land that weakens the beam to 1/e
_SHIP_SHADOW = 0.8  # in the same measure, for each side that the beam crosses
_LEAST_ECHO = 0.2
_EVERYWHERE = shapely.box(-1e8, -1e8, 1e8, 1e8)


def _segments(shape: Geometry) -> tuple[Floats, Floats]:
    """Their starts and ends, as north + j east."""
    lines = [
        *parts(shape, shapely.LineString),
        *shapely.get_rings(list(parts(shape, shapely.Polygon)) or None),
    ]
    points, owners = shapely.get_coordinates(lines or None, return_index=True)
    places, same = points @ [1.0, 1j], owners[1:] == owners[:-1]
    return places[:-1][same], places[1:][same]


class Scan:
    """`echoes` is by spoke, clockwise from true north, and by cell outward."""

    def __init__(self, north: float, east: float, range_m: float) -> None:
        self.north, self.east, self.range_m = north, east, range_m
        reach = 1.01 * range_m
        self._box = (north - reach, east - reach, north + reach, east + reach)
        self.echoes = np.zeros((SPOKES, CELLS), np.float32)
        self.reaching = np.ones_like(self.echoes)  # the share of the beam that gets there

    def sees(self, north: float, east: float, length_m: float) -> bool:
        spokes, cells = self.cells_of(np.array([[north, east]]))
        # Her own near side does not hide a ship.
        before = np.maximum(cells - math.ceil(0.5 * length_m / self.range_m * CELLS) - 1, 0)
        return bool((self.reaching[spokes, before] > 0.5 * _LEAST_ECHO).any())

    def cells_of(self, points: Floats) -> tuple[np.ndarray, np.ndarray]:
        places = points @ [1.0, 1j] - complex(self.north, self.east)
        places = places[np.abs(places) < self.range_m]
        spokes = np.round(np.angle(places) / math.tau * SPOKES).astype(int) % SPOKES
        return spokes, (np.abs(places) / self.range_m * CELLS).astype(int)

    def crossings(self, shape: Geometry) -> Floats:
        """How many of its edges each spoke crosses in each cell."""
        here = complex(self.north, self.east)
        start, end = (ends - here for ends in _segments(shapely.clip_by_rect(shape, *self._box)))
        sweep = np.angle(end * start.conjugate())
        start, end = np.where(sweep < 0, end, start), np.where(sweep < 0, start, end)
        # The tiny turn keeps a corner that lies due north from being counted twice.
        first, last = (
            np.ceil(np.angle(e) / math.tau * SPOKES + 1e-7).astype(int) for e in (start, end)
        )
        counts = (last - first) % SPOKES
        owner = np.repeat(np.arange(len(counts)), counts)
        spokes = (
            first[owner] + np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
        ) % SPOKES
        along = (end - start)[owner]
        slant = (along * np.exp(-1j * math.tau * spokes / SPOKES)).imag
        distance = (along * start[owner].conjugate()).imag / np.where(slant == 0.0, 1e-9, slant)
        cells = np.clip(distance / self.range_m * CELLS, 0, CELLS).astype(int)
        counted = np.bincount(spokes * (CELLS + 1) + cells, minlength=SPOKES * (CELLS + 1))
        return counted.reshape(SPOKES, CELLS + 1)[:, :CELLS].astype(np.float32)

    def traced(self, lines: Geometry) -> Floats:
        """1 in each cell that they pass through, even if they lie along a spoke."""
        near = shapely.clip_by_rect(lines, *self._box)
        cells = np.minimum(self.crossings(near), 1.0)
        cells[
            self.cells_of(shapely.get_coordinates(shapely.segmentize(near, self.range_m / CELLS)))
        ] = 1.0
        return cells

    def within(self, shape: Geometry, crossings: Floats) -> Floats:
        inside = int(shapely.contains_xy(shape, self.north, self.east))
        return ((np.cumsum(crossings.astype(np.int16), axis=1) + inside) & 1).astype(np.float32)


class Radar:
    def __init__(self, feed: Feed) -> None:
        self._feed, area = feed, feed.header.area
        self._land = land_of(area).simplify(1.0)
        ridges = [each.points for each in feed.header.ice if each.kind == "ridge"]
        self._walls = shapely.MultiLineString([quay.path_m for quay in area.quay] + ridges)
        marks = [each.at_m for each in (*area.buoy, *area.beacon)]
        self._marks = np.reshape([*marks, *area.piles_m], (-1, 2))
        self._ice: dict[bool, Geometry] = {}

    def scan(self, frame: Frame, range_m: float) -> Scan:
        scan = Scan(frame["north_m"], frame["east_m"], range_m)
        chance = np.random.default_rng(int(frame["time_s"]))
        speckle = chance.random((SPOKES, CELLS), np.float32)
        ranges = (np.arange(CELLS, dtype=np.float32) + 0.5) * range_m / CELLS
        sea = min(
            frame["order.weather.wind_kn"] / 50.0 + frame["order.weather.wave_height_m"] / 8.0, 1.0
        )
        heard = speckle**12 * (sea * np.exp(-ranges / 1500.0))
        losses = np.zeros_like(scan.echoes)

        if not (ice := self._ice_near(frame, range_m)).is_empty:
            iced, edges = scan.within(ice, scan.crossings(ice)), scan.traced(ice.boundary)
            heard += iced * (0.3 * speckle**9 - heard) + 0.7 * edges * (0.5 + speckle)
        if not self._land.is_empty:
            coast = scan.crossings(self._land)
            ashore = scan.within(self._land, coast)
            heard += coast + ashore * (0.5 + 1.2 * speckle)
            losses += ashore * (range_m / CELLS / _LAND_DEPTH_M)
        ships, middles = self._ships(frame)
        sides = scan.crossings(ships)
        heard += scan.traced(self._walls) + 2.0 * (sides + scan.within(ships, sides))
        losses += _SHIP_SHADOW * sides
        # However small a thing is, its echo is as large as the pulse.
        points = np.vstack([self._marks, middles])
        points = points[np.hypot(*(points - (scan.north, scan.east)).T) < range_m]
        blips = shapely.multipoints(points).buffer(1.6 * range_m / CELLS, quad_segs=2)
        rims = scan.crossings(blips)
        heard += 1.5 * (rims + scan.within(blips, rims))

        scan.reaching[:, 1:] = np.exp(-np.cumsum(losses, axis=1)[:, :-1])
        heard *= scan.reaching
        # The beam is a degree and a half wide, and the pulse two cells long.
        heard = np.maximum(heard, 0.8 * np.maximum(np.roll(heard, 1, 0), np.roll(heard, -1, 0)))
        heard[:, 1:] = np.maximum(heard[:, 1:], 0.8 * heard[:, :-1])
        scan.echoes[:] = np.where(heard > _LEAST_ECHO, np.minimum(heard, 1.0), 0.0)
        return scan

    def _ships(self, frame: Frame) -> tuple[Geometry, Floats]:
        hulls, middles = [], []
        for table in self._feed.header.course.traffic:
            key = f"traffic.{table.id}"
            middles.append((frame[f"{key}.north_m"], frame[f"{key}.east_m"]))
            plan = np.array(hull_outline(table.length_m, table.breadth_m, 0.7)) @ [1.0, 1j]
            plan = complex(*middles[-1]) + plan * np.exp(
                1j * math.radians(frame[f"{key}.heading_deg"])
            )
            hulls.append(shapely.Polygon(np.column_stack([plan.real, plan.imag])))
        return shapely.union_all([shapely.Polygon(), *hulls]), np.reshape(middles, (-1, 2))

    def _ice_near(self, frame: Frame, range_m: float) -> Geometry:
        everywhere = frame["order.ice.thickness_m"] > 0.0
        if everywhere not in self._ice:
            ice = _EVERYWHERE if everywhere else shapely.Polygon()
            for each in self._feed.header.ice:
                if each.kind == "zone":
                    zone = shapely.Polygon(each.points).buffer(0)
                    ice = ice.union(zone) if each.thickness_m else ice.difference(zone)
                elif each.kind != "ridge":
                    ice = ice.difference(shapely.LineString(each.points).buffer(each.width_m / 2))
            self._ice[everywhere] = ice
        if self._ice[everywhere].is_empty:
            return self._ice[everywhere]
        around = (frame["north_m"], frame["east_m"])
        broken = channel_outlines(self._feed, frame, around, range_m, math.inf)
        return self._ice[everywhere].difference(
            shapely.union_all(shapely.polygons(broken).tolist())
        )
