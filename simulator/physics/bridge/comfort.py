"""Heel and vibration. Both are estimates for the display, and act on nothing."""

import math

from simulator.physics.basics.constants import GRAVITY
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.vessel import Vessel

# All assumed.
_HULL_HEIGHT, _PROPELLER_HEIGHT = 0.5, 0.3  # of their side forces above the keel, in draughts
_CROSS_FLOW, _REVERSED_FLOW = 3.2, 3.0  # m/s that bring a loaded propeller to the limit
_IDLE_SHARE = 0.35  # of that, for one that windmills
_BOLLARD_GAIN = 1.5
_MILLING_GAIN = 0.7


@kernel
def estimate_heel(vessel: Vessel) -> None:
    """The steady heel to starboard:  tan φ = Σ Y (z − KG) / (m g GM)."""
    hull, stability = vessel.hulls[0], vessel.stability
    draught, gravity = hull.draught, stability.gravity_height
    moment = vessel.hull_force.y * (_HULL_HEIGHT * draught - gravity)
    moment += vessel.ice_force.y * (draught - gravity)
    moment += vessel.wind_force.y * (
        draught + 0.5 * vessel.windage.side_area / vessel.windage.length - gravity
    )
    low = 0.0
    for index in range(vessel.unit_count):
        low += vessel.units[index].force.y + vessel.units[index].rudder_force.y
    for index in range(vessel.thruster_count):
        low += vessel.thrusters[index].force.y
    moment += low * (_PROPELLER_HEIGHT * draught - gravity)
    mass = 0.0
    for index in range(vessel.hull_count):
        mass += vessel.hulls[index].mass
    vessel.readings.heel = math.atan(moment / (mass * GRAVITY * stability.metacentric_height))


@kernel
def estimate_vibration(vessel: Vessel) -> None:
    """An index, 1 at the limit for steady running. Its causes add as independent noises do."""
    vessel.readings.vibration = 0.0
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        drive, pod, steering, inflow = unit.drive, unit.pod, unit.steering, unit.propeller.inflow
        load = max(drive.power / drive.rated_power, 0.0)
        felt = _IDLE_SHARE + (1.0 - _IDLE_SHARE) * math.sqrt(load)
        oblique = felt * (pod.flow_y * steering.cos - pod.flow_x * steering.sin) / _CROSS_FLOW
        screw = drive.speed * unit.propeller.pitch.actual
        backward = felt * inflow / _REVERSED_FLOW if inflow * screw < 0.0 else 0.0
        slowness = max(1.0 - 2.0 * abs(inflow) / vessel.hulls[0].service_speed, 0.0)
        heavy = load * (0.25 + (_BOLLARD_GAIN - 0.25) * slowness)
        struck = 2.0 * pod.neighbour_loss * felt
        milling = _MILLING_GAIN * unit.milling.torque / drive.rated_torque
        unit.vibration = math.sqrt(oblique**2 + backward**2 + heavy**2 + struck**2 + milling**2)
        vessel.readings.vibration = max(vessel.readings.vibration, unit.vibration)
