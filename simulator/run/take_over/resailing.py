"""Sails a recording's orders again, with today's physics."""

from collections import deque
from collections.abc import Iterable, Iterator

import numpy as np

from simulator.basics.arrays import Frames
from simulator.basics.units import TICKS_PER_FRAME, TICKS_PER_SECOND
from simulator.catalogue.log import Entry
from simulator.catalogue.signals import Signal
from simulator.catalogue.vessel_names import full_name
from simulator.files.errors import InputError
from simulator.recording.reader import Recording
from simulator.run.engine import Engine
from simulator.run.take_over.recorded_state import RecordedState
from simulator.run.take_over.translation import Translation
from simulator.scenarios.scenario import Scenario

_BATCH_TICKS = 60 * TICKS_PER_SECOND
_LAST_TICKS = 3 * TICKS_PER_SECOND  # in which she is held at every frame
# Assumed: differences that not even a taut mooring line would show.
_SAME_METRES, _SAME_DEGREES = 0.01, 0.005
_SAME_BY_UNIT = {"": 1e-3, "kn": 0.005, "rpm": 0.05, "°/min": 0.05}
_LENGTHS = ("north_m", "east_m", "length_m", "chain_m", "tide_m")
_ANGLES = ("heading_deg", "angle_deg", "toe_in_deg")
_ROUNDING = 3e-7  # of single precision


class AstrayError(Exception):
    """The orders no longer lead to where they did."""


def _tolerance(signal: Signal) -> float:
    if signal.name.endswith(_LENGTHS):
        return _SAME_METRES
    if signal.name.endswith(_ANGLES):
        return _SAME_DEGREES
    return _SAME_BY_UNIT.get(signal.unit, np.inf)


class Resailing:
    """If she is `held`, she is put back on the recorded frame every second, and cannot stray."""

    def __init__(
        self, recording: Recording, scenario: Scenario, log: Iterable[Entry], held: bool
    ) -> None:
        # The log has the orders of the events too, at the ticks at which they fired.
        self.engine = Engine(scenario.unscripted())
        self._recording, catalogue = recording, self.engine.catalogue
        self._orders = deque(entry for entry in log if entry.kind == "order")
        self._translation = Translation(recording.first_header, catalogue)
        self._holder = RecordedState(self.engine) if held else None
        self._tolerances = np.array([_tolerance(signal) for signal in catalogue.signals])
        self._angles = np.array([signal.unit == "°" for signal in catalogue.signals])
        self._place = [
            catalogue.columns[full_name(vessel, name)]
            for vessel in catalogue.vessels
            for name in ("north_m", "east_m")
        ]

    def frames_until(self, tick: int) -> Iterator[Frames]:
        """The recorded frames before the tick, with today's signals. She ends at that tick."""
        for start in range(0, tick, _BATCH_TICKS):
            stop = min(start + _BATCH_TICKS, tick)
            recorded = self._recording.whole_frames(
                start // TICKS_PER_FRAME, stop // TICKS_PER_FRAME
            )
            sailed = np.concatenate(list(self._sail(recorded, tick)))
            frames = self._translation.of(recorded, sailed)
            if not self._holder and self._differing(frames, sailed)[:, self._place].any():
                raise AstrayError
            yield frames
        self._give_orders()
        last = self._recording.whole_frames(tick // TICKS_PER_FRAME, tick // TICKS_PER_FRAME + 1)
        now = self.engine.frame().row[None]
        if self._holder:
            self._hold_to(last)
        elif self._differing(self._translation.of(last, now), now).any():
            raise AstrayError

    def _sail(self, recorded: Frames, end: int) -> Iterator[Frames]:
        engine, start = self.engine, self.engine.tick
        stop = start + len(recorded) * TICKS_PER_FRAME
        while (now := engine.tick) < stop:
            self._give_orders()
            goal = min(self._orders[0].tick, stop) if self._orders else stop
            if self._holder:
                every = TICKS_PER_FRAME if end - now <= _LAST_TICKS else TICKS_PER_SECOND
                if now % every == 0:
                    self._hold_to(recorded[(now - start) // TICKS_PER_FRAME][None])
                goal = min(goal, now - now % every + every)
            yield engine.advance(goal - now)

    def _give_orders(self) -> None:
        while self._orders and self._orders[0].tick <= self.engine.tick:
            order = self._orders.popleft()
            try:
                name = full_name(order.vessel, order.name) if order.vessel else order.name
                self.engine.order(name, order.value, order.source)
            except InputError as problem:
                raise InputError(
                    f"{self._recording.path}: cannot be taken over, because of its order "
                    f"{order.name} at {order.time_s:g} s: {problem}"
                ) from None

    def _hold_to(self, recorded: Frames) -> None:
        assert self._holder
        self._holder.put(self._translation.of(recorded, self.engine.frame().row[None])[0])

    def _differing(self, recorded: Frames, sailed: Frames) -> np.ndarray:
        apart = np.abs(recorded - sailed)
        apart = np.where(self._angles, np.abs((apart + 180.0) % 360.0 - 180.0), apart)
        return np.asarray(apart > self._tolerances + _ROUNDING * np.abs(recorded))
