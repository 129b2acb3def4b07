"""Judges a run against its criteria."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from simulator.arrays import Frames
from simulator.log import Entry
from simulator.scenarios.conditions import Condition
from simulator.units import TICKS_PER_FRAME

Rule = Literal["never", "always", "at_end"]
RULES: tuple[Rule, ...] = ("never", "always", "at_end")


@dataclass(frozen=True)
class Criterion:
    title: str
    rule: Rule
    condition: Condition


class Scorecard:
    def __init__(self, criteria: Sequence[Criterion]) -> None:
        self._open = dict(enumerate(criteria))

    def watch(self, frames: Frames, first_tick: int) -> list[Entry]:
        """Fails each criterion at the first frame that breaks it."""
        failures = []
        for index, criterion in list(self._open.items()) if len(frames) else ():
            if criterion.rule == "at_end":
                continue
            broken = criterion.condition(frames) == (criterion.rule == "never")
            if broken.any():
                tick = first_tick + int(broken.argmax()) * TICKS_PER_FRAME
                failures.append(Entry(tick, "failed", "scenario", criterion.title, index))
                del self._open[index]
        return sorted(failures, key=lambda entry: entry.tick)

    def close(self, last: Frames, tick: int) -> list[Entry]:
        results = []
        for index, criterion in self._open.items():
            met = criterion.rule != "at_end" or criterion.condition(last)[0]
            results.append(
                Entry(tick, "passed" if met else "failed", "scenario", criterion.title, index)
            )
        self._open.clear()
        return results


def results(log: Iterable[Entry]) -> dict[int, Entry]:
    """The verdicts so far, by the criterion's index."""
    return {int(entry.value): entry for entry in log if entry.kind in ("passed", "failed")}
