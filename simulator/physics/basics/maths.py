"""Small helpers for the kernels."""

import math

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.basic import Force


@kernel
def clamp(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value


@kernel
def approach(value: float, target: float, most: float) -> float:
    """Moves toward the target by no more than `most`."""
    return clamp(target, value - most, value + most)


@kernel
def smoothstep(value: float, start: float, end: float) -> float:
    t = clamp((value - start) / (end - start), 0.0, 1.0)
    return t * t * (3.0 - 2.0 * t)


@kernel
def signed_root(value: float) -> float:
    return math.copysign(math.sqrt(abs(value)), value)


@kernel
def shortest_turn(angle: float) -> float:
    """The same angle within ±π. Exactly half a turn keeps its sign."""
    if abs(angle) <= math.pi:
        return angle
    return angle - math.copysign(math.tau * math.floor(abs(angle) / math.tau + 0.5), angle)


@kernel
def place_force(force: Force, fx: float, fy: float, x: float, y: float) -> None:
    """Sets `force` to (fx, fy) acting at (x, y)."""
    force.x = fx
    force.y = fy
    force.n = x * fy - y * fx


@kernel
def add_force(total: Force, force: Force) -> None:
    total.x += force.x
    total.y += force.y
    total.n += force.n
