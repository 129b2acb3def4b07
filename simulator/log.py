"""What happened in a run, beside its signals."""

from dataclasses import dataclass
from typing import Literal

from simulator.units import TICKS_PER_SECOND

EntryKind = Literal["order", "notice", "message", "passed", "failed"]
Source = Literal["trainee", "scenario"]


@dataclass(frozen=True)
class Entry:
    """An order with its value, the notice that an order drew, a message, or a criterion's result.

    `name` is the order's name, or the criterion's title. A criterion's value is its index.
    """

    tick: int
    kind: EntryKind
    source: Source
    name: str
    value: float | str

    @property
    def time_s(self) -> float:
        return self.tick / TICKS_PER_SECOND
