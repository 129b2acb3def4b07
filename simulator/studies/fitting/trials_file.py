"""The trials file: the figures of a wheelhouse poster or a trial report."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import tomlkit

from simulator.files.document import Document, KeyPath, normal_word
from simulator.files.errors import InputError, one_of, suggestion
from simulator.files.limits import MOST_TRIALS
from simulator.files.schema import MOST_PROBLEMS, normal_choice
from simulator.files.syntax import DECIMAL_POINT
from simulator.studies.fitting.trial_figures import FIGURES, Range, spellings
from simulator.studies.trials.plan import KINDS

FORMAT = 1
CONDITIONS: dict[str, Range] = {
    "helm_deg": (-180, 180),
    "switch_deg": (-90, 90),
    "thruster_pct": (-100, 100),
    "speed_kn": (0, 60),
    "depth_m": (0.5, 11_000),
    "end_speed_kn": (0, 60),
    "length_m": (5, 600),
}
_ONLY_FOR = {
    **{
        key: [kind for kind, (_, options) in KINDS.items() if key.split("_")[0] in options]
        for key in ("helm_deg", "switch_deg", "thruster_pct")
    },
    "end_speed_kn": ["coasting", "acceleration"],
}
_APPROACH = "approach_speed_kn"  # what a result calls speed_kn
# A result holds these too. They describe it, and measure nothing.
WORDS = ("ship", "notes", "imo", "imo_met", "plant")
_BOTH_PRINTED = {"track_reach_m", "track_reach_l"}
_OTHER_WORDS = {
    **dict.fromkeys(("rudder", "rudder_deg", "rudder_angle_deg"), "helm_deg"),
    **dict.fromkeys(("type", "manoeuvre", "maneuver"), "kind"),
    "first_overshoot_deg": "overshoot_1_deg",
    "second_overshoot_deg": "overshoot_2_deg",
}

Problems = Iterator[tuple[str, str]]  # each with its key, or with "" for the whole trial


@dataclass(frozen=True)
class MeasuredTrial:
    kind: str
    helm_deg: float | None = None
    switch_deg: float | None = None
    thruster_pct: float | None = None
    speed_kn: float | None = None
    depth_m: float | None = None
    loading: str | None = None
    figures: dict[str, float] = field(default_factory=dict)  # as written
    end_speed_kn: float | None = None  # at which a coasting or an acceleration was ended
    length_m: float | None = None  # that its figures in lengths count in, if not the ship's own
    place: str = field(default="", compare=False)  # file and line, for messages

    def figures_for(self, length_m: float) -> dict[str, float]:
        """Keyed and scaled as the trial prints them. A track reach is always in lengths."""
        known, found = spellings(self.kind), dict[str, float]()
        for written, value in self.figures.items():
            spelling = known[written]
            lengths = (self.length_m or length_m) / length_m if spelling.size is None else 1.0
            printed = spelling.as_printed(value * lengths, length_m)
            problem = _implausible(self, written, printed)
            if not math.isclose(found.setdefault(spelling.key, printed), printed, rel_tol=0.03):
                problem = "differs from the same figure in another unit. Keep one of them."
            if problem:
                where = self.place or KINDS[self.kind][0]
                raise InputError(
                    f"{where}: {written} = {value:g}: for a ship of {length_m:g} m, it {problem}"
                )
        return found


def read_trials(document: Document) -> list[MeasuredTrial]:
    version = document.data.get("format", FORMAT)
    if type(version) is not int or version < 1:
        raise document.error(["format"], f"must be {FORMAT}.")
    if version > FORMAT:
        problem = f"this Icehelm reads format {FORMAT} at most. Upgrade it to open the file."
        raise document.error(["format"], problem)
    for key in (key for key in document.data if key not in ("format", "trial")):
        hint = suggestion(key, ("format", "trial")) or " Put each trial under a line [[trial]]."
        raise document.error([key], f"unknown key at the top of a trials file.{hint}")
    tables = document.data.get("trial", [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise document.error(["trial"], "head each trial [[trial]], with two pairs of brackets.")

    def describe(index: int, key: str, problem: str) -> str:
        path: KeyPath = ["trial", index, key] if key else ["trial", index]
        return document.describe(path, problem)

    def place(index: int) -> str:
        line = document.text.count("\n", 0, document.offset_of(["trial", index])) + 1
        return f"{document.name}, line {line}"

    return trials_of(document.name, tables, describe, place)


def trials_of(
    name: str,
    tables: Sequence[dict[str, Any]],
    describe: Callable[[int, str, str], str],
    place: Callable[[int], str],
) -> list[MeasuredTrial]:
    """`describe` words the problem of a key in the table of some index."""
    if not tables:
        raise InputError(f"{name}: holds no trial. Put each trial under a line [[trial]].")
    if len(tables) > MOST_TRIALS:
        raise InputError(f"{name}: has {len(tables):,} trials, and the most is {MOST_TRIALS}.")
    problems = [(i, *problem) for i, table in enumerate(tables) for problem in problems_of(table)]
    if problems:
        lines = [describe(*problem) for problem in problems[:MOST_PROBLEMS]]
        if len(problems) > MOST_PROBLEMS:
            lines.append(f"There are {len(problems) - MOST_PROBLEMS} more problems.")
        raise InputError("\n".join(lines))
    return [_trial(table, place(index)) for index, table in enumerate(tables)]


def trials_text(trials: Sequence[MeasuredTrial]) -> str:
    tables = []
    for trial in trials:
        table = {key: getattr(trial, key) for key in ("kind", *CONDITIONS, "loading")}
        tables.append({k: v for k, v in table.items() if v is not None} | trial.figures)
    return tomlkit.dumps({"format": FORMAT, "trial": tables})


def problems_of(table: dict[str, Any]) -> Problems:
    """Of one trial, given by its keys."""
    kind = normal_choice(table.get("kind"))
    if not isinstance(kind, str) or kind not in KINDS:
        missing = "" if "kind" in table else "is missing. It "
        yield "kind", f"{missing}must be {one_of(KINDS)}.{suggestion(str(kind or ''), KINDS)}"
        return
    found = [(key, p) for key, value in table.items() if (p := _key_problem(kind, key, value))]
    yield from found or _trial_problems(table)


def _trial(table: dict[str, Any], place: str = "") -> MeasuredTrial:
    kind, loading = str(normal_choice(table["kind"])), table.get("loading")
    named = {"speed_kn" if key == _APPROACH else key: value for key, value in table.items()}
    known = spellings(kind)
    return MeasuredTrial(
        kind,
        loading=loading and normal_word(loading),
        figures={key: float(value) for key, value in table.items() if key in known},
        place=place,
        **{key: float(named[key]) for key in CONDITIONS if key in named},
    )


def _key_problem(kind: str, key: str, value: object) -> str:
    if key in ("kind", *WORDS):
        return ""
    if key == "loading":
        return "" if isinstance(value, str) and value.strip() else "must be a name in quotes."
    if key not in (*CONDITIONS, _APPROACH, *spellings(kind)):
        return _unknown(kind, key)
    if isinstance(value, str):
        return f"must be a number, without quotes.{f' {DECIMAL_POINT}' if ',' in value else ''}"
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e12:
        return "must be a number."
    if value and kind not in _ONLY_FOR.get(key, KINDS):
        return f"applies only to {one_of(_ONLY_FOR[key])}."
    low, high = CONDITIONS.get("speed_kn" if key == _APPROACH else key, (-math.inf, math.inf))
    return "" if low <= value <= high else f"must be a number from {low:g} to {high:g}."


def _unknown(kind: str, key: str) -> str:
    conditions = [each for each in CONDITIONS if kind in _ONLY_FOR.get(each, KINDS)]
    allowed = f"The figures of {kind} are {', '.join(FIGURES[kind])}."
    if owners := [other for other in KINDS if key in spellings(other)]:
        return f"is a figure of {one_of(owners)}, but this trial is {kind}. {allowed}"
    if key == "format":
        return "belongs at the top of the file, before the first [[trial]]."
    known = [*conditions, "loading", *spellings(kind)]
    hint = suggestion(_OTHER_WORDS.get(key, key), known)
    return f"unknown key.{hint} {allowed} Distances may end in _l, _m, _nm, _cables or _ft."


def _trial_problems(table: dict[str, Any]) -> Problems:
    trial = _trial(table)
    kind, known = trial.kind, spellings(trial.kind)
    if kind in _ONLY_FOR["helm_deg"] and not trial.helm_deg:
        sides = "Positive is starboard, and negative is port."
        if trial.helm_deg is None:
            alone = " Write 0 for the thruster alone." if trial.thruster_pct else ""
            yield "helm_deg", f"is missing. Give the helm that she was turned with. {sides}{alone}"
        elif not trial.thruster_pct:
            yield "helm_deg", f"would not turn her. {sides}"
    if "speed_kn" in table and _APPROACH in table:
        yield _APPROACH, "is the same as speed_kn. Keep one of them."
    if not trial.figures:
        yield "", f"has no measured figure. Give {one_of(FIGURES[kind])}."
    first: dict[str, str] = {}
    for written, value in trial.figures.items():
        spelling = known[written]
        twin = first.setdefault(spelling.key, written)
        if twin != written and {twin, written} != _BOTH_PRINTED:
            yield written, f"is the same figure as {twin}. Keep one of them."
            continue
        # Her length is not known yet, so a distance is refused only if it suits no ship.
        shortest, longest = CONDITIONS["length_m"]
        lengths = [trial.length_m] if trial.length_m else [shortest, 25, 125, longest]
        problems = [_implausible(trial, written, spelling.as_printed(value, n)) for n in lengths]
        if all(problems):
            yield written, problems[0]


def _implausible(trial: MeasuredTrial, written: str, printed: float) -> str:
    key = spellings(trial.kind)[written].key
    low, high = FIGURES[trial.kind][key]
    turned_on_the_spot = trial.thruster_pct or abs(trial.helm_deg or 0.0) > 45.0
    if turned_on_the_spot and key.endswith("_l"):
        low = -high
    elif trial.thruster_pct and key == "speed_loss_pct":
        low = -math.inf
    if (trial.kind, key) == ("pull-out", "steady_rot_deg_min") and printed * (
        trial.helm_deg or 0.0
    ) < 0.0:
        return "must have the sign of the helm: negative is a turn to port."
    if low <= printed <= high:
        return ""
    if printed < 0.0 <= low:
        return "must be positive, to whichever side she turned."
    stem, _, unit = written.rpartition("_")
    hint = " Check its unit."
    if unit == "l" and printed > high:
        hint = f" _l counts ship lengths. For metres, write {stem}_m."
    elif unit == "m" and printed < low:
        hint = f" _m counts metres. For ship lengths, write {stem}_l, and for miles {stem}_nm."
    return f"is too {'large' if printed > high else 'small'} to be true.{hint}"
