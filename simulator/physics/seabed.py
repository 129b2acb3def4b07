"""Squat, and what happens when the keel meets a level bottom."""

import math

from simulator.physics.constants import GRAVITY
from simulator.physics.jit import kernel
from simulator.physics.state import Hull, Simulation

HIGHEST_FROUDE = 0.7  # the end of the formula's range
_BOTTOM_FRICTION = 0.5  # assumed
_SLIP_SPEED = 0.05  # m/s, below which the friction fades so that it cannot chatter


@kernel
def squat(hull: Hull, speed: float, depth: float) -> float:
    """Bow squat in m (ICORELS): S = Cs (∇/L²) Fh² / √(1 − Fh²), with Fh = V/√(gh)."""
    froude_squared = min(speed * speed / (GRAVITY * depth), HIGHEST_FROUDE**2)
    fullness = 1.7 if hull.block < 0.7 else 2.0 if hull.block < 0.8 else 2.4
    volume_per_area = hull.block * hull.beam * hull.draught / hull.length
    return fullness * volume_per_area * froude_squared / math.sqrt(1.0 - froude_squared)


@kernel
def keel_clearance(sim: Simulation) -> tuple[float, float]:
    """The least water under any keel, and that hull's squat, in m."""
    least, its_squat = math.inf, 0.0
    for index in range(sim.hull_count):
        hull = sim.hulls[index]
        sinkage = squat(hull, sim.motion.u, sim.environment.depth)
        clearance = sim.environment.depth - hull.draught - sinkage
        if clearance < least:
            least, its_squat = clearance, sinkage
    return least, its_squat


@kernel
def add_bottom_friction(sim: Simulation) -> None:
    """The bottom bears the weight of the draught that the ship lacks, and drags on it."""
    clearance = keel_clearance(sim)[0]
    if clearance >= 0.0:
        return
    hull, motion = sim.hulls[0], sim.motion
    borne = hull.mass * GRAVITY * min(-clearance / hull.draught, 1.0)
    drag = _BOTTOM_FRICTION * borne / max(math.hypot(motion.u, motion.v), _SLIP_SPEED)
    sim.total_force.x -= drag * motion.u
    sim.total_force.y -= drag * motion.v
