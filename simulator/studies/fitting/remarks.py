"""The sentences of a fit's report: what conflicts, and what its reader should know."""

from collections.abc import Iterator
from fnmatch import fnmatchcase

import numpy as np

from simulator.files.document import Document
from simulator.files.positions import Keys
from simulator.ships.constants import name_of
from simulator.ships.marks import marks
from simulator.ships.ship import Ships
from simulator.studies.fitting import contradictions
from simulator.studies.fitting.evidence import Evidence
from simulator.studies.fitting.freedom import Freedom
from simulator.studies.fitting.priors import GEAR, WAY
from simulator.studies.fitting.refit import of_the_same_kinds
from simulator.studies.fitting.report import Comparison, FittedConstant
from simulator.studies.fitting.solver import Solution
from simulator.studies.fitting.trial_evidence import UNFINISHED, TrialEvidence

_NOTABLE = 0.15  # a change of this share


def conflicts(
    placed: list[tuple[str, Evidence]],
    ships: Ships,
    figures: list[list[Comparison]],
    solution: Solution,
) -> Iterator[str]:
    trials = [(each, ships[name]) for name, each in placed if isinstance(each, TrialEvidence)]
    for trial, ship in trials:
        for problem in contradictions.impossible(trial, ship):
            yield (
                f"{trial.title}: these figures contradict each other, since {problem}. So the "
                "trial had no part in the fit."
            )
    yield from contradictions.repeated(trials)

    # A trial has one miss for each figure. A log's misses are named together.
    names, rows = list[str](), list[tuple[int, Comparison]]()
    kinds = list[set[str]]()
    for (loading, each), own, misses in zip(placed, figures, solution.misses, strict=True):
        kinds += [of_the_same_kinds(each.aspects)] * len(misses)
        if isinstance(each, TrialEvidence):
            rows += (
                ()
                if any(contradictions.impossible(each, ships[loading]))
                else enumerate(own, len(names))
            )
            names += [f"{each.title}: {figure.label.lower()}" for figure in own]
        else:
            names += [each.title] * len(misses)
    said = set[frozenset[str]]()
    for row, figure in rows:
        if figure.matched or figure.after is None:
            continue
        akin = np.array([bool(each & kinds[row]) for each in kinds])
        others = contradictions.opponents(row, names, akin[:, None] * solution.pulls)
        if others and (group := frozenset([names[row], *others])) not in said:
            said.add(group)
            listed = " and ".join(f"“{name}”" for name in others)
            yield f"“{names[row]}” cannot be matched together with {listed}. Check them."
        elif not others:
            yield (
                f"“{names[row]}” is out of reach for a ship of her particulars. Check the figure, "
                "its unit and the conditions of the trial."
            )


def machinery_changes(constants: list[FittedConstant]) -> Iterator[str]:
    """A trainee feels these at every order, so a change should not hide in the table."""
    keys = [pull.keys for knob in (*GEAR, *WAY) if knob.particular for pull in knob.pulls]
    changed = [
        f"{each.name} from {each.before:.3g} to {each.after:.3g}"
        for each in constants
        if abs(each.after - each.before) > _NOTABLE * abs(each.before)
        if any(fnmatchcase(each.key, pattern) for pattern in keys)
    ]
    if changed:
        yield (
            f"To suit the figures, her machinery was changed: {'; '.join(changed)}. If her pilot "
            "card gives any of these, state it and fit her again."
        )


def notes(
    ship: Document,
    kept: set[Keys],
    placed: list[tuple[str, Evidence]],
    freedom: Freedom,
    solution: Solution,
    after: Ships,
) -> Iterator[str]:
    for (loading, each), misses in zip(placed, solution.misses, strict=True):
        if remarks := [*each.remarks, *each.findings(after[loading])]:
            yield f"{each.title}: {' '.join(remarks)}"
        if each.loading is None and len(freedom.ships) > 1:
            yield f"{each.title}: names no loading, so it was taken as {loading}."
        if (misses == UNFINISHED).any():
            yield (
                f"{each.title}: she could not finish this trial, so it had no part in the fit. "
                "Check its speed, depth and helm."
            )
    if solution.strained:
        yield (
            "She has gone as far from her estimates as a fit allows. Check her particulars, above "
            "all her rudder, and the units of the figures."
        )
    if solution.held_back:
        yield (
            "The fit was held back. Nearer to these figures, she would not have steered like a "
            "ship, or the water would have driven her on in some motion."
        )
    if freedom.held:
        yield f"Not moved, as her own particulars or published: {', '.join(sorted(freedom.held))}."
    earlier = {path for path, mark in marks(ship).items() if mark == "fitted"}
    if earlier - kept:
        yield (
            "She had been fitted before. What these measurements bear on was fitted anew, from "
            "your own figures, so give all her measurements of that kind together."
        )
    if kept:
        names = sorted({name_of(ship.data, path)[0] for path in kept})
        yield f"Kept from the earlier fit: {', '.join(names)}."
