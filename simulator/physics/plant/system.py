"""The plant as one system: generators limit the motors, and the motors load the generators.

The hotel load is served first, then the thrusters. The drives share what is left.
"""

import math

from simulator.physics.basics.constants import RECTIFIER_EFFICIENCY, SWITCHBOARD_TO_SHAFT
from simulator.physics.basics.maths import approach, smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import REVERSING, SECTIONS, STARTING, UNLOADING, Plant
from simulator.physics.layout.propulsion import Unit
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.plant.dc_link import heat_resistor, step_link
from simulator.physics.plant.diesel import limit_to_diesel
from simulator.physics.plant.drive import control_drive, cut_off, heat_motor, turn_shaft
from simulator.physics.plant.drive_protection import protect_drive
from simulator.physics.plant.generator import fuel_rate
from simulator.physics.plant.pitch_control import work_pitch
from simulator.physics.plant.power_management import manage_power
from simulator.physics.plant.switchboard import carry_load, draw, island_of, survey_sets
from simulator.physics.plant.thruster_motor import run_thruster

# Published by Bø and others (2015).
_FEEDBACK_SHARE = 0.05  # of a drive's rating
_REDUCTION_LAG = 0.05  # s, so that the load is off within 0.2 s
_RECOVERY = 5.0  # s from no power to all of it
# Assumed.
_FEEDBACK_OF_HOTEL = 0.8  # more would motor the generators
_HOTEL_REACTIVE = 0.75  # per unit of active power: a power factor of 0.8
_DRIVE_REACTIVE = 0.33
_HOTEL_RESTORED, _HOTEL_SHED = 20.0, 0.3  # s
_SPARING_HEATS = (0.7, 0.95)  # of the resistor, over which routine braking is given up
_MANAGING_TICKS = 10


@kernel
def _run_hotel(plant: Plant, dt: float) -> None:
    """It comes back bit by bit after a blackout, and is shed if the sets cannot carry even it."""
    whole = plant.hotel_demand / SECTIONS
    plant.hotel = 0.0
    for number in range(SECTIONS):
        section = plant.sections[number]
        room = island_of(plant, number).ready / (whole * (1.0 + plant.tie_closed))
        target = 1.0 if plant.reduction_disabled else min(room, 1.0)
        time = _HOTEL_RESTORED if target > section.hotel_share else _HOTEL_SHED
        section.hotel_share = section.live * approach(section.hotel_share, target, dt / time)
        power = section.hotel_share * whole
        draw(plant, number, power, _HOTEL_REACTIVE * power)
        plant.hotel += power


@kernel
def _power_to_pass_on(vessel: Vessel) -> float:
    """What each free drive is offered of the power that torque-limited ones cannot take."""
    shortfall = takers = 0.0
    for index in range(vessel.unit_count):
        drive = vessel.units[index].drive
        shortfall += drive.shortfall
        if drive.shortfall == 0.0 and drive.target_power > 0.0:
            takers += 1.0
    return shortfall / takers if vessel.bridge.shares_load and takers else 0.0


@kernel
def _feedback_limit(vessel: Vessel, unit: Unit) -> float:
    hotel = _FEEDBACK_OF_HOTEL * vessel.plant.hotel / vessel.unit_count
    return min(_FEEDBACK_SHARE * unit.drive.rated_power, hotel)


@kernel
def _ask_for_power(world: World, vessel: Vessel, unit: Unit, extra: float) -> None:
    plant, drive, link = vessel.plant, unit.drive, unit.link
    fed = drive.feed[0] * plant.sections[0].live + drive.feed[1] * plant.sections[1].live
    drive.fed = 1.0 if drive.is_diesel and fed > 0.0 else fed
    if not world.captive:
        protect_drive(drive, link, world.dt)
    # Only an order to reverse may run the resistor up to its trip.
    braking = 0.0 if link.resistor_out else link.resistor_power
    if drive.target_speed * drive.speed >= 0.0:
        braking *= 1.0 - smoothstep(link.resistor_heat, _SPARING_HEATS[0], _SPARING_HEATS[1])
    braking = math.inf if drive.is_diesel else max(braking, _feedback_limit(vessel, unit))
    if drive.state <= REVERSING:
        control_drive(drive, vessel.bridge, extra, braking, world.dt)
    else:
        cut_off(drive)
    if drive.is_diesel:
        limit_to_diesel(drive, world.captive > 0, world.dt)
    elif fed > 0.0:
        demand = max(drive.wanted_torque * drive.speed, 0.0) / SWITCHBOARD_TO_SHAFT
        for number in range(SECTIONS):
            share = drive.feed[number] * plant.sections[number].live / fed
            island_of(plant, number).demand += share * demand


@kernel
def _limit_propulsion(plant: Plant, dt: float) -> None:
    """Fast load reduction: the drives' allowance falls quickly, and recovers slowly."""
    plant.limiting = 0.0
    for number in range(SECTIONS):
        island = plant.islands[number]
        island.other_load = island.load
        free = max(island.ready - island.load, 0.0)
        if free < island.allowance:
            island.allowance += (free - island.allowance) * min(dt / _REDUCTION_LAG, 1.0)
        else:
            island.allowance = min(island.allowance + island.rating * dt / _RECOVERY, free)
        short = island.demand > island.allowance and not plant.reduction_disabled
        island.granted = island.allowance / island.demand if short else 1.0
        plant.limiting = max(plant.limiting, 1.0 if short else 0.0)


@kernel
def _run_drive(world: World, vessel: Vessel, unit: Unit) -> None:
    plant, drive, link, dt = vessel.plant, unit.drive, unit.link, world.dt
    load_torque = unit.propeller.torque + unit.milling.torque
    if drive.is_diesel:
        turn_shaft(drive, 1.0, load_torque, dt)
        return
    port, stbd = plant.sections[0], plant.sections[1]
    from_port = drive.feed[0] * port.live * island_of(plant, 0).granted
    from_stbd = drive.feed[1] * stbd.live * island_of(plant, 1).granted
    # With no supply it runs on until its capacitor is empty.
    granted = (from_port + from_stbd) / drive.fed if drive.fed > 0.0 else 1.0
    inverter = turn_shaft(drive, granted, load_torque, dt)
    heat_motor(drive, math.inf if world.captive else dt)

    voltage = max(
        port.voltage * port.live if drive.feed[0] else 0.0,
        stbd.voltage * stbd.live if drive.feed[1] else 0.0,
    )
    dumps = vessel.bridge.shares_load > 0.0 and granted == 1.0
    step_link(link, drive.rated_power, inverter, voltage, _feedback_limit(vessel, unit), dumps, dt)
    heat_resistor(link, 0.0 if world.captive else dt)
    mains = link.supply * (
        1.0 / RECTIFIER_EFFICIENCY if link.supply > 0.0 else RECTIFIER_EFFICIENCY
    )
    plant.loss += (mains - link.supply) + (inverter - drive.power)
    if drive.fed > 0.0:
        share = drive.feed[0] * port.live / drive.fed
        if granted > 0.0:
            share = from_port / (from_port + from_stbd)
        # Not from `mains`: with the capacitor's current in it, a weak grid's voltage would ring.
        reactive = _DRIVE_REACTIVE * link.steady_supply / RECTIFIER_EFFICIENCY
        draw(plant, 0, share * mains, share * reactive)
        draw(plant, 1, (1.0 - share) * mains, (1.0 - share) * reactive)


@kernel
def _keep_accounts(world: World, vessel: Vessel) -> None:
    plant, dt = vessel.plant, 0.0 if world.captive else world.dt
    plant.fuel_rate = 0.0
    for index in range(vessel.generator_count):
        generator = vessel.generators[index]
        plant.energy += generator.power * dt
        if STARTING <= generator.state <= UNLOADING and not generator.fuel_lost:
            plant.fuel_rate += fuel_rate(generator.rated_power, generator.engine)
    for index in range(vessel.unit_count):
        drive = vessel.units[index].drive
        plant.burnt += vessel.units[index].link.brake * dt
        plant.braked += max(-drive.power, 0.0) * dt
        if drive.is_diesel and drive.power > 0.0:
            plant.fuel_rate += fuel_rate(drive.rated_power, drive.power / drive.rated_power)
            plant.energy += drive.power * dt
    plant.fuel += plant.fuel_rate * dt
    first, second = plant.islands[0], plant.islands[1]
    plant.spare = first.capacity - first.load + second.capacity - second.load
    plant.blackout = 0.0 if plant.sections[0].live or plant.sections[1].live else 1.0


@kernel
def step_plant(world: World, vessel: Vessel) -> None:
    plant = vessel.plant
    survey_sets(world, vessel)
    plant.loss = 0.0
    _run_hotel(plant, world.dt)
    for index in range(vessel.thruster_count):
        run_thruster(vessel.thrusters[index], plant, world.dt)
    extra = _power_to_pass_on(vessel)
    for index in range(vessel.unit_count):
        _ask_for_power(world, vessel, vessel.units[index], extra)
    _limit_propulsion(plant, world.dt)
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        _run_drive(world, vessel, unit)
        if unit.propeller.pitch.controllable:
            unit.drive.speed = max(unit.drive.speed, 0.0)  # a backstop holds it against the water
            work_pitch(unit, plant, vessel.bridge, world.dt)
    carry_load(world, vessel)
    _keep_accounts(world, vessel)
    if world.tick % _MANAGING_TICKS == 0 and not world.captive:
        manage_power(vessel, _MANAGING_TICKS * world.dt)
