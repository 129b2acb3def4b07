"""Tells a vessel what becomes of the lines that other vessels run to her."""

import numpy as np

from simulator.basics.arrays import Frames
from simulator.basics.units import TICKS_PER_FRAME
from simulator.catalogue.log import Entry
from simulator.catalogue.signals import Frame
from simulator.catalogue.vessel_names import full_name
from simulator.files.schema import normal_choice
from simulator.physics.layout.deck import FAST, PARTED, STOWED
from simulator.scenarios.scenario import Scenario
from simulator.ships.profile import LINE_IDS

_NEWS = {FAST: "is fast to us", PARTED: "has parted", STOWED: "is let go"}


class LineNotices:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._lines = [
            (number, name) for number in range(len(scenario.vessels)) for name in LINE_IDS
        ]
        columns = scenario.wiring.catalogue.columns
        self._columns = [columns[self._signal(*line, "state")] for line in self._lines]
        self._states: Frames | None = None
        self._ends: dict[int, str] = {}  # of those that are fast

    def watch(self, frames: Frames, first_tick: int) -> list[Entry]:
        states = frames[:, self._columns]
        first = self._states is None
        before = np.zeros_like(states[:1]) if self._states is None else self._states
        self._states, entries = states[-1:], []
        for row, index in np.argwhere(np.diff(states, axis=0, prepend=before)).tolist():
            (number, name), state = self._lines[index], int(states[row, index])
            end = self._ends.pop(index, "")
            if state == FAST:
                frame = Frame(self._scenario.wiring.catalogue, frames[row])
                end = self._ends[index] = frame.label(self._signal(number, name, "to"))
            if state in _NEWS and (vessel := self._vessel_called(end)) and (row or not first):
                owner = self._scenario.vessels[number].name
                text = f"The {name.replace('-', ' ')} line of {owner} {_NEWS[state]}"
                tick = first_tick + row * TICKS_PER_FRAME
                entries.append(Entry(tick, "message", "scenario", "", text, vessel))
        return entries

    def _signal(self, number: int, line: str, quantity: str) -> str:
        return full_name(self._scenario.vessels[number].id, f"line.{line}.{quantity}")

    def _vessel_called(self, end: str) -> str:
        return next((each for each in self._scenario.wiring.ids if normal_choice(each) == end), "")
