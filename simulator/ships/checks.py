"""What is wrong with a ship file whose figures are each in range but do not fit together."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from simulator.basics.units import KILO
from simulator.files.document import KeyPath
from simulator.files.errors import suggestion
from simulator.files.schema import Table
from simulator.physics.basics.constants import GENERATOR_EFFICIENCY, WATER_DENSITY
from simulator.physics.layout.propulsion import MAX_UNITS
from simulator.ships.barge_builder import SHOULDER
from simulator.ships.double_ender import double_ender_problems
from simulator.ships.propeller_size import usual_diameter
from simulator.ships.schema import (
    ConditionTable,
    HullTable,
    ShaftTable,
    ShipFile,
    ThrusterTable,
    TowTable,
    UnitTable,
)

Problems = Iterator[tuple[KeyPath, str]]


def problems(ship: ShipFile) -> Problems:
    if not 1 <= len(ship.units) <= MAX_UNITS:
        yield [], f"a ship needs from 1 to {MAX_UNITS} tables headed [[shaft]] or [[pod]]."
        return
    yield from _proportions(ship.hull)
    yield from _loading(ship.hull, ship.hull, ["hull"])
    for name, loading in ship.loading.items():
        yield from _loading(ship.hull, loading, ["loading", name])
    yield from _fittings(ship.hull, {"pod": ship.pod, "shaft": ship.shaft})
    yield from _fittings(ship.hull, {"thruster": ship.thruster})
    yield from _pod_spacing(ship)
    yield from double_ender_problems(ship)
    yield from _machinery(ship)
    for index, shaft in enumerate(ship.shaft):
        yield from _inapplicable(shaft, ["shaft", index])
    yield from _steering_gear(ship)
    yield from _telegraph(ship)
    yield from _coaching(ship)
    if ship.barge is not None:
        length, beam, why = ship.barge.length_m, ship.barge.beam_m, "for a barge of this size"
        yield from _between(["barge", "beam_m"], beam, length / 20, length / 1.8, why)
        yield from _between(["barge", "draught_m"], ship.barge.draught_m, beam / 50, beam, why)
    yield from tow_problems(ship, ship.tow)


def tow_problems(ship: ShipFile, tow: TowTable) -> Problems:
    if ship.barge is None:
        if tow.model_fields_set:
            yield ["tow"], "this ship has no [barge] to tow."
        return
    # The tug's shoulder has to rest on the barge's side.
    shoulder = SHOULDER * ship.hull.length_m
    why = "in metres that the tug's stern lies abaft the barge's, for the two to touch"
    foremost = shoulder - ship.barge.length_m
    yield from _between(["tow", "stern_offset_m"], tow.stern_offset_m, foremost, shoulder, why)


def _between(path: KeyPath, value: float | None, low: float, high: float, why: str) -> Problems:
    if value is not None and not low <= value <= high:
        yield path, f"must be from {low:.4g} to {high:.6g}, {why}."


def _proportions(hull: HullTable) -> Problems:
    length, why = hull.length_m, f"for a length of {hull.length_m:g} m"
    yield from _between(["hull", "beam_m"], hull.beam_m, length / 20, length / 1.8, why)
    overall = hull.length_overall_m
    yield from _between(["hull", "length_overall_m"], overall, length, 1.3 * length, why)


def _loading(hull: HullTable, loading: ConditionTable, path: KeyPath) -> Problems:
    length, beam, why = hull.length_m, hull.beam_m, "for a hull of this size"
    deepest = min(beam, length / 4)
    yield from _between([*path, "draught_m"], loading.draught_m, beam / 20, deepest, why)
    yield from _between([*path, "gravity_x_m"], loading.gravity_x_m, -length / 5, length / 5, why)
    box = length * beam * (loading.draught_m or hull.draught_m) * WATER_DENSITY / KILO
    tonnes = loading.displacement_t
    yield from _between(
        [*path, "displacement_t"], tonnes, round(0.25 * box), round(1.05 * box), why
    )


def _fittings(hull: HullTable, kinds: dict[str, Sequence[UnitTable | ThrusterTable]]) -> Problems:
    seen = set()
    reach, half_beam = 0.56 * hull.length_m, 0.5 * hull.beam_m
    for kind, tables in kinds.items():
        for index, table in enumerate(tables):
            if table.id in seen:
                yield [kind, index, "id"], "is used twice. Give each an id of its own."
            seen.add(table.id)
            why = "in metres forward of midship"
            yield from _between([kind, index, "x_m"], table.x_m, -reach, reach, why)
            if isinstance(table, UnitTable):
                why = "in metres to starboard of the centreline"
                yield from _between([kind, index, "y_m"], table.y_m, -half_beam, half_beam, why)


def _pod_spacing(ship: ShipFile) -> Problems:
    for (_, first), (index, second) in combinations(enumerate(ship.pod), 2):
        if first.y_m is None or second.y_m is None:
            continue
        along = (first.x_m or 0.0) - (second.x_m or 0.0)
        room = sum(0.5 * (p.diameter_m or usual_diameter(p, ship.hull)[0]) for p in (first, second))
        if math.hypot(along, first.y_m - second.y_m) < room:
            yield ["pod", index, "y_m"], f"must lie at least {room:.3g} m from pod {first.id}."


def _machinery(ship: ShipFile) -> Problems:
    rated = max([ship.units[0].rpm, *(each.machinery.rpm or 0 for each in ship.loading.values())])
    for order, rpm in ship.telegraph:
        yield from _between(["telegraph", order], rpm, -rated, rated, "the rated rpm")
    supply = GENERATOR_EFFICIENCY * sum(generator.power_kw for generator in ship.generator)
    hotel = ship.plant.hotel_kw or 0.0
    if ship.generator and supply < hotel + 0.2 * (ship.propulsion_kw - ship.diesel_kw):
        problem = "must give the hotel load and at least a fifth of the motors' power"
        yield ["generator"], f"the sets give {supply:.0f} kW, but {problem}."


def _stated(table: Table, path: KeyPath, keys: Sequence[str], problem: str) -> Problems:
    for key in keys:
        if getattr(table, key) is not None:
            yield [*path, key], problem


def _inapplicable(shaft: ShaftTable, path: KeyPath) -> Problems:
    if shaft.machinery != "diesel":
        problem = 'applies only to a diesel. Add machinery = "diesel", or leave it out.'
        yield from _stated(shaft, path, ["drive"], problem)
    if shaft.controllable:
        problem = "does not apply to a controllable pitch, whose shaft never reverses."
        yield from _stated(shaft, path, ["reversing_s", "reversing_rpm", "backing_factor"], problem)
        why = "for a shaft of this rated rpm"
        yield from _between([*path, "idle_rpm"], shaft.idle_rpm, 0.25 * shaft.rpm, shaft.rpm, why)
    else:
        problem = 'applies only with pitch = "controllable". Add that, or leave it out.'
        keys = ["pitch_control", "pitch_time_s", "idle_rpm", "astern_thrust"]
        yield from _stated(shaft, path, keys, problem)
    if shaft.steering == "nozzle":
        problem = "does not apply to a steering nozzle, which has no rudder. Leave it out."
        yield from _stated(shaft, path, ["rudder_type"], problem)
    elif shaft.steering != "rudder" and shaft.high_lift:
        problem = 'needs steering = "rudder": the four-part model is of a conventional blade.'
        yield [*path, "rudder_type"], problem
    if not shaft.high_lift:
        problem = 'applies only with rudder_type = "schilling" or "flap".'
        keys = ["lift_gain", "abeam_deg", "side_thrust"]
        yield from _stated(shaft.rudder, [*path, "rudder"], keys, problem)


def _telegraph(ship: ShipFile) -> Problems:
    if ship.rings_pitch and ship.telegraph.model_fields_set:
        problem = "gives rpm, but her pitch is controllable. Give per cent in [telegraph_pitch]."
        yield ["telegraph"], problem
    if not ship.rings_pitch and ship.telegraph_pitch.model_fields_set:
        problem = 'applies only if her first shaft has pitch = "controllable". Use [telegraph].'
        yield ["telegraph_pitch"], problem


def _steering_gear(ship: ShipFile) -> Problems:
    gear = ship.steering
    if gear.hard_over_s is not None:
        problem = "says the same thing as hard_over_s. Give only one of the two."
        yield from _stated(gear, ["steering"], ["rate_deg_s"], problem)
    if ship.pod:
        problem = "does not apply to pods, which turn right round. Give helm_deg in [mode.sea]."
        yield from _stated(gear, ["steering"], ["max_angle_deg"], problem)


def _coaching(ship: ShipFile) -> Problems:
    rules = [rule.id for rule in ship.advice]
    for key, ids in (("advice", rules), ("procedure", [each.id for each in ship.procedure])):
        for index, name in enumerate(ids):
            if name in ids[:index] or name == "none":
                yield [key, index, "id"], "is taken. Give each an id of its own."
    for index, procedure in enumerate(ship.procedure):
        for name in procedure.excuses:
            if name not in rules:
                problem = f"no [[advice]] has the id {name}.{suggestion(name, rules)}"
                yield ["procedure", index, "excuses"], problem
