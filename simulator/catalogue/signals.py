"""The signal catalogue: the one name, unit and description of everything that can be read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from simulator.basics.arrays import Frames, Numbers
from simulator.basics.units import SI_VALUE
from simulator.catalogue.vessel_names import FIRST_VESSEL, full_name, split_name
from simulator.physics.layout.records import FieldPath

FLAG = "flag"  # given to `tap` in place of a unit, for a signal that is 1 or 0
SIDE_FORCE_PARTS = {
    "lift": "Lift in the race (Y1), to starboard",
    "drift": "Lift lost to drift (Y2), to starboard",
    "race": "Race turned aside (Y3), to starboard",
    "stabilising": "Stabilising force (Y4), to starboard",
}


@dataclass(frozen=True)
class Signal:
    name: str
    unit: str
    description: str
    labels: tuple[str, ...] = ()  # for a signal whose value is the index of a word
    is_flag: bool = False  # not set for the echoes of orders, nor in older recordings
    # The world's are the same on every bridge. Other bridges see a vessel's outward ones.
    scope: Literal["inner", "outward", "world"] = "inner"


@dataclass(frozen=True)
class Tap:
    """Where a signal is found in the state. One of its units is `size` in SI."""

    signal: Signal
    source: FieldPath
    size: float


class _Columns(dict[str, int]):
    """A signal may have other names than its own. `find` raises KeyError for any that is none."""

    def __init__(self, names: Iterable[tuple[str, int]], find: Callable[[str], int]) -> None:
        super().__init__(names)
        self._find = find

    def __missing__(self, name: str) -> int:
        return self._find(name)


class Catalogue:
    """The signals of one run, in the order of its columns.

    A bare name is that of the first of `vessels`. `vessel.ID.` before a name makes it that one's.
    """

    def __init__(self, signals: Sequence[Signal], vessels: Sequence[str] = (FIRST_VESSEL,)) -> None:
        self.signals, self.vessels = tuple(signals), tuple(vessels)
        names = ((signal.name, column) for column, signal in enumerate(signals))
        self.columns: dict[str, int] = _Columns(names, self._without_vessel)

    def _without_vessel(self, name: str) -> int:
        vessel, bare = split_name(name)
        if vessel in self.vessels and not split_name(bare)[0]:
            column = self.columns[bare]
            if vessel == self.vessels[0] or self.signals[column].scope == "world":
                return column
        raise KeyError(name)

    def named_by(self, vessel: str) -> "Catalogue":
        """The same columns, with bare names for this vessel's signals."""
        if vessel == self.vessels[0]:
            return self
        renamed, prefix = copy(self), full_name(vessel, "")
        names = (
            (signal.name.removeprefix(prefix), column)
            for column, signal in enumerate(self.signals)
            if signal.scope == "world" or signal.name.startswith(prefix)
        )

        def in_full(name: str) -> int:
            return self.columns[name if split_name(name)[0] else full_name(vessel, name)]

        renamed.columns = _Columns(names, in_full)
        return renamed

    def seen_from(self, vessel: str) -> tuple["Catalogue", Numbers]:
        """Only the signals that one bridge has, with hers bare, and the column of each."""
        seen = {}
        for column, signal in enumerate(self.signals):
            whose, bare = split_name(signal.name)
            if signal.scope == "world" or (whose or self.vessels[0]) == vessel:
                seen[column] = replace(signal, name=bare)
            elif signal.scope == "outward":
                seen[column] = replace(signal, name=full_name(whose or self.vessels[0], bare))
        columns = sorted(
            seen,
            key=lambda column: (
                seen[column].name != "time_s",
                bool(split_name(seen[column].name)[0]),
            ),
        )
        vessels = (vessel, *(each for each in self.vessels if each != vessel))
        return Catalogue([seen[column] for column in columns], vessels), np.array(columns, np.int64)

    def __getitem__(self, name: str) -> Signal:
        return self.signals[self.columns[name]]

    def __contains__(self, name: str) -> bool:
        try:
            self.columns[name]
        except KeyError:
            return False
        return True

    def __len__(self) -> int:
        return len(self.signals)


class Frame:
    """Every signal at one moment."""

    def __init__(self, catalogue: Catalogue, row: Frames) -> None:
        self._catalogue, self._row = catalogue, np.array(row, np.float32)

    @property
    def row(self) -> Frames:
        return self._row.copy()

    def __getitem__(self, name: str) -> float:
        return self._row.item(self._catalogue.columns[name])

    def get(self, name: str, default: float = 0.0) -> float:
        """For a signal that some ships, or older recordings, do not have."""
        return self[name] if name in self._catalogue else default

    def label(self, name: str) -> str:
        return self._catalogue[name].labels[int(self[name])]


def tap(name: str, unit: str, description: str, *source: str | int, size: float = 0.0) -> Tap:
    signal = Signal(name, "" if unit == FLAG else unit, description, is_flag=unit == FLAG)
    return Tap(signal, source, size or SI_VALUE[signal.unit])


def word_tap(name: str, description: str, labels: tuple[str, ...], *source: str | int) -> Tap:
    return Tap(Signal(name, "", description, labels), source, 1.0)


def force_taps(
    key: str, description: str, *source: str | int, moment: bool = False
) -> Iterator[Tap]:
    yield tap(f"{key}.force_x_tf", "tf", f"{description}, ahead", *source, "x")
    yield tap(f"{key}.force_y_tf", "tf", f"{description}, to starboard", *source, "y")
    if moment:
        yield tap(f"{key}.moment_tf_m", "tf·m", "Its moment about midship", *source, "n")
