"""Sets each target to suit a recorded frame whose signals have been put back."""

import cmath
import math

from simulator.catalogue.signals import Frame
from simulator.physics.basics.globe import to_chart
from simulator.physics.layout.traffic import Target
from simulator.physics.state import State
from simulator.scenarios.course import Course, TrafficTable

_MOTION = ("north_m", "east_m", "chart_heading_deg", "speed_kn")
_CLEARLY = math.radians(2.0)


def follow_traffic(state: State, course: Course, recorded: Frame, sailed: Frame) -> None:
    """`sailed` is the frame from before the signals were put back."""
    vessel = state.vessel
    since_moved = state.world.clock - state.world.targets_moved_at
    for target, table in zip(state.targets, course.traffic, strict=True):
        key = f"traffic.{table.id}"
        if all(recorded[f"{key}.{name}"] == sailed[f"{key}.{name}"] for name in _MOTION):
            continue
        run = cmath.rect(target.speed * since_moved, target.heading)
        target.north, target.east = target.shown_north - run.real, target.shown_east - run.imag
        if target.speed > 0.0:
            target.halted = 0
        elif recorded["traffic.collision"] and sailed[f"{key}.speed_kn"] > 0.0:
            target.halted = int(
                recorded[f"{key}.range_m"] < vessel.surroundings.length + target.length
            )
        if target.on_route and target.next_point < target.count:
            target.next_point = _steered_for(target, table)


def _steered_for(target: Target, table: TrafficTable) -> int:
    """She may have turned away from a point sooner than she would today."""
    near = max(target.length, 2.0 * target.speed / target.turning_rate) + 2.0 * target.speed
    first, count = int(target.next_point), len(table.route_m)
    ordered = to_chart(target.lean, target.ordered_heading)
    best, least = first, math.inf
    for number in range(first, first + count if target.loops else count):
        way = complex(*table.route_m[number % count]) - complex(target.north, target.east)
        off = abs(math.remainder(cmath.phase(way) - ordered, math.tau))
        if off < least - _CLEARLY:
            best, least = number % count, off
        if abs(way) > near:
            break
    return best
