"""Finds, in one sweep over all their comparisons, which of many conditions may have changed."""

from collections.abc import Sequence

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
    def __init__(self, conditions: Sequence[Condition]) -> None:
        pairs = list(dict.fromkeys(pair for each in conditions for pair in each.comparisons))
        self._left, self._right = (_Sides([pair[side] for pair in pairs]) for side in (0, 1))
        place = {pair: at for at, pair in enumerate(pairs)}
        self._uses = np.zeros((len(pairs), len(conditions)), bool)
        for index, condition in enumerate(conditions):
            self._uses[[place[pair] for pair in condition.comparisons], index] = True
        self._signs = np.full(len(pairs), np.nan, np.float32)

    def stirred(self, frames: Frames) -> list[int]:
        """The conditions with a comparison that has turned since the frame before these."""
        signs = np.sign(self._left.read(frames) - self._right.read(frames))
        turned, self._signs = (signs != self._signs).any(axis=0), signs[-1]
        return np.flatnonzero(self._uses[turned].any(axis=0)).tolist() if turned.any() else []
