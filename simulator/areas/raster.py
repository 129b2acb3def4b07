"""An area's depths and currents on grids, which the kernel reads in constant time."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry, LineString, Polygon

from simulator.areas.layers import LAND
from simulator.areas.schema import AreaFile, CurrentTable
from simulator.areas.seabed import Seabed
from simulator.basics.arrays import Frames
from simulator.basics.units import KNOT
from simulator.physics.harbour.contours import OFF_THE_CORNERS

_MOST_DEPTHS, _MOST_STREAMS = 3_000_000, 60_000
_SOFT_EDGE = 30.0  # m over which a patch of current fades


@dataclass(frozen=True)
class Lattice:
    north: float  # the middle of its first cell
    east: float
    cell: float
    rows: int
    columns: int

    @classmethod
    def over(cls, shapes: list[Geometry], most_cells: int, finest: float) -> "Lattice":
        south, west, north, east = map(float, shapely.total_bounds(shapes))
        cell = max(
            math.sqrt((north - south) * (east - west) / most_cells),
            finest,
            (north - south + east - west) * 10 / most_cells,
        )
        rows, columns = (math.ceil(extent / cell) + 4 for extent in (north - south, east - west))
        return cls(south - 1.5 * cell, west - 1.5 * cell, cell, rows, columns)


def depth_grid(seabed: Seabed) -> tuple[Lattice, Frames]:
    """For the flow round her, which feels the lie of the bottom and not each rock. Land is NaN."""
    if seabed.bounds.is_empty:
        return Lattice(0.0, 0.0, 1.0, 0, 0), np.zeros((0, 0, 1), np.float32)
    grid = Lattice.over([seabed.bounds], _MOST_DEPTHS, 1.0)
    edges = (seabed.edges - (grid.north, grid.east + OFF_THE_CORNERS) * 2) / grid.cell
    # Going north along a column, each edge that is crossed gives the depth from there on.
    first, stop = np.clip(np.ceil(edges[:, 1::2]), 0, grid.columns).astype(int).T
    counts = stop - first
    edge = np.repeat(np.arange(len(edges)), counts)
    column = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)
    start, run = edges[edge, :2], edges[edge, 2:] - edges[edge, :2]
    row = start[:, 0] + (column - start[:, 1]) * run[:, 0] / run[:, 1]
    order = np.argsort(row, kind="stable")
    latest = np.full((grid.rows + 1, grid.columns), -1, np.int32)
    rows = np.clip(np.ceil(row[order]), 0, grid.rows).astype(int)
    np.maximum.at(latest, (rows, column[order]), np.arange(len(order), dtype=np.int32))
    beyond = seabed.depths[np.append(seabed.sides[edge[order], 1], -1)]
    beyond = np.where(beyond == LAND, math.nan, beyond).astype(np.float32)
    return grid, beyond[np.maximum.accumulate(latest[:-1])][..., None]


def _reach(current: CurrentTable) -> Geometry:
    if current.path_m and current.width_m:
        return LineString(current.path_m).buffer(current.width_m / 2, cap_style="flat")
    return Polygon(current.outline_m).buffer(_SOFT_EDGE)


def flow_at(currents: list[CurrentTable], places: NDArray[np.float64]) -> NDArray[np.complex128]:
    """In m/s, as north + i east. A stream is strongest along its path, and nil at its edges."""
    points, flow = shapely.points(places), np.zeros(len(places), complex)
    for current in currents:
        near = shapely.contains_xy(_reach(current), places[:, 0], places[:, 1])
        if current.path_m and current.width_m:
            path, step = LineString(current.path_m), current.width_m / 4
            along = shapely.line_locate_point(path, points[near])
            ends = (np.clip(along + way * step, 0.0, path.length) for way in (-1, 1))
            behind, ahead = (
                shapely.get_coordinates(shapely.line_interpolate_point(path, at)) for at in ends
            )
            way = np.exp(1j * np.angle((ahead - behind) @ [1, 1j]))
            share = 1.0 - (shapely.distance(path, points[near]) / (current.width_m / 2)) ** 4
        else:
            way = np.exp(1j * math.radians(current.to_deg or 0.0))
            share = 1.0 - shapely.distance(Polygon(current.outline_m), points[near]) / _SOFT_EDGE
        flow[near] += KNOT * current.speed_kn * np.maximum(share, 0.0) * way
    return flow


def currents_of(area: AreaFile) -> list[CurrentTable]:
    """With their true directions turned into those on the chart."""

    def turned(current: CurrentTable) -> CurrentTable:
        if not current.outline_m or current.to_deg is None:
            return current
        north = area.north_at(np.mean(current.outline_m, axis=0).tolist())
        return current.model_copy(update={"to_deg": north.on_chart(current.to_deg)})

    return list(map(turned, area.current))


def stream_grid(area: AreaFile) -> tuple[Lattice, Frames]:
    currents = currents_of(area)
    reaches = [reach for reach in map(_reach, currents) if not reach.is_empty]
    if not reaches:
        return Lattice(0.0, 0.0, 1.0, 0, 0), np.zeros((0, 0, 2), np.float32)
    grid = Lattice.over(reaches, _MOST_STREAMS, 5.0)
    places = np.indices((grid.rows, grid.columns)).reshape(2, -1).T * grid.cell + (
        grid.north,
        grid.east,
    )
    flow = flow_at(currents, places).reshape(grid.rows, grid.columns)
    return grid, np.stack([flow.real, flow.imag], axis=2).astype(np.float32)
