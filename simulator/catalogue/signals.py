"""The signal catalogue: the one name, unit and description of everything that can be read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Frames
from simulator.basics.units import SI_VALUE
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


@dataclass(frozen=True)
class Tap:
    """Where a signal is found in the state. One of its units is `size` in SI."""

    signal: Signal
    source: FieldPath
    size: float


class Catalogue:
    """The signals of one run, in the order of its columns."""

    def __init__(self, signals: Sequence[Signal]) -> None:
        self.signals = tuple(signals)
        self.columns = {signal.name: column for column, signal in enumerate(signals)}

    def __getitem__(self, name: str) -> Signal:
        return self.signals[self.columns[name]]

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __len__(self) -> int:
        return len(self.signals)


class Frame:
    """Every signal at one moment."""

    def __init__(self, catalogue: Catalogue, row: Frames) -> None:
        self._catalogue = catalogue
        self._values: list[float] = row.tolist()

    @property
    def row(self) -> Frames:
        return np.array(self._values, np.float32)

    def __getitem__(self, name: str) -> float:
        return self._values[self._catalogue.columns[name]]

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
