"""Other ships. They follow routes or orders, feel no forces, and give way to nobody."""

import math

from simulator.basics.arrays import Floats, Records
from simulator.physics.basics.forces import on_board
from simulator.physics.basics.globe import follow_lean, to_chart, to_true
from simulator.physics.basics.maths import approach, clamp, shortest_turn
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.contact import note_contact
from simulator.physics.harbour.nearby import nearest_on, nearest_on_edge, pair_up
from simulator.physics.hull.body import ground_velocity
from simulator.physics.layout.harbour import HULL_CORNERS, SHIP
from simulator.physics.layout.traffic import NOBODY, Target
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.traffic.route_following import acceleration_of, follow_route, tightest_radius

_TOUCHING = 0.3  # m
_LOOKOUT = 1800.0  # s ahead, for the closest approach


@kernel
def _sail(target: Target, points: Floats, seconds: float) -> None:
    speed, rate = target.ordered_speed, target.turning_rate * min(target.speed, 1.0)
    if target.on_route:
        speed = min(speed, follow_route(target, points, seconds))
        rate = min(target.turning_rate, target.speed / tightest_radius(target))
    most = rate * seconds
    ordered = to_chart(target.lean, target.ordered_heading)
    turn = clamp(shortest_turn(ordered - target.heading), -most, most)
    target.heading = (target.heading + turn) % math.tau
    target.speed = approach(target.speed, speed, acceleration_of(target.length) * seconds)
    target.speed *= 1 - target.halted


@kernel
def _corner(target: Target, number: int) -> tuple[float, float]:
    """Of a box with a pointed bow."""
    x = target.length * (0.5, 0.3, -0.5, -0.5, 0.3)[number % 5]
    y = target.beam * (0.0, 0.5, 0.5, -0.5, -0.5)[number % 5]
    cos, sin = math.cos(target.heading), math.sin(target.heading)
    return target.north + cos * x - sin * y, target.east + sin * x + cos * y


@kernel
def _meet(world: World, vessel: Vessel, target: Target, seconds: float) -> None:
    """A ship that she touches stops for good, and is a wall from then on."""
    motion, place, wall = vessel.motion, vessel.surroundings, world.wall
    gap, at_x, at_y, way_x, way_y = math.inf, 0.0, 0.0, 0.0, 0.0
    fastest = math.hypot(motion.ground_u, motion.ground_v) + abs(motion.r) * place.length
    for edge in range(5):
        wall.kind = SHIP
        wall.north, wall.east = _corner(target, edge)
        wall.end_north, wall.end_east = _corner(target, edge + 1)
        if target.speed == 0.0:
            pair_up(vessel, wall, 1.0 + 1.5 * fastest * seconds)
        x0, y0 = on_board(motion, wall.north, wall.east)
        x1, y1 = on_board(motion, wall.end_north, wall.end_east)
        for pair in range(2 * vessel.hull_count * HULL_CORNERS):
            if pair % 2:
                other_x, other_y = x0, y0
                x, y = nearest_on_edge(place, pair // 2, x0, y0)
            else:
                x, y = place.corners[pair // 2].x, place.corners[pair // 2].y
                other_x, other_y = nearest_on(x, y, x0, y0, x1, y1)
            distance = max(math.hypot(x - other_x, y - other_y), 1e-9)
            if distance < gap:
                gap, at_x, at_y = distance, x, y
                way_x, way_y = (x - other_x) / distance, (y - other_y) / distance
    vessel.lookout.nearest = min(vessel.lookout.nearest, gap)
    course = target.heading - motion.heading
    closing = way_x * (target.speed * math.cos(course) - motion.ground_u + motion.r * at_y)
    closing += way_y * (target.speed * math.sin(course) - motion.ground_v - motion.r * at_x)
    if target.speed > 0.0 and gap < _TOUCHING + 2.0 * max(closing, 0.0) * seconds:
        note_contact(vessel, SHIP, max(closing, 0.05), way_x, way_y, at_x, at_y)
        vessel.contact.untouched_for[SHIP], target.halted, target.speed = 0.0, 1, 0.0


@kernel
def move_targets(world: World, targets: Records, points: Floats) -> None:
    seconds, world.targets_moved_at = world.clock - world.targets_moved_at, world.clock
    for index in range(len(targets)):
        target: Target = targets[index]
        target.north += target.speed * math.cos(target.heading) * seconds
        target.east += target.speed * math.sin(target.heading) * seconds
        follow_lean(world.chart.globe, target.lean, target.north, target.east)
        _sail(target, points, seconds)


@kernel
def look_out(world: World, vessel: Vessel, targets: Records) -> None:
    course, motion = vessel.lookout, vessel.motion
    own_north, own_east = ground_velocity(vessel)
    course.nearest = course.closest_approach = course.time_to_closest = NOBODY
    for index in range(len(targets)):
        target: Target = targets[index]
        north, east = target.north - motion.north, target.east - motion.east
        distance = course.ranges[index] = math.hypot(north, east)
        both = vessel.surroundings.length + target.length
        if distance < both:
            _meet(world, vessel, target, world.survey_ticks * world.dt)
            if target.halted:
                _meet(world, vessel, target, world.survey_ticks * world.dt)
        else:
            course.nearest = min(course.nearest, distance - 0.5 * both)
        way_north = target.speed * math.cos(target.heading) - own_north
        way_east = target.speed * math.sin(target.heading) - own_east
        time = -(north * way_north + east * way_east) / max(way_north**2 + way_east**2, 1e-9)
        miss = math.hypot(north + way_north * time, east + way_east * time)
        if 0.0 < time < _LOOKOUT and miss < course.closest_approach:
            course.closest_approach, course.time_to_closest = miss, time


@kernel
def read_targets(world: World, targets: Records) -> None:
    seconds = world.clock - world.targets_moved_at
    for index in range(len(targets)):
        target: Target = targets[index]
        target.true_heading = to_true(target.lean, target.heading) % math.tau
        target.shown_north = target.north + target.speed * math.cos(target.heading) * seconds
        target.shown_east = target.east + target.speed * math.sin(target.heading) * seconds
