"""Turning circles and zigzags of the cruise ship, the ferry and KVLCC2."""

from dataclasses import replace

import numpy as np

from simulator.basics.units import DEGREE_PER_MINUTE, KNOT
from simulator.files.document import Document
from simulator.files.library import asset_path
from simulator.presentation.drawing import Curve, Graph
from simulator.studies.trials import turns
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.validation import references as published
from simulator.studies.validation.findings import Case, holds, within, within_percent

_NAMES = {
    "advance_l": "Advance",
    "tactical_diameter_l": "Tactical diameter",
    "steady_diameter_l": "Steady diameter",
}


def cruise_ship() -> Case:
    ship = load_ship(Document.read(asset_path("validation", "ships", "cruise-ship.toml")))
    turn = turns.turning(Plan(ship, published.CRUISE_SPEED_KN))
    checks = [
        within_percent(f"{_NAMES[key]}, L", turn[key], value, 20, "fitted")
        for key, value in published.CRUISE_TURN.items()
    ]
    explanation = (
        "From her wheelhouse poster: 35° at 21.4 kn. Her file gives only the main particulars, but "
        "the general estimate of a pod's lift is fitted to this very turn, and its other estimates "
        "were chosen with it in view. It is a calibration. KRISO's podded ship, among the measured "
        "ships, tests it."
    )
    return Case("cruise-ship", "Twin-pod cruise ship, from a minimal file", explanation, checks)


def ferry(thruster: int) -> Case:
    ship, shares = load_ship("electric-ferry"), published.FERRY_SPEEDS
    knots = [21.0 * share for share in shares]
    results = [
        turns.turning(Plan(ship, speed, published.FERRY_HELM_DEG, thruster_pct=thruster))
        for speed in knots
    ]
    checks, curves, misses = [], [], []
    for ink, (key, row) in enumerate(published.FERRY_TURNS[thruster].items()):
        ours = [result[key] for result in results]
        for speed, value, reference in zip(knots, ours, row, strict=True):
            quantity = f"{_NAMES[key]} from {speed:.3g} kn, L"
            misses.append(abs(value - reference))
            checks.append(
                within(quantity, value, reference, 0.5, "fitted")
                if thruster
                else within_percent(quantity, value, reference, 5, "fitted")
            )
        curves += [Curve(_NAMES[key], knots, ours, ink=ink), Curve("", knots, row, True, ink)]
    if thruster:
        mean = float(np.mean(misses))
        checks.append(holds("Mean miss of the 24, L", mean, "≤ 0.25", mean <= 0.25, "fitted"))
    per_rate = DEGREE_PER_MINUTE * ship.profile.length_m / (21.0 * KNOT)
    for column in (0, 4, 7):
        result, start = results[column], f"from {knots[column]:.3g} kn"
        transfer = published.FERRY_TRANSFERS_L[thruster][column]
        peak = published.FERRY_PEAK_YAW_RATES[thruster][column]
        steady = published.FERRY_STEADY_SPEEDS[thruster][column]
        checks += [
            within(
                f"Steady speed / 21 kn {start}",
                result["steady_speed_kn"] / 21,
                steady,
                None,
                "fitted",
            ),
            within(f"Transfer {start}, L", result["transfer_l"], transfer, None, "predicted"),
            within(
                f"Peak yaw rate × L / 21 kn {start}",
                result["peak_rot_deg_min"] * per_rate,
                peak,
                None,
                "predicted",
            ),
        ]
    title = "Ferry, rudder and thruster" if thruster else "Ferry, rudder alone"
    explanation = (
        "The same ship, with the thruster at full. Its coefficients and suction are the "
        "study's own, and are not fitted. From the lowest speeds she turns nearly on the spot, so "
        "a small distance is a large share."
        if thruster
        else "The study (Odesa, 2025) is itself a simulation, at 30° of rudder, and gives no hull. "
        "Her hull and rudders are fitted to its circles, with the priors of `icehelm fit`. No "
        "constant ends on a bound. Transfer and yaw rate are not fitted: the study's transfer "
        "implies a drift angle near 20°, which is odd in so wide a circle."
    )
    graph = Graph(
        f"{title} (rings: the study)", "Approach speed, kn", "Ship lengths", tuple(curves)
    )
    return Case(
        f"ferry-{'thruster' if thruster else 'rudder'}", title, explanation, checks, [graph]
    )


def kvlcc2() -> Case:
    ship, checks, graphs = load_ship("kvlcc2", "model-test"), [], []
    for sign, measured in published.KVLCC2_TURNS.items():
        turn = turns.turning(Plan(ship, helm_deg=35.0 * sign))
        for key, value in measured.items():
            quantity = f"{_NAMES[key]} to {turns.side_of(sign)}, L"
            checks.append(within_percent(quantity, turn[key], value, 8, "predicted"))
    for helm, overshoots in published.KVLCC2_OVERSHOOTS_DEG.items():
        zigzag = turns.zigzag(Plan(ship, helm_deg=helm))
        for number, (value, word, most) in enumerate(
            zip(overshoots, ("first", "second"), (4, 9), strict=False), 1
        ):
            quantity = f"{zigzag.title}: {word} overshoot, °"
            checks.append(
                within(quantity, zigzag[f"overshoot_{number}_deg"], value, most, "predicted")
            )
        if helm > 0:
            graphs.append(replace(zigzag.graphs[0], title=f"KVLCC2: {zigzag.title.lower()}"))
    explanation = (
        "Measured by MARIN on the 7 m model, whose helm moved at 2.34°/s in full-scale terms. The "
        "coefficients are Yasukawa and Yoshimura's (2015), unchanged. Their own calculations steer "
        "at 1.76°/s. The overshoots are the ones that they quote. The circles are read from "
        "MARIN's logs, from the first movement of the helm. They quote the same diameters within "
        "0.01 L, but advances of 3.25 and 3.11 L, and we could not find out why. The standard "
        "method overshoots too little, and so does this ship: a trainee finds her easier to check "
        "than the model was."
    )
    return Case("kvlcc2", "KVLCC2 on her published coefficients", explanation, checks, graphs)
