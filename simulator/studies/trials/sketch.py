"""Sails a trial many times faster, for a fit that must sail it a thousand times.

The step is coarse and nothing is watched. Each wait ends with a part of a step, at the very moment
that its condition comes true, so the results change smoothly with the ship's constants.
"""

import math

import numpy as np

from simulator.basics.arrays import Frames
from simulator.basics.units import KNOT
from simulator.catalogue.signals import Frame
from simulator.physics.step import run, run_unobserved
from simulator.run.engine import DivergedError, Engine
from simulator.scenarios.conditions import Condition, parse_condition
from simulator.ships.figures import bounded
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.starts import trimmed_engine
from simulator.studies.trials.voyage import Voyage

_STEPS_PER_LENGTH = 120  # at her service speed
_FINEST_S, _COARSEST_S = 0.02, 0.1  # the plant's controllers bear no more
_FRAME_STEPS, _LEG_FRAMES = 5, 64
_SURVEY_S = 0.5  # between soundings, in shallow water


def set_out(plan: Plan) -> Voyage:
    return Voyage(plan) if plan.sketched is None else Sketch(plan)


class Sketch(Voyage):
    """Sketches share their engines, so sail them one after the other."""

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan)
        state = self.engine.state
        lengths_time = self.ship.length_m / (self.ship.service_speed_kn * KNOT)
        state.world.dt = bounded(lengths_time / _STEPS_PER_LENGTH, _FINEST_S, _COARSEST_S)
        if plan.depth_m is not None:
            state.world.survey_ticks = round(_SURVEY_S / state.world.dt)
        self._time = 0.0
        self._rows: Frames = np.empty((_LEG_FRAMES + 1, len(self.engine.catalogue)), np.float32)

    @staticmethod
    def _started(plan: Plan) -> Engine:
        return trimmed_engine(plan)

    @property
    def time_s(self) -> float:
        return self._time

    def sail(self, seconds: float, condition: str = "time_s < 0") -> bool:
        holds, goal = parse_condition(condition, self.engine.catalogue), self._time + seconds
        state, met = self.engine.state, False
        frame_s = _FRAME_STEPS * state.world.dt
        while not met and self._time < goal:
            before = state.words.copy()
            frames = self._frames(_LEG_FRAMES)
            truths = holds(frames)
            met = bool(truths.any())
            run_for = _crossing(holds, frames, int(truths.argmax())) if met else _LEG_FRAMES
            if run_for * frame_s > goal - self._time:
                run_for, met = (goal - self._time) / frame_s, False
            self._parts.append(frames[: math.ceil(run_for)].copy())
            if run_for < _LEG_FRAMES:
                state.words[:] = before
                self._step(run_for * _FRAME_STEPS)
            self._time = self._time + run_for * frame_s if met or run_for == _LEG_FRAMES else goal
        self.now = Frame(self.engine.catalogue, self._frames(0)[0])
        return met

    def _frames(self, count: int) -> Frames:
        """Sails on for so many frames, and returns them with the present one first."""
        state, wiring = self.engine.state, self.engine.scenario.wiring
        state.world.tick += -state.world.tick % _FRAME_STEPS
        run(state, count * _FRAME_STEPS, _FRAME_STEPS, wiring.sources, wiring.scales, self._rows)
        frames = self._rows[: count + 1]
        if not np.isfinite(frames[-1]).all():
            raise DivergedError("The motion ran away. Check the ship's coefficients.")
        times = self._time + _FRAME_STEPS * state.world.dt * np.arange(count + 1)
        frames[:, self.engine.catalogue.columns["time_s"]] = times
        return frames

    def _step(self, steps: float) -> None:
        state, whole = self.engine.state, self.engine.state.world.dt
        run_unobserved(state, int(steps))
        state.world.dt = whole * max(steps % 1.0, 1e-4)
        run_unobserved(state, 1)
        state.world.dt = whole


def _crossing(condition: Condition, frames: Frames, first: int) -> float:
    """In frames, the moment just before frame `first` at which a comparison came true."""
    if first == 0:
        return 0.0
    pair, shares = frames[first - 1 : first + 1], [1.0]
    for sides in condition.comparisons:
        left, right = (side(pair) if callable(side) else side for side in sides)
        before, after = np.asarray(left - right, np.float64)
        if before * after < 0.0:
            shares.append(before / (before - after))
    return first - 1 + float(min(shares))
