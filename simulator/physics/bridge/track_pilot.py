"""Keeps her on her planned track, by giving the autopilot its heading. Every setting is assumed.

In `points`, the track's north and east are followed by a row for each of its points, which holds
the distance along it and its direction there. `scenarios/planned_track.py` works those out.
"""

import math

from simulator.basics.arrays import Floats
from simulator.physics.basics.globe import to_true
from simulator.physics.basics.maths import clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.bridge import BY_TRACK, Route
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_LOOK_AHEAD = 2.5  # lengths, to the point of the track that she makes for
_WHEEL_OVER = 0.7  # lengths before a turn
_STEEPEST = math.radians(40.0)  # at which she closes the track
_LEEWAY_LENGTHS = 6.0  # run, over which she learns her leeway
_TURNING_DRIFT = 0.45
_SLOWEST = 0.1  # of the service speed
_MOST_SET = 0.7  # of her speed, that she allows for


@kernel
def _on_leg(
    route: Route, points: Floats, leg: int, north: float, east: float
) -> tuple[float, float, float]:
    """How far along the leg a place lies, how far to starboard of it, and the leg's length."""
    start = route.first + leg - 1
    up, across = points[start + 1, 0] - points[start, 0], points[start + 1, 1] - points[start, 1]
    length = math.hypot(up, across)
    north, east = north - points[start, 0], east - points[start, 1]
    return (north * up + east * across) / length, (east * up - north * across) / length, length


@kernel
def _nearest_leg(
    route: Route, points: Floats, north: float, east: float, course: float, length: float
) -> int:
    """Where the track doubles back on itself, the leg that leads her way."""
    best, least = 1, math.inf
    for leg in range(1, route.count):
        along, aside, run = _on_leg(route, points, leg, north, east)
        direction = points[route.first + route.count + leg - 1, 1]
        cost = math.hypot(along - clamp(along, 0.0, run), aside)
        cost += length * (1.0 - math.cos(direction - course))
        if cost < least - 0.1 * length:
            best, least = leg, cost
    return best


@kernel
def _direction_at(route: Route, points: Floats, distance: float) -> float:
    row, last = route.first + route.count + route.leg - 1, route.first + 2 * route.count - 2
    while row < last and points[row + 1, 0] < distance:
        row += 1
    share = clamp((distance - points[row, 0]) / (points[row + 1, 0] - points[row, 0]), 0.0, 1.0)
    return float(points[row, 1] + share * (points[row + 1, 1] - points[row, 1]))


@kernel
def follow_track(world: World, vessel: Vessel, points: Floats) -> None:
    """By her instruments, so that a lost position leads her astray."""
    route, motion, errors, flow = vessel.route, vessel.motion, vessel.navigation, vessel.flow
    if route.count == 0:
        return
    north, east = motion.north + errors.north_error, motion.east + errors.east_error
    length, facing = vessel.ice.length, math.pi if vessel.bridge.aft else 0.0
    if route.leg == 0:
        route.leg = _nearest_leg(route, points, north, east, motion.heading + facing, length)
    along, aside, run = _on_leg(route, points, route.leg, north, east)
    while along > run and route.leg < route.count - 1:
        route.leg += 1
        along, aside, run = _on_leg(route, points, route.leg, north, east)
    route.cross_track, route.ended = aside, 1.0 if along > run else 0.0
    if vessel.autopilot.mode != BY_TRACK:
        route.leeway = 0.0
        return

    slowest = _SLOWEST * vessel.hulls[0].service_speed
    speed = max(math.hypot(motion.u, motion.v), slowest)
    distance = points[route.first + route.count + route.leg - 1, 0] + along
    direction = _direction_at(route, points, distance)
    ahead = _direction_at(route, points, distance + 2.0 * _WHEEL_OVER * length)
    bend = (ahead - direction) / (2.0 * _WHEEL_OVER * length)
    route.rate = math.hypot(motion.ground_u, motion.ground_v) * bend
    course = direction - clamp(math.atan(aside / (_LOOK_AHEAD * length)), -_STEEPEST, _STEEPEST)
    set_across = flow.east * math.cos(course) - flow.north * math.sin(course)
    course -= math.asin(clamp(set_across / speed, -_MOST_SET, _MOST_SET))
    # In a turn she drifts outward by about half the angle that her length spans of it.
    swinging = -_TURNING_DRIFT * length * bend
    drift = math.atan(motion.v * math.cos(facing) / max(abs(motion.u), slowest))
    learning = speed * world.survey_ticks * world.dt / (_LEEWAY_LENGTHS * length)
    route.leeway += (drift - swinging - route.leeway) * min(learning, 1.0)
    heading = course - swinging - route.leeway + facing
    vessel.autopilot.heading = to_true(motion.lean, heading) % math.tau
