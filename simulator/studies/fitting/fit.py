"""Fits a ship to her trials and logs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from simulator.basics.arrays import Floats
from simulator.files.document import Document, normal_word
from simulator.files.errors import InputError, one_of
from simulator.ships.fit_record import Record, with_record
from simulator.ships.marks import unmarked_text
from simulator.ships.ship import Ship, Ships, in_each_loading
from simulator.studies.fitting import contradictions, remarks
from simulator.studies.fitting.coverage import aspects_shown, not_fitted_to
from simulator.studies.fitting.evidence import Aspect, Evidence
from simulator.studies.fitting.freedom import Freedom
from simulator.studies.fitting.pinning import pinned_text, rounded
from simulator.studies.fitting.priors import KNOBS
from simulator.studies.fitting.refit import (
    Shown,
    merged_record,
    ships_to_start_from,
    still_standing,
)
from simulator.studies.fitting.report import Comparison, Fit, FittedConstant
from simulator.studies.fitting.solver import Scored, Solution, solve
from simulator.studies.fitting.tolerances import is_matched
from simulator.studies.fitting.trial_evidence import TrialEvidence

__all__ = ["Fit", "check_evidence", "fit_ship"]

_SOLVING = 0.9  # of the work. The rest is sailing her in full for the report


@dataclass(frozen=True)
class _SetAside:
    """Stands in for a trial that no ship could have sailed."""

    figure_count: int

    def misses(self, ship: Ship) -> Floats:
        return np.zeros(self.figure_count)


def _as_scored(evidence: Evidence, ship: Ship) -> Scored:
    if isinstance(evidence, TrialEvidence) and any(contradictions.impossible(evidence, ship)):
        return _SetAside(len(evidence.measured(ship)))
    return evidence


def check_evidence(ship: Document, evidence: Sequence[Evidence]) -> None:
    """Raises an InputError for a piece that cannot be hers."""
    _loadings_of(evidence, *ships_to_start_from(ship))


def _loadings_of(evidence: Sequence[Evidence], ship: Document, ships: Ships) -> list[str]:
    if not evidence:
        raise InputError("There is nothing to fit her to. Give a trial or a log.")
    found = []
    for each in evidence:
        loading = normal_word(each.loading or next(iter(ships)))
        if loading not in ships:
            place = each.trial.place if isinstance(each, TrialEvidence) else ""
            raise InputError(
                f"{place or each.title}: was measured in the loading {loading}, but {ship.name} "
                f"has only {one_of(ships)}. Add [loading.{loading}] to her, with its draught_m."
                + ("" if "loading" in ship.data else " Put a line [loading.loaded] before it.")
            )
        each.check(ships[loading])
        found.append(loading)
    return found


def fit_ship(
    ship: Document, evidence: Sequence[Evidence], progress: Callable[[float], None]
) -> Fit:
    """`progress` is told the share done, often. It may raise an exception to cancel the fit."""
    start, before = ships_to_start_from(ship)
    loadings = _loadings_of(evidence, start, before)
    progress(0.0)
    placed = list(zip(loadings, evidence, strict=True))
    shown: Shown = {}
    aspects, scored = list[frozenset[Aspect]](), list[tuple[str, Scored]]()
    for loading, each in placed:
        counted = _as_scored(each, before[loading])
        scored.append((loading, counted))
        aspects.append(aspects_shown(each, before[loading]) if counted is each else frozenset())
        shown.setdefault(loading, set()).update(aspects[-1])

    kept = still_standing(start, shown)
    own = Document(ship.name, unmarked_text(start, kept), ship.folder)
    freedom = Freedom(own, KNOBS, shown, kept=kept)
    solution = solve(freedom, scored, lambda share: progress(_SOLVING * share))
    text = pinned_text(freedom, solution.values)
    after = in_each_loading(Document(ship.name, text, ship.folder))

    figures, graphs = [], []
    for done, (loading, each) in enumerate(placed):
        progress(_SOLVING + (1.0 - _SOLVING) * done / len(placed))
        figures.append(_compared(each, before[loading], after[loading]))
        graphs += each.graphs(before[loading], after[loading])
    record = merged_record(start, _record(placed, aspects, figures))
    constants = list(_constants(freedom, solution))
    notes = [
        *remarks.machinery_changes(constants),
        *remarks.notes(ship, kept, placed, freedom, solution, after),
    ]
    progress(1.0)
    return Fit(
        name=after[loadings[0]].profile.name,
        ship_text=with_record(text, record),
        figures=[figure for each in figures for figure in each],
        constants=constants,
        contradictions=list(remarks.conflicts(placed, before, figures, solution)),
        not_fitted_to=list(not_fitted_to(list(after.values()), record)),
        notes=list(dict.fromkeys(notes)),
        graphs=graphs,
    )


def _record(
    placed: list[tuple[str, Evidence]],
    aspects: list[frozenset[Aspect]],
    figures: list[list[Comparison]],
) -> Record:
    record: Record = {}
    for (loading, _), own, compared in zip(placed, aspects, figures, strict=True):
        found = record.setdefault(loading, {})
        for aspect in sorted(own):
            found[aspect] = found.get(aspect, True) and all(each.matched for each in compared)
    return record


def _compared(evidence: Evidence, before: Ship, after: Ship) -> list[Comparison]:
    loading, length, found = after.profile.loading, after.profile.whole_length_m, []
    for old, new in zip(evidence.figures(before), evidence.figures(after), strict=True):
        named = old if new.sailed is None else new
        values = (new.measured, old.sailed, new.sailed)
        matched = is_matched(new.key, new.measured, new.sailed, length)
        found.append(
            Comparison(evidence.title, loading, new.key, named.label, named.unit, *values, matched)
        )
    return found


def _constants(freedom: Freedom, solution: Solution) -> Iterator[FittedConstant]:
    by_key: dict[str, list[FittedConstant]] = {}
    for place, value in solution.values.items():
        figures = (rounded(freedom.centre(place)), rounded(value), place in solution.on_bound)
        by_key.setdefault(place[1], []).append(FittedConstant(place[1], place[0], *figures))
    for _, own in sorted(by_key.items()):
        alike = len(own) == len(freedom.ships) and len({each.after for each in own}) == 1
        yield from [replace(own[0], loading=None)] if alike else own
