"""Trials of steering. Distances count from the helm order. The limits are IMO MSC.137(76)'s."""

import math
from dataclasses import replace

import numpy as np

from simulator.basics.units import DEGREE_PER_MINUTE, KNOT
from simulator.ships.figures import bounded
from simulator.studies.trials.findings import result_of
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.result import Measure, Result
from simulator.studies.trials.sketch import set_out
from simulator.studies.trials.voyage import Voyage

_STEADY_AFTER_DEG = 540
_KNOWN_AFTER_DEG = {
    **dict.fromkeys(("advance_l", "transfer_l", "time_90_s"), 90),
    **dict.fromkeys(("tactical_diameter_l", "time_180_s"), 180),
    "time_360_s": 360,
}
_PULL_OUT_LENGTHS = 25


def _approach(plan: Plan, helm: float) -> Voyage:
    """Helm beyond Sea mode's limit needs Maneuvering mode."""
    if abs(helm) > plan.ship.profile.modes["sea"].helm_deg:
        plan = replace(plan, start={"speed_kn": plan.approach_kn, "mode": "maneuvering"})
    return set_out(plan)


def _turn_through(voyage: Voyage, degrees: float) -> None:
    voyage.until(f"abs(heading_total_deg) >= {degrees}", f"turn through {degrees:g}°")


def side_of(helm: float) -> str:
    return "starboard" if helm > 0.0 else "port"


def turning(plan: Plan) -> Result:
    hard_over = min(plan.ship.profile.modes["sea"].helm_deg, 35.0)
    helm = hard_over if plan.helm_deg is None else plan.helm_deg
    voyage, thruster = _approach(plan, helm), plan.thruster_pct or 0.0
    length = voyage.length
    voyage.order("helm_deg", helm)
    for each in voyage.ship.thrusters if thruster else ():
        # A stern thruster helps the turn by pushing the other way.
        voyage.order(f"{each.key}.pitch_pct", thruster if each.x_m > 0.0 else -thruster)
    needed = (_KNOWN_AFTER_DEG.get(key, _STEADY_AFTER_DEG) for key in plan.sketched or ())
    last, marks = max(needed, default=_STEADY_AFTER_DEG), {}
    for degrees in (90, 180, 360, _STEADY_AFTER_DEG):
        _turn_through(voyage, min(degrees, last))
        marks[degrees] = voyage.now
    steady, approach = voyage.now, voyage.start["speed_kn"]
    radius = steady["speed_kn"] * KNOT / (abs(steady["rot_deg_min"]) * DEGREE_PER_MINUTE)
    sense = math.copysign(1.0, steady["heading_total_deg"])
    peak_rate = float(np.abs(voyage.series("rot_deg_min")).max())
    loss = 100.0 * (1.0 - steady["speed_kn"] / approach) if approach else 0.0
    measures = [
        Measure("advance_l", "Advance", marks[90]["north_m"] / length, "L", limit=4.5),
        Measure("transfer_l", "Transfer", sense * marks[90]["east_m"] / length, "L"),
        Measure(
            "tactical_diameter_l",
            "Tactical diameter",
            sense * marks[180]["east_m"] / length,
            "L",
            limit=5.0,
        ),
        Measure("steady_diameter_l", "Steady diameter", 2.0 * radius / length, "L"),
        Measure("steady_speed_kn", "Steady speed", steady["speed_kn"], "kn", 1),
        Measure("speed_loss_pct", "Speed lost", loss, "%", 0),
        Measure("peak_rot_deg_min", "Greatest rate of turn", peak_rate, "°/min", 1),
        Measure(
            "steady_rot_deg_min", "Steady rate of turn", abs(steady["rot_deg_min"]), "°/min", 1
        ),
        *(
            Measure(f"time_{degrees}_s", f"Time to {degrees}°", marks[degrees]["time_s"], "s", 0)
            for degrees in (90, 180, 360)
        ),
    ]
    title = f"Turning circle, {abs(helm):g}° to {side_of(helm or thruster)}"
    title += f", thruster {thruster:g} %" if thruster else ""
    standard = abs(helm) == hard_over and not thruster
    return result_of(voyage, title, measures, standard, helm_deg=helm, thruster_pct=thruster)


def zigzag(plan: Plan) -> Result:
    helm = plan.helm_deg or 10.0
    switch, sense = abs(plan.switch_deg or helm), math.copysign(1.0, helm)
    voyage = _approach(plan, helm)
    times = []
    for side in (sense, -sense, sense):
        voyage.order("helm_deg", side * abs(helm))
        comparison = f">= {switch}" if side > 0.0 else f"<= {-switch}"
        voyage.until(f"heading_total_deg {comparison}", "answer her helm")
        times.append(voyage.time_s)
    voyage.order("helm_deg", -helm)
    voyage.until(f"heading_total_deg {'<' if sense > 0.0 else '>'} 0", "answer her helm")

    time, heading = voyage.series("time_s"), sense * voyage.series("heading_total_deg")
    first, second = heading[time <= times[1]].max(), -heading[time <= times[2]].min()
    pace = voyage.lengths_time_s
    limits = {
        (10.0, 10.0): (bounded(5 + 0.5 * pace, 10, 20), bounded(17.5 + 0.75 * pace, 25, 40)),
        (20.0, 20.0): (25.0, None),
    }.get((abs(helm), switch), (None, None))
    measures = [
        Measure("overshoot_1_deg", "First overshoot", float(first - switch), "°", 1, limits[0]),
        Measure("overshoot_2_deg", "Second overshoot", float(second - switch), "°", 1, limits[1]),
        Measure("initial_time_s", "Time to the first reversal", times[0], "s", 0),
        Measure("period_s", "Period", times[2] - times[0], "s", 0),
    ]
    title = f"Zigzag {abs(helm):g}/{switch:g}, {side_of(helm)} first"
    return result_of(voyage, title, measures, helm_deg=helm, switch_deg=switch)


def initial_turning(plan: Plan) -> Result:
    helm = plan.helm_deg or 10.0
    voyage = _approach(plan, helm)
    voyage.order("helm_deg", helm)
    voyage.until("heading_total_deg >= 10" if helm > 0 else "heading_total_deg <= -10", "turn 10°")
    run, limit = voyage.now["distance_m"] / voyage.length, 2.5 if abs(helm) == 10.0 else None
    measures = [
        Measure("track_reach_l", "Run until 10° off", run, "L", limit=limit),
        Measure("time_s", "Time", voyage.time_s, "s", 0),
    ]
    title = f"Initial turning, {abs(helm):g}° to {side_of(helm)}"
    return result_of(voyage, title, measures, helm_deg=helm)


def pull_out(plan: Plan) -> Result:
    """A course-stable ship stops turning when the helm is put amidships."""
    helm = plan.helm_deg or 20.0
    voyage = _approach(plan, helm)
    voyage.order("helm_deg", helm)
    _turn_through(voyage, 360)
    steady = voyage.now["rot_deg_min"]
    voyage.order("helm_deg", 0.0)
    voyage.sail(_PULL_OUT_LENGTHS * voyage.lengths_time_s)
    residual = voyage.now["rot_deg_min"]
    measures = [
        Measure("steady_rot_deg_min", "Rate of turn with helm on", steady, "°/min", 1),
        Measure("residual_rot_deg_min", "Rate left with helm amidships", residual, "°/min", 1),
        Measure("residual_pct", "Share left", 100.0 * residual / steady, "%", 0),
    ]
    result = result_of(
        voyage, f"Pull-out from {abs(helm):g}° to {side_of(helm)}", measures, helm_deg=helm
    )
    stable = abs(residual) < 0.1 * abs(steady)
    result.notes.append("She steadies by herself." if stable else "She goes on turning by herself.")
    return result
