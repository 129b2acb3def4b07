"""The score of a run, from its criteria and the verdicts in its log."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from simulator.catalogue.log import Entry


@dataclass(frozen=True)
class Objective:
    """A criterion as the trainee is told of it. Recordings store this."""

    title: str
    kind: Literal["limit", "goal", "deadline"]
    weight: float
    fatal: bool


@dataclass(frozen=True)
class Mark:
    objective: Objective
    worth: float  # points of the hundred
    met: bool
    time_s: float | None  # of its verdict
    remark: str

    @property
    def lost(self) -> float:
        return 0.0 if self.met else self.worth


@dataclass(frozen=True)
class Assessment:
    marks: tuple[Mark, ...]
    score: float
    passed: bool

    @property
    def summary(self) -> str:
        if not self.marks:
            return "No criteria"
        outright = any(mark.objective.fatal and not mark.met for mark in self.marks)
        verdict = "Passed" if self.passed else "Failed outright" if outright else "Failed"
        return f"{verdict}: {self.score:g} of 100"


def verdicts(log: Iterable[Entry]) -> dict[int, Entry]:
    """Those given so far, by the criterion's index."""
    return {int(entry.value): entry for entry in log if entry.kind in ("passed", "failed")}


def points(objectives: Sequence[Objective]) -> list[float]:
    total = sum(objective.weight for objective in objectives)
    return [100.0 * objective.weight / total if total else 0.0 for objective in objectives]


def criterion_line(title: str, worth: float, fatal: bool) -> str:
    return f"{title} ({worth:.0f} points{'; failing it fails the exercise' if fatal else ''})"


def briefed(objectives: Sequence[Objective]) -> list[str]:
    pairs = zip(objectives, points(objectives), strict=True)
    return [criterion_line(each.title, worth, each.fatal) for each, worth in pairs]


def assess(objectives: Sequence[Objective], pass_mark: float, log: Iterable[Entry]) -> Assessment:
    """Haste never outscores safety: a run that breaks a limit earns nothing for being on time."""
    found = verdicts(log)
    failed = {index for index, entry in found.items() if entry.kind == "failed"}
    unsafe = any(objectives[index].kind == "limit" for index in failed)
    marks = []
    for index, (objective, worth) in enumerate(zip(objectives, points(objectives), strict=True)):
        met, remark = False, "Broken" if objective.kind == "limit" else "Not reached"
        if index not in found:
            remark = "Not judged: the run was cut short"
        elif index not in failed and objective.kind == "deadline" and unsafe:
            remark = "On time, but a limit was broken"
        elif index not in failed:
            met, remark = True, "Met"
        time_s = found[index].time_s if index in found else None
        marks.append(Mark(objective, worth, met, time_s, remark))
    outright = any(mark.objective.fatal and not mark.met for mark in marks)
    exact = 0.0 if outright else max(100.0 - sum(mark.lost for mark in marks), 0.0)
    return Assessment(tuple(marks), round(exact, 1), not outright and exact >= pass_mark - 1e-9)
