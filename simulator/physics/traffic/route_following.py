"""How a target follows her route: where she steers, and how fast she may go.

In `points`, her route is followed by a row for each of its points, which holds the most speed that
she may have there. `simulator/scenarios/passage.py` works those out.
"""

import math

from simulator.basics.arrays import Floats
from simulator.physics.basics.globe import to_true
from simulator.physics.basics.maths import clamp, shortest_turn
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.traffic import Target

_ACCELERATION = 4.0  # assumed: m/s² for a ship 1 m long, and less in proportion
BRAKING = 0.9  # the share of it that she plans with, to have some in hand
TURNING = 0.7  # and of her rate of turn
LEEWAY = 0.5  # and of her reach
_STEADY = 0.1  # rad off her course, beyond which she gathers no speed near a point


@kernel
def acceleration_of(length: float) -> float:
    return _ACCELERATION / length


@kernel
def reach_of(length: float) -> float:
    """How near to midship a point must come to count as reached."""
    return clamp(0.25 * length, 2.5, 25.0)


@kernel
def _is_stopping(target: Target) -> bool:
    return target.next_point >= target.count - 1 and not target.loops


@kernel
def _tolerance(target: Target) -> float:
    return reach_of(target.length) * (0.25 if _is_stopping(target) else 1.0)


@kernel
def tightest_radius(target: Target) -> float:
    """A circle so small that she reaches any point inside it, so that none can trap her."""
    return 0.4 * _tolerance(target)


@kernel
def _ahead_and_abeam(target: Target, points: Floats, index: int) -> tuple[float, float]:
    row = target.first + index
    north, east = points[row, 0] - target.north, points[row, 1] - target.east
    cos, sin = math.cos(target.heading), math.sin(target.heading)
    return cos * north + sin * east, cos * east - sin * north


@kernel
def _pass_points(target: Target, points: Floats, seconds: float) -> None:
    for _ in range(target.count):
        ahead, abeam = _ahead_and_abeam(target, points, min(target.next_point, target.count - 1))
        if target.next_point >= target.count:
            if math.hypot(ahead, abeam) > reach_of(target.length):
                target.next_point = target.count - 1  # she was steered away from her last point
            return
        # From all the way that she has just made, because a fast boat steps over a point.
        nearest = math.hypot(ahead - clamp(ahead, -target.speed * seconds, 0.0), abeam)
        if nearest > _tolerance(target):
            return
        if _is_stopping(target):
            can_stop = target.speed**2 <= acceleration_of(target.length) * _tolerance(target)
            if ahead > target.speed * seconds or not can_stop:
                return
        target.next_point += 1
        if target.loops:
            target.next_point %= target.count


@kernel
def _turn_to_make(target: Target, points: Floats) -> float:
    """Toward the furthest of the points close ahead that she can make for and miss none between.

    Steering for each point of a logged track in turn would make her weave.
    """
    reach = reach_of(target.length)
    horizon = 2.0 * reach + 0.5 * target.speed / target.turning_rate
    ahead, abeam = _ahead_and_abeam(target, points, target.next_point)
    first, aim, low, high = math.atan2(abeam, ahead), 0.0, -math.pi, math.pi
    for step in range(target.count if target.loops else target.count - target.next_point):
        ahead, abeam = _ahead_and_abeam(target, points, (target.next_point + step) % target.count)
        distance = math.hypot(ahead, abeam)
        if distance > horizon or (step > 0 and distance < reach):
            break
        bearing = shortest_turn(math.atan2(abeam, ahead) - first)
        aim = clamp(bearing, low, high)
        if aim != bearing:
            break
        spread = LEEWAY * reach / max(distance, reach)
        low, high = max(low, bearing - spread), min(high, bearing + spread)
    return shortest_turn(first + aim)


@kernel
def follow_route(target: Target, points: Floats, seconds: float) -> float:
    """Sets her ordered heading, and returns the most speed that her route allows."""
    _pass_points(target, points, seconds)
    if target.next_point >= target.count:
        target.ordered_heading = to_true(target.motion.lean, target.heading) % math.tau
        return 0.0
    turn = _turn_to_make(target, points)
    target.ordered_heading = to_true(target.motion.lean, target.heading + turn) % math.tau
    ahead, abeam = _ahead_and_abeam(target, points, target.next_point)
    distance, leeway = math.hypot(ahead, abeam), LEEWAY * _tolerance(target)
    braking = BRAKING * acceleration_of(target.length)
    there = points[target.first + target.count + target.next_point, 0]
    room = max(distance - target.speed * seconds, 0.01 * leeway)
    most = math.sqrt(there**2 + 2.0 * braking * room)
    steerage = target.turning_rate * tightest_radius(target)
    aside = abs(abeam) if ahead > 0.0 else distance
    if aside > leeway:
        radius = (distance**2 - leeway**2) / (2.0 * (aside - leeway))
        most = min(most, TURNING * target.turning_rate * radius)
    if abs(turn) > _STEADY and distance < 3.0 * reach_of(target.length):
        most = min(most, max(target.speed, steerage))
    return most
