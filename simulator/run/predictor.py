"""Where the present orders will take her: the same step, on a copy, twenty times as long."""

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE
from simulator.physics.harbour.lines import is_out
from simulator.physics.layout.deck import FAST, RUNNING_OUT
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.physics.step import run

HORIZON_S = 300
_TICKS_PER_SECOND = 5
_READINGS = ("reckoned_north", "reckoned_east", "reckoned_heading")
_SCALES = np.array([1.0, 1.0, 1.0 / DEGREE])


def foreseen_part(state: State, number: int) -> State:
    """A copy with that vessel first, those that her lines or her hull tie her to, and no more."""
    vessels, kept = state.vessels, [number]
    for each in kept:
        lookout = vessels[each].lookout
        tied = {int(ship) for ship in lookout.close[: lookout.close_count] if ship < len(vessels)}
        if len(vessels) > 1:
            tied |= _lines_between(state, each)
        kept += sorted(tied.difference(kept))
    part = state.holding([state.aboard(each) for each in kept], len(state.target_array))
    part.target_array[:] = state.target_array
    for vessel in part.vessels if len(vessels) > 1 else ():
        for line in vessel.deck.lines:
            line.ship = kept.index(int(line.ship) - 1) + 1 if line.ship and is_out(line) else 0
    return part


def _lines_between(state: State, number: int) -> set[int]:
    lines = state.vessel_array["deck"]["lines"]
    ends = np.where(np.isin(lines["state"], (RUNNING_OUT, FAST)), lines["ship"], 0).astype(int) - 1
    return {*ends[number].tolist(), *np.flatnonzero((ends == number).any(axis=1)).tolist()} - {-1}


def predict(copy: State, seconds: int = HORIZON_S) -> Floats:
    """North, east and heading as the chart will show them, at each second. It uses `copy` up."""
    fill(copy.world, tick=0, dt=1.0 / _TICKS_PER_SECOND)
    fill(copy.world, next_survey=0, survey_ticks=_TICKS_PER_SECOND)
    sources = np.array([copy.index_of(("readings", name)) for name in _READINGS], np.int64)
    poses = np.empty((seconds + 1, len(sources)), np.float32)
    run(copy, seconds * _TICKS_PER_SECOND, _TICKS_PER_SECOND, sources, _SCALES, poses)
    return poses.astype(np.float64)
