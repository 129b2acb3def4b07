"""The AC switchboard: two sections and a tie. Each island has one frequency and one voltage.

2H ḟ = Pengine − Pelectrical, per unit (Bø and others 2015, as are H, the droop and the trip).
"""

from simulator.physics.basics.constants import GENERATOR_EFFICIENCY
from simulator.physics.basics.maths import clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import SECTIONS, Island, Plant
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.plant.generator import govern, ready_load
from simulator.physics.plant.set_sequence import work_set

_INERTIA_CONSTANT = 2.4  # s
_VOLTAGE_DROOP = 0.01
_TRIP_DEVIATION = 0.1
# Assumed.
RATED_POWER_FACTOR = 0.8
_REACTANCE = 0.25  # transient, per unit
_REGULATOR_TIME = 0.4  # s
_SHEDDING_BEGINS = 0.97  # frequency at which propulsion starts to give way
_SHEDDING_ENDS = 0.92
_LOW_VOLTAGE, _SHORTED_VOLTAGE = 0.7, 0.05
_TIE_SYNCHRONISING = 10.0  # s


@kernel
def island_number(plant: Plant, section: int) -> int:
    return 0 if plant.tie_closed else section


@kernel
def island_of(plant: Plant, section: int) -> Island:
    return plant.islands[0 if plant.tie_closed else section]


@kernel
def _take_over(island: Island, other: Island) -> None:
    island.frequency, island.voltage = other.frequency, other.voltage
    island.excitation, island.rating = other.excitation, other.rating
    island.allowance = other.allowance


@kernel
def _work_tie(plant: Plant, dt: float) -> None:
    """It opens on order, or to cut a fault off once the sets have tripped."""
    first, second = plant.islands[0], plant.islands[1]
    faulted = plant.sections[0].fault or plant.sections[1].fault
    if plant.tie_closed:
        if not plant.tie_wanted or (faulted and first.rating == 0.0):
            plant.tie_closed = 0.0
            _take_over(second, first)
        return
    plant.tie_time = plant.tie_time + dt if plant.tie_wanted and not faulted else 0.0
    if plant.tie_time >= _TIE_SYNCHRONISING:
        plant.tie_closed, plant.tie_time = 1.0, 0.0
        allowance = first.allowance + second.allowance
        if first.rating == 0.0:
            _take_over(first, second)
        first.allowance = allowance


@kernel
def survey_sets(world: World, vessel: Vessel) -> None:
    """Works the breakers, and finds what each island has on line and which sections are alive."""
    plant, dt = vessel.plant, world.dt
    _work_tie(plant, dt)
    for index in range(0 if world.captive else vessel.generator_count):
        generator = vessel.generators[index]
        locked_out = plant.sections[generator.section].fault > 0.0
        work_set(generator, island_of(plant, generator.section), locked_out, dt)
    for number in range(SECTIONS):
        island = plant.islands[number]
        island.rating = island.capacity = island.ready = island.driving = 0.0
        island.load = island.reactive_load = island.demand = 0.0
    for index in range(vessel.generator_count):
        generator = vessel.generators[index]
        if generator.online:
            island = island_of(plant, generator.section)
            rating = generator.rated_power * GENERATOR_EFFICIENCY
            govern(generator, island.frequency, dt)
            island.rating += rating
            island.capacity += rating * generator.allowed
            island.ready += rating * ready_load(generator)
            island.driving += rating * generator.engine

    for number in range(SECTIONS):
        island, section = plant.islands[number], plant.sections[number]
        healthy = (island.frequency - _SHEDDING_ENDS) / (_SHEDDING_BEGINS - _SHEDDING_ENDS)
        island.ready *= clamp(healthy, 0.0, 1.0)
        shorted = section.fault or (plant.tie_closed and plant.sections[1 - number].fault)
        section.live = 1.0 if island_of(plant, number).rating > 0.0 and not shorted else 0.0
        section.live_time = section.live_time + dt if section.live else 0.0
        section.load = 0.0


@kernel
def draw(plant: Plant, section: int, power: float, reactive: float) -> None:
    island = island_of(plant, section)
    plant.sections[section].load += power
    island.load += power
    island.reactive_load += reactive


@kernel
def _regulate_voltage(island: Island, dt: float) -> None:
    """Reactive load pulls the voltage down at once; the regulator then raises the field."""
    reactive = island.reactive_load * RATED_POWER_FACTOR / island.rating
    island.voltage = max(island.excitation - _REACTANCE * reactive, 0.1)
    wanted = 1.0 - _VOLTAGE_DROOP * reactive / 0.6  # 0.6 is the rated reactive load
    island.excitation += (wanted - island.voltage) * min(dt / _REGULATOR_TIME, 1.0)


@kernel
def carry_load(world: World, vessel: Vessel) -> None:
    """Puts the load on the sets. What the engines do not give comes out of their spin."""
    plant, dt = vessel.plant, world.dt
    for index in range(vessel.generator_count):
        generator = vessel.generators[index]
        island, generator.load = island_of(plant, generator.section), 0.0
        if generator.online:
            generator.load = generator.engine - (island.driving - island.load) / island.rating
        generator.power = generator.load * generator.rated_power * GENERATOR_EFFICIENCY

    for number in range(SECTIONS):
        island, section = plant.islands[number], plant.sections[number]
        if island.rating == 0.0:
            island.frequency = island.voltage = 0.0
        else:
            surplus = (island.driving - island.load) / island.rating
            island.frequency += surplus / (2.0 * _INERTIA_CONSTANT) * dt
            if section.live:
                _regulate_voltage(island, dt)
            else:
                island.voltage = _SHORTED_VOLTAGE
        watched = island.rating > 0.0 and not world.captive
        off = watched and abs(island.frequency - 1.0) > _TRIP_DEVIATION
        island.off_frequency_time = island.off_frequency_time + dt if off else 0.0
        low = watched and island.voltage < _LOW_VOLTAGE
        island.low_voltage_time = island.low_voltage_time + dt if low else 0.0
        section.frequency = island_of(plant, number).frequency
        section.voltage = island_of(plant, number).voltage
