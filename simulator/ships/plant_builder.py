"""Generators, switchboard and DC buses."""

import math

from simulator.basics.units import KILO, PERCENT
from simulator.physics.basics.constants import (
    GENERATOR_EFFICIENCY,
    MOTOR_EFFICIENCY,
    SWITCHBOARD_TO_SHAFT,
)
from simulator.physics.layout.plant import ON_LINE
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.ships.figures import Figures
from simulator.ships.profile import BUSES
from simulator.ships.schema import GeneratorTable, ShipFile

_RECTIFIED = 3.0 * math.sqrt(2.0) / math.pi  # DC volts per AC volt, from a six-pulse bridge
_LONG_ALIVE = 3600.0  # s
# Assumed.
_HIGHEST_LOAD = 0.9
_HIGH_VOLTAGE_KW = 6000.0
_DRIVE_VOLTAGE = 3300.0  # a high-voltage plant feeds its drives through transformers


def build_plant(state: State, ship: ShipFile, figures: Figures) -> None:
    vessel, take = state.vessel, figures.inner("plant").take
    motors_kw = ship.propulsion_kw - ship.diesel_kw
    usual_voltage = 6600.0 if motors_kw > _HIGH_VOLTAGE_KW else 690.0 if motors_kw else 440.0
    hotel_kw = take("hotel_kw", 0.08 * motors_kw + min(0.08 * ship.diesel_kw, 1000.0))
    fill(
        vessel.plant,
        rated_voltage=take("voltage_v", usual_voltage),
        rated_frequency=take("frequency_hz", 60.0),
        hotel_demand=hotel_kw * KILO,
        start_load=PERCENT * take("standby_start_pct", 85.0),
        least_sets=take("least_sets", 2.0),
        tie_wanted=1.0,
        tie_closed=1.0,
    )
    for section, island in zip(vessel.plant.sections, vessel.plant.islands, strict=True):
        fill(section, live=1.0, live_time=_LONG_ALIVE, hotel_share=1.0, voltage=1.0, frequency=1.0)
        fill(island, frequency=1.0, voltage=1.0, excitation=1.0)
    start = PERCENT * take("load_programme_from_pct", 70.0)
    fill(
        vessel.bridge,
        programme_from=start,
        programme_up=(1.0 - start) / take("load_up_s", 600.0),
        programme_down=(1.0 - start) / take("load_down_s", 300.0),
    )
    _connect_loads(state, ship, figures)

    tables = ship.generator or _estimated_sets(ship, hotel_kw, figures)
    vessel.generator_count = len(tables)
    for index, (generator, table) in enumerate(zip(state.generators, tables, strict=True)):
        bus = table.bus or BUSES[2 * index // len(tables)]
        fill(generator, rated_power=table.power_kw * KILO, section=BUSES.index(bus))
        fill(generator, state=ON_LINE, online=1.0, allowed=1.0)


def _connect_loads(state: State, ship: ShipFile, figures: Figures) -> None:
    """A drive on the centreline has a winding on each section."""
    fed_with = min(state.vessel.plant.rated_voltage, _DRIVE_VOLTAGE)
    for unit, table in zip(state.units, ship.units, strict=True):
        own = figures.of(table, f"{'pod' if unit.is_pod else 'shaft'}.{table.id}")
        usual = "both" if unit.y == 0.0 or unit.drive.is_diesel else BUSES[int(unit.y > 0.0)]
        bus = own.take("bus", usual)
        unit.drive.feed[:] = [0.5 if bus == "both" else float(bus == each) for each in BUSES]
        fill(unit.link, rated_voltage=_RECTIFIED * fed_with, charge=1.0)
        drawn = unit.drive.rated_power / MOTOR_EFFICIENCY
        unit.drive.rated_current = drawn / (math.sqrt(3.0) * fed_with)
    for index, (thruster, entry) in enumerate(zip(state.thrusters, ship.thruster, strict=True)):
        bus = figures.of(entry, f"thruster.{entry.id}").take("bus", BUSES[index % 2])
        thruster.section = BUSES.index(bus)


def _estimated_sets(ship: ShipFile, hotel_kw: float, figures: Figures) -> list[GeneratorTable]:
    motors_kw = ship.propulsion_kw - ship.diesel_kw
    thrusters_kw = sum(thruster.power_kw for thruster in ship.thruster) / MOTOR_EFFICIENCY
    load = hotel_kw + thrusters_kw + motors_kw / SWITCHBOARD_TO_SHAFT
    count, needed = (4, 4) if motors_kw else (3, 2)
    rating = float(math.ceil(load / GENERATOR_EFFICIENCY / _HIGHEST_LOAD / needed))
    if not motors_kw:
        rating = max(rating, math.ceil(hotel_kw / GENERATOR_EFFICIENCY / _HIGHEST_LOAD))
    basis = f"each of {count} sets, of which {needed} carry all loads"
    figures.note("generator.power_kw", rating, basis)
    return [GeneratorTable.model_construct(power_kw=rating)] * count
