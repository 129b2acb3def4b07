"""The force of the ice, summed along the waterline.

Ice resists like dry friction: with a force that hardly depends on the speed, and only against the
motion. Written as F = −D v, with D growing as she slows, it is integrated implicitly. A ship that
the ice has stopped then stays still, with no chatter.
"""

import math

from simulator.physics.basics.forces import clear, drag
from simulator.physics.compile.jit import kernel
from simulator.physics.ice.loads import submersion_growth
from simulator.physics.layout.ice import BOW, SEGMENTS, SIDE, STERN
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_STILL = 1e-6  # m/s
# Assumed. A side is steeper than the bow, and its load builds with the angle of approach.
_SIDE_SINE, _SIDE_MOST, _WEDGE_MOST = 0.25, 3.0, 1.5
_MOST_RELIEF = 0.8


@kernel
def ice_force(world: World, vessel: Vessel) -> None:
    """Only a segment that advances on the ice is loaded. The ice does not drift."""
    ice, force, motion = vessel.ice, vessel.ice_force, vessel.motion
    u, v, r = motion.ground_u, motion.ground_v, motion.r
    clear(force)
    flushed = 1.0 - min(ice.flushing * ice.flush, _MOST_RELIEF)
    for index in range(SEGMENTS if ice.touching else 0):
        segment = ice.segments[index]
        x, y = segment.x + ice.middle_x, segment.y + ice.middle_y
        ahead, abeam = u - r * y, v + r * x
        advance = ahead * segment.normal_x + abeam * segment.normal_y
        # Both sides hold a ship that is all but still, or she would rock between them.
        if advance < (-_STILL if segment.part == SIDE else 0.0):
            continue
        speed = math.sqrt(ahead * ahead + abeam * abeam) + _STILL
        load = segment.steady + (segment.with_speed + segment.with_square * speed) * speed
        ridge, sine, most = segment.ridge, _SIDE_SINE, _SIDE_MOST
        if segment.part != SIDE:
            sine, most = ice.bow.sin if segment.part == BOW else ice.stern.sin, _WEDGE_MOST
        if segment.part == STERN:
            # The slower she goes, the more of a ridge's keel is washed out before she meets it.
            met = speed * segment.keel * ice.beam
            load, ridge = load * flushed, ridge * met / (met + ice.clearing + 1e-12)
        strength = (load + ridge) * segment.length / max(speed * sine, advance / most)
        drag(vessel, force, strength, segment.normal_x, segment.normal_y, x, y)

    end = ice.bow if u >= 0.0 else ice.stern
    rubbing = end.rubbing * ice.cover * (1.0 + submersion_growth(ice) * abs(u))
    squeeze = (
        2.0 * ice.friction * world.ice.pressure * ice.parallel_length * ice.side_contact * ice.grip
    )
    friction = (rubbing + squeeze) * (1.0 if u >= 0.0 else flushed)
    drag(vessel, force, friction / (abs(u) + _STILL), 1.0, 0.0, 0.0, ice.middle_y)
