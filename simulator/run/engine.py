"""Runs a scenario: orders go in, frames come out. Whatever sails a ship goes through here."""

import math
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Floats, Frames, Records
from simulator.basics.units import TICKS_PER_FRAME, TICKS_PER_SECOND, clock_text
from simulator.catalogue.log import Entry, Source
from simulator.catalogue.orders import Order
from simulator.catalogue.signals import Frame
from simulator.control.controls import Controls
from simulator.files.errors import InputError
from simulator.physics.step import load_kernels, run
from simulator.run.start import start_run
from simulator.scenarios.conditions import Condition
from simulator.scenarios.events import Event
from simulator.scenarios.scenario import Scenario
from simulator.watch.judges import Judges

__all__ = ["Checkpoint", "DivergedError", "Engine", "load_kernels"]

_BATCH_VALUES = 1_000_000
_LONGEST_STRIDE = 2000  # ticks in one call of the kernel


class DivergedError(InputError):
    """The physics has left the numbers behind."""


@dataclass(frozen=True, eq=False)
class Checkpoint:
    """All of an engine that changes as it runs."""

    words: Floats
    stamps: Records  # the record has only the channel's length, and another future overwrites it
    row: Frames | None
    log: tuple[Entry, ...]
    finished: bool
    timed: tuple[Event, ...]
    waiting: tuple[Event, ...]
    judges: Judges


class Engine:
    """The same scenario and orders give the same bits, however the ticks are split into calls.

    A frame at a tick shows the orders of that tick. Conditions are tested ten times a second.
    """

    def __init__(self, scenario: Scenario, frame_ticks: int = TICKS_PER_FRAME) -> None:
        assert TICKS_PER_FRAME % frame_ticks == 0
        self.scenario = scenario
        self.catalogue = scenario.wiring.catalogue
        self.state, self._controls, self.log = start_run(scenario)
        self.finished = False
        self.end_tick = scenario.end_tick
        self._frame_ticks = frame_ticks
        self._rows = np.empty((_LONGEST_STRIDE // frame_ticks + 2, len(self.catalogue)), np.float32)
        self._end_row: int | None = None  # the row that shows the present, until an order comes
        self._before_stride = self.state.words.copy()
        timed = (event for event in scenario.events if event.when is None)
        self._timed = deque(sorted(timed, key=lambda event: event.tick))
        self._waiting = [event for event in scenario.events if event.when is not None]
        self._judges = Judges(scenario)
        self._fire_timed()

    @property
    def tick(self) -> int:
        return int(self.state.world.tick)

    @property
    def batch_ticks(self) -> int:
        """So many make a long step, whose frames still take little memory."""
        return max(_BATCH_VALUES * self._frame_ticks // len(self.catalogue) // 100, 1) * 100

    def order(self, name: str, value: float | str, source: Source = "trainee") -> str | None:
        """Returns the reason if the order was limited or refused."""
        return self.apply(self.scenario.wiring.read_order(name, value), source)

    def apply(self, order: Order, source: Source) -> str | None:
        """For an order that has been read from the book already."""
        self.log.append(Entry(self.tick, "order", source, order.name, order.value, order.vessel))
        if order.name == "message":
            self.log.append(Entry(self.tick, "message", source, "", order.value, order.vessel))
        reason = self._controls[order.vessel or self.catalogue.vessels[0]].apply(order)
        self._end_row = None
        if reason:
            self.log.append(Entry(self.tick, "notice", source, order.name, reason, order.vessel))
        return reason

    def frame(self) -> Frame:
        """The present moment."""
        if self._end_row is None:
            self._run(0)
        return Frame(self.catalogue, self._rows[self._end_row or 0])

    def advance(self, ticks: int) -> Frames:
        """Returns the frames from now until just before the new tick, or to the run's very end."""
        goal = self.tick + ticks if self.end_tick is None else min(self.tick + ticks, self.end_tick)
        most = max(goal - self.tick, 0) // self._frame_ticks + 1
        frames, taken = np.empty((most, len(self.catalogue)), np.float32), 0
        while self.tick < goal and not self.finished:
            part = self._stride(goal)
            frames[taken : taken + len(part)], taken = part, taken + len(part)
        if self.tick == self.end_tick:
            return np.concatenate([frames[:taken], self.finish()])
        return frames[:taken]

    def advance_until(self, condition: Condition, most_ticks: int) -> Iterator[Frames]:
        """Yields the frames on the way to the first one in which the condition holds."""
        stop, goal = Event(self.tick, condition, (), ""), self.tick + most_ticks
        self._waiting.append(stop)
        while stop in self._waiting and self.tick < goal:
            yield self._stride(goal).copy()
        if stop in self._waiting:
            self._waiting.remove(stop)

    def finish(self) -> Frames:
        """Ends the run at the next frame, and returns the frames that were still to come."""
        if self.finished:
            return self._rows[:0]
        parts = []
        goal = math.ceil(self.tick / TICKS_PER_FRAME) * TICKS_PER_FRAME
        while self.tick < goal:
            parts.append(self._stride(goal).copy())
        self._run(0)
        while due := self._first_due(self._rows[:1], self.tick):
            self._fire_waiting(due[1])
            self._run(0)
        last = self._rows[:1].copy()
        self._watch(last, self.tick)
        self.log += self._judges.close(last, self.tick, self.tick < (self.scenario.end_tick or 0))
        self.finished = True
        return np.concatenate([*parts, last])

    @contextmanager
    def adjusting(self) -> Iterator[dict[str, Controls]]:
        """For a change to the state that is not an order, and is not logged. By vessel."""
        yield self._controls
        self._end_row = None

    def snapshot(self) -> Checkpoint:
        state = self.state
        return Checkpoint(
            state.words.copy(),
            state.stamps[: state.world.ice.stamp_count].copy(),
            None if self._end_row is None else self._rows[self._end_row].copy(),
            tuple(self.log),
            self.finished,
            tuple(self._timed),
            tuple(self._waiting),
            self._judges.copy(),
        )

    def restore(self, checkpoint: Checkpoint) -> None:
        """Takes any of this engine's snapshots, earlier or later, and leaves it as it is."""
        self.state.words[:] = checkpoint.words
        self.state.stamps = checkpoint.stamps.copy()
        self._end_row = None
        if checkpoint.row is not None:
            self._rows[0], self._end_row = checkpoint.row, 0
        self.log, self.finished = list(checkpoint.log), checkpoint.finished
        self._timed, self._waiting = deque(checkpoint.timed), list(checkpoint.waiting)
        self._judges = checkpoint.judges.copy()

    def _stride(self, goal: int) -> Frames:
        """Steps toward the goal, or to where an event falls due. Its frames are not a copy."""
        start = self.tick
        next_event = self._timed[0].tick if self._timed else goal
        if self._waiting:
            self._before_stride[:] = self.state.words
        taken = self._run(min(goal, next_event, start + _LONGEST_STRIDE) - start)
        first = math.ceil(start / TICKS_PER_FRAME) * TICKS_PER_FRAME
        due = self._first_due(self._at_ten_hertz(taken, start), first)
        if due:
            # One call cannot stop for a condition, so go back and run just that far.
            self.state.words[:] = self._before_stride
            taken = self._run(due[0] - start)
        frames = self._rows[:taken]
        if not np.isfinite(self._rows[taken]).all():
            when = clock_text(start / TICKS_PER_SECOND)
            raise DivergedError(f"The motion ran away after {when}. Check the ship's coefficients.")
        self._watch(self._at_ten_hertz(taken, start), first)
        if due:
            self._fire_waiting(due[1])
        self._fire_timed()
        return frames

    def _watch(self, frames: Frames, first_tick: int) -> None:
        if len(frames):
            self.log += self._judges.watch(frames, first_tick)

    def _run(self, ticks: int) -> int:
        sources, scales = self.scenario.wiring.sources, self.scenario.wiring.scales
        self._end_row = run(self.state, ticks, self._frame_ticks, sources, scales, self._rows)
        return self._end_row

    def _at_ten_hertz(self, taken: int, start: int) -> Frames:
        skipped = -start % TICKS_PER_FRAME // self._frame_ticks
        return self._rows[skipped : taken : TICKS_PER_FRAME // self._frame_ticks]

    def _first_due(self, frames: Frames, first_tick: int) -> tuple[int, Event] | None:
        """The waiting event whose condition holds first in these frames, and the tick."""
        earliest = None
        for event in self._waiting if len(frames) else ():
            assert event.when is not None
            holds = event.when(frames)
            holds[: max(math.ceil((event.tick - first_tick) / TICKS_PER_FRAME), 0)] = False
            tick = first_tick + int(holds.argmax()) * TICKS_PER_FRAME
            if holds.any() and (earliest is None or tick < earliest[0]):
                earliest = (tick, event)
        return earliest

    def _fire_waiting(self, event: Event) -> None:
        self._waiting.remove(event)
        self._fire(event)

    def _fire_timed(self) -> None:
        while self._timed and self._timed[0].tick <= self.tick:
            self._fire(self._timed.popleft())

    def _fire(self, event: Event) -> None:
        if event.message:
            self.log.append(Entry(self.tick, "message", "scenario", "", event.message))
        for order in event.orders:
            self.apply(order, event.source)
