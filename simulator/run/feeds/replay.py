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
from simulator.recording.tracks import ICE_SIGNALS, IN_ICE
from simulator.run.feeds.clock import Clock
from simulator.run.feeds.history import frames_in

_BLOCK = 600  # frames read at a time
_KEPT_BLOCKS = 64
_UNKNOWN = -1.0
_LONGEST_STEP = 0.25  # s: the rest of a stall, or of a laptop's sleep, is dropped


class Replay(Clock):
    is_live, up_to_date = False, True

    def __init__(
        self, path: Path, clock: Callable[[], float] = time.perf_counter, vessel: str = ""
    ) -> None:
        super().__init__()
        self.recording = Recording(path, vessel)
        self.duration_s = self.recording.duration_s
        self.time_s = 0.0
        self._clock, self._last_look = clock, clock()
        try:
            self._read_bridge()
            self._tracks = _tracks_of(self.recording)
        except InputError:
            self.close()
            raise

    def look_from(self, vessel: str) -> None:
        before = self.header.vessel
        self.recording.look_from(vessel)
        try:
            self._read_bridge()
        except InputError:
            self.recording.look_from(before)
            self._read_bridge()
            raise

    def _read_bridge(self) -> None:
        self.header, self.whole_log = self.recording.header, self.recording.log()
        self._blocks: dict[int, Frames] = {}
        self._block(self._number // _BLOCK)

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

    def track(self, ship: int | None = None) -> Floats:
        seconds = self._number // FRAMES_PER_SECOND + 1
        return self._points(ship)[:seconds, :IN_ICE].astype(np.float64)

    def was_in_ice(self, seconds: NDArray[np.intp], ship: int | None = None) -> NDArray[np.bool_]:
        """Where the track does not say, the frames are read when they are first asked for."""
        in_ice = self._points(ship)[:, IN_ICE]
        for second in seconds[in_ice[seconds] == _UNKNOWN].tolist():
            number, in_ice[second] = second * FRAMES_PER_SECOND, 0.0
            with suppress(InputError):  # damage is reported when the replay comes to it
                columns = [self.header.catalogue.columns[name] for name in ICE_SIGNALS]
                in_ice[second] = self.recording.frames(number, number + 1)[:, columns].any()
        return np.asarray(in_ice[seconds] > 0.0)

    def _points(self, ship: int | None) -> Frames:
        number = self.header.number if ship is None else ship
        return self._tracks[:, number] if number < self._tracks.shape[1] else self._tracks[:0, 0]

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


def _tracks_of(recording: Recording) -> Frames:
    """Format 1 has only her own, and does not say where she was in ice."""
    track = recording.track()
    if recording.format > 1:
        return recording.ship_tracks().copy()
    return np.column_stack([track, np.full(len(track), _UNKNOWN)]).astype(np.float32)[:, None]
