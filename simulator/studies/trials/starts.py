"""Keeps the last few trimmed starts, since trimming costs more than sketching a whole trial."""

import math
import threading
from collections import deque
from dataclasses import dataclass

from simulator.physics.state import State
from simulator.physics.step import run_unobserved
from simulator.run.engine import Checkpoint, Engine
from simulator.ships.ship import Ship
from simulator.studies.trials.plan import Plan

_KEPT = 12


@dataclass(frozen=True, eq=False)
class _Start:
    ship: Ship
    conditions: object
    engine: Engine
    checkpoint: Checkpoint
    balance: list[float]


class _Starts(threading.local):
    def __init__(self) -> None:
        self.latest_first: deque[_Start] = deque(maxlen=_KEPT)


_starts = _Starts()


def trimmed_engine(plan: Plan) -> Engine:
    """It is the caller's only until this thread asks for another."""
    conditions = (plan.approach_kn, plan.depth_m, plan.start, plan.weather, plan.ice)
    kept = _starts.latest_first
    for start in kept:
        if start.conditions == conditions and _serves(start, plan.ship):
            kept.remove(start)
            break
    else:
        engine = Engine(plan.scenario())
        start = _Start(plan.ship, conditions, engine, engine.snapshot(), _balance(engine.state))
    kept.appendleft(start)
    with start.engine.adjusting():
        return start.engine


def _serves(start: _Start, ship: Ship) -> bool:
    """Puts this ship's constants into the start. Most of them leave it in balance."""
    if start.ship.profile != ship.profile:
        return False
    start.engine.restore(start.checkpoint)
    old, new, words = start.ship.state.words, ship.state.words, start.engine.state.words
    changed = old.view("i8") != new.view("i8")
    if (words[changed] != old[changed]).any():  # the trim has set one of them
        return False
    words[changed] = new[changed]
    pairs = zip(_balance(start.engine.state), start.balance, strict=True)
    return all(math.isclose(now, then, rel_tol=1e-9, abs_tol=1e-3) for now, then in pairs)


def _balance(state: State) -> list[float]:
    run_unobserved(state, 0)
    return [state.vessel.total_force.x, *(unit.propeller.torque for unit in state.units)]
