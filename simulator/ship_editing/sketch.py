"""What the editor draws as you type: her turning circles, and her speed at each order."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Floats
from simulator.files.errors import InputError
from simulator.ship_editing.fields import ORDERS
from simulator.ships.ship import Ship
from simulator.studies.fitting.trials_file import MeasuredTrial

_HARD_OVER = 35.0
_DEEP = 4.0  # draughts


@dataclass(frozen=True)
class Circle:
    """In ship lengths, with x to starboard and y ahead."""

    side: int  # −1 is port
    helm_deg: float
    speed_kn: float
    track: Floats  # rows of x and y
    figures: dict[str, float]
    measured: dict[str, float]  # what her poster has for the same manoeuvre


@dataclass(frozen=True)
class Sketch:
    ship: Ship
    circles: list[Circle]
    speeds_kn: dict[str, float]
    problem: str = ""


def sketch(ship: Ship, trials: Sequence[MeasuredTrial]) -> Sketch:
    """`trials` are those of her loading."""
    from simulator.studies.calculators.pilot_card import at_order

    circles, speeds = [], {}
    try:
        for order in ORDERS:
            speeds[order] = at_order(ship, order.replace("_", "-")).start["surge_kn"]
        for side in (-1, 1):
            circles.append(_circle(ship, side, trials))
    except InputError as error:
        return Sketch(ship, circles, speeds, str(error))
    return Sketch(ship, circles, speeds)


def _circle(ship: Ship, side: int, trials: Sequence[MeasuredTrial]) -> Circle:
    """She sails the measured turn that is most like the standard one, if there is any."""
    from simulator.studies.trials.plan import Plan
    from simulator.studies.trials.turns import turning

    profile = ship.profile
    helm = side * min(profile.modes["sea"].helm_deg, _HARD_OVER)

    def unlikeness(trial: MeasuredTrial) -> tuple[bool, float, float]:
        shallow = (trial.depth_m or np.inf) < _DEEP * profile.draught_m
        return shallow, abs((trial.helm_deg or 0.0) - helm), -(trial.speed_kn or np.inf)

    turns = [
        each
        for each in trials
        if each.kind == "turning" and side * (each.helm_deg or 0.0) > 0 and not each.thruster_pct
    ]
    trial = min(turns, key=unlikeness, default=MeasuredTrial("turning", helm))
    plan = Plan(ship, trial.speed_kn, trial.helm_deg, depth_m=trial.depth_m)
    result = turning(plan)
    curve = result.track.curves[0]
    return Circle(
        side,
        abs(trial.helm_deg or helm),
        plan.approach_kn,
        np.column_stack([curve.x, curve.y]),
        {measure.key: measure.value for measure in result.measures},
        trial.figures_for(profile.whole_length_m),
    )
