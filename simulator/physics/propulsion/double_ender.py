"""A shaft at each end. The one at the bow is the one at the stern, turned end for end."""

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.hull import Motion
from simulator.physics.layout.propulsion import Unit
from simulator.physics.layout.vessel import Vessel
from simulator.physics.propulsion.propeller import behind_hull
from simulator.physics.propulsion.shaft import shaft_force
from simulator.physics.propulsion.wash import aim_wash, find_wash_losses, net_thrust


@kernel
def _turn_end_for_end(unit: Unit, motion: Motion) -> None:
    """Between her axes and those of a shaft that faces aft, either way.

    In her axes positive rpm or pitch drives her ahead, which is astern for this propeller.
    """
    propeller = unit.propeller
    motion.u, motion.v = -motion.u, -motion.v
    unit.x, unit.y, unit.thrust = -unit.x, -unit.y, -unit.thrust
    unit.steering.authority = -unit.steering.authority
    propeller.inflow, propeller.thrust = -propeller.inflow, -propeller.thrust
    if propeller.pitch.controllable:
        propeller.pitch.actual = -propeller.pitch.actual
    else:
        unit.drive.speed, propeller.torque = -unit.drive.speed, -propeller.torque
    for force in (unit.force, unit.rudder_force):
        force.x, force.y = -force.x, -force.y


@kernel
def shaft_at_either_end(unit: Unit, motion: Motion, shoaling: float) -> None:
    if unit.faces_aft:
        _turn_end_for_end(unit, motion)
    shaft_force(unit, motion, shoaling)
    if unit.faces_aft:
        _turn_end_for_end(unit, motion)


@kernel
def wash_between_shafts(vessel: Vessel) -> None:
    """The leading propeller washes her hull and the other one. Their forces are already summed."""
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        if not unit.is_pod:
            end = -1.0 if unit.faces_aft else 1.0
            unit.pod.flow_x = end * behind_hull(end * vessel.motion.u, unit.propeller.wake)
            unit.pod.flow_y = vessel.motion.v + vessel.motion.r * unit.x
            aim_wash(unit, 1.0, 0.0)
    find_wash_losses(vessel, 0)
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        if not unit.is_pod:
            counted = unit.thrust * (1.0 - unit.propeller.thrust_deduction)
            unit.thrust *= 1.0 - unit.pod.loss
            lost = counted - net_thrust(unit)
            for force in (unit.force, vessel.total_force):
                force.x -= lost
                force.n += lost * unit.y
