"""Sets each target to suit a recorded frame whose signals have been put back."""

import cmath
import math

from simulator.catalogue.signals import Frame
from simulator.physics.basics.globe import to_chart
from simulator.physics.layout.records import fill
from simulator.physics.layout.traffic import Target
from simulator.physics.state import State
from simulator.scenarios.course import Course
from simulator.scenarios.traffic import TrafficTable

_MOTION = ("north_m", "east_m", "chart_heading_deg", "speed_kn", "cog_deg", "struck")
_CLEARLY = math.radians(2.0)


def follow_traffic(state: State, course: Course, recorded: Frame, sailed: Frame) -> None:
    """`sailed` is the frame from before the signals were put back."""
    since_moved = state.world.clock - state.world.targets_moved_at
    for target, table in zip(state.targets, course.traffic, strict=True):
        key = f"traffic.{table.id}"
        if all(recorded[f"{key}.{name}"] == sailed[f"{key}.{name}"] for name in _MOTION):
            continue
        run = cmath.rect(0.0 if target.adrift else target.speed * since_moved, target.heading)
        target.north, target.east = target.shown_north - run.real, target.shown_east - run.imag
        if target.adrift:
            _set_adrift(target)
        if target.on_route and target.next_point < target.count:
            target.next_point = _steered_for(target, table)


def _set_adrift(target: Target) -> None:
    motion, way = target.motion, cmath.rect(target.speed, target.course - target.true_heading)
    fill(motion, north=target.north, east=target.east, heading=target.heading)
    fill(motion, cos=math.cos(target.heading), sin=math.sin(target.heading))
    fill(motion, ground_u=way.real, ground_v=way.imag, r=motion.r if target.speed else 0.0)


def _steered_for(target: Target, table: TrafficTable) -> int:
    """She may have turned away from a point sooner than she would today."""
    near = max(target.length, 2.0 * target.speed / target.turning_rate) + 2.0 * target.speed
    first, count = int(target.next_point), len(table.route_m)
    ordered = to_chart(target.motion.lean, target.ordered_heading)
    best, least = first, math.inf
    for number in range(first, first + count if target.loops else count):
        way = complex(*table.route_m[number % count]) - complex(target.north, target.east)
        off = abs(math.remainder(cmath.phase(way) - ordered, math.tau))
        if off < least - _CLEARLY:
            best, least = number % count, off
        if abs(way) > near:
            break
    return best
