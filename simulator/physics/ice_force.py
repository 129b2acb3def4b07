"""The force of the ice, summed along the waterline.

Ice resists like dry friction: with a force that hardly depends on the speed, and only against the
motion. Written as F = −D v, with D growing as she slows, it is integrated implicitly. A ship that
the ice has stopped then stays still, with no chatter.
"""

import math

from simulator.physics.ice_loads import submersion_growth
from simulator.physics.ice_state import BOW, SEGMENTS, SIDE, STERN, Ice
from simulator.physics.jit import kernel
from simulator.physics.state import Force

_STILL = 1e-6  # m/s
# Assumed. A side is steeper than the bow, and its load builds with the angle of approach.
_SIDE_SINE, _SIDE_MOST, _WEDGE_MOST = 0.25, 3.0, 1.5
_MOST_RELIEF = 0.8


@kernel
def _resist(ice: Ice, strength: float, along_x: float, along_y: float, lever: float) -> None:
    """Adds a damper in one direction."""
    ice.damping_uu += strength * along_x * along_x
    ice.damping_uv += strength * along_x * along_y
    ice.damping_ur += strength * along_x * lever
    ice.damping_vv += strength * along_y * along_y
    ice.damping_vr += strength * along_y * lever
    ice.damping_rr += strength * lever * lever


@kernel
def ice_force(ice: Ice, u: float, v: float, r: float, force: Force) -> None:
    """For a velocity over the ground. Only a segment that advances on the ice is loaded."""
    ice.damping_uu = ice.damping_uv = ice.damping_ur = 0.0
    ice.damping_vv = ice.damping_vr = ice.damping_rr = 0.0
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
        lever = x * segment.normal_y - y * segment.normal_x
        _resist(ice, strength, segment.normal_x, segment.normal_y, lever)

    end = ice.bow if u >= 0.0 else ice.stern
    rubbing = end.rubbing * ice.cover * (1.0 + submersion_growth(ice) * abs(u))
    squeeze = 2.0 * ice.friction * ice.pressure * ice.parallel_length * ice.side_contact * ice.grip
    friction = (rubbing + squeeze) * (1.0 if u >= 0.0 else flushed)
    _resist(ice, friction / (abs(u) + _STILL), 1.0, 0.0, -ice.middle_y)

    force.x = -(ice.damping_uu * u + ice.damping_uv * v + ice.damping_ur * r)
    force.y = -(ice.damping_uv * u + ice.damping_vv * v + ice.damping_vr * r)
    force.n = -(ice.damping_ur * u + ice.damping_vr * v + ice.damping_rr * r)
