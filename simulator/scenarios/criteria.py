"""Reads a scenario's criteria, and judges a run against them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from simulator.basics.arrays import Frames
from simulator.basics.units import TICKS_PER_FRAME, to_ticks
from simulator.catalogue.log import Entry
from simulator.catalogue.signals import Catalogue
from simulator.files.document import Document
from simulator.files.errors import one_of, suggestion
from simulator.scenarios.assessment import Objective
from simulator.scenarios.conditions import Condition, read_condition
from simulator.scenarios.schema import ScenarioFile

Rule = Literal["never", "always", "ever", "at_end"]
# Each key, with its rule and the condition that it stands for.
FORMS: dict[str, tuple[Rule, str]] = {
    "never": ("never", "{}"),
    "always": ("always", "{}"),
    "stay_in": ("always", "zone.{}.inside"),
    "keep_out": ("never", "zone.{}.touching"),
    "ever": ("ever", "{}"),
    "pass_gate": ("ever", "gate.{}.passed"),
    "at_end": ("at_end", "{}"),
    "end_in": ("at_end", "zone.{}.inside"),
    "end_state": ("at_end", "{}"),
}
END_STATES = {
    "stopped": "sog_kn < 0.3 and abs(rot_deg_min) < 3",
    "berthed": "berth.bow_m < 1.5 and berth.stern_m < 1.5 and lines.fast >= 4 and sog_kn < 0.1",
    "anchored": "(anchor.port.state == holding or anchor.stbd.state == holding) and sog_kn < 1",
    "clear-of-ice": "ice.concentration_tenths < 0.5 and ice.brash_m < 0.05",
}


@dataclass(frozen=True)
class Criterion:
    objective: Objective
    rule: Rule
    condition: Condition
    last_tick: int | None  # by which it has to be reached


def read_criteria(
    document: Document, file: ScenarioFile, catalogue: Catalogue
) -> Iterator[Criterion]:
    for index, table in enumerate(file.criterion):
        keys = [key for key in FORMS if getattr(table, key) is not None]
        if len(keys) != 1:
            raise document.error(["criterion", index], f"needs exactly one of {one_of(FORMS)}.")
        key, value = keys[0], getattr(table, keys[0])
        rule, form = FORMS[key]
        if form != "{}":
            group = form.split(".")[0]
            ids = [each.id for each in getattr(file, group)]
            if value not in ids:
                problem = f"no [[{group}]] has this id.{suggestion(value, ids)}"
                raise document.error(["criterion", index, key], problem)
        if table.by_s is not None and rule != "ever":
            raise document.error(["criterion", index, "by_s"], "goes only with ever or pass_gate.")
        text = END_STATES[value] if key == "end_state" else form.format(value)
        condition = read_condition(document, ["criterion", index, key], text, catalogue)
        objective = Objective(
            table.title or f"{key.replace('_', ' ')} {value}",
            "limit"
            if rule in ("never", "always")
            else "goal"
            if table.by_s is None
            else "deadline",
            table.weight,
            table.fatal,
        )
        yield Criterion(
            objective, rule, condition, None if table.by_s is None else to_ticks(table.by_s)
        )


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
