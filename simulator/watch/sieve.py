"""Finds, in one sweep over all their comparisons, which of many conditions may have changed."""

from collections.abc import Sequence
from copy import copy

import numpy as np

from simulator.basics.arrays import Frames
from simulator.scenarios.conditions import Condition, Reading, Side


class _Sides:
    def __init__(self, sides: Sequence[Side]) -> None:
        readings = {at: side for at, side in enumerate(sides) if isinstance(side, Reading)}
        self._places = np.array(list(readings), int)
        self._columns = np.array([side.column for side in readings.values()], int)
        self._absolute = np.array([side.absolute for side in readings.values()], bool)
        self._numbers = np.array([0 if isinstance(s, Reading) else s for s in sides], np.float32)

    def bounds(self, least: Frames, most: Frames) -> tuple[Frames, Frames]:
        """Of each side, from those of each column."""
        low, high = least[self._columns], most[self._columns]
        lows, highs = self._numbers.copy(), self._numbers.copy()
        lows[self._places] = np.where(self._absolute, np.maximum(np.maximum(low, -high), 0), low)
        highs[self._places] = np.where(self._absolute, np.maximum(high, -low), high)
        return lows, highs


class Sieve:
    def __init__(self, groups: Sequence[Sequence[Condition]]) -> None:
        users: dict[tuple[Side, Side], list[tuple[int, int]]] = {}
        for group, conditions in enumerate(groups):
            for index, condition in enumerate(conditions):
                for pair in condition.comparisons:
                    users.setdefault(pair, []).append((group, index))
        self._left, self._right = (_Sides([pair[side] for pair in users]) for side in (0, 1))
        self._users, self._groups = tuple(map(tuple, users.values())), len(groups)
        self._signs = np.full(len(users), np.nan, np.float32)

    def stirred(self, frames: Frames) -> list[set[int]]:
        """In each group, the conditions with a comparison that may have turned lately."""
        lowest, highest = self._signs_between(frames.min(axis=0), frames.max(axis=0))
        turned = (lowest != self._signs) | (highest != self._signs)
        self._signs = self._signs_between(frames[-1], frames[-1])[0] if len(frames) > 1 else lowest
        found: list[set[int]] = [set() for _ in range(self._groups)]
        for pair in np.flatnonzero(turned).tolist():
            for group, index in self._users[pair]:
                found[group].add(index)
        return found

    def _signs_between(self, least: Frames, most: Frames) -> tuple[Frames, Frames]:
        """The least and the greatest sign that each left side less its right side can have."""
        left, right = self._left.bounds(least, most), self._right.bounds(least, most)
        return np.sign(left[0] - right[1]), np.sign(left[1] - right[0])

    def __deepcopy__(self, memo: object) -> "Sieve":
        """Nothing in it is ever changed in place."""
        return copy(self)
