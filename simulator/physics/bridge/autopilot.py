"""Heading and rate-of-turn control.

An outer loop turns the heading error into a rate of turn, and an inner one turns that into helm.
No gain is set by hand: each follows from the ship's length, inertia and steering rate, and from
the force that her helm gives in the present flow.

Steered from her leading end, as when she goes stern first, any drift swings her further, and
faster than that loop can answer. There it meets the swinging moment as it arises, and eases a turn
before the drift takes more helm than she has.
"""

import math

from simulator.physics.basics.maths import clamp, shortest_turn, smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.bridge import BY_HAND, BY_RATE, BY_TRACK, Autopilot
from simulator.physics.layout.hull import Hull
from simulator.physics.layout.propulsion import Unit
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.propulsion.steering import angle_for_helm

_SLOW, _FAST = 0.2, 0.4  # of the service speed: the helm limit narrows between them
_QUICKEST = 4.0  # inner bandwidth, in ship lengths run per second
_LOOP_RATIO = 3.5
_TIGHTEST_TURN = 0.3  # ship lengths over the radius
_CHECKING_SHARE = 0.12  # of the helm's power, counted on to stop a swing
_FIN_EFFECT = 0.5  # helm that a turn of one ship length's radius undoes, in radians
_FIN_PER_STRAIGHTENING = 1.5  # the same, for a rudder that states how much of the drift it feels
_LEAST_PATIENCE = 10.0  # s before the off-course alert
_LEADING = (-0.7, -0.3)  # the share of her steering at the leading end, less that at the other
_GATHERED_WAY = 0.05  # of the service speed
_EASING = (0.25, 0.55)  # of the helm limit, spent against the drift: the turn is given up between
_FEEBLE_CHECK = 0.05  # of the helm's power
_LOST_SWING = math.radians(5.0)


@kernel
def _stern_first(vessel: Vessel, unit: Unit) -> bool:
    return vessel.autopilot.astern != 0 if unit.is_pod else vessel.bridge.aft != 0.0


@kernel
def _helm_power(vessel: Vessel) -> tuple[float, float]:
    """Yaw acceleration for each radian of helm, and the length of all hulls together."""
    inertia = moment = length = 0.0
    for index in range(vessel.hull_count):
        inertia += vessel.hulls[index].yaw_inertia
        length = max(length, vessel.hulls[index].length)
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        sense = -1.0 if not unit.is_pod and _stern_first(vessel, unit) else 1.0
        moment += sense * unit.steering.authority * abs(unit.x)
    return moment / inertia, length


@kernel
def _steered_from_ahead(vessel: Vessel) -> float:
    """1 when much of her steering is at the end that leads, 0 when it trails or she is still."""
    forward = whole = 0.0
    for index in range(vessel.unit_count):
        x = vessel.units[index].x
        forward, whole = forward + x, whole + abs(x)
    way = clamp(vessel.motion.u / (_GATHERED_WAY * vessel.hulls[0].service_speed), -1.0, 1.0)
    ahead = math.copysign(1.0, way) * forward / (whole + 1e-9)
    return abs(way) * smoothstep(ahead, _LEADING[0], _LEADING[1])


@kernel
def _swinging(vessel: Vessel, power: float) -> float:
    """The yaw acceleration that hull and propellers would give her with the helm amidships."""
    moment, helm = vessel.hull_force.n, 0.0
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        moment += unit.force.n + unit.rudder_force.n
        sense = -1.0 if not unit.is_pod and _stern_first(vessel, unit) else 1.0
        helm += sense * unit.steering.helm_sense * unit.steering.sin / vessel.unit_count
    return moment / vessel.inertia.rr - power * helm


@kernel
def _watch_swing(
    world: World, vessel: Vessel, unwanted: float, hard_over: bool, full_power: float
) -> None:
    """She overpowers it when she swings on against full helm, and the swing is not dying away."""
    pilot, r = vessel.autopilot, vessel.motion.r
    checking = -math.copysign(1.0, r) * vessel.total_force.n / vessel.inertia.rr
    if not hard_over or unwanted * r <= 0.0:
        pilot.lost_swing = 0.0
    elif checking < _FEEBLE_CHECK * full_power:
        pilot.lost_swing += abs(unwanted) * world.dt
    pilot.overpowered = 1.0 if pilot.lost_swing > _LOST_SWING else 0.0


@kernel
def _own_damping(hull: Hull, speed: float) -> float:
    """How fast the bare hull stops her own swing, per second. Negative if she is unstable."""
    scale = 0.5 * hull.density * hull.length**2 * hull.draught
    drift_per_turn = (hull.surge_mass / scale - hull.y_r) / max(-hull.y_v, 1e-3)
    return (hull.n_v * drift_per_turn - hull.n_r) * scale * hull.length * speed / hull.yaw_inertia


@kernel
def _fin_effect(unit: Unit) -> float:
    felt = 0.5 * (unit.rudder.straightening_port + unit.rudder.straightening_stbd)
    return _FIN_PER_STRAIGHTENING * felt if felt > 0.0 else _FIN_EFFECT


@kernel
def _watch_course(
    pilot: Autopilot, error: float, closing: bool, patience: float, dt: float
) -> None:
    """A ship that is swinging toward her new heading is not off course."""
    astray = abs(error) > pilot.off_course_limit and not closing
    pilot.astray_time = pilot.astray_time + dt if astray else 0.0
    pilot.off_course = 1.0 if pilot.astray_time > patience else 0.0


@kernel
def steer(world: World, vessel: Vessel) -> None:
    pilot, motion = vessel.autopilot, vessel.motion
    if pilot.mode == BY_HAND:
        return
    pace = math.hypot(motion.u, motion.v) / vessel.hulls[0].service_speed
    leading = _steered_from_ahead(vessel)
    narrowing = smoothstep(pace, _SLOW, _FAST)
    if not vessel.hulls[0].double_ended:  # which can always answer with her trailing end
        narrowing *= 1.0 - leading
    limit = pilot.slow_helm_limit + narrowing * (pilot.helm_limit - pilot.slow_helm_limit)
    power, length = _helm_power(vessel)
    lengths_per_second = max(pace, 0.1) * vessel.hulls[0].service_speed / length
    # Any quicker, and the steering gear could not keep up.
    bandwidth = min(_QUICKEST * lengths_per_second, 1.2 * vessel.units[0].steering.rate / limit)

    rate, closing = pilot.rate, False
    if pilot.mode != BY_RATE:
        error = shortest_turn(pilot.heading - motion.true_heading - vessel.navigation.gyro_error)
        checkable = math.sqrt(2.0 * _CHECKING_SHARE * abs(power) * limit * abs(error))
        most = min(_TIGHTEST_TURN * lengths_per_second, checkable)
        rate = clamp(bandwidth / _LOOP_RATIO * error, -most, most)
        if pilot.mode == BY_TRACK:
            rate += vessel.route.rate
        closing = motion.r * math.copysign(1.0, error) > 0.1 * _TIGHTEST_TURN * lengths_per_second
        patience = max(_LEAST_PATIENCE, min(1.0 / lengths_per_second, 60.0))
        _watch_course(pilot, error, closing, patience, world.dt)

    # With no flow over the helm its power vanishes, and the gain must not run away with it.
    floor = 0.05 * lengths_per_second**2
    helm_per_acceleration = power / (power * power + floor * floor)
    # A stiff ship needs helm held on to keep her turning.
    stiffness = _own_damping(vessel.hulls[0], lengths_per_second * length)
    stiffness = max(stiffness + _fin_effect(vessel.units[0]) * abs(power) / lengths_per_second, 0.0)
    stiffness *= 1.0 - leading
    swinging = leading * _swinging(vessel, power) if leading > 0.0 else 0.0
    if swinging * rate > 0.0:
        spent = abs(swinging * helm_per_acceleration) / limit
        rate *= clamp((_EASING[1] - spent) / (_EASING[1] - _EASING[0]), -1.0, 1.0)
    push = bandwidth * (rate - motion.r) * helm_per_acceleration
    helm = pilot.bias + push + (stiffness * rate - swinging) * helm_per_acceleration
    _watch_swing(world, vessel, motion.r - rate, abs(helm) > 0.9 * limit, abs(power) * limit)
    # Helm that it learnt to keep a turn going would carry her past the new heading.
    if (abs(helm) < limit or helm * push < 0.0) and not (closing and push * rate > 0.0):
        pilot.bias += push * 0.2 * (bandwidth + stiffness) * world.dt
    helm = vessel.bridge.helm = clamp(helm, -limit, limit)
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        unit.steering.order = angle_for_helm(unit, helm, _stern_first(vessel, unit))
