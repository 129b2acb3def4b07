"""What a fit needs of a measurement, whether it is a trial or a log."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from simulator.basics.arrays import Floats
from simulator.presentation.drawing import Graph
from simulator.ships.ship import Ship

# What a measurement can tell of her.
Aspect = Literal[
    "turning-starboard",
    "turning-port",
    "checking",
    "stopping",
    "coasting",
    "acceleration",
    "thruster",
    "shallow-water",
]


@dataclass(frozen=True)
class Figure:
    """One measured figure, beside what a ship makes of it."""

    key: str
    label: str
    unit: str
    measured: float
    sailed: float | None  # None if she could not finish the manoeuvre


class Evidence(Protocol):
    @property
    def title(self) -> str: ...

    @property
    def loading(self) -> str | None: ...

    @property
    def aspects(self) -> frozenset[Aspect]: ...

    @property
    def remarks(self) -> Sequence[str]:
        """What was assumed or left out in reading it."""

    def check(self, ship: Ship) -> None:
        """Raises an InputError if it cannot be a measurement of this ship."""

    def is_shallow(self, ship: Ship) -> bool: ...

    def findings(self, ship: Ship) -> Iterable[str]:
        """What was allowed for in comparing the fitted ship with it."""

    def misses(self, ship: Ship) -> Floats:
        """In standard errors. They are finite, smooth in her constants, and always as many."""

    def figures(self, ship: Ship) -> list[Figure]:
        """For the report. They are the same ones, in the same order, for any constants."""

    def graphs(self, before: Ship, after: Ship) -> list[Graph]: ...
