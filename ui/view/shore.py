"""Land, quays and all that stands on them. An area gives no heights, so these are assumed."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from simulator.areas.lights import read_light
from simulator.areas.schema import AreaFile
from simulator.areas.seabed import visible_land
from simulator.areas.shapes import bollards_of, fenders_of, parts, rings
from simulator.basics.arrays import Floats
from ui.chart.viewport import direction_on_chart
from ui.view.bridges import Bridges
from ui.view.copies import Copies
from ui.view.dangers import Dangers
from ui.view.lamps import Lamp, Lamps
from ui.view.mark_meshes import INKS
from ui.view.mesh import (
    COLOUR,
    NOTHING,
    Mesh,
    Tint,
    at_height,
    box,
    cone,
    faces,
    joined,
    placed,
    seen_from,
    sheet,
    walls,
)
from ui.view.seamarks import Seamarks

QUAY_HEIGHT = 3.0
_LAND_HEIGHT, _APRON = 2.4, 14.0
_CONCRETE, _ROCK, _RUBBER = (0.6, 0.59, 0.56), (0.4, 0.37, 0.33), (0.07, 0.07, 0.08)
_GRASS, _SNOW = (0.36, 0.43, 0.25), (0.86, 0.88, 0.91)
_TARMAC, _SLUSH = (0.42, 0.42, 0.41), (0.74, 0.76, 0.79)
_SHEDS = ((0.72, 0.72, 0.7), (0.55, 0.3, 0.22), (0.35, 0.45, 0.55), (0.78, 0.74, 0.62))
_HILL_POINTS, _MOST_SHEDS, _MOST_FITTINGS, _MOST_FLOODLIGHTS = 900, 100, 150, 80


def _land(land: shapely.Geometry, port: shapely.Geometry, wintry: bool) -> Iterator[Mesh]:
    for shape, colour in (
        (land.difference(port), _SNOW if wintry else _GRASS),
        (land.intersection(port), _SLUSH if wintry else _TARMAC),
    ):
        yield sheet(shapely.MultiPolygon(list(parts(shape, shapely.Polygon))), _LAND_HEIGHT, colour)
    for ring in rings(land):
        yield walls(at_height(ring, 0.0), at_height(ring, _LAND_HEIGHT), _ROCK, closed=False)


def _hills(inland: shapely.Geometry, ground: Tint) -> Mesh:
    if inland.area < 1e5:
        return NOTHING
    chance, step = np.random.default_rng(1), max(math.sqrt(inland.area / _HILL_POINTS), 90.0)
    south, west, north, east = inland.bounds
    step = max(step, math.sqrt((north - south) * (east - west) / (50 * _HILL_POINTS)))
    grid = np.mgrid[south:north:step, west:east:step].reshape(2, -1).T
    grid += chance.uniform(-0.35 * step, 0.35 * step, grid.shape)
    edge = shapely.segmentize(inland.boundary.simplify(0.2 * step), step)
    points = np.vstack([grid[shapely.contains_xy(inland, *grid.T)], shapely.get_coordinates(edge)])
    triangles = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(points)))
    plan = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
    plan = plan[shapely.contains_xy(inland, *plan.mean(axis=1).T)]
    x, y = plan[..., 0], plan[..., 1]
    swell = 0.6 + 0.25 * np.sin(x / 310 + 2 * np.sin(y / 520)) + 0.15 * np.sin(y / 170 + x / 260)
    height = 70.0 * swell * np.tanh(shapely.distance(edge, shapely.points(plan)) / 600.0)
    mesh = faces(at_height(plan, _LAND_HEIGHT + height), ground)
    mesh[..., COLOUR] *= (
        1.0 - 0.12 * np.tanh(height / 15) * np.sin(x / 130) * np.sin(y / 150) ** 2
    )[..., None]
    return mesh


def _sheds(plots: shapely.Geometry) -> Iterator[Mesh]:
    """Buildings give the eye its sense of distance and speed."""
    chance = np.random.default_rng(2)
    for ring in rings(plots):
        line = shapely.LineString(ring)
        for along in np.arange(0.0, line.length, max(130.0, plots.length / _MOST_SHEDS)):
            at, on = (line.interpolate(along + d).coords[0] for d in (0.0, 5.0))
            length, height = chance.uniform(14, 32), chance.uniform(7, 15)
            colour = _SHEDS[chance.integers(len(_SHEDS))]
            shed = cone((0, 0), (17, 17), (2, 6 + height), INKS["white"], 14)
            if chance.random() > 0.25:
                x, y = (-length, length), (-13.0, 13.0)
                roof = box(x, y, (height, height + 3), (0.4, 0.41, 0.43), taper=9.0)
                shed = joined([box(x, y, (2, height), colour), roof])
            yield placed(shed, at, direction_on_chart(at, on))


def _quays(area: AreaFile, land: shapely.Geometry) -> Iterator[Mesh]:
    if area.quay:
        lines = shapely.simplify([shapely.LineString(quay.path_m) for quay in area.quay], 0.3)
        berths = lines[[quay.fender_height_m > 0.0 for quay in area.quay]]
        copings = shapely.buffer(lines, 0.15, cap_style="square", join_style="mitre")
        aprons = shapely.union_all(
            [shapely.Polygon(), *shapely.buffer(berths, _APRON, quad_segs=1)]
        )
        deck = shapely.union_all([*copings, *parts(aprons.intersection(land), shapely.Polygon)])
        deck = deck.simplify(0.1)
        yield sheet(deck, QUAY_HEIGHT, _CONCRETE)
        for ring in rings(deck):
            yield walls(at_height(ring, 0.0), at_height(ring, QUAY_HEIGHT), _CONCRETE, closed=False)


class Shore:
    def __init__(self, area: AreaFile, wintry: bool) -> None:
        self._area = area
        land = visible_land(area).simplify(0.7)
        self._bridges, self._dangers = Bridges(area, land), Dangers(area)
        marks = Seamarks(area, self._bridges)
        self._marks, self._lamps = marks.solids, marks.lamps
        quays = [quay.path_m for quay in area.quay if quay.fender_height_m]
        berths = shapely.get_parts(shapely.MultiLineString(quays).simplify(20.0))
        port = shapely.union_all([shapely.Polygon(), *shapely.buffer(berths, 220.0, quad_segs=2)])
        self._piles, pile = Copies(), cone((0, 0), (1.0, 1.0), (0, 5), _ROCK, 4)
        for north, east in area.piles_m:
            self._piles.add(pile, (north, east))
        self.ground = joined([*_land(land, port, wintry), *_quays(area, land)])
        self.ornaments = NOTHING if land.is_empty else joined(self._inland(land, port, wintry))
        self._fenders, self._bollards = fenders_of(area), bollards_of(area)
        self.lamps = Lamps([*self._lamps, *self._bridges.lamps])

    def small_things(self, north: float, east: float, tide_m: float) -> Mesh:
        """All but the ground, as far as it can be made out from there."""
        return joined(
            [
                self._fittings(north, east),
                self._marks.seen_from(north, east),
                self._piles.seen_from(north, east),
                self._dangers.seen_from(north, east, tide_m),
                seen_from(self._bridges.mesh, north, east, 0.002),
            ]
        )

    def _fittings(self, north: float, east: float) -> Mesh:
        """The nearest fenders and bollards. A real port has many thousands."""

        def nearest(rows: Floats) -> Floats:
            distances = np.hypot(rows[:, 0] - north, rows[:, 1] - east)
            return rows[np.argsort(distances)[: min(_MOST_FITTINGS, (distances < 1200).sum())]]

        fenders, top = nearest(self._fenders), QUAY_HEIGHT
        pieces = [
            placed(
                cone((0, 0), (0.3, 0.45), (top, top + 0.8), INKS["yellow"], 4),
                nearest(self._bollards),
            )
        ]
        for height in np.unique(fenders[:, 2]):
            fender = cone((0, 0), (height, height), (0.4, top - 0.2), _RUBBER, 6)
            pieces.append(placed(fender, fenders[fenders[:, 2] == height, :2]))
        return joined(pieces)

    def _inland(
        self, land: shapely.Geometry, port: shapely.Geometry, wintry: bool
    ) -> Iterator[Mesh]:
        # Nothing that is invented may stand in front of a light, or in the way of a bridge.
        sights = [shapely.LineString(line.path_m) for line in self._area.leading_line]
        sights += [shapely.Point(lamp.place[:2]) for lamp in self._lamps]
        sights += self._bridges.plans
        clear = shapely.GeometryCollection(sights).buffer(120.0, quad_segs=2)
        coarse = land.simplify(10.0)
        yield from _sheds(coarse.buffer(-75.0, quad_segs=2).intersection(port).difference(clear))
        wild = coarse.buffer(-140.0, quad_segs=2).difference(clear).difference(port)
        yield _hills(wild, _SNOW if wintry else _GRASS)

        edge = coarse.buffer(-22.0, quad_segs=1).boundary.intersection(port).difference(clear)
        spacing = max(90.0, edge.length / _MOST_FLOODLIGHTS)
        along = shapely.line_interpolate_point(edge, np.arange(spacing / 2, edge.length, spacing))
        posts = shapely.get_coordinates(along)
        self._lamps += [Lamp((x, y, 20.5), read_light("F Y"), 1.0) for x, y in posts.tolist()]
        yield placed(cone((0, 0), (0.4, 0.25), (2, 20), _CONCRETE, 3), posts)
