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

    def read(self, frames: Frames) -> Frames:
        found = frames[:, self._columns]
        np.abs(found, out=found, where=self._absolute)
        values = np.repeat(self._numbers[None], len(frames), axis=0)
        values[:, self._places] = found
        return values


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
        """In each group, the conditions with a comparison that has turned since the last frame."""
        signs = np.sign(self._left.read(frames) - self._right.read(frames))
        turned, self._signs = (signs != self._signs).any(axis=0), signs[-1]
        found: list[set[int]] = [set() for _ in range(self._groups)]
        for pair in np.flatnonzero(turned).tolist():
            for group, index in self._users[pair]:
                found[group].add(index)
        return found

    def __deepcopy__(self, memo: object) -> "Sieve":
        """Nothing in it is ever changed in place."""
        return copy(self)
