"""Finds the walls, fenders and buoys that she could touch before the next look, and her berth."""

import math

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Records
from simulator.physics.basics.forces import on_board, speed_along
from simulator.physics.basics.maths import clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.chart import Obstacle
from simulator.physics.layout.harbour import (
    BRIDGE,
    BUOY,
    FENDER,
    MOST_CUSHIONS,
    MOST_PAIRS,
    OUT_OF_RANGE,
    QUAY,
)
from simulator.physics.layout.hull import HULL_CORNERS, HullPlan, Motion
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_BERTH_RANGE = 200.0  # m
_BERTH_STATION = 0.35  # lengths from her middle, where the distances are taken
_MARGIN = 0.4  # m, beyond what her present speed would cover


@kernel
def nearest_on(
    x: float, y: float, x0: float, y0: float, x1: float, y1: float
) -> tuple[float, float]:
    """The point of a segment that is nearest to (x, y)."""
    dx, dy = x1 - x0, y1 - y0
    along = clamp(((x - x0) * dx + (y - y0) * dy) / max(dx * dx + dy * dy, 1e-12), 0.0, 1.0)
    return x0 + along * dx, y0 + along * dy


@kernel
def nearest_on_wall(motion: Motion, wall: Obstacle, x: float, y: float) -> tuple[float, float]:
    x0, y0 = on_board(motion, wall.north, wall.east)
    x1, y1 = on_board(motion, wall.end_north, wall.end_east)
    return nearest_on(x, y, x0, y0, x1, y1)


@kernel
def nearest_on_edge(outline: HullPlan, corner: int, x: float, y: float) -> tuple[float, float]:
    following = corner + 1 if (corner + 1) % HULL_CORNERS else corner + 1 - HULL_CORNERS
    start, end = outline.corners[corner], outline.corners[following]
    return nearest_on(x, y, start.x, start.y, end.x, end.y)


@kernel
def place_corners(vessel: Vessel) -> None:
    outline = vessel.outline
    aft = port = math.inf
    volume = 0.0
    fore = stbd = -math.inf
    for index in range(vessel.hull_count):
        hull = vessel.hulls[index]
        volume += hull.midship * hull.beam * hull.draught * hull.length
        cos, sin = math.cos(hull.angle), math.sin(hull.angle)
        for number in range(HULL_CORNERS):
            own, corner = hull.corners[number], outline.corners[index * HULL_CORNERS + number]
            corner.x, corner.y = (
                hull.x + cos * own.x - sin * own.y,
                hull.y + sin * own.x + cos * own.y,
            )
            aft, fore, port, stbd = (
                min(aft, corner.x),
                max(fore, corner.x),
                min(port, corner.y),
                max(stbd, corner.y),
            )
    outline.middle.x, outline.middle.y = 0.5 * (aft + fore), 0.5 * (port + stbd)
    outline.length, outline.beam = fore - aft, stbd - port
    outline.hull_count, outline.waterline = vessel.hull_count, vessel.ice.length
    outline.section = volume / outline.waterline


@kernel
def _copy(source: Obstacle, target: Obstacle) -> None:
    target.kind, target.size = source.kind, source.size
    target.north, target.east = source.north, source.east
    target.end_north, target.end_east = source.end_north, source.end_east


@kernel
def _pair_up(vessel: Vessel, wall: Obstacle, margin: float) -> None:
    place, motion = vessel.surroundings, vessel.motion
    outline = vessel.outline
    x0, y0 = on_board(motion, wall.north, wall.east)
    x1, y1 = on_board(motion, wall.end_north, wall.end_east)
    for corner in range(vessel.hull_count * HULL_CORNERS):
        for end in range(3):
            x, y = (x1, y1) if end == 2 else (x0, y0)
            if end:
                near_x, near_y = nearest_on_edge(outline, corner, x, y)
            else:
                x, y = outline.corners[corner].x, outline.corners[corner].y
                near_x, near_y = nearest_on(x, y, x0, y0, x1, y1)
            if (x - near_x) ** 2 + (
                y - near_y
            ) ** 2 < margin * margin and place.pair_count < MOST_PAIRS:
                pair = place.pairs[place.pair_count]
                _copy(wall, pair.wall)
                pair.corner, pair.end, place.pair_count = corner, end, place.pair_count + 1


@kernel
def _take_cushion(vessel: Vessel, obstacle: Obstacle, margin: float) -> None:
    place = vessel.surroundings
    outline = vessel.outline
    x, y = on_board(vessel.motion, obstacle.north, obstacle.east)
    least, nearest = math.inf, 0
    for corner in range(vessel.hull_count * HULL_CORNERS):
        near_x, near_y = nearest_on_edge(outline, corner, x, y)
        squared = (x - near_x) ** 2 + (y - near_y) ** 2
        if squared < least:
            least, nearest = squared, corner
    if math.sqrt(least) < obstacle.size + margin and place.cushion_count < MOST_CUSHIONS:
        cushion = place.cushions[place.cushion_count]
        _copy(obstacle, cushion.obstacle)
        cushion.corner, place.cushion_count = nearest, place.cushion_count + 1


@kernel
def _berth_station(outline: HullPlan, end: int) -> float:
    return outline.middle.x + _BERTH_STATION * outline.length * (1 - 2 * end)


@kernel
def fastest_point(motion: Motion, outline: HullPlan) -> float:
    """No point of her moves faster over the ground."""
    return math.hypot(motion.ground_u, motion.ground_v) + abs(motion.r) * outline.length


@kernel
def reach_until_the_next_survey(world: World, vessel: Vessel) -> float:
    """No point of her will move further."""
    fastest = fastest_point(vessel.motion, vessel.outline) + vessel.surroundings.jostle
    return _MARGIN + 1.5 * fastest * world.survey_ticks * world.dt


@kernel
def _passes_under(vessel: Vessel, obstacle: Obstacle) -> bool:
    return obstacle.kind == BRIDGE and obstacle.size >= vessel.air_draught


@kernel
def find_obstacles(
    world: World, vessel: Vessel, obstacles: Records, firsts: NDArray[np.int64]
) -> None:
    """They are sorted by the cell that holds their middle, and none is longer than a cell."""
    place, motion, grid = vessel.surroundings, vessel.motion, world.chart.obstacle_grid
    outline = vessel.outline
    place.pair_count = place.cushion_count = 0
    for end in range(2):
        place.berth[end].found, place.berth[end].distance = 0, _BERTH_RANGE + 0.5 * outline.beam
    if grid.rows == 0:
        return
    margin = reach_until_the_next_survey(world, vessel)
    reach = (0.6 * outline.length + max(margin, _BERTH_RANGE)) / grid.cell + 0.5
    row, column = (motion.north - grid.north) / grid.cell, (motion.east - grid.east) / grid.cell
    if not math.isfinite(row + column + reach):
        return  # she has run away, which the engine reports. A NaN must not become an index
    left = int(clamp(column - reach + 0.5, 0.0, grid.columns))
    right = int(clamp(column + reach + 1.5, 0.0, grid.columns))
    top = int(clamp(row + reach + 1.5, 0.0, grid.rows))
    for each_row in range(int(clamp(row - reach + 0.5, 0.0, grid.rows)), top):
        start = each_row * grid.columns
        for index in range(firsts[start + left], firsts[start + right]):
            obstacle: Obstacle = obstacles[index]
            x0, y0 = on_board(motion, obstacle.north, obstacle.east)
            x1, y1 = on_board(motion, obstacle.end_north, obstacle.end_east)
            for end in range(2 if obstacle.kind == QUAY and obstacle.size >= 0.0 else 0):
                x, y, berth = _berth_station(outline, end), outline.middle.y, place.berth[end]
                near_x, near_y = nearest_on(x, y, x0, y0, x1, y1)
                if (x - near_x) ** 2 + (y - near_y) ** 2 < berth.distance**2:
                    berth.found, berth.distance = 1, math.hypot(x - near_x, y - near_y)
                    _copy(obstacle, berth.wall)
            beyond_x = abs(0.5 * (x0 + x1) - outline.middle.x) - 0.5 * (
                abs(x1 - x0) + outline.length
            )
            beyond_y = abs(0.5 * (y0 + y1) - outline.middle.y) - 0.5 * (abs(y1 - y0) + outline.beam)
            beyond = max(beyond_x, beyond_y)
            if obstacle.kind in (FENDER, BUOY):
                if beyond < margin + obstacle.size:
                    _take_cushion(vessel, obstacle, margin)
            elif beyond < margin and not _passes_under(vessel, obstacle):
                _pair_up(vessel, obstacle, margin)


@kernel
def measure_to_berth(vessel: Vessel) -> None:
    """From her side at bow and stern to the nearest quay's fenders, and how fast that closes."""
    place, motion = vessel.surroundings, vessel.motion
    outline = vessel.outline
    place.berth_angle = 0.0
    for end in range(2):
        berth, x, y = place.berth[end], _berth_station(outline, end), outline.middle.y
        berth.distance, berth.closing = OUT_OF_RANGE, 0.0
        if berth.found:
            near_x, near_y = nearest_on_wall(motion, berth.wall, x, y)
            distance = max(math.hypot(near_x - x, near_y - y), 1e-9)
            berth.distance = distance - 0.5 * outline.beam - berth.wall.size
            berth.closing = speed_along(
                motion, (near_x - x) / distance, (near_y - y) / distance, x, y
            )
    if place.berth[0].found and place.berth[1].found:
        difference = place.berth[1].distance - place.berth[0].distance
        place.berth_angle = math.asin(
            clamp(difference / (2.0 * _BERTH_STATION * outline.length), -1.0, 1.0)
        )
