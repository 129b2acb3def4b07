"""A fixed-pitch propeller in all four quadrants."""

import math

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.propulsion import CURVE_POINTS, Propeller

RADIUS = 0.35  # diameters from the shaft to the section that stands for the whole blade


@kernel
def coefficients(propeller: Propeller, advance: float) -> tuple[float, float]:
    """CT and CQ at an angle of advance β."""
    place = (advance / math.tau + 0.5) * (CURVE_POINTS - 1)
    # Written so that a NaN cannot become an index.
    below = int(place) if 0.0 <= place < CURVE_POINTS - 1 else CURVE_POINTS - 2
    share = place - below
    thrust, torque = propeller.thrust_curve, propeller.torque_curve
    return (
        thrust[below] + share * (thrust[below + 1] - thrust[below]),
        torque[below] + share * (torque[below + 1] - torque[below]),
    )


@kernel
def set_load(
    propeller: Propeller, inflow: float, blade_speed: float, thrust: float, torque: float
) -> None:
    """`thrust` and `torque` are CT and CQ."""
    speed_squared = inflow * inflow + blade_speed * blade_speed
    load = 0.5 * propeller.density * speed_squared * propeller.disc_area
    propeller.inflow = inflow
    propeller.thrust, propeller.torque = load * thrust, load * propeller.diameter * torque


@kernel
def load_propeller(propeller: Propeller, inflow: float, speed: float) -> None:
    """Sets thrust (N) and torque (N·m) for an axial inflow (m/s) and a shaft speed (rad/s).

    After van Lammeren and others (1969), valid for either sign of both, and at rest:

        β = atan2(va, 0.7πnD),   q = ½ρ (va² + (0.7πnD)²) πD²/4,   T = q CT(β),   Q = q D CQ(β)
    """
    blade_speed = RADIUS * speed * propeller.diameter
    thrust, torque = coefficients(propeller, math.atan2(inflow, blade_speed))
    set_load(propeller, inflow, blade_speed, thrust, torque)


@kernel
def behind_hull(surge: float, wake: float) -> float:
    """The speed of advance. Going astern the propeller leads, and is in no wake."""
    return surge * (1.0 - wake) if surge > 0.0 else surge


@kernel
def jet_speed_squared(propeller: Propeller) -> float:
    """What the thrust adds to the square of the far race's speed, by momentum theory."""
    return 2.0 * propeller.thrust / (propeller.density * propeller.disc_area)


@kernel
def race_gain(propeller: Propeller) -> float:
    """How much faster than the inflow the far race runs aft, in m/s. Zero without ahead thrust."""
    return speed_gained(propeller.inflow, jet_speed_squared(propeller))


@kernel
def speed_gained(inflow: float, jet_squared: float) -> float:
    ahead = max(inflow, 0.0)
    return math.sqrt(ahead * ahead + max(jet_squared, 0.0)) - ahead
