"""What a log can tell of her."""

from collections.abc import Iterator

import numpy as np

from simulator.basics.units import DEGREE, KNOT
from simulator.studies.fitting.evidence import Aspect
from simulator.studies.fitting.logs.log import Flags, Log, stretches
from simulator.studies.fitting.logs.plausibility import top_speed


def aspects_of(log: Log) -> frozenset[Aspect]:
    return frozenset((*_steering(log), *_running(log)))


def _swing(log: Log, flags: Flags, sense: float) -> float:
    """The most degrees that she turns to one side, in any one stretch of these."""
    swings = (sense * (log.heading[rows][-1] - log.heading[rows][0]) for rows in stretches(flags))
    return max(swings, default=0.0) / DEGREE


def _steering(log: Log) -> Iterator[Aspect]:
    sides: dict[Aspect, float] = {"turning-starboard": 1.0, "turning-port": -1.0}
    over = {sense: log.ahead & (sense * log.helm > 4.0) for sense in sides.values()}
    turns = [side for side, sense in sides.items() if _swing(log, over[sense], sense) >= 90.0]
    yield from turns
    answers = any(_swing(log, flags, sense) > 4.0 for sense, flags in over.items())
    swinging = np.abs(log.rate) > 0.25 * np.abs(log.rate[log.usable]).max()
    met = any((flags & swinging & (sense * log.rate < 0.0)).any() for sense, flags in over.items())
    if answers and (met or not turns):
        yield "checking"
    if any(_swing(log, log.usable & (log.thrusting > 20.0), sense) > 10.0 for sense in over):
        yield "thruster"


def _running(log: Log) -> Iterator[Aspect]:
    surge, much = log.way.real, max(0.3 * top_speed(log), KNOT)
    drive = log.rpm * log.controls.get("pitch_pct", 100.0) / 100.0
    most = max(float(np.abs(drive).max()), 1e-6)
    straight = log.usable & (np.abs(log.helm) < 20.0) & (log.thrusting < 5.0)
    # A propeller that windmills turns at about half the rpm that would drive her so fast.
    idle = (drive >= 0.0) & (drive / most < 0.75 * surge / top_speed(log))
    phases: dict[Aspect, tuple[Flags, float]] = {
        "stopping": (log.usable & ((drive < -0.1 * most) | (np.abs(log.helm) > 110.0)), -1.0),
        "coasting": (straight & idle, -1.0),
        "acceleration": (straight & (drive > 0.0), 1.0),
    }
    for aspect, (flags, sense) in phases.items():
        for rows in stretches(flags):
            changed = sense * (surge[rows][-1] - surge[rows][0]) > much
            # Way that she gathers after a turn is not her engines' doing.
            ordered = sense < 0.0 or np.ptp(drive) > 0.3 * most or surge[rows][0] < 0.5 * much
            if changed and ordered and (sense > 0.0 or surge[rows][0] > much):
                yield aspect
