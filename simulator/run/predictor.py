"""Where the present orders will take her: the same step, on a copy, twenty times as long."""

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.physics.step import run

HORIZON_S = 300
_TICKS_PER_SECOND = 5
_READINGS = ("reckoned_north", "reckoned_east", "reckoned_heading")
_SCALES = np.array([1.0, 1.0, 1.0 / DEGREE])


def predict(copy: State, seconds: int = HORIZON_S) -> Floats:
    """North, east and heading as the chart will show them, at each second. It uses `copy` up."""
    fill(copy.world, tick=0, dt=1.0 / _TICKS_PER_SECOND)
    fill(copy.world, next_survey=0, survey_ticks=_TICKS_PER_SECOND)
    sources = np.array([copy.index_of(("readings", name)) for name in _READINGS], np.int64)
    poses = np.empty((seconds + 1, len(sources)), np.float32)
    run(copy, seconds * _TICKS_PER_SECOND, _TICKS_PER_SECOND, sources, _SCALES, poses)
    return poses.astype(np.float64)
