"""Judges a run against the criteria of one vessel."""

from collections.abc import Iterable, Sequence

from simulator.basics.arrays import Frames
from simulator.basics.units import TICKS_PER_FRAME
from simulator.catalogue.log import Entry
from simulator.scenarios.criteria import Criterion


class Scorecard:
    def __init__(self, criteria: Sequence[Criterion], log: Iterable[Entry] = ()) -> None:
        """The verdicts in the log stand."""
        self._criteria = criteria
        verdicts = (entry for entry in log if entry.kind in ("passed", "failed"))
        self._verdicts = {int(entry.value): entry.kind == "passed" for entry in verdicts}

    def watch(self, frames: Frames, first_tick: int) -> list[Entry]:
        """Gives each verdict at the first frame that decides it."""
        entries = []
        for index, criterion in enumerate(self._criteria):
            if index in self._verdicts or criterion.rule == "at_end":
                continue
            decided = criterion.condition(frames) != (criterion.rule == "always")
            late = len(frames)
            if criterion.last_tick is not None:
                late = max((criterion.last_tick - first_tick) // TICKS_PER_FRAME + 1, 0)
            row = min(int(decided.argmax()) if decided.any() else len(frames), late)
            if row < len(frames):
                met = criterion.rule == "ever" and row < late
                entries.append(self._judge(index, met, first_tick + row * TICKS_PER_FRAME))
        return entries

    def close(self, last: Frames, tick: int, early: bool) -> list[Entry]:
        """Ending early keeps a limit only if her job is done. Otherwise it gets no verdict."""
        entries = []
        still_open = [(i, each) for i, each in enumerate(self._criteria) if i not in self._verdicts]
        for index, criterion in still_open:
            if criterion.objective.kind != "limit":
                met = criterion.rule == "at_end" and bool(criterion.condition(last)[0])
                entries.append(self._judge(index, met, tick))
        kinds = [each.objective.kind for each in self._criteria]
        asked = "goal" if "goal" in kinds else "deadline"
        job = [self._verdicts[i] for i, kind in enumerate(kinds) if kind == asked]
        if not early or (job and all(job)):
            entries += [
                self._judge(i, True, tick)
                for i, each in still_open
                if each.objective.kind == "limit"
            ]
        return sorted(entries, key=lambda entry: int(entry.value))

    def _judge(self, index: int, met: bool, tick: int) -> Entry:
        self._verdicts[index] = met
        title = self._criteria[index].objective.title
        return Entry(tick, "passed" if met else "failed", "scenario", title, index)
