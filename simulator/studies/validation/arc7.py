"""The Arc7 against her manoeuvring booklet and the IMO limits."""

import numpy as np

from simulator.presentation.drawing import Curve, Graph
from simulator.ships.ship import Ship
from simulator.studies.calculators.pilot_card import at_order, order_title
from simulator.studies.calculators.pod_wash import slow_stops, thrust_polars
from simulator.studies.trials import stops, turns
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.validation import references as published
from simulator.studies.validation.findings import Case, Standing, holds, within, within_percent


def speeds() -> Case:
    checks, curves = [], []
    for ink, (loading, entries) in enumerate(published.ARC7_SPEEDS_KN.items()):
        ship = load_ship("arc7-lng", loading)
        ours = [at_order(ship, order).start["speed_kn"] for order in entries]
        for (order, knots), speed in zip(entries.items(), ours, strict=True):
            checks.append(
                within(f"{order_title(order)}, {loading}, kn", speed, knots, 0.6, "fitted")
            )
        rpm = [ship.profile.telegraph_rpm[order] for order in entries]
        curves.append(Curve(loading, rpm, ours, ink=ink))
        curves.append(Curve("booklet", rpm, list(entries.values()), marks=True, ink=ink))
    explanation = (
        "The booklet is in Tulchinsky (2020). Two resistance constants for each loading are fitted "
        "to it."
    )
    graph = Graph("Arc7: steady speed", "rpm", "kn", tuple(curves))
    return Case("arc7-speeds", "Arc7: steady speeds", explanation, checks, [graph])


def stopping() -> Case:
    ship, approach = load_ship("arc7-lng"), published.ARC7_SPEEDS_KN["loaded"]
    checks, graphs = [], []
    for name, trial, times, percent in (
        ("Full astern", stops.crash_stop, published.ARC7_STOPS_S, 10),
        ("Coasting to 5 kn", stops.coasting, published.ARC7_COASTING_S, 12),
    ):
        curves = []
        for ink, (order, seconds) in enumerate(times.items()):
            result, astern = trial(Plan(ship, approach[order])), trial is stops.crash_stop
            quantity = f"{name} from {order_title(order).lower()}, s"
            standing: Standing = "fitted" if astern else "calibrated"
            checks.append(within_percent(quantity, result["time_s"], seconds, percent, standing))
            speed = next(graph for graph in result.graphs if graph.title == "Speed").curves[0]
            curves.append(Curve(order_title(order), speed.x, speed.y, ink=ink))
            curves.append(Curve("", [seconds], [0.0 if astern else 5.0], marks=True, ink=ink))
        graphs.append(
            Graph(f"Arc7: {name.lower()} (rings: booklet)", "Time, s", "kn", tuple(curves))
        )
    explanation = (
        "The thrust deduction is fitted to the four stops, and lies at the low end of its range. "
        "How passing water weakens the pods' wash was also chosen with these stops in view. The "
        "booklet calls its coasting times stops, but drag alone never stops a ship: they fit a "
        "run-down to 5 kn, and are read so. That end was chosen to fit them, so they are no "
        "prediction."
    )
    return Case("arc7-stops", "Arc7: stopping and coasting", explanation, checks, graphs)


def imo_limits() -> Case:
    ship = load_ship("arc7-lng")
    results = [
        turns.turning(Plan(ship)),
        turns.initial_turning(Plan(ship)),
        turns.zigzag(Plan(ship, helm_deg=10)),
        turns.zigzag(Plan(ship, helm_deg=20)),
        stops.crash_stop(Plan(ship)),
    ]
    checks = [
        holds(
            f"{result.title.split(',')[0]}: {m.label.lower()}, {m.unit}",
            m.value,
            f"≤ {m.limit:.3g}",
            bool(m.met),
        )
        for result in results
        for m in result.measures
        if m.limit is not None
    ]
    angles = np.arange(0.0, 181.0, 5.0)
    forces = [_side_force(ship, float(angle)) for angle in angles]
    best = float(angles[np.argmax(forces)])
    checks.append(
        holds("Pod angle of the greatest side force, °", best, "75 to 105", 75 <= best <= 105)
    )
    graph = Graph(
        "Arc7 at rest: side force of three pods", "Pod angle, °", "tf", (Curve("", angles, forces),)
    )
    explanation = (
        "No turning trial of the Arc7 in open water was at hand, so her hull and pods have the "
        "general estimates. The limits are upper bounds: meeting them does not show that she turns "
        "as the real ship does."
    )
    return Case(
        "arc7-imo",
        "Arc7: IMO limits and side force",
        explanation,
        checks,
        [results[0].track, graph],
    )


def _side_force(ship: Ship, angle: float) -> float:
    voyage = at_order(ship, "stop", "maneuvering")
    for pod in ship.profile.pods:
        voyage.order(f"{pod.key}.angle_deg", angle)
    voyage.sail(40.0)
    voyage.order("telegraph", "half-ahead")
    voyage.sail(12.0)
    return sum(voyage.now[f"{pod.key}.force_y_tf"] for pod in ship.profile.pods)


def pod_way() -> Case:
    ship = load_ship("arc7-lng")
    ways = {way: stops.pod_way_stop(Plan(ship), way == "inward") for way in ("outward", "inward")}
    checks = []
    for way, stop in ways.items():
        reach, lowest, time = stop["track_reach_l"], stop["lowest_rpm"], stop["time_s"]
        checks += [
            holds(f"Track reach, turned {way}, L", reach, "< 15", reach < 15),
            holds(f"Lowest rpm of any pod, turned {way}", lowest, "≥ 0", lowest >= 0),
            within_percent(
                f"Time, turned {way}, s", time, published.ARC7_POD_WAY_S, None, "formula"
            ),
        ]
    compared = stops.compare_stops(Plan(ship))
    for knots, each in ({ship.profile.service_speed_kn: compared} | slow_stops(ship)).items():
        saved = each["outward_time_s"] - each["inward_time_s"]
        checks.append(
            holds(f"Time saved by turning inward from {knots:g} kn, s", saved, "> 0", saved > 0)
        )
    explanation = (
        "The 406 s is the paper's own calculation and not a trial, so nothing is fitted to it. The "
        "paper finds the inward turn 2.3 s quicker from full speed. Turned outward, the side pods "
        "wash inboard. At speed the passing water carries that wash aft, so it reaches only the "
        "centre pod, and at low speed it reaches the hull too. The wash on an idle pod was added "
        "to the model with the paper's conclusion in view, but no constant was tuned to it."
    )
    graphs = [compared.graphs[0], thrust_polars(ship)[1]]
    return Case("arc7-pod-way", "Arc7: pod-way stop", explanation, checks, graphs)
