"""Heel and vibration. Both are estimates for the display, and act on nothing."""

import math

from simulator.physics.basics.constants import GRAVITY
from simulator.physics.compile.jit import kernel
from simulator.physics.state import Simulation

# All assumed.
_HULL_HEIGHT, _PROPELLER_HEIGHT = 0.5, 0.3  # of their side forces above the keel, in draughts
_CROSS_FLOW, _REVERSED_FLOW = 3.2, 3.0  # m/s that bring a loaded propeller to the limit
_IDLE_SHARE = 0.35  # of that, for one that windmills
_BOLLARD_GAIN = 1.5
_MILLING_GAIN = 0.7


@kernel
def estimate_heel(sim: Simulation) -> None:
    """The steady heel to starboard:  tan φ = Σ Y (z − KG) / (m g GM)."""
    hull, stability = sim.hulls[0], sim.stability
    draught, gravity = hull.draught, stability.gravity_height
    moment = sim.hull_force.y * (_HULL_HEIGHT * draught - gravity)
    moment += sim.ice_force.y * (draught - gravity)
    moment += sim.wind_force.y * (
        draught + 0.5 * sim.windage.side_area / sim.windage.length - gravity
    )
    low = 0.0
    for index in range(sim.unit_count):
        low += sim.units[index].force.y + sim.units[index].rudder_force.y
    for index in range(sim.thruster_count):
        low += sim.thrusters[index].force.y
    moment += low * (_PROPELLER_HEIGHT * draught - gravity)
    mass = 0.0
    for index in range(sim.hull_count):
        mass += sim.hulls[index].mass
    sim.readings.heel = math.atan(moment / (mass * GRAVITY * stability.metacentric_height))


@kernel
def estimate_vibration(sim: Simulation) -> None:
    """An index, 1 at the limit for steady running. Its causes add as independent noises do."""
    sim.readings.vibration = 0.0
    for index in range(sim.unit_count):
        unit = sim.units[index]
        drive, pod, steering, inflow = unit.drive, unit.pod, unit.steering, unit.propeller.inflow
        load = max(drive.power / drive.rated_power, 0.0)
        felt = _IDLE_SHARE + (1.0 - _IDLE_SHARE) * math.sqrt(load)
        oblique = felt * (pod.flow_y * steering.cos - pod.flow_x * steering.sin) / _CROSS_FLOW
        screw = drive.speed * unit.propeller.pitch.actual
        backward = felt * inflow / _REVERSED_FLOW if inflow * screw < 0.0 else 0.0
        slowness = max(1.0 - 2.0 * abs(inflow) / sim.hulls[0].service_speed, 0.0)
        heavy = load * (0.25 + (_BOLLARD_GAIN - 0.25) * slowness)
        struck = 2.0 * pod.neighbour_loss * felt
        milling = _MILLING_GAIN * unit.milling.torque / drive.rated_torque
        unit.vibration = math.sqrt(oblique**2 + backward**2 + heavy**2 + struck**2 + milling**2)
        sim.readings.vibration = max(sim.readings.vibration, unit.vibration)
