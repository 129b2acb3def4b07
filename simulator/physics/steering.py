"""Steering gear for pods and rudders."""

import math

from simulator.physics.jit import kernel
from simulator.physics.maths import clamp, shortest_turn
from simulator.physics.state import Steering

_SETTLING_TIME = 0.25  # s: the gear eases into the ordered angle


@kernel
def slew(steering: Steering, dt: float) -> None:
    """Turns toward the order by the shortest way, no faster than the gear's rate."""
    remaining = shortest_turn(steering.order - steering.angle)
    steering.turning = 0.0
    if remaining == 0.0:
        return
    most = steering.rate * dt
    turn = clamp(remaining * min(dt / _SETTLING_TIME, 1.0), -most, most)
    steering.turning = turn / dt
    arrived = abs(remaining) < 1e-6
    steering.angle = steering.order if arrived else shortest_turn(steering.angle + turn)
    steering.cos = math.cos(steering.angle)
    steering.sin = math.sin(steering.angle)
