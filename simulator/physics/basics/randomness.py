"""Random numbers that depend only on a seed and on counters, so that a snapshot holds them."""

import math

from simulator.physics.compile.jit import kernel

_MASK = 0xFFFFFFFF


@kernel
def uniform(seed: int, first: int, second: int) -> float:
    """From 0 to 1."""
    mixed = (seed * 0x2545F491 + first * 0x1B873593 + second * 0x68E31DA5) & _MASK
    for _ in range(3):
        mixed = ((mixed ^ (mixed >> 15)) * 0x2C1B3C6D + 0x1234567) & _MASK
    return (mixed ^ (mixed >> 16)) / (_MASK + 1.0)


@kernel
def smooth_noise(seed: int, x: float, y: float) -> float:
    """From −1 to 1, changing over about one unit of x or y."""
    column, row = math.floor(x), math.floor(y)
    across, up = x - column, y - row
    across, up = across * across * (3.0 - 2.0 * across), up * up * (3.0 - 2.0 * up)
    low, high = uniform(seed, column, row), uniform(seed, column, row + 1)
    low += across * (uniform(seed, column + 1, row) - low)
    high += across * (uniform(seed, column + 1, row + 1) - high)
    return 2.0 * (low + up * (high - low)) - 1.0
