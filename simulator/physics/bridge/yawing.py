"""Measures how the ship yaws, and how far that carries her off her track."""

import math

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_LEAST_SWING = math.radians(0.1)
_WIDEST_AMPLITUDE = math.radians(15.0)  # beyond it she is manoeuvring, not yawing


@kernel
def watch_yawing(world: World, vessel: Vessel) -> None:
    """Amplitude ψ0 and period T come from the last three turning points of the heading.

    The sweep is V ψ0 T / π (Aleksishin). All three return to zero once the yawing has stopped.
    """
    yawing, heading, now = vessel.yawing, vessel.motion.heading, world.tick * world.dt
    if world.tick == 0:
        yawing.extreme = heading
    moved = heading - yawing.extreme
    if moved * yawing.swing > 0.0:
        yawing.extreme, yawing.extreme_time = heading, now
    elif abs(moved) > _LEAST_SWING:
        amplitude = 0.5 * abs(yawing.extreme - yawing.last_extreme)
        yawing.turning_points += abs(yawing.swing)
        if yawing.turning_points > 1.0 and amplitude > _WIDEST_AMPLITUDE:
            yawing.turning_points = 1.0
        if yawing.turning_points >= 3.0:
            yawing.amplitude, yawing.period = amplitude, yawing.extreme_time - yawing.time_before
        yawing.time_before, yawing.last_time = yawing.last_time, yawing.extreme_time
        yawing.last_extreme, yawing.swing = yawing.extreme, math.copysign(1.0, moved)
        yawing.extreme, yawing.extreme_time = heading, now
    if yawing.period > 0.0 and now - yawing.last_time > 1.5 * yawing.period:
        yawing.amplitude = yawing.period = yawing.turning_points = 0.0
    yawing.sweep = abs(vessel.motion.u) * yawing.amplitude * yawing.period / math.pi
