"""The plant's meters, read only when a frame is taken."""

import math

from simulator.physics.basics.constants import GENERATOR_EFFICIENCY
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.vessel import Vessel
from simulator.physics.plant.switchboard import island_of

_SHORT_CIRCUIT = 4.0  # times the rated current, assumed


@kernel
def read_meters(vessel: Vessel) -> None:
    """A drive holds its motor at unity power factor, so its current follows the torque."""
    plant = vessel.plant
    per_volt_ampere = 1.0 / (math.sqrt(3.0) * plant.rated_voltage)
    plant.sets_online, plant.tie_flow = 0.0, -plant.sections[0].load
    for index in range(vessel.generator_count):
        generator = vessel.generators[index]
        island = island_of(plant, generator.section)
        rating = generator.online * generator.rated_power * GENERATOR_EFFICIENCY
        reactive = island.reactive_load * rating / max(island.rating, 1.0)
        apparent = _SHORT_CIRCUIT * rating
        if plant.sections[generator.section].live:
            apparent = math.hypot(generator.power, reactive) / island.voltage
        generator.current = apparent * per_volt_ampere
        generator.engine_power = generator.engine * generator.rated_power
        plant.sets_online += generator.online
        plant.tie_flow += generator.power if generator.section == 0 else 0.0
    plant.tie_flow *= plant.tie_closed
    for index in range(vessel.unit_count):
        drive = vessel.units[index].drive
        drive.current = drive.rated_current * abs(drive.torque) / drive.rated_torque
    for index in range(vessel.thruster_count):
        thruster = vessel.thrusters[index]
        voltage = max(plant.sections[thruster.section].voltage, 0.1)
        thruster.current = math.hypot(thruster.drawn, thruster.reactive) * per_volt_ampere / voltage
