"""What happened in a run, beside its signals."""

from dataclasses import dataclass
from typing import Literal

from simulator.basics.units import TICKS_PER_SECOND

EntryKind = Literal[
    "order", "notice", "message", "passed", "failed", "raised", "cleared", "step", "contact"
]
Source = Literal["trainee", "instructor", "scenario"]


@dataclass(frozen=True)
class Entry:
    """What `name` and `value` hold depends on the kind.

    order: its name and value.            notice: the order's name, and why it was limited.
    message: nothing, and the text.       passed, failed: the criterion's title and index.
    raised, cleared: the id and text of an alert or a piece of advice.
    contact: what she touched, and a sentence with the speed, the energy and the place.
    step: the procedure's id, and how many of its steps are done.
    """

    tick: int
    kind: EntryKind
    source: Source
    name: str
    value: float | str
    vessel: str = ""  # whose it is. Empty for everyone's, and in a run with one vessel

    def concerns(self, vessel: str) -> bool:
        return self.vessel in ("", vessel)

    @property
    def time_s(self) -> float:
        return self.tick / TICKS_PER_SECOND
