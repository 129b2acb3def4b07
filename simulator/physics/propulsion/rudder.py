"""A rudder in a propeller's race."""

import math

from simulator.physics.basics.maths import clamp, place_force, signed_root, smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.propulsion import Propeller, Rudder, Unit
from simulator.physics.propulsion.propeller import jet_speed_squared, speed_gained

# All assumed.
_PLATE_SLOPE = 1.2  # of a blade that has stalled
_ASTERN_LIFT = 0.7  # with the trailing edge leading
_NEARLY_ABEAM = math.radians(75.0)  # how far a high-lift rudder turns the race, on average


@kernel
def working_slope(rudder: Rudder, sin_attack: float, cos_flow: float) -> float:
    """What stall, and flow from astern, leave of the lift slope."""
    stalled = smoothstep(abs(sin_attack), rudder.stall_begins, rudder.stall_ends)
    slope = rudder.lift_slope + stalled * (min(_PLATE_SLOPE, rudder.lift_slope) - rudder.lift_slope)
    return slope * (1.0 + (1.0 - _ASTERN_LIFT) * min(cos_flow, 0.0))


@kernel
def blanketed_inflow(propeller: Propeller) -> float:
    """The inflow that is left behind a propeller that holds the water back.

    Momentum theory gives u √(1 − CT) for a light drag. Toward CT = 1 it fails, as the wake mixes
    with the water round it, so only the first two terms of its logarithm are kept.
    """
    inflow = propeller.inflow
    if inflow <= 0.0 or propeller.thrust >= 0.0:
        return inflow
    drag = -jet_speed_squared(propeller) / (inflow * inflow + 1e-12)
    return inflow * math.exp(-0.5 * drag - 0.25 * drag * drag)


@kernel
def _race_caught(rudder: Rudder, helm: float) -> float:
    """The share of the race that a high-lift blade stands across, and so turns as a whole."""
    if rudder.abeam_angle == 0.0:
        return 0.0
    return smoothstep(abs(helm), 0.5 * rudder.abeam_angle, rudder.abeam_angle)


@kernel
def _turned_race(unit: Unit, caught: float) -> tuple[float, float]:
    """The force of turning the effective thrust Te through θ, when a share k of it is kept:

    X = −Te (1 − k cos θ),   Y = −Te k sin θ
    """
    if caught == 0.0:
        return 0.0, 0.0
    rudder, propeller = unit.rudder, unit.propeller
    thrust = caught * (1.0 - propeller.thrust_deduction) * max(propeller.thrust, 0.0)
    way = clamp(unit.steering.angle / rudder.abeam_angle, -1.0, 1.0)
    kept, turn = 1.0 - (1.0 - rudder.side_thrust) * way * way, _NEARLY_ABEAM * way
    return -thrust * (1.0 - kept * math.cos(turn)), -thrust * kept * math.sin(turn)


@kernel
def _axial_flow(rudder: Rudder, propeller: Propeller, caught: float) -> float:
    """uR = ε √(η (uP + κ Δu)² + (1 − η) uP²), with signed squares so that it holds astern."""
    outside = blanketed_inflow(propeller)
    gained = speed_gained(propeller.inflow, (1.0 - caught) * jet_speed_squared(propeller))
    inside = outside + rudder.race_growth * gained
    share = rudder.race_share
    mean_square = share * inside * abs(inside) + (1.0 - share) * outside * abs(outside)
    return rudder.wake_ratio * signed_root(mean_square)


@kernel
def rudder_force(unit: Unit, v: float, r: float) -> None:
    """The MMG standard method (Yasukawa and Yoshimura 2015), with stall and astern flow added.

    FN = ½ρ AR UR² fα sin αR,   X = −(1 − tR) FN sin δ,   Y = −(1 + aH) FN cos δ
    N = −(xR + aH xH) FN cos δ,   vR = −γR (v + lR r)

    A fishtail adds lift in step with the angle of attack, and a flap in step with the helm.
    Neither adds any in flow from astern. Toward hard over, both turn the race as a whole.
    """
    rudder, steering = unit.rudder, unit.steering
    caught = _race_caught(rudder, steering.angle)
    axial = _axial_flow(rudder, unit.propeller, caught)
    cross = -(v + rudder.flow_x * r)
    cross *= rudder.straightening_stbd if cross > 0.0 else rudder.straightening_port
    speed = max(math.sqrt(axial * axial + cross * cross), 1e-9)
    through_blade = axial * steering.sin - cross * steering.cos
    slope = working_slope(rudder, through_blade / speed, axial / speed)
    from_ahead = smoothstep(axial / speed, 0.0, 0.5)
    added = rudder.section_lift * through_blade + rudder.flap_lift * axial * steering.sin
    lifting = through_blade + from_ahead * added
    normal = 0.5 * unit.propeller.density * rudder.area * slope * speed * lifting

    # The hull adds its own lift only while water runs aft along it.
    hull_share = rudder.hull_share * clamp(4.0 * unit.propeller.inflow / speed, 0.0, 1.0)
    lift_rate = 0.5 * unit.propeller.density * rudder.area * rudder.lift_slope * speed * axial
    lift_rate *= 1.0 + from_ahead * (rudder.section_lift + rudder.flap_lift)
    steering.authority = (1.0 + hull_share) * lift_rate
    drag = -(1.0 - rudder.drag_deduction) * normal * steering.sin
    lift = -normal * steering.cos
    force = unit.rudder_force
    race_x, race_y = _turned_race(unit, caught)
    place_force(force, drag + race_x, lift + race_y, rudder.x, unit.y)
    force.y += hull_share * lift
    force.n += hull_share * lift * rudder.hull_x
