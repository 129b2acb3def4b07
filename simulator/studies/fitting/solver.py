"""Finds the likeliest setting of the knobs, given the priors and the evidence."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from simulator.basics.arrays import Floats
from simulator.files.errors import InputError
from simulator.ships.ship import Ship
from simulator.studies.fitting.freedom import Freedom, Place
from simulator.studies.fitting.loss import Choice, gains, weighted
from simulator.studies.fitting.priors import MOST_TURNS, MOST_TURNS_TOGETHER, STERN_LIFT
from simulator.studies.fitting.seaworthiness import energy_shortfall, energy_taken, steers_like
from simulator.studies.fitting.tolerances import STANDARD_ERRORS
from simulator.studies.fitting.trial_evidence import UNFINISHED, TrialEvidence

# In turns of a knob.
_FIRST_NUDGE, _NUDGE = 0.2, 0.04  # for the differences
_STALEST = 1.5  # before the slopes are measured again
_UNMOVED, _ON_BOUND = 0.02, 0.97 * MOST_TURNS
# In standard errors.
_TELLING, _FELT = 0.2, 0.03  # for one turn: to free a knob, and for a trial to be sailed for it
_MATCHED, _WITHIN_REACH = 0.99 * STANDARD_ERRORS, 3.0 * STANDARD_ERRORS
_ENERGY_WEIGHT, _WALL_WEIGHT = 100.0, 10.0

_MOST_STEPS, _USUAL_STEPS, _SETTLED = 20, 4, 0.005
_RETREAT = 0.8

Indices = NDArray[np.intp]


class Scored(Protocol):
    def misses(self, ship: Ship) -> Floats: ...


@dataclass(frozen=True)
class Solution:
    values: dict[Place, float]  # of the constants that have moved
    on_bound: set[Place]
    misses: list[Floats]  # of each piece of evidence
    pulls: Floats  # a row for each miss: how hard it pulls at each knob
    strained: bool  # she has gone as far from her estimates as she may
    held_back: bool  # to keep her a ship


@dataclass(frozen=True)
class _Point:
    turns: Floats
    misses: Floats  # the last is for energy
    slopes: Floats  # for the knobs that are free
    steep: Choice
    stale: float = 0.0  # how far she has come since the slopes were measured


def solve(
    freedom: Freedom, evidence: Sequence[tuple[str, Scored]], progress: Callable[[float], None]
) -> Solution:
    """Each piece of evidence comes with its loading."""
    return _Search(freedom, evidence, progress).solution()


class _Search:
    def __init__(
        self,
        freedom: Freedom,
        evidence: Sequence[tuple[str, Scored]],
        progress: Callable[[float], None],
    ) -> None:
        self._freedom, self._evidence, self._progress = freedom, evidence, progress
        self._all, self._count = range(len(evidence)), len(freedom.levers)
        self._sailed, self._expected = 0, _USUAL_STEPS * (self._count + 1) * len(evidence)
        self._loadings = list(dict.fromkeys(loading for loading, _ in evidence))
        self._taken = {name: energy_taken(ship) for name, ship in freedom.ships.items()}
        self._sizes = []
        for loading, each in evidence:
            self._sizes.append(len(each.misses(freedom.ships[loading])))
            self._report()
        ends = np.cumsum([0, *self._sizes])
        self._rows = [slice(ends[index], ends[index + 1]) for index in self._all]
        self._felt = [list(self._all) for _ in freedom.levers]

    def solution(self) -> Solution:
        turns, misses = self._start()
        slopes = self._slopes(turns, misses, np.arange(self._count), _FIRST_NUDGE)
        free = np.flatnonzero((np.linalg.norm(slopes[:-1], axis=0) > _TELLING) | (turns != 0.0))
        self._felt = [
            [each for each in self._all if np.linalg.norm(column[self._rows[each]]) > _FELT]
            for column in slopes.T
        ]
        point = _Point(turns, misses, slopes[:, free], np.zeros(len(misses), bool))
        if len(free):
            point = self._pressed(self._descend(point, free), free)
        turns = point.turns * (np.abs(point.turns) > _UNMOVED)
        levers = zip(self._freedom.levers, np.abs(turns) > _ON_BOUND, strict=True)
        on_bound = {place for lever, is_on in levers if is_on for place in lever.pulls}
        held_back = bool(point.misses[-1] > 0.0)
        while not self._is_a_ship(turns):
            turns, held_back = _RETREAT * turns * (np.abs(turns).max() > 0.1), True

        values, misses = self._freedom.values(turns), self._misses(turns)
        values = {p: value for p, value in values.items() if value != self._freedom.centre(p)}
        on_bound |= {place for place in values if values[place] in self._freedom.limits(place)}
        forces = weighted(point.misses, point.steep) * gains(point.misses, point.steep)
        return Solution(
            values,
            on_bound & values.keys(),
            [misses[rows] for rows in self._rows],
            (forces[:, None] * point.slopes)[:-1],
            bool(np.linalg.norm(point.turns) > MOST_TURNS_TOGETHER),
            held_back,
        )

    def _pressed(self, likeliest: _Point, free: Indices) -> _Point:
        """The likeliest ship may just miss a figure. One that matches more of them is preferred."""
        is_trial = [isinstance(each, TrialEvidence) for _, each in self._evidence]
        figures = np.append(np.repeat(is_trial, self._sizes), False)

        def missed(point: _Point) -> int:
            return int(np.count_nonzero(figures & (np.abs(point.misses) > STANDARD_ERRORS)))

        near = figures & (np.abs(likeliest.misses) < _WITHIN_REACH)
        if not (near & (np.abs(likeliest.misses) > _MATCHED)).any():
            return likeliest
        return min(likeliest, self._descend(replace(likeliest, steep=near), free), key=missed)

    def _descend(self, start: _Point, free: Indices) -> _Point:
        """The unknowns count from the start, so that the first step may be one whole turn."""
        last, from_turns = start, start.turns[free]

        def turns_at(moves: Sequence[float] | Floats) -> Floats:
            turns = start.turns.copy()
            turns[free] += moves
            return turns

        @cache
        def misses(moves: tuple[float, ...]) -> Floats:
            return self._misses(turns_at(moves)) if any(moves) else start.misses

        def residuals(moves: Floats) -> Floats:
            turns = from_turns + moves
            beyond = _WALL_WEIGHT * max(np.linalg.norm(turns) - MOST_TURNS_TOGETHER, 0.0)
            return np.concatenate([weighted(misses(tuple(moves)), start.steep), turns, [beyond]])

        def jacobian(moves: Floats) -> Floats:
            nonlocal last
            last = self._moved(last, turns_at(moves), misses(tuple(moves)), free)
            size = np.linalg.norm(last.turns)
            wall = last.turns[free] * (_WALL_WEIGHT / size if size > MOST_TURNS_TOGETHER else 0.0)
            evidence = gains(last.misses, start.steep)[:, None] * last.slopes
            return np.vstack([evidence, np.eye(len(free)), wall])

        best = least_squares(
            residuals,
            np.zeros(len(free)),
            jacobian,
            bounds=(-MOST_TURNS - from_turns, MOST_TURNS - from_turns),
            ftol=_SETTLED,
            xtol=_SETTLED,
            max_nfev=_MOST_STEPS,
        )
        return self._moved(last, turns_at(best.x), misses(tuple(best.x)), free)

    def _moved(self, last: _Point, turns: Floats, misses: Floats, free: Indices) -> _Point:
        """Slopes are dear, so over a short way the old ones are corrected (Broyden 1965)."""
        step = (turns - last.turns)[free]
        if not step.any():
            return last
        stale = last.stale + float(np.linalg.norm(step))
        leaps = ((misses == UNFINISHED) != (last.misses == UNFINISHED)).any()
        if stale > _STALEST or leaps or (misses[-1] > 0.0 and last.misses[-1] == 0.0):
            return _Point(turns, misses, self._slopes(turns, misses, free, _NUDGE), last.steep)
        surprise = misses - last.misses - last.slopes @ step
        slopes = last.slopes + np.outer(surprise, step / (step @ step))
        return _Point(turns, misses, slopes, last.steep, stale)

    def _start(self) -> tuple[Floats, Floats]:
        """A ship too unstable to finish a zigzag shows no slope, so try her steadier."""
        steadier = np.array([float(each.knob is STERN_LIFT) for each in self._freedom.levers])
        tried = []
        for turns in (0.0, 1.0, 2.0, -1.0, -2.0):
            misses = self._misses(turns * steadier)
            tried.append((np.count_nonzero(misses == UNFINISHED), turns * steadier, misses))
            if tried[-1][0] == 0:
                break
        return min(tried, key=lambda each: each[0])[1:]

    def _slopes(self, turns: Floats, misses: Floats, free: Indices, nudge: float) -> Floats:
        slopes = np.zeros((len(misses), len(free)))
        for column, index in enumerate(free):
            nudged, step = turns.copy(), -nudge if turns[index] < 0.0 else nudge
            nudged[index] += step
            there = self._misses(nudged, self._felt[index], misses)
            smooth = (there != UNFINISHED) & (misses != UNFINISHED)
            slopes[:, column] = smooth * (there - misses) / step
        return slopes

    def _misses(
        self, turns: Floats, only: Sequence[int] | None = None, near: Floats | None = None
    ) -> Floats:
        """Evidence that is not in `only` keeps the misses that it has in `near`."""
        values = self._freedom.values(turns)
        found = np.zeros(sum(self._sizes) + 1) if near is None else near.copy()
        try:
            ships = {name: self._freedom.ship(values, name) for name in self._loadings}
        except InputError:  # such constants make no ship
            return np.full(len(found), UNFINISHED)
        for index in self._all if only is None else only:
            loading, evidence = self._evidence[index]
            found[self._rows[index]] = evidence.misses(ships[loading])
            self._sailed += 1
            self._report()
        if near is None or near[-1] > 0.0:
            shortfalls = (energy_shortfall(ship, self._taken[n]) for n, ship in ships.items())
            found[-1] = _ENERGY_WEIGHT * max(shortfalls)
        return found

    def _report(self) -> None:
        """How many steps it will take is not known, so the share creeps toward 1."""
        self._progress(math.tanh(self._sailed / self._expected))

    def _is_a_ship(self, turns: Floats) -> bool:
        values = self._freedom.values(turns)
        for loading, before in self._freedom.ships.items() if turns.any() else ():
            self._report()
            try:
                ship = self._freedom.ship(values, loading)
            except InputError:
                return False
            if energy_shortfall(ship, self._taken[loading]) > 0.5:
                return False
            if not steers_like(ship, before):
                return False
        return True
