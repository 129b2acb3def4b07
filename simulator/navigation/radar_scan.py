"""One turn of a radar's scanner, as spokes and cells, and how shapes fall on them."""

import math

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.shapes import parts
from simulator.basics.arrays import Floats

SPOKES, CELLS = 720, 256
LEAST_ECHO = 0.2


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
        return bool((self.reaching[spokes, before] > 0.5 * LEAST_ECHO).any())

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
        nth = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]  # of its edge's spokes
        spokes = (first[owner] + nth) % SPOKES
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
        points = shapely.get_coordinates(shapely.segmentize(near, self.range_m / CELLS))
        cells[self.cells_of(points)] = 1.0
        return cells

    def within(self, shape: Geometry, crossings: Floats) -> Floats:
        """1 in each cell that it covers, given its `crossings`."""
        inside = int(shapely.contains_xy(shape, self.north, self.east))
        return ((np.cumsum(crossings.astype(np.int16), axis=1) + inside) & 1).astype(np.float32)
