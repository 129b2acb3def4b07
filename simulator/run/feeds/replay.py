"""Plays a recording back."""

import time
from bisect import bisect_right
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats, Frames
from simulator.basics.units import FRAMES_PER_SECOND, TICKS_PER_FRAME, frame_number
from simulator.catalogue.log import Entry, Source
from simulator.catalogue.orders import Order
from simulator.catalogue.signals import Frame
from simulator.files.errors import InputError
from simulator.recording.reader import Recording
from simulator.run.feeds.clock import Clock
from simulator.run.feeds.history import frames_in, meets_ice

_BLOCK = 600  # frames read at a time
_KEPT_BLOCKS = 64
_LONGEST_STEP = 0.25  # s: the rest of a stall, or of a laptop's sleep, is dropped


class Replay(Clock):
    is_live, up_to_date = False, True

    def __init__(self, path: Path, clock: Callable[[], float] = time.perf_counter) -> None:
        self.recording = Recording(path)
        self.header = self.recording.header
        self.duration_s = self.recording.duration_s
        super().__init__()
        self.time_s = 0.0
        self._clock, self._last_look = clock, clock()
        self._blocks: dict[int, Frames] = {}
        try:
            self.whole_log = self.recording.log()
            self._track = self.recording.track()
            self._block(0)
        except InputError:
            self.close()
            raise
        self._in_ice, self._looked_up = np.zeros((2, len(self._track)), bool)

    def order(self, name: str, value: float | str, source: Source = "trainee") -> None:
        """Only its clock takes orders."""
        self.obey(Order(name, value))

    def seek(self, time_s: float) -> None:
        self.time_s = min(max(time_s, 0.0), self.duration_s)

    def play_on(self) -> None:
        """Moves on by the time that has passed since the last call, and stops at the end."""
        now = self._clock()
        if not self.paused:
            self.seek(self.time_s + min(now - self._last_look, _LONGEST_STEP) * self.rate)
            self.paused = self.time_s >= self.duration_s
        self._last_look = now

    def frame(self) -> Frame:
        block, row = divmod(self._number, _BLOCK)
        return Frame(self.header.catalogue, self._block(block)[row])

    def history(self, seconds: float, columns: Sequence[int]) -> Frames:
        stop = self._number + 1
        start = max(stop - frames_in(seconds), 0)
        blocks = range(start // _BLOCK, self._number // _BLOCK + 1)
        frames = np.concatenate([self._block(block)[:, columns] for block in blocks])
        return frames[start % _BLOCK :][: stop - start]

    def track(self) -> Floats:
        return self._track[: self._number // FRAMES_PER_SECOND + 1]

    def was_in_ice(self, seconds: NDArray[np.intp]) -> NDArray[np.bool_]:
        """The track does not say, so the frames are read when they are first asked for."""
        for second in seconds[~self._looked_up[seconds]].tolist():
            number = second * FRAMES_PER_SECOND
            with suppress(InputError):  # damage is reported when the replay comes to it
                frames = self.recording.frames(number, number + 1)
                self._in_ice[second] = meets_ice(self.header.catalogue, frames).any()
        self._looked_up[seconds] = True
        return self._in_ice[seconds]

    def prediction(self) -> None:
        return None

    def log(self) -> Sequence[Entry]:
        tick = self._number * TICKS_PER_FRAME
        return self.whole_log[: bisect_right(self.whole_log, tick, key=lambda entry: entry.tick)]

    def close(self) -> None:
        self.recording.close()

    @property
    def _number(self) -> int:
        return frame_number(self.time_s)

    def _block(self, number: int) -> Frames:
        """Keeps the blocks that were used last."""
        block = self._blocks.pop(number, None)
        if block is None:
            block = self.recording.frames(number * _BLOCK, (number + 1) * _BLOCK)
        self._blocks[number] = block
        if len(self._blocks) > _KEPT_BLOCKS:
            del self._blocks[next(iter(self._blocks))]
        return block
