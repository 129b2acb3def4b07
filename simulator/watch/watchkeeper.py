"""Raises and clears alerts and advice, ticks a procedure's steps off, and notes contacts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Frames
from simulator.basics.units import FRAMES_PER_SECOND, TICKS_PER_FRAME
from simulator.catalogue.log import Entry
from simulator.catalogue.signals import Catalogue, Frame
from simulator.scenarios.conditions import Condition, Truths
from simulator.scenarios.rulebook import Rulebook
from simulator.ships.profile import RuleProfile

_CLEARING_S = 2.0  # so that a value on its limit does not make the alert chatter
_ONE_OF_A_KIND = ("quay", "shore", "bottom")


@dataclass
class _Watch:
    rule: RuleProfile
    condition: Condition
    standing: bool = False
    contrary_frames: int = 0  # in a row, that speak for a change

    def follow(self, holds: Truths, first_tick: int) -> list[Entry]:
        entries = []
        ends = [*(np.flatnonzero(np.diff(holds)) + 1).tolist(), len(holds)]
        for start, end in zip([0, *ends], ends, strict=False):
            if holds[start] == self.standing:
                self.contrary_frames = 0
                continue
            wait_s = _CLEARING_S if self.standing else self.rule.for_s
            due = start + round(wait_s * FRAMES_PER_SECOND) - self.contrary_frames
            self.contrary_frames += end - start
            if due < end:
                self.standing, self.contrary_frames = not self.standing, 0
                tick, rule = first_tick + due * TICKS_PER_FRAME, self.rule
                entries.append(
                    Entry(
                        tick,
                        "raised" if self.standing else "cleared",
                        "scenario",
                        rule.id,
                        rule.text,
                    )
                )
        return entries


class Watchkeeper:
    """The same frames give the same entries, however they are split into calls."""

    def __init__(self, rulebook: Rulebook, catalogue: Catalogue, ship_names: Sequence[str]) -> None:
        self._ship_names = ship_names
        self._watches = [_Watch(*each) for each in rulebook.rules]
        self._unsettled: set[int] = set()
        self._procedures = rulebook.procedures
        self._excused = [
            {
                index
                for index, watch in enumerate(self._watches)
                if watch.rule.priority == "advice" and watch.rule.family in procedure.excuses
            }
            for procedure, _ in self._procedures
        ]
        self.choice_column = catalogue.columns["order.coach.procedure"]
        self._choice = self._steps_done = 0
        self._catalogue, self._contacts = catalogue, 0.0

    def watch(self, frames: Frames, first_tick: int, stirred: set[int]) -> list[Entry]:
        """Only the rules that are `stirred` can have changed."""
        if not self._watches:
            return []
        # An order ends the engine's stride, so all these frames show the same choice.
        choice = int(frames[0, self.choice_column])
        if choice != self._choice:
            self._choice, self._steps_done = choice, 0
        steps, excused_frames = self._tick_off(frames, first_tick) if choice else ([], 0)
        excused = self._excused[choice - 1] if excused_frames else set()

        entries: list[Entry] = []
        wanted = sorted({*stirred, *self._unsettled, *excused})
        self._unsettled = set(excused)
        for index in wanted:
            watch = self._watches[index]
            holds = watch.condition(frames)
            if index in excused:
                holds[:excused_frames] = False
            entries += watch.follow(holds, first_tick)
            if watch.contrary_frames:
                self._unsettled.add(index)
        return entries + steps + self._note_contacts(frames, first_tick)

    def agree_with(self, log: Iterable[Entry]) -> None:
        """The alerts that stand in the log stand here, even if the rules have changed since."""
        latest = {entry.name: entry.kind for entry in log if entry.kind in ("raised", "cleared")}
        for index, watch in enumerate(self._watches):
            if watch.standing != (latest.get(watch.rule.id) == "raised"):
                watch.standing, watch.contrary_frames = not watch.standing, 0
                self._unsettled.add(index)

    def _note_contacts(self, frames: Frames, first_tick: int) -> list[Entry]:
        counts, entries = frames[:, self._catalogue.columns["contact.count"]], []
        if counts[-1] == self._contacts:
            return []
        for row in np.flatnonzero(np.diff(counts, prepend=self._contacts)).tolist():
            frame = Frame(self._catalogue, frames[row])
            kind = frame.label("contact.kind")
            what = f"{'the' if kind in _ONE_OF_A_KIND else 'a'} {kind}"
            if number := int(frame.get("contact.ship")):
                ship = self._ship_names[number - 1]
                what = f"{ship}, on the fenders," if kind == "fender" else ship
            north, east = round(frame["contact.north_m"]), round(frame["contact.east_m"])
            text = (
                f"Contact with {what} at "
                f"{frame['contact.speed_m_s']:.2f} m/s with {frame['contact.energy_kj']:,.0f} kJ, "
                f"{abs(north):.0f} m {'south' if north < 0 else 'north'} and "
                f"{abs(east):.0f} m {'west' if east < 0 else 'east'}"
            )
            entries.append(
                Entry(first_tick + row * TICKS_PER_FRAME, "contact", "scenario", kind, text)
            )
        self._contacts = counts[-1]
        return entries

    def _tick_off(self, frames: Frames, first_tick: int) -> tuple[list[Entry], int]:
        """Also returns for how many of the frames the procedure was under way."""
        procedure, steps = self._procedures[self._choice - 1]
        entries: list[Entry] = []
        row = 0
        while self._steps_done < len(steps):
            done = steps[self._steps_done](frames[row:])
            if not done.any():
                return entries, len(frames)
            row, self._steps_done = row + int(done.argmax()), self._steps_done + 1
            tick = first_tick + row * TICKS_PER_FRAME
            entries.append(Entry(tick, "step", "scenario", procedure.id, self._steps_done))
        return entries, row
