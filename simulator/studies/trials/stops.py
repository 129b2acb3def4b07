"""Trials of speed: stopping, coasting and gathering way."""

from dataclasses import replace

import numpy as np

from simulator.presentation.drawing import Curve, Graph
from simulator.studies.trials.findings import result_of
from simulator.studies.trials.plan import Plan, can_stop_pod_way
from simulator.studies.trials.result import Measure, Result
from simulator.studies.trials.sketch import set_out
from simulator.studies.trials.voyage import Voyage

_COASTING_END_KN = 5.0
_BRAKING_ANGLE = 40.0  # the middle of the 35° to 45° that Tulchinsky (2020) gives
_TURN_ROUND_KN = 15.0
_COMPARED = ("time_s", "track_reach_l", "peak_torque_pct", "braking_energy_kwh")


def _reach(voyage: Voyage, limit: float | None = None) -> list[Measure]:
    run = voyage.now["distance_m"]
    return [
        Measure("time_s", "Time", voyage.time_s, "s", 0),
        Measure("track_reach_m", "Track reach", run, "m", 0),
        Measure("track_reach_l", "Track reach", run / voyage.length, "L", limit=limit),
    ]


def _stopped(voyage: Voyage, title: str) -> Result:
    voyage.until("surge_kn <= 0", "stop")
    units, now = voyage.ship.units, voyage.now

    def of_units(pattern: str) -> list[np.ndarray]:
        return [voyage.series(pattern.format(unit=unit)) for unit in units]

    torque = float(np.abs(of_units("{unit.key}.torque_pct")).max())
    measures = [
        *_reach(voyage, limit=15.0),
        Measure("head_reach_m", "Head reach", now["north_m"], "m", 0),
        Measure("lateral_deviation_m", "Deviation to starboard", now["east_m"], "m", 0),
        Measure("heading_change_deg", "Change of heading", now["heading_total_deg"], "°", 0),
        Measure("peak_torque_pct", "Peak motor torque", torque, "%", 0),
        Measure("lowest_rpm", "Lowest rpm", float(np.min(of_units("{unit.key}.rpm"))), "rpm", 0),
        Measure("braking_energy_kwh", "Braking energy", now["plant.braking_kwh"], "kWh", 1),
        Measure(
            "resistor_energy_kwh",
            "Of it, in the resistors",
            now["plant.resistor_kwh"],
            "kWh",
            1,
        ),
    ]
    return result_of(voyage, title, measures)


def crash_stop(plan: Plan) -> Result:
    voyage = set_out(plan)
    voyage.order("telegraph", "full-astern")
    return _stopped(voyage, "Crash stop by reversing")


def pod_way_stop(plan: Plan, inward: bool) -> Result:
    """Outward, the port pod turns anticlockwise and washes inboard. Inward it turns clockwise.

    The rpm is raised only once the pods are past the beam: any sooner would drive her on.
    """
    voyage = set_out(plan)
    ship = voyage.ship
    braking = [pod for pod in ship.pods if pod.y_m] or list(ship.pods)
    voyage.order("mode", "maneuvering")
    for unit in ship.units:
        if unit not in braking:
            voyage.order(f"{unit.key}.power_kw", 0.0)

    def turn_to(degrees: float) -> None:
        for pod in braking:
            outward = 1.0 if pod.y_m > 0.0 else -1.0
            voyage.order(f"{pod.key}.angle_deg", degrees * (-outward if inward else outward))

    # Without one on each side, pods at an angle would only turn her.
    if len({pod.y_m > 0.0 for pod in braking}) > 1:
        turn_to(_BRAKING_ANGLE)
        voyage.until(f"speed_kn < {_TURN_ROUND_KN}", "slow down")
    turn_to(180.0)
    past_the_beam = " and ".join(f"abs({pod.key}.angle_deg) >= 90" for pod in braking)
    voyage.until(f"surge_kn <= 0 or {past_the_beam}", "turn her pods round")
    for pod in braking:
        voyage.order(f"{pod.key}.rpm", min(pod.rpm, ship.modes["maneuvering"].rpm))
    return _stopped(voyage, f"Pod-way stop, turned {'inward' if inward else 'outward'}")


def compare_stops(plan: Plan) -> Result:
    if plan.sketched is not None:
        plan = replace(plan, sketched=frozenset(_COMPARED))
    stops = {"reversing": crash_stop(plan)}
    if can_stop_pod_way(plan.ship.profile):
        stops |= {"outward": pod_way_stop(plan, False), "inward": pod_way_stop(plan, True)}
    measures = [
        replace(
            measure,
            key=f"{name}_{key}",
            label=f"{measure.label}, {name}",
            decimals=max(measure.decimals, int(key == "time_s")),  # the two turns differ by little
        )
        for key in _COMPARED
        for name, stop in stops.items()
        for measure in stop.measures
        if measure.key == key
    ]

    if plan.sketched is not None:
        return replace(stops["reversing"], measures=measures)

    def overlaid(title: str) -> Graph:
        graphs = {
            n: next(g for g in (s.track, *s.graphs) if g.title == title) for n, s in stops.items()
        }
        curves = (Curve(name, g.curves[0].x, g.curves[0].y) for name, g in graphs.items())
        ends = tuple(graph.outlines[-1] for graph in graphs.values() if graph.outlines)
        return replace(graphs["reversing"], curves=tuple(curves), outlines=ends)

    graphs = [overlaid(title) for title in ("Speed", "Propeller speed", "Shaft torque")]
    conditions = stops["reversing"].conditions
    return Result("Crash stops compared", conditions, measures, overlaid("Track"), graphs)


def coasting(plan: Plan) -> Result:
    """Drag alone never stops a ship, so the trial ends at 5 kn, or at half a slow approach."""
    voyage = set_out(plan)
    approach = voyage.start["speed_kn"]
    end = _COASTING_END_KN if approach > 1.2 * _COASTING_END_KN else round(approach / 2, 2)
    end = plan.end_kn or end
    voyage.order("autopilot.mode", "heading")
    voyage.order("telegraph", "stop")
    voyage.until(f"speed_kn <= {end}", f"slow to {end:g} kn")
    return result_of(voyage, f"Coasting to {end:g} kn", _reach(voyage), end_speed_kn=end)


def acceleration(plan: Plan) -> Result:
    """From rest to nine tenths of the speed, with the levers set to hold that speed."""
    steady = set_out(plan).start
    voyage = set_out(replace(plan, start={"telegraph": "stop"}))
    voyage.order("autopilot.mode", "heading")
    for unit in voyage.ship.units:
        voyage.order(unit.lever, steady[f"order.{unit.lever}"])
    end = plan.end_kn or round(0.9 * plan.approach_kn, 2)
    voyage.until(f"speed_kn >= {end}", f"reach {end:g} kn")
    return result_of(voyage, f"Acceleration to {end:g} kn", _reach(voyage), end_speed_kn=end)
