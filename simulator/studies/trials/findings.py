"""Turns a voyage into a result: her track, her curves, and what the plant did."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from simulator.basics.arrays import Floats
from simulator.presentation.drawing import Curve, Graph
from simulator.studies.trials.result import Change, Measure, Result
from simulator.studies.trials.voyage import Voyage

_OUTLINES = 14


def _at_test_speed_in_deep_water(voyage: Voyage) -> bool:
    """Deep is over four draughts. The test speed is 90 % of the speed at 85 % power, or more."""
    ship, plan = voyage.ship, voyage.plan
    deep = plan.depth_m is None or plan.depth_m > 4.0 * ship.draught_m
    return deep and plan.approach_kn >= 0.85 * ship.service_speed_kn


def result_of(
    voyage: Voyage, title: str, measures: list[Measure], standard: bool = True, **conditions: float
) -> Result:
    ship = voyage.ship
    facts = {
        "ship": ship.name,
        "loading": ship.loading,
        "length_m": round(voyage.length, 2),
        "approach_speed_kn": round(voyage.start["speed_kn"], 2),
        "depth_m": voyage.plan.depth_m,
    }
    if voyage.plan.sketched is not None:
        wanted = [each for each in measures if each.key in voyage.plan.sketched]
        return Result(title, facts | conditions, wanted, Graph("Track", "", "", ()), [])
    notes = voyage.notices
    if any(measure.limit for measure in measures) and not (
        standard and _at_test_speed_in_deep_water(voyage)
    ):
        measures = [replace(measure, limit=None) for measure in measures]
        notes.append(
            "Not judged: the IMO limits are for the standard manoeuvre, at full speed in deep "
            "water."
        )
    graphs, changes = list(_graphs(voyage)), list(_changes(voyage))
    return Result(title, facts | conditions, measures, track(voyage), graphs, changes, notes)


def track(voyage: Voyage) -> Graph:
    ship, length = voyage.ship, voyage.length
    places = (voyage.series("north_m") + 1j * voyage.series("east_m")) / length
    headings = np.exp(1j * np.radians(voyage.series("heading_deg")))
    plan = np.array(ship.outline(ship.length_m)) @ [1, 1j]
    run = voyage.series("distance_m")
    spacing = max(run[-1] / _OUTLINES, 1.3 * length)
    rows = np.searchsorted(run, np.arange(0.0, run[-1] - 0.5 * spacing, spacing))
    hulls = (places[row] + headings[row] * plan / length for row in (*rows, -1))
    return Graph(
        "Track",
        "Transfer, ship lengths",
        "Advance, ship lengths",
        (Curve("", places.imag, places.real),),
        to_scale=True,
        outlines=tuple(np.column_stack([hull.imag, hull.real]) for hull in hulls),
    )


def _graphs(voyage: Voyage) -> Iterator[Graph]:
    time, units = voyage.series("time_s"), voyage.ship.units

    def graph(title: str, unit: str, curves: dict[str, Floats]) -> Graph:
        return Graph(title, "Time, s", unit, tuple(Curve(k, time, y) for k, y in curves.items()))

    def of_units(quantity: str) -> dict[str, Floats]:
        return {unit.id: voyage.series(f"{unit.key}.{quantity}") for unit in units}

    heading = voyage.series("heading_total_deg")
    if np.ptp(heading) > 2.0:
        yield graph("Heading", "Degrees", {"heading": heading, "helm": voyage.series("helm_deg")})
        yield graph("Rate of turn", "°/min", {"": voyage.series("rot_deg_min")})
    yield graph("Speed", "kn", {"": voyage.series("speed_kn")})
    yield graph("Propeller speed", "rpm", of_units("rpm"))
    if pitched := voyage.ship.controllables:
        yield graph("Pitch", "%", {unit.id: voyage.series(unit.lever) for unit in pitched})
    yield graph("Shaft torque", "% of rated", of_units("torque_pct"))
    power = {
        "generating sets": voyage.total(_of_generators(voyage, "engine_kw")) / 1000,
        "shafts": voyage.total([f"{unit.key}.power_kw" for unit in units]) / 1000,
    }
    if drives := voyage.ship.drives:
        power["resistors"] = voyage.total([f"dc.{unit.id}.brake_kw" for unit in drives]) / 1000
    yield graph("Power", "MW", power)


def _of_generators(voyage: Voyage, quantity: str) -> list[str]:
    return [f"{generator.key}.{quantity}" for generator in voyage.ship.generators]


def _changes(voyage: Voyage) -> Iterator[Change]:
    def change(key: str, label: str, values: Floats, unit: str) -> Change:
        figures = (values[0], values.min(), values.max(), values[-1])
        return Change(key, label, unit, *map(float, figures))

    def of_signal(name: str, label: str) -> Change:
        return change(name, label, voyage.series(name), voyage.engine.catalogue[name].unit)

    for unit in voyage.ship.units:
        for quantity, word in (
            ("rpm", "speed"),
            ("torque_pct", "torque"),
            ("current_a", "current"),
        ):
            if (name := f"{unit.key}.{quantity}") in voyage.engine.catalogue:
                yield of_signal(name, f"{'Engine' if unit.diesel else 'Motor'} {word}, {unit.id}")
        if unit.controllable:
            yield of_signal(unit.lever, f"Pitch, {unit.id}")
    engines = voyage.total(_of_generators(voyage, "engine_kw"))
    yield change("engine_power_kw", "Engine power, all sets", engines, "kW")
    yield of_signal("gen.1.current_a", "Generator 1 current")
    yield of_signal("bus.port.voltage_v", "Generator and bus voltage")
    yield of_signal("bus.port.frequency_hz", "Bus frequency")
    quantities = {
        "thrust_tf": "thrust",
        "torque_knm": "torque",
        "rpm": "speed",
        "current_a": "current",
    }
    for thruster in voyage.ship.thrusters:
        for quantity, word in quantities.items():
            yield of_signal(f"{thruster.key}.{quantity}", f"Thruster {word}, {thruster.id}")
