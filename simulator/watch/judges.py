"""Watches and marks every vessel of a run."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace

import numpy as np

from simulator.basics.arrays import Frames
from simulator.catalogue.log import Entry
from simulator.scenarios.scenario import Scenario
from simulator.watch.line_notices import LineNotices
from simulator.watch.scorecard import Scorecard
from simulator.watch.sieve import Sieve
from simulator.watch.watchkeeper import Watchkeeper


class Judges:
    """Each entry that they make says whose it is."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario, vessels = scenario, scenario.vessels
        self._owners = [scenario.wiring.owner(each.id) for each in vessels]
        names = (*(each.name for each in vessels), *(t.name or t.id for t in scenario.file.traffic))
        self._watchkeepers = [Watchkeeper(each.rulebook, each.catalogue, names) for each in vessels]
        self._scorecards = [Scorecard(each.criteria) for each in vessels]
        conditions = [[rule[1] for rule in each.rulebook.rules] for each in vessels]
        self._sieve = Sieve(conditions)
        self._lines = LineNotices(scenario) if len(vessels) > 1 else None

    def watch(self, frames: Frames, first_tick: int) -> list[Entry]:
        entries = self._lines.watch(frames, first_tick) if self._lines else []
        for owner, watchkeeper, scorecard, stirred in zip(
            self._owners,
            self._watchkeepers,
            self._scorecards,
            self._sieve.stirred(frames),
            strict=True,
        ):
            hers = watchkeeper.watch(frames, first_tick, stirred) + scorecard.watch(
                frames, first_tick
            )
            entries += [replace(entry, vessel=owner) for entry in hers]
        return sorted(entries, key=lambda entry: entry.tick)

    def close(self, last: Frames, tick: int, early: bool) -> list[Entry]:
        return [
            replace(entry, vessel=owner)
            for owner, scorecard in zip(self._owners, self._scorecards, strict=True)
            for entry in scorecard.close(last, tick, early)
        ]

    def catch_up(self, frames: Frames) -> None:
        """Takes in recorded frames, whose entries are in the log already."""
        if self._lines and len(frames):
            self._lines.watch(frames, 0)
        choices = frames[:, [each.choice_column for each in self._watchkeepers]]
        for part in np.split(frames, np.flatnonzero(np.diff(choices, axis=0).any(axis=1)) + 1):
            for watchkeeper, stirred in zip(
                self._watchkeepers, self._sieve.stirred(part), strict=True
            ):
                watchkeeper.watch(part, 0, stirred)

    def agree_with(self, log: Sequence[Entry]) -> None:
        """The alerts and the verdicts that stand in the log stand here."""
        for number, vessel in enumerate(self._scenario.vessels):
            hers = [entry for entry in log if entry.concerns(vessel.id)]
            self._watchkeepers[number].agree_with(hers)
            self._scorecards[number] = Scorecard(vessel.criteria, hers)

    def copy(self) -> "Judges":
        """It shares the scenario's parts, which never change."""
        shared: list[object] = [self._scenario]
        for vessel in self._scenario.vessels:
            shared += [vessel.catalogue, vessel.criteria, vessel.rulebook.procedures]
            shared += [part for rule in vessel.rulebook.rules for part in rule]
        return deepcopy(self, {id(part): part for part in shared})
