"""The parts of the MMG standard method (Yasukawa and Yoshimura 2015) that need tank tests."""

import math

from simulator.physics.basics.maths import smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.hull import Hull, Polynomials
from simulator.physics.layout.propulsion import Propeller

# Assumed ends of the polynomials' range, over which the all-angle model takes their place.
_DRIFT_FADE = (math.radians(30.0), math.radians(50.0))
_TURN_FADE = (1.1, 1.7)  # rL/U
_SPEED_FADE = (2.0, 6.0)  # times the creep speed


@kernel
def polynomial_share(hull: Hull, drift: float, speed: float, spin: float) -> float:
    """1 under way, falling smoothly to 0 at large drift, in a tight spin and near rest."""
    if not hull.polynomials.given:
        return 0.0
    share = smoothstep(speed / hull.creep_speed, _SPEED_FADE[0], _SPEED_FADE[1])
    share *= 1.0 - smoothstep(drift, _DRIFT_FADE[0], _DRIFT_FADE[1])
    return share * (1.0 - smoothstep(abs(spin) / speed, _TURN_FADE[0], _TURN_FADE[1]))


@kernel
def higher_terms(p: Polynomials, v: float, r: float) -> tuple[float, float, float]:
    """Of X', Y' and N', for v' = v/U and r' = rL/U."""
    vv, rr = v * v, r * r
    return (
        (p.x_vv + p.x_vvvv * vv) * vv + p.x_rr * rr,
        (p.y_vvv * v + p.y_vvr * r) * vv + (p.y_vrr * v + p.y_rrr * r) * rr,
        (p.n_vvv * v + p.n_vvr * r) * vv + (p.n_vrr * v + p.n_rrr * r) * rr,
    )


@kernel
def wake_in_turn(propeller: Propeller, x: float, u: float, v: float, r: float) -> float:
    """(1 − wP)/(1 − wP0) = 1 + (1 − exp(−C1 |βP|))(C2 − 1),   βP = β − xP r/U."""
    if propeller.wake_decay == 0.0 or u <= 0.0:
        return propeller.wake
    # As ice holds her, u dies away until its square is nothing.
    drift = math.atan2(-v, u) - x * r / max(math.sqrt(u * u + v * v), 1e-9)
    gain = propeller.wake_gain_stbd if drift > 0.0 else propeller.wake_gain_port
    growth = 1.0 + (1.0 - math.exp(-propeller.wake_decay * abs(drift))) * (gain - 1.0)
    return 1.0 - (1.0 - propeller.wake) * growth
