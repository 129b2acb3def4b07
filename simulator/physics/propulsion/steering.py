"""The steering gear of a pod or a rudder. It has a pump on each half of the switchboard."""

import math

from simulator.physics.basics.maths import clamp, shortest_turn
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import SECTIONS
from simulator.physics.layout.propulsion import Steering, Unit
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

# Assumed.
_SETTLING_TIME = 0.25  # s: the gear eases into the ordered angle
_PUMP_RESTART = 10.0  # s after its section comes alive


@kernel
def angle_for_helm(unit: Unit, helm: float, stern_first: bool) -> float:
    """Stern first a pod is turned round, and a rudder goes the other way."""
    angle = unit.steering.helm_sense * helm
    if not stern_first:
        return angle
    return shortest_turn(math.pi - angle) if unit.is_pod else -angle


@kernel
def _slew(steering: Steering, follows: bool, dt: float) -> None:
    """Turns with the tiller, or toward the order by the shortest way."""
    most = 0.0 if steering.jammed else steering.rate * steering.pumps / SECTIONS * dt
    angle = steering.angle
    if steering.by_tiller:
        angle += steering.tiller * most
        if steering.limit < math.pi:
            reach = max(steering.limit, abs(shortest_turn(steering.angle - steering.middle)))
            angle = steering.middle + clamp(shortest_turn(angle - steering.middle), -reach, reach)
        angle = steering.order = shortest_turn(angle)
    elif follows and most > 0.0:
        remaining = shortest_turn(steering.order - angle)
        turn = clamp(remaining * min(dt / _SETTLING_TIME, 1.0), -most, most)
        angle = steering.order if abs(remaining) < 1e-6 else shortest_turn(angle + turn)
    steering.turning = shortest_turn(angle - steering.angle) / dt
    if angle != steering.angle:
        steering.angle, steering.cos, steering.sin = angle, math.cos(angle), math.sin(angle)


@kernel
def work_steering_gear(world: World, vessel: Vessel) -> None:
    fed = 0.0
    for index in range(SECTIONS):
        fed += vessel.plant.sections[index].live_time >= _PUMP_RESTART
    for index in range(vessel.unit_count):
        steering = vessel.units[index].steering
        steering.pumps = min(fed, SECTIONS - steering.pump_lost)
        _slew(steering, not vessel.bridge.follow_up_lost, world.dt)
