"""A propeller whose blades can be turned, in terms of its curves at the design pitch.

Those curves give the lift and the drag of a blade against its angle of attack:

    CL = CT cos β + (CQ / 0.35) sin β,   CD = (CQ / 0.35) cos β − CT sin β

Another pitch shifts that angle, and an astern pitch is the mirror image of an ahead one. Only the
drag does work on the water, so the propeller loses energy at every pitch and in every flow.
"""

import math

from simulator.physics.basics.maths import smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.propulsion import Propeller
from simulator.physics.propulsion.propeller import RADIUS, coefficients, set_load

# Of the lift, what is left near zero pitch. Chosen so that half pitch has the bollard thrust of
# the B-series propeller of half the pitch ratio.
_FLAT_LIFT = 0.55
_CROSSOVER = 0.3  # assumed: within this pitch of zero, a blade and its mirror image are blended


@kernel
def lift_and_drag(propeller: Propeller, advance: float) -> tuple[float, float]:
    """At the design pitch, for an angle of advance β."""
    thrust, torque = coefficients(propeller, advance - math.tau * (advance > math.pi))
    cos, sin, tangential = math.cos(advance), math.sin(advance), torque / RADIUS
    return thrust * cos + tangential * sin, max(tangential * cos - thrust * sin, 0.0)


@kernel
def _turned_to(propeller: Propeller, pitch: float, advance: float) -> tuple[float, float]:
    slope, least_drag = propeller.pitch.design_slope, propeller.pitch.least_drag
    turned = math.atan(slope) - math.atan(pitch * slope)
    lift, drag = lift_and_drag(propeller, advance + turned)
    kept = 1.0 - (1.0 - _FLAT_LIFT) * (1.0 - abs(pitch)) * math.cos(advance) ** 2
    return kept * lift, drag - (1.0 - kept) * max(drag - least_drag, 0.0)


@kernel
def load_blades(propeller: Propeller, inflow: float, speed: float) -> None:
    """Sets thrust and torque at the present pitch. The design pitch gives the design curves."""
    pitch, blade_speed = propeller.pitch.actual, RADIUS * speed * propeller.diameter
    advance = math.atan2(inflow, blade_speed)
    ahead = smoothstep(pitch, -_CROSSOVER, _CROSSOVER)
    lift = drag = 0.0
    if ahead > 0.0:
        own_lift, own_drag = _turned_to(propeller, pitch, advance)
        lift, drag = ahead * own_lift, ahead * own_drag
    if ahead < 1.0:
        mirrored_lift, mirrored_drag = _turned_to(propeller, -pitch, -advance)
        lift, drag = lift - (1.0 - ahead) * mirrored_lift, drag + (1.0 - ahead) * mirrored_drag
    # Astern, the blade's camber and twist work against it.
    lift *= 1.0 - (1.0 - propeller.pitch.astern_lift) * smoothstep(-pitch, 0.0, _CROSSOVER)
    cos, sin = math.cos(advance), math.sin(advance)
    thrust, torque = lift * cos - drag * sin, RADIUS * (lift * sin + drag * cos)
    set_load(propeller, inflow, blade_speed, thrust, torque)
