"""The plant as one system: generators limit the motors, and the motors load the generators.

The hotel load is served first, then the thrusters. The drives share what is left.
"""

import math

from simulator.physics.constants import (
    MOTOR_EFFICIENCY,
    MOTOR_REACTIVE,
    RECTIFIER_EFFICIENCY,
    SWITCHBOARD_TO_SHAFT,
)
from simulator.physics.dc_link import step_link
from simulator.physics.drive import control_drive, heat_motor, turn_shaft
from simulator.physics.jit import kernel
from simulator.physics.state import Simulation
from simulator.physics.switchboard import carry_load, survey_sets
from simulator.physics.thruster import run_thruster

_FEEDBACK_SHARE = 0.05  # of a drive's rating; published by Bø and others (2015)
# Assumed.
_FEEDBACK_OF_HOTEL = 0.8  # more would motor the generators
_HOTEL_REACTIVE = 0.75  # per unit of active power: a power factor of 0.8
_DRIVE_REACTIVE = 0.33


@kernel
def _run_thrusters(sim: Simulation, available: float) -> float:
    """Returns the electrical power that they draw."""
    plant = sim.plant
    shaft_power = 0.0
    for index in range(sim.thruster_count):
        shaft_power += sim.thrusters[index].power
    drawn = 0.0 if plant.blackout else shaft_power / MOTOR_EFFICIENCY
    for index in range(sim.thruster_count):
        run_thruster(sim.thrusters[index], plant.frequency, drawn > available, sim.dt)
    plant.loss += drawn * (1.0 - MOTOR_EFFICIENCY)
    return drawn


@kernel
def _power_to_pass_on(sim: Simulation) -> float:
    """What each free drive is offered of the power that torque-limited ones cannot take."""
    shortfall = takers = 0.0
    for index in range(sim.unit_count):
        drive = sim.units[index].drive
        shortfall += drive.shortfall
        if drive.shortfall == 0.0 and drive.target_power > 0.0:
            takers += 1.0
    return shortfall / takers if sim.bridge.shares_load and takers else 0.0


@kernel
def _run_drives(sim: Simulation, available: float) -> float:
    """Returns the electrical power that they draw."""
    plant, dt = sim.plant, sim.dt
    extra = _power_to_pass_on(sim)
    demand = 0.0
    for index in range(sim.unit_count):
        unit = sim.units[index]
        drive = unit.drive
        braking = 0.0 if plant.blackout else unit.link.resistor_power
        control_drive(drive, sim.bridge, extra, braking, dt)
        demand += max(drive.wanted_torque * drive.speed, 0.0) / SWITCHBOARD_TO_SHAFT
    granted = 0.0 if available <= 0.0 else available / max(demand, available)
    plant.limiting = 1.0 if granted < 1.0 else 0.0
    dumps = sim.bridge.shares_load > 0.0 and granted == 1.0

    drawn = 0.0
    for index in range(sim.unit_count):
        unit = sim.units[index]
        drive, link = unit.drive, unit.link
        inverter = turn_shaft(drive, granted, unit.propeller.torque + unit.milling.torque, dt)
        heat_motor(drive, math.inf if sim.captive else dt)
        feedback = min(
            _FEEDBACK_SHARE * drive.rated_power, _FEEDBACK_OF_HOTEL * plant.hotel / sim.unit_count
        )
        step_link(link, drive.rated_power, inverter, plant.voltage, feedback, dumps, dt)
        mains = link.supply * (
            1.0 / RECTIFIER_EFFICIENCY if link.supply > 0.0 else RECTIFIER_EFFICIENCY
        )
        drawn += mains
        plant.loss += (mains - link.supply) + (inverter - drive.power)
    return drawn


@kernel
def step_plant(sim: Simulation) -> None:
    plant = sim.plant
    capacity, ready = survey_sets(sim)
    plant.hotel = 0.0 if plant.blackout else plant.hotel_demand
    plant.loss = 0.0
    thrusters = _run_thrusters(sim, ready - plant.hotel)
    drives = _run_drives(sim, ready - plant.hotel - thrusters)
    plant.load = plant.hotel + thrusters + drives
    plant.reactive_load = (
        _HOTEL_REACTIVE * plant.hotel + MOTOR_REACTIVE * thrusters + _DRIVE_REACTIVE * abs(drives)
    )
    plant.spare = capacity - plant.load
    carry_load(sim, capacity)
