"""A barge lashed alongside. The ship's axes are the tug's."""

import math

from simulator.physics.basics.maths import approach
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World


@kernel
def place_barge(vessel: Vessel) -> None:
    """Her side touches the tug's shoulder, and toe-in opens the gap between them aft."""
    if vessel.hull_count < 2:
        return
    lashing, tug, barge = vessel.lashing, vessel.hulls[0], vessel.hulls[1]
    barge.angle = -lashing.side * lashing.toe_in
    cos, sin = math.cos(barge.angle), math.sin(barge.angle)
    ahead, abeam = lashing.barge_ahead, 0.5 * lashing.side * barge.beam
    barge.x = lashing.contact_x + cos * ahead - sin * abeam
    barge.y = 0.5 * lashing.side * tug.beam + sin * ahead + cos * abeam


@kernel
def heave_on_lines(world: World, vessel: Vessel) -> None:
    """The lines swing the light tug about her shoulder, and leave the barge's motion as it was."""
    lashing, motion = vessel.lashing, vessel.motion
    if lashing.toe_in == lashing.order:
        return
    toe_in = approach(lashing.toe_in, lashing.order, lashing.heaving_rate * world.dt)
    turn, lashing.toe_in = lashing.side * (toe_in - lashing.toe_in), toe_in
    ahead, abeam = 0.5 * lashing.side * vessel.hulls[0].beam * turn, -lashing.contact_x * turn
    cos, sin = math.cos(motion.heading), math.sin(motion.heading)
    motion.north += cos * ahead - sin * abeam
    motion.east += sin * ahead + cos * abeam
    motion.heading += turn
    u, v = motion.u - motion.r * abeam, motion.v + motion.r * ahead
    motion.u, motion.v = u + turn * v, v - turn * u
