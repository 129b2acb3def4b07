"""An area's depths and currents on grids, which the kernel reads in constant time."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry, LineString, Polygon

from simulator.areas.schema import AreaFile, CurrentTable
from simulator.areas.seabed import LAND, Seabed
from simulator.areas.shapes import rings
from simulator.arrays import Frames
from simulator.units import KNOT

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


def _inside(shape: Geometry, grid: Lattice) -> tuple[tuple[slice, slice], NDArray[np.bool_]]:
    """A window of the grid, and the cells in it whose middles the shape covers."""
    outlines = [(ring - (grid.north, grid.east)) / grid.cell for ring in rings(shape)]
    starts = np.concatenate([ring[:-1] for ring in outlines])
    ends = np.concatenate([ring[1:] for ring in outlines])
    low, high = (
        np.floor(starts.min(axis=0)).astype(int),
        np.ceil(starts.max(axis=0)).astype(int) + 1,
    )
    # Each edge flips inside and outside, on every row that it crosses.
    first = np.ceil(np.minimum(starts[:, 0], ends[:, 0])).astype(int)
    counts = np.ceil(np.maximum(starts[:, 0], ends[:, 0])).astype(int) - first
    edge = np.repeat(np.arange(len(starts)), counts)
    row = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)
    start, run = starts[edge], (ends - starts)[edge]
    column = np.ceil(start[:, 1] + (row - start[:, 0]) * run[:, 1] / run[:, 0]).astype(int)
    flips = np.zeros(high - low, bool)
    column = np.clip(column - low[1], 0, flips.shape[1] - 1)
    np.logical_xor.at(flips, (row - low[0], column), True)
    return (slice(low[0], high[0]), slice(low[1], high[1])), np.logical_xor.accumulate(
        flips, axis=1
    )


def depth_grid(seabed: Seabed) -> tuple[Lattice, Frames]:
    """For the flow round her, which feels the lie of the bottom and not each rock. Land is NaN."""
    if seabed.bounds.is_empty:
        return Lattice(0.0, 0.0, 1.0, 0, 0), np.zeros((0, 0, 1), np.float32)
    grid = Lattice.over([seabed.bounds], _MOST_DEPTHS, 1.0)
    cells = np.full((grid.rows, grid.columns, 1), seabed.depths[-1], np.float32)
    faces, within = seabed.faces.copy(), seabed.bounds.buffer(grid.cell, join_style="mitre")
    faces[~seabed.drawn] = shapely.intersection(faces[~seabed.drawn], within)
    for index in np.flatnonzero(shapely.area(faces) > 0.0):
        window, covered = _inside(faces[index], grid)
        depth = seabed.depths[index]
        cells[..., 0][window][covered] = math.nan if depth == LAND else depth
    return grid, cells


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
