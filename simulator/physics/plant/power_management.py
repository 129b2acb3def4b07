"""Starts and stops sets by the load, island by island. Every threshold is assumed."""

import math

from simulator.physics.basics.constants import GENERATOR_EFFICIENCY, SWITCHBOARD_TO_SHAFT
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import (
    AUTO,
    LOADING,
    ON_LINE,
    RUN,
    SECTIONS,
    STANDBY,
    STARTING,
    STOP,
    UNLOADING,
)
from simulator.physics.layout.vessel import Vessel
from simulator.physics.plant.set_sequence import enter
from simulator.physics.plant.switchboard import island_number

_START_DELAY, _URGENT_DELAY = 10.0, 1.0  # s
_STOP_LOAD, _STOP_DELAY = 0.65, 300.0  # per unit that the rest would carry; s
_FIRST = 1e9  # W: a preference that outweighs any rating
_POWER_AT_RATED_SPEED = 0.88  # of a drive's rating
_FLAT_BLADES = 0.6  # at zero pitch a propeller takes what it would at this share of its speed


@kernel
def _ordered_load(vessel: Vessel, number: int) -> float:
    """What the island's drives will take once they reach their orders."""
    load = 0.0
    for index in range(vessel.unit_count):
        drive = vessel.units[index].drive
        power = 0.0 if drive.is_diesel else drive.target_power
        if not drive.holds_power:
            share, pitch = (
                abs(drive.target_speed) / drive.rated_speed,
                vessel.units[index].propeller.pitch,
            )
            if pitch.controllable:
                share *= _FLAT_BLADES + (1.0 - _FLAT_BLADES) * pitch.order * pitch.order
            power = min(power, _POWER_AT_RATED_SPEED * drive.rated_power * share * share * share)
        for section in range(SECTIONS):
            if island_number(vessel.plant, section) == number:
                load += drive.feed[section] * power / SWITCHBOARD_TO_SHAFT
    return load


@kernel
def _company(vessel: Vessel, section: int) -> int:
    """How many sets of that section are on line, or on their way."""
    count = 0
    for index in range(vessel.generator_count):
        each = vessel.generators[index]
        count += each.section == section and STARTING <= each.state <= ON_LINE
    return count


@kernel
def _manage(vessel: Vessel, number: int, seconds: float) -> None:
    """The largest set starts first and the smallest stops first, with both sections kept manned."""
    plant, island, sets = vessel.plant, vessel.plant.islands[number], vessel.generators
    coming, count, settled, on_line = 0.0, 0, 0, 0
    next_on, next_off, best_on, best_off = -1, -1, -math.inf, math.inf
    for index in range(vessel.generator_count):
        each = sets[index]
        if island_number(plant, each.section) != number or plant.sections[each.section].fault:
            continue
        on_line += each.state == ON_LINE
        if each.control == STOP:
            continue
        company = _company(vessel, each.section)
        if STARTING <= each.state <= ON_LINE:
            coming, count = coming + each.rated_power * GENERATOR_EFFICIENCY, count + 1
            settled += each.state == ON_LINE
            worth = each.rated_power - company + (_FIRST if company == 1 else 0.0)
            if each.control == AUTO and worth <= best_off:
                next_off, best_off = index, worth
        elif each.state in (STANDBY, UNLOADING):
            worth = (
                each.rated_power - company + _FIRST * (company == 0) + 2.0 * _FIRST * each.online
            )
            if worth > best_on:
                next_on, best_on = index, worth

    for index in range(vessel.generator_count):
        each = sets[index]
        if island_number(plant, each.section) == number:
            # The last set stays on line, whatever it is told.
            if each.state == UNLOADING and (on_line == 0 or each.control == RUN):
                enter(each, LOADING)
            elif each.control == STOP and each.state == ON_LINE and on_line > 1:
                enter(each, UNLOADING)
                on_line -= 1

    least = plant.least_sets if plant.tie_closed else (plant.least_sets + 1) // 2
    urgent, need = island.granted < 1.0 or count < least, island.load
    if urgent:
        need = max(need, island.other_load + _ordered_load(vessel, number))
    short = need > plant.start_load * coming or count < least or island.rating == 0.0
    island.short_time = island.short_time + seconds if short else 0.0
    if next_on >= 0 and island.short_time >= (_URGENT_DELAY if urgent else _START_DELAY):
        enter(sets[next_on], LOADING if sets[next_on].online else STARTING)

    rest = coming - sets[next_off].rated_power * GENERATOR_EFFICIENCY if next_off >= 0 else 0.0
    surplus = settled == count and count > least and need < _STOP_LOAD * rest
    island.surplus_time = island.surplus_time + seconds if surplus else 0.0
    if island.surplus_time >= _STOP_DELAY:
        island.surplus_time = 0.0
        enter(sets[next_off], UNLOADING)


@kernel
def manage_power(vessel: Vessel, seconds: float) -> None:
    for number in range(1 if vessel.plant.tie_closed else SECTIONS):
        _manage(vessel, number, seconds)
