"""A tunnel thruster: a controllable-pitch propeller on a fixed-speed motor.

The coefficients and the suction polynomials are published in the Herald of the Odesa National
Maritime University, No. 2 (76), 2025.
"""

import math

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.propulsion import Thruster

# The study's kQ turns negative at fine pitch, so below this we carry both curves to zero pitch.
_FINE_PITCH = 0.6
_IDLE_TORQUE = 0.004  # assumed kQ at zero pitch
# The tunnel's mouth adds thrust to the propeller's own. Assumed, to agree with DNV-ST-0111.
_TUNNEL_GAIN = 1.3


@kernel
def pitch_coefficients(pitch: float) -> tuple[float, float]:
    """kT and kQ of the propeller at a pitch ratio p from 0 to 1.

        kT = 0.0314 p² + 0.3417 p − 0.0706 + 0.05 λ
        kQ = 0.0434 p² + 0.025 p  − 0.0179 + 0.005 λ

    The thrust itself sets the flow through the tunnel: λ² = 4 kT / π.
    """
    p = max(pitch, _FINE_PITCH)
    still = (0.0314 * p + 0.3417) * p - 0.0706
    half = 0.1 / math.pi
    advance = half + math.sqrt(half * half + 4.0 * still / math.pi)
    thrust = still + 0.05 * advance
    torque = (0.0434 * p + 0.025) * p - 0.0179 + 0.005 * advance
    if pitch >= _FINE_PITCH:
        return thrust, torque
    # These powers meet the study's curves with the same slope.
    fine = pitch / _FINE_PITCH
    return thrust * math.pow(fine, 1.44), _IDLE_TORQUE + (torque - _IDLE_TORQUE) * math.pow(
        fine, 4.2
    )


@kernel
def suction(ratio: float) -> tuple[float, float]:
    """TouchSide force and yaw moment relative to a ship at rest, for ship speed / jet speed.

    The study's quartics plunge beyond a ratio of 1, so they are held there.
    """
    m = min(ratio, 1.0)
    force = (((-1.7191 * m + 1.6259) * m + 2.3692) * m - 2.8864) * m + 1.0373
    moment = (((-4.1084 * m + 6.0548) * m - 0.3785) * m - 1.699) * m + 1.0403
    return force / 1.0373, moment / 1.0403


@kernel
def thruster_force(thruster: Thruster, surge: float) -> None:
    """Sets the side force, its moment, and the load on the motor."""
    thrust_coefficient, torque_coefficient = pitch_coefficients(abs(thruster.pitch))
    diameter = thruster.diameter
    tip = thruster.speed / math.tau * diameter
    load = thruster.density * tip * tip * diameter * diameter
    thruster.torque = torque_coefficient * load * diameter
    thruster.power = thruster.torque * thruster.speed
    jet = tip * math.sqrt(4.0 * thrust_coefficient / math.pi)
    force, moment = suction(abs(surge) / max(jet, 1e-9))
    thrust = math.copysign(_TUNNEL_GAIN * thrust_coefficient * load, thruster.pitch)
    thruster.force.y = thrust * force
    thruster.force.n = thrust * moment * thruster.x
