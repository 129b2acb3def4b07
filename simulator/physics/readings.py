"""What the instruments show, worked out only when a frame is taken."""

import math

from simulator.physics.body import ground_velocity
from simulator.physics.constants import MOTOR_EFFICIENCY, MOTOR_REACTIVE
from simulator.physics.jit import kernel
from simulator.physics.maths import clamp
from simulator.physics.polaris import assess_risk
from simulator.physics.seabed import keel_clearance
from simulator.physics.state import Simulation
from simulator.physics.wind import apparent_wind

_LEAST_TURN = 1e-5  # rad/s: a ship that is not turning has no pivot point
_BESET_SPEED, _BESET_THRUST = 0.005, 0.3  # m/s, and the share of full thrust that the ice holds
_LEAST_WAY = 1e-4  # m/s: a ship that is not moving has no course


@kernel
def _compass(angle: float) -> float:
    wrapped = angle % math.tau
    # Just short of north would round to 360.
    return 0.0 if wrapped > math.tau - 1e-6 else wrapped


@kernel
def _mean_helm(sim: Simulation) -> float:
    sin = cos = 0.0
    for index in range(sim.unit_count):
        unit = sim.units[index]
        sin += unit.steering.helm_sense * unit.steering.sin
        cos += unit.steering.cos
    if sim.bridge.aft:
        cos = -cos
    return math.atan2(sin, cos) if math.hypot(sin, cos) > 1e-9 else 0.0


@kernel
def _take_currents(sim: Simulation) -> None:
    """Line currents. A drive holds its motor at unity power factor, so current follows torque."""
    plant = sim.plant
    per_volt_ampere = 1.0 / (math.sqrt(3.0) * plant.rated_voltage * max(plant.voltage, 0.1))
    capacity = 0.0
    for index in range(sim.generator_count):
        capacity += sim.generators[index].online * sim.generators[index].rated_power
    for index in range(sim.generator_count):
        generator = sim.generators[index]
        share = generator.online * generator.rated_power / max(capacity, 1.0)
        generator.engine_power = generator.engine * generator.rated_power
        generator.current = (
            math.hypot(generator.power, share * plant.reactive_load) * per_volt_ampere
        )
    for index in range(sim.unit_count):
        drive = sim.units[index].drive
        drive.current = drive.rated_current * abs(drive.torque) / drive.rated_torque
    for index in range(sim.thruster_count):
        thruster = sim.thrusters[index]
        drawn = 0.0 if plant.blackout else thruster.power / MOTOR_EFFICIENCY
        thruster.current = drawn * math.hypot(1.0, MOTOR_REACTIVE) * per_volt_ampere


@kernel
def _read_ice(sim: Simulation) -> None:
    ice, motion, force = sim.ice, sim.motion, sim.ice_force
    ice.resistance = -math.copysign(1.0, sim.readings.ground_surge) * force.x
    still = sim.readings.ground_speed + abs(motion.r) * ice.length < _BESET_SPEED
    held = still and math.hypot(force.x, force.y) > _BESET_THRUST * ice.full_thrust * sim.unit_count
    ice.beset = 1.0 if held else 0.0
    assess_risk(ice)


@kernel
def take_readings(sim: Simulation) -> None:
    readings, motion = sim.readings, sim.motion
    readings.time = sim.tick * sim.dt
    readings.heading = _compass(motion.heading)
    readings.helm = _mean_helm(sim)
    readings.speed = math.hypot(motion.u, motion.v)

    north, east = ground_velocity(sim)
    readings.ground_speed = math.hypot(north, east)
    moving = readings.ground_speed > _LEAST_WAY
    readings.course = _compass(math.atan2(east, north)) if moving else readings.heading
    cos, sin = math.cos(motion.heading), math.sin(motion.heading)
    readings.ground_surge = cos * north + sin * east
    sideways, length = cos * east - sin * north, sim.windage.length
    readings.bow_sway = sideways + 0.5 * length * motion.r
    readings.stern_sway = sideways - 0.5 * length * motion.r
    turning = abs(motion.r) > _LEAST_TURN
    readings.pivot = clamp(-motion.v / motion.r, -length, length) if turning else 0.0

    ahead, abeam = apparent_wind(sim)
    readings.wind_speed = math.hypot(ahead, abeam)
    readings.wind_angle = math.atan2(abeam, ahead)

    _take_currents(sim)
    _read_ice(sim)
    clearance, readings.squat = keel_clearance(sim)
    readings.clearance = max(clearance, 0.0)
    readings.aground = 1.0 if clearance <= 0.0 else 0.0
