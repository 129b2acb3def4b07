"""Pieces of ice that go through a propeller. Every constant is assumed."""

import math

from simulator.physics.basics.maths import clamp
from simulator.physics.basics.randomness import uniform
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.ice import Ice
from simulator.physics.layout.propulsion import Unit

_TORQUE = 22e3  # N·m at most, for each m² of D² and each m of ice
_THICKEST = 0.4  # diameters: a larger piece cannot enter
_FEWEST_TURNS, _MOST_TURNS = 3.0, 7.0
_SLOWEST = 0.5  # rev/s: the ship drags a piece past even a stalled propeller
_STALLED = 0.3  # rad/s, below which the torque fades so that it cannot chatter


@kernel
def _draw(seed: int, ice: Ice) -> float:
    ice.draws += 1
    return uniform(seed, ice.draws, -1)


@kernel
def meet_pieces(seed: int, ice: Ice, unit: Unit, expected: float) -> None:
    """Starts a bout of milling by chance, where `expected` pieces should have come by now."""
    milling, diameter = unit.milling, unit.propeller.diameter
    if milling.peak == 0.0 and milling.exposure > 0.0 and _draw(seed, ice) < expected:
        size = min(milling.exposure, _THICKEST * diameter)
        milling.peak = _TORQUE * diameter * diameter * size * (0.3 + 0.7 * _draw(seed, ice))
        milling.revolutions = _FEWEST_TURNS + (_MOST_TURNS - _FEWEST_TURNS) * _draw(seed, ice)
        milling.progress = 0.0


@kernel
def mill(unit: Unit, dt: float) -> None:
    """The torque swells and fades over a few revolutions, always against the turning."""
    milling, speed = unit.milling, unit.drive.speed
    if milling.peak == 0.0:
        return
    milling.progress += max(abs(speed) / math.tau, _SLOWEST) * dt / milling.revolutions
    if milling.progress >= 1.0:
        milling.peak = 0.0
    swell = 4.0 * milling.progress * (1.0 - milling.progress)
    stalled = max(_STALLED, milling.peak * dt / unit.drive.inertia)
    milling.torque = milling.peak * swell * clamp(speed / stalled, -1.0, 1.0)
