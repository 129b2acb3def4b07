"""What holds a ship back in shallow water and in a channel: return flow, and the critical speed."""

import math

from simulator.physics.basics.constants import GRAVITY
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.hull import Hull

# Assumed, at the critical speed.
_PILED_UP = 0.25  # the head of water against her section, in draughts
_LEAST_BARRIER = 2.5  # times her resistance at the service speed


@kernel
def schijf_limit(blockage: float) -> float:
    """The greatest depth Froude number in a canal: the root of 1 − s + ½ F² − 1.5 F^⅔."""
    root = 2.0 * math.sin(math.asin(1.0 - blockage) / 3.0)
    return root * math.sqrt(root)


@kernel
def return_flow(hull: Hull, depth: float) -> float:
    """How much faster than her own speed the water runs past her, as a share of it.

    This is the first term of Lackenby (1963), 0.1242 (Am/h² − 0.05). His formula runs high in very
    shallow water, so our weight on it falls with the depth. The weight is chosen so that the
    speed lost at a fixed rpm in two draughts is about three quarters of his.
    """
    filled = hull.draught / depth
    return 0.1242 * max(hull.beam * filled / depth - 0.05, 0.0) * (2.2 - 1.45 * filled)


@kernel
def critical_resistance(hull: Hull, speed: float, critical: float) -> float:
    """In N, with the sign of the speed: the wave that she pushes as she nears the critical speed.

    Its law is ours. It is slight below 0.7 of that speed, and is held above it, so that a ship
    that runs into a shoal too fast is slowed firmly and not at once.
    """
    squared = min(speed * speed / (critical * critical), 1.0)
    sixth = squared * squared * squared
    piled_up = _PILED_UP * GRAVITY * hull.beam * hull.draught
    in_service = 0.5 * hull.length * hull.resistance * (1.0 + hull.wave_resistance)
    barrier = max(piled_up, _LEAST_BARRIER * in_service * hull.service_speed**2)
    return math.copysign(hull.density * hull.draught * barrier * sixth * sixth, speed)
