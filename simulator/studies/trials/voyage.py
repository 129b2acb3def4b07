"""Sails a trial: give an order, wait for a condition, and keep what the instruments showed."""

import numpy as np

from simulator.basics.arrays import Floats, Frames
from simulator.basics.units import KNOT, TICKS_PER_FRAME, TICKS_PER_SECOND, clock_text, to_ticks
from simulator.files.errors import InputError
from simulator.run.engine import Engine
from simulator.scenarios.conditions import Condition, parse_condition
from simulator.studies.trials.plan import Plan

_PATIENCE_LENGTHS = 150  # that she would have run at the approach speed
_LONGEST_S = 12 * 3600.0
_LEG_TICKS = 2000
_FINE_FRAMES = 6000  # after these, one frame in ten is kept: by then nothing moves quickly


class UnfinishedError(InputError):
    """The ship never did what the trial waits for."""


class Voyage:
    """She starts at the origin, heading north, so north is advance and east is transfer."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.ship = plan.ship.profile
        self.length = self.ship.whole_length_m
        self.engine = self._started(plan)
        self.start = self.now = self.engine.frame()
        self._parts: list[Frames] = []
        self._seen = 0

    @staticmethod
    def _started(plan: Plan) -> Engine:
        return Engine(plan.scenario())

    @property
    def lengths_time_s(self) -> float:
        """L/V, the time to run her own length."""
        return self.length / (max(self.plan.approach_kn, 0.5) * KNOT)

    @property
    def notices(self) -> list[str]:
        said = (str(each.value) for each in self.engine.log if each.kind == "notice")
        return list(dict.fromkeys(f"{words.rstrip('.')}." for words in said))

    def order(self, name: str, value: float | str) -> None:
        self.engine.order(name, value)

    def until(self, condition: str, what: str) -> None:
        """`what` completes the sentence 'She did not …'."""
        patience = min(max(_PATIENCE_LENGTHS * self.lengths_time_s, 3600.0), _LONGEST_S)
        if not self.sail(patience, f"{condition} or aground") or self.now["aground"]:
            grounded = f"{self.ship.name} touched bottom: give her more depth or less speed."
            late = f"{self.ship.name} did not {what} within {clock_text(patience)}."
            raise UnfinishedError(grounded if self.now["aground"] else late)

    def sail(self, seconds: float, condition: str = "time_s < 0") -> bool:
        """Returns whether the condition ended it before the time was up."""
        goal = self.engine.tick + to_ticks(round(seconds, 1))
        holds = parse_condition(condition, self.engine.catalogue)
        while self.engine.tick < goal and not self._holds(holds):
            for frames in self._leg(holds, min(goal - self.engine.tick, _LEG_TICKS)):
                thin = self._seen > _FINE_FRAMES
                self._parts.append(frames[-self._seen % 10 :: 10].copy() if thin else frames)
                self._seen += len(frames)
        self.now = self.engine.frame()
        return self.engine.tick < goal

    def _leg(self, condition: Condition, ticks: int) -> list[Frames]:
        """Ends on the very step. Helm that is a frame late adds 3 % to a tug's overshoot."""
        engine = self.engine
        start, before = engine.tick, engine.snapshot()
        parts = list(engine.advance_until(condition, ticks))
        if self._holds(condition):
            surely_before = max(engine.tick - TICKS_PER_FRAME - start, 0)
            engine.restore(before)
            parts = [engine.advance(surely_before)]
            while not self._holds(condition):
                parts.append(engine.advance(1))
        return parts

    def _holds(self, condition: Condition) -> bool:
        return bool(condition(self.engine.frame().row[None])[0])

    def series(self, name: str) -> Floats:
        column = self.engine.catalogue.columns[name]
        parts = [part[:, column] for part in self._parts]
        return np.concatenate([*parts, [self.now[name]]], dtype=np.float64)

    def total(self, names: list[str]) -> Floats:
        return np.asarray(sum(self.series(name) for name in names))

    @property
    def time_s(self) -> float:
        return self.engine.tick / TICKS_PER_SECOND
