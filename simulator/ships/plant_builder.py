"""Generators, switchboard and DC buses."""

import math

from simulator.physics.constants import (
    GENERATOR_EFFICIENCY,
    MOTOR_EFFICIENCY,
    SWITCHBOARD_TO_SHAFT,
)
from simulator.physics.records import fill
from simulator.physics.state import State
from simulator.ships.figures import Figures
from simulator.ships.schema import ShipFile
from simulator.units import KILO, PERCENT

_RECTIFIED = 3.0 * math.sqrt(2.0) / math.pi  # DC volts per AC volt, from a six-pulse bridge
# Assumed.
_ESTIMATED_SETS = 4
_HIGHEST_LOAD = 0.9
_HIGH_VOLTAGE_KW = 6000.0
_DRIVE_VOLTAGE = 3300.0  # a high-voltage plant feeds its drives through transformers


def build_plant(state: State, ship: ShipFile, figures: Figures) -> None:
    sim, take = state.sim, figures.inner("plant").take
    voltage = take("voltage_v", 6600.0 if ship.propulsion_kw > _HIGH_VOLTAGE_KW else 690.0)
    hotel_kw = take("hotel_kw", 0.08 * ship.propulsion_kw)
    fill(
        sim.plant,
        rated_voltage=voltage,
        rated_frequency=take("frequency_hz", 60.0),
        hotel_demand=hotel_kw * KILO,
        frequency=1.0,
        voltage=1.0,
        excitation=1.0,
    )
    for unit in state.units:
        fed_with = min(voltage, _DRIVE_VOLTAGE)
        fill(unit.link, rated_voltage=_RECTIFIED * fed_with, charge=1.0)
        drawn = unit.drive.rated_power / MOTOR_EFFICIENCY
        unit.drive.rated_current = drawn / (math.sqrt(3.0) * fed_with)

    start = PERCENT * take("load_programme_from_pct", 70.0)
    fill(
        sim.bridge,
        programme_from=start,
        programme_up=(1.0 - start) / take("load_up_s", 600.0),
        programme_down=(1.0 - start) / take("load_down_s", 300.0),
    )

    ratings = [table.power_kw for table in ship.generator] or _sets(ship, hotel_kw, figures)
    sim.generator_count = len(ratings)
    for generator, rating in zip(state.generators, ratings, strict=True):
        fill(generator, rated_power=rating * KILO, online=1.0)


def _sets(ship: ShipFile, hotel_kw: float, figures: Figures) -> list[float]:
    thrusters_kw = sum(thruster.power_kw for thruster in ship.thruster) / MOTOR_EFFICIENCY
    load = hotel_kw + thrusters_kw + ship.propulsion_kw / SWITCHBOARD_TO_SHAFT
    rating = float(math.ceil(load / GENERATOR_EFFICIENCY / _HIGHEST_LOAD / _ESTIMATED_SETS))
    figures.note("generator.power_kw", rating, "each of four sets, which carry all loads at 90 %")
    return [rating] * _ESTIMATED_SETS
