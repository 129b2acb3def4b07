"""Targets: cheap ships that follow routes or orders, and feel no force until they are struck."""

import math

from simulator.basics.arrays import Floats, Frames, Records
from simulator.physics.basics.forces import on_chart
from simulator.physics.basics.globe import follow_lean, to_chart, to_true
from simulator.physics.basics.grid import look_up
from simulator.physics.basics.maths import approach, clamp, shortest_turn
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.contours import depth_at
from simulator.physics.ice.channel import leave_channel
from simulator.physics.ice.field import read_probe
from simulator.physics.layout.hull import HULL_CORNERS
from simulator.physics.layout.traffic import Target
from simulator.physics.layout.world import World
from simulator.physics.traffic.route_following import acceleration_of, follow_route, tightest_radius

# Assumed, for one that is adrift: the drag of her side over her mass, in 1/beams.
_CROSS_DRAG = 0.45
_STILL_SHARE = 0.2  # of her braking, that also acts sideways and so brings her to rest


@kernel
def _sail(target: Target, points: Floats, seconds: float) -> None:
    speed, rate = target.ordered_speed, target.turning_rate * min(target.speed, 1.0)
    if target.on_route:
        speed = min(speed, follow_route(target, points, seconds))
        rate = min(target.turning_rate, target.speed / tightest_radius(target))
    most = rate * seconds
    ordered = to_chart(target.motion.lean, target.ordered_heading)
    turn = clamp(shortest_turn(ordered - target.heading), -most, most)
    target.heading = (target.heading + turn) % math.tau
    target.speed = approach(target.speed, speed, acceleration_of(target.length) * seconds)
    target.motion.r = turn / seconds if seconds > 0.0 else 0.0


@kernel
def place_target(world: World, target: Target) -> None:
    """Her heading changes at each survey, and her hull swings to it until the next."""
    if target.adrift:
        return
    motion, seconds = target.motion, world.clock - world.targets_moved_at
    motion.north = target.north + target.speed * math.cos(target.heading) * seconds
    motion.east = target.east + target.speed * math.sin(target.heading) * seconds
    behind = motion.r * (world.survey_ticks * world.dt - seconds)
    motion.heading = target.heading - behind
    motion.cos, motion.sin = math.cos(motion.heading), math.sin(motion.heading)
    motion.ground_u, motion.ground_v = target.speed, target.speed * behind


@kernel
def _drift(target: Target, dt: float) -> None:
    motion, braking = target.motion, acceleration_of(target.length) * dt
    motion.north += (motion.cos * motion.ground_u - motion.sin * motion.ground_v) * dt
    motion.east += (motion.sin * motion.ground_u + motion.cos * motion.ground_v) * dt
    motion.heading += motion.r * dt
    motion.cos, motion.sin = math.cos(motion.heading), math.sin(motion.heading)
    sideways = abs(motion.ground_v) + 0.3 * abs(motion.r) * target.length
    kept = 1.0 / (1.0 + _CROSS_DRAG * sideways / target.beam * dt)
    motion.ground_u = approach(motion.ground_u, 0.0, braking)
    motion.ground_v = approach(kept * motion.ground_v, 0.0, _STILL_SHARE * braking)
    motion.r = approach(kept * motion.r, 0.0, _STILL_SHARE * braking * 3.0 / target.length)
    target.north, target.east = motion.north, motion.east
    target.heading, target.speed = (
        motion.heading % math.tau,
        math.hypot(motion.ground_u, motion.ground_v),
    )


@kernel
def drift_targets(world: World, targets: Records) -> None:
    for index in range(len(targets)):
        if targets[index].adrift:
            _drift(targets[index], world.dt)


@kernel
def _stop_at_the_shore(world: World, target: Target, branches: Records) -> None:
    motion = target.motion
    for corner in range(HULL_CORNERS if target.speed else 0):
        at = target.outline.corners[corner]
        north, east = on_chart(motion, at.x, at.y)
        if depth_at(world.chart.contours, branches, north, east, 0.0) == math.inf:
            motion.ground_u = motion.ground_v = motion.r = 0.0


@kernel
def _find_her_way_through_the_water(world: World, target: Target, streams: Frames) -> None:
    motion, weather, grid = target.motion, world.weather, world.chart.stream_grid
    north = look_up(grid, streams, 0, motion.north, motion.east, 0.0)
    east = look_up(grid, streams, 1, motion.north, motion.east, 0.0)
    motion.u = motion.ground_u - motion.cos * north - motion.sin * east
    if weather.current_speed:
        setting = to_chart(motion.lean, weather.current_to)
        motion.u -= weather.current_speed * math.cos(setting - motion.heading)


@kernel
def move_targets(
    world: World, targets: Records, points: Floats, branches: Records, streams: Frames
) -> None:
    seconds, world.targets_moved_at = world.clock - world.targets_moved_at, world.clock
    for index in range(len(targets)):
        target: Target = targets[index]
        if target.adrift:
            _stop_at_the_shore(world, target, branches)
        else:
            target.north += target.speed * math.cos(target.heading) * seconds
            target.east += target.speed * math.sin(target.heading) * seconds
        follow_lean(world.chart.globe, target.motion.lean, target.north, target.east)
        if not target.adrift:
            _sail(target, points, seconds)
            place_target(world, target)
        _find_her_way_through_the_water(world, target, streams)


@kernel
def break_ice(
    world: World, target: Target, features: Records, points: Floats, stamps: Records
) -> None:
    """No ice stops her."""
    motion, probe = target.motion, target.probe
    probe.north, probe.east = motion.north, motion.east
    read_probe(world.ice, probe, features, points)
    target.in_ice = 1.0 if probe.thickness * probe.concentration + probe.brash > 0.0 else 0.0
    if target.in_ice:
        leave_channel(
            world.ice, target.breaker, stamps, motion.north, motion.east, motion.cos, motion.sin
        )


@kernel
def read_targets(world: World, targets: Records) -> None:
    seconds = world.clock - world.targets_moved_at
    for index in range(len(targets)):
        target: Target = targets[index]
        motion = target.motion
        target.true_heading = target.course = to_true(motion.lean, target.heading) % math.tau
        target.shown_north, target.shown_east = target.north, target.east
        if not target.adrift:
            target.shown_north += target.speed * math.cos(target.heading) * seconds
            target.shown_east += target.speed * math.sin(target.heading) * seconds
        elif target.speed:
            target.course = (
                target.course + math.atan2(motion.ground_v, motion.ground_u)
            ) % math.tau
