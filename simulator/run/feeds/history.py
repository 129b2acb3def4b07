"""The recent past of a run, for plots, and the whole track of every ship, for the chart."""

from collections.abc import Sequence

import numpy as np

from simulator.basics.arrays import Frames, Numbers
from simulator.basics.units import FRAMES_PER_SECOND
from simulator.recording.header import Header
from simulator.recording.tracks import IN_ICE, TrackReader

HISTORY_SECONDS = 1800


def frames_in(seconds: float) -> int:
    return round(min(seconds, HISTORY_SECONDS) * FRAMES_PER_SECOND) + 1


class _Ring:
    def __init__(self, size: int, width: int) -> None:
        self._rows = np.zeros((size, width), np.float32)
        self.count = 0

    def append(self, rows: Frames) -> None:
        size = len(self._rows)
        self.count += len(rows)
        kept = rows[-size:]
        self._rows[np.arange(self.count - len(kept), self.count) % size] = kept

    def latest(self, wanted: int, columns: Sequence[int] | Numbers) -> Frames:
        wanted, end = min(wanted, self.count, len(self._rows)), self.count % len(self._rows)
        newer = self._rows[max(end - wanted, 0) : end, columns]
        older = self._rows[len(self._rows) - (wanted - len(newer)) :, columns]
        return np.concatenate([older, newer])


class History:
    """It takes frames of the whole run, and keeps all of them for one bridge.

    Of the other vessels it keeps one each second, which is what their plots start from.
    """

    def __init__(self, header: Header) -> None:
        self._columns: Numbers = np.arange(len(header.signals))
        self._fine = _Ring(frames_in(HISTORY_SECONDS), len(self._columns))
        width = len(header.whole_catalogue) if header.vessels else 0
        self._coarse = _Ring(HISTORY_SECONDS + 1, width) if width else None
        self._reader, self._frames_seen, self._seconds = TrackReader(header), 0, 0
        self._tracks: Frames = np.empty((1024, header.ship_count, IN_ICE + 1), np.float32)

    def append(self, frames: Frames) -> None:
        seconds = frames[-self._frames_seen % FRAMES_PER_SECOND :: FRAMES_PER_SECOND]
        self._frames_seen += len(frames)
        self._fine.append(frames[:, self._columns] if self._coarse else frames)
        if not len(seconds):
            return
        if self._coarse:
            self._coarse.append(seconds)
        end = self._seconds + len(seconds)
        if end > len(self._tracks):
            self._tracks = np.resize(self._tracks, (2 * end, *self._tracks.shape[1:]))
        self._tracks[self._seconds : end], self._seconds = self._reader.points(seconds), end

    def look_at(self, columns: Numbers) -> None:
        """Those of another bridge."""
        if self._coarse and not np.array_equal(columns, self._columns):
            self._columns, self._fine = columns, _Ring(frames_in(HISTORY_SECONDS), len(columns))
            held = np.repeat(self._coarse.latest(HISTORY_SECONDS, columns), FRAMES_PER_SECOND, 0)
            self._fine.append(held[: len(held) - (-self._frames_seen % FRAMES_PER_SECOND)])

    def latest(self, seconds: float, columns: Sequence[int]) -> Frames:
        return self._fine.latest(frames_in(seconds), columns)

    @property
    def ship_tracks(self) -> Frames:
        return self._tracks[: self._seconds]
