"""Lays an area into the state, for the kernel to sail in."""

from dataclasses import asdict

import numpy as np
import shapely
from shapely import LineString

from simulator.areas.contour_tree import contour_tree
from simulator.areas.geography import Projection
from simulator.areas.raster import Lattice, depth_grid, stream_grid
from simulator.areas.schema import AreaFile, BridgeTable
from simulator.areas.seabed import coverage_edges, seabed_of
from simulator.areas.shapes import (
    bollards_of,
    clearance_of,
    fenders_of,
    land_of,
    piles_of,
    plan_of,
    rings,
    structures_of,
)
from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE
from simulator.physics.basics.globe import conformal_latitude
from simulator.physics.layout.chart import CONFORMAL, FLAT, SINUSOIDAL, Globe, Obstacle
from simulator.physics.layout.harbour import BRIDGE, BUOY, FENDER, QUAY, SHORE, STRUCTURE
from simulator.physics.layout.records import dtype_of, fill
from simulator.physics.state import State

_CELL, _MOST_CELLS = 60.0, 250_000
_BUOY_RADIUS = 1.5  # m
_BEHIND_A_QUAY = 1.5  # m, within which a shore is the quay's own face


def lay_area(state: State, area: AreaFile, air_draught_m: float) -> None:
    """Bridges that are higher than the greatest air draught are left out."""
    place, seabed = state.world.chart, seabed_of(area)
    _lay_globe(place.globe, area)
    state.world.water.depth = area.depth_m
    contours = contour_tree(seabed)
    coverage = contour_tree(coverage_edges(area), len(contours))
    state.branches = np.concatenate([contours, coverage]).astype(contours.dtype)
    fill(place.contours, first=0, stop=len(contours))
    fill(place.coverage, first=len(contours), stop=len(state.branches))
    grid, state.depths = depth_grid(seabed)
    fill(place.depth_grid, **asdict(grid))
    grid, state.streams = stream_grid(area)
    fill(place.stream_grid, **asdict(grid))
    state.bollards = bollards_of(area)
    _lay_obstacles(
        state, area, [span for span in area.bridge if clearance_of(span) < air_draught_m]
    )


def _lay_globe(globe: Globe, area: AreaFile) -> None:
    projection = area.projection or Projection(0.0, 0.0)
    globe.projection = (
        FLAT if not area.origin else CONFORMAL if projection.conformal else SINUSOIDAL
    )
    globe.latitude = projection.latitude_deg * DEGREE
    globe.longitude = projection.longitude_deg * DEGREE
    globe.conformal_latitude = conformal_latitude(globe.latitude)
    globe.meridian_radius, globe.normal_radius = projection.radii


def _pieces(line: Floats, longest: float) -> Floats:
    """Rows of north and east at the start, then at the end."""
    if np.ptp(line, axis=0).max() > longest / 2:
        line = shapely.get_coordinates(shapely.segmentize(LineString(line), longest))
    return np.hstack([line[:-1], line[1:]])


def _lay_obstacles(state: State, area: AreaFile, low_bridges: list[BridgeTable]) -> None:
    land = land_of(area)
    solids = [(BRIDGE, plan_of(span), clearance_of(span)) for span in low_bridges]
    for danger, shape in structures_of(area):
        solids.append((STRUCTURE if danger.kind == "platform" else SHORE, shape, 0.0))
    quays = [LineString(quay.path_m) for quay in area.quay]
    fenders = fenders_of(area)
    piles = piles_of(area)
    buoys = np.reshape([buoy.at_m for buoy in area.buoy], (-1, 2))
    everything = [land, *quays, shapely.multipoints(np.vstack([piles, buoys]))]
    everything += [shape for _, shape, _ in solids]
    if all(each.is_empty for each in everything):
        return
    grid = Lattice.over(everything, _MOST_CELLS, _CELL)
    rows = []

    def add(kind: int, pieces: Floats, size: float | Floats = 0.0) -> None:
        rows.append(
            np.column_stack(
                [np.full(len(pieces), kind), pieces, np.broadcast_to(size, len(pieces))]
            )
        )

    shore = np.vstack([np.empty((0, 4)), *(_pieces(ring, grid.cell) for ring in rings(land))])
    middles = shapely.points((shore[:, :2] + shore[:, 2:]) / 2)
    faced = np.zeros(len(shore), bool)
    faced[shapely.STRtree(quays).query(middles, "dwithin", _BEHIND_A_QUAY)[0]] = True
    for quay in area.quay:
        add(QUAY, _pieces(np.array(quay.path_m), grid.cell), quay.fender_height_m)
    add(QUAY, shore[faced], -1.0)
    add(SHORE, shore[~faced])
    for kind, shape, size in solids:
        for ring in rings(shape):
            add(kind, _pieces(ring, grid.cell), size)
    add(QUAY, np.tile(piles, 2), -1.0)
    add(FENDER, np.tile(fenders[:, :2], 2), fenders[:, 2])
    add(BUOY, np.tile(buoys, 2), _BUOY_RADIUS)

    table = np.concatenate(rows)
    middle = ((table[:, 1:3] + table[:, 3:5]) / 2 - (grid.north, grid.east)) / grid.cell
    cells = np.round(middle).astype(np.int64) @ (grid.columns, 1)
    order = np.argsort(cells, kind="stable")
    state.obstacles = np.zeros(len(table), dtype_of(Obstacle))
    for column, name in enumerate(("kind", "north", "east", "end_north", "end_east", "size")):
        state.obstacles[name] = table[order, column]
    state.first_obstacles = np.searchsorted(cells[order], np.arange(grid.rows * grid.columns + 1))
    fill(state.world.chart.obstacle_grid, **asdict(grid))
