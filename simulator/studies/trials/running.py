"""Runs a trial by its name."""

from collections.abc import Callable
from functools import partial

from simulator.studies.trials import stops, turns
from simulator.studies.trials.plan import Plan, check_plan
from simulator.studies.trials.result import Result

_TRIALS: dict[str, Callable[[Plan], Result]] = {
    "turning": turns.turning,
    "zigzag": turns.zigzag,
    "initial-turning": turns.initial_turning,
    "pull-out": turns.pull_out,
    "coasting": stops.coasting,
    "acceleration": stops.acceleration,
    "crash-stop": stops.crash_stop,
    "pod-way-outward": partial(stops.pod_way_stop, inward=False),
    "pod-way-inward": partial(stops.pod_way_stop, inward=True),
    "compare-stops": stops.compare_stops,
}


def run_trial(kind: str, plan: Plan) -> Result:
    check_plan(kind, plan)
    return _TRIALS[kind](plan)
