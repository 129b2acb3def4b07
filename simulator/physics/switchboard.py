"""The AC switchboard: one frequency and one voltage for all sets on it.

2H ḟ = Pengine − Pelectrical, per unit (Bø and others 2015, as are H, the droop and the trip).
"""

from simulator.physics.constants import GENERATOR_EFFICIENCY
from simulator.physics.generator import govern, ready_load, work_breaker
from simulator.physics.jit import kernel
from simulator.physics.maths import clamp
from simulator.physics.state import Plant, Simulation

_INERTIA_CONSTANT = 2.4  # s
_VOLTAGE_DROOP = 0.01
_TRIP_DEVIATION = 0.1
_TRIP_DELAY = 0.1  # s
# Assumed.
RATED_POWER_FACTOR = 0.8
_REACTANCE = 0.25  # transient, per unit
_REGULATOR_TIME = 0.4  # s
_SHEDDING_BEGINS = 0.97  # frequency at which propulsion starts to give way
_SHEDDING_ENDS = 0.92


@kernel
def survey_sets(sim: Simulation) -> tuple[float, float]:
    """Works the breakers. Returns the electrical power on line, and what can be had at once."""
    plant = sim.plant
    capacity = ready = 0.0
    for index in range(sim.generator_count):
        generator = sim.generators[index]
        if plant.off_frequency_time >= _TRIP_DELAY:
            generator.online = 0.0
        work_breaker(generator, sim.dt)
        rating = generator.online * generator.rated_power * GENERATOR_EFFICIENCY
        capacity += rating
        ready += rating * ready_load(generator)

    if capacity == 0.0:
        plant.frequency = plant.voltage = plant.excitation = plant.off_frequency_time = 0.0
    elif plant.blackout:
        plant.frequency = plant.voltage = plant.excitation = 1.0
    plant.blackout = 1.0 if capacity == 0.0 else 0.0
    healthy = (plant.frequency - _SHEDDING_ENDS) / (_SHEDDING_BEGINS - _SHEDDING_ENDS)
    return capacity, ready * clamp(healthy, 0.0, 1.0)


@kernel
def _regulate_voltage(plant: Plant, capacity: float, dt: float) -> None:
    """Reactive load pulls the voltage down at once; the regulator then raises the field."""
    reactive = plant.reactive_load * RATED_POWER_FACTOR / capacity
    plant.voltage = max(plant.excitation - _REACTANCE * reactive, 0.1)
    wanted = 1.0 - _VOLTAGE_DROOP * reactive / 0.6  # 0.6 is the rated reactive load
    plant.excitation += (wanted - plant.voltage) * min(dt / _REGULATOR_TIME, 1.0)


@kernel
def carry_load(sim: Simulation, capacity: float) -> None:
    """Puts the plant's load on the sets. What the engines do not give comes out of their spin."""
    plant, dt = sim.plant, sim.dt
    driving = 0.0
    for index in range(sim.generator_count):
        generator = sim.generators[index]
        if generator.online:
            govern(generator, plant.frequency, dt)
            driving += generator.engine * generator.rated_power * GENERATOR_EFFICIENCY
    surplus = (driving - plant.load) / capacity if capacity > 0.0 else 0.0
    for index in range(sim.generator_count):
        generator = sim.generators[index]
        generator.load = generator.online * (generator.engine - surplus)
        generator.power = generator.load * generator.rated_power * GENERATOR_EFFICIENCY
    if capacity == 0.0:
        return

    plant.frequency += surplus / (2.0 * _INERTIA_CONSTANT) * dt
    _regulate_voltage(plant, capacity, dt)
    off = abs(plant.frequency - 1.0) > _TRIP_DEVIATION and not sim.captive
    plant.off_frequency_time = plant.off_frequency_time + dt if off else 0.0
