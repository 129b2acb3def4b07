"""The recent past of a run, for plots, and her whole track, for the chart."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats, Frames
from simulator.basics.units import FRAMES_PER_SECOND
from simulator.catalogue.signals import Catalogue
from simulator.recording.layout import TRACK_SIGNALS

HISTORY_SECONDS = 1800


def frames_in(seconds: float) -> int:
    return round(min(seconds, HISTORY_SECONDS) * FRAMES_PER_SECOND) + 1


def meets_ice(catalogue: Catalogue, frames: Frames) -> NDArray[np.bool_]:
    """Only then does the physics keep her place as a channel."""
    columns = [catalogue.columns[name] for name in ("ice.thickness_m", "ice.brash_m")]
    return np.asarray((frames[:, columns] > 0.0).any(axis=1))


class History:
    """A ring of the latest frames."""

    def __init__(self, width: int) -> None:
        self._ring = np.zeros((frames_in(HISTORY_SECONDS), width), np.float32)
        self.count = 0

    def append(self, frames: Frames) -> None:
        size = len(self._ring)
        self.count += len(frames)
        kept = frames[-size:]
        self._ring[np.arange(self.count - len(kept), self.count) % size] = kept

    def latest(self, seconds: float, columns: Sequence[int]) -> Frames:
        wanted = min(frames_in(seconds), self.count)
        end = self.count % len(self._ring)
        newer = self._ring[max(end - wanted, 0) : end, columns]
        older = self._ring[len(self._ring) - (wanted - len(newer)) :, columns]
        return np.concatenate([older, newer])


class Track:
    def __init__(self, catalogue: Catalogue) -> None:
        self._columns = [catalogue.columns[name] for name in TRACK_SIGNALS]
        self._points = np.empty((1024, len(TRACK_SIGNALS)))
        self._catalogue, self.in_ice = catalogue, np.zeros(len(self._points), bool)
        self._count = self._frames_seen = 0

    def append(self, frames: Frames) -> None:
        seconds = frames[-self._frames_seen % FRAMES_PER_SECOND :: FRAMES_PER_SECOND]
        self._frames_seen += len(frames)
        end = self._count + len(seconds)
        if end > len(self._points):
            self._points = np.resize(self._points, (2 * end, len(TRACK_SIGNALS)))
            self.in_ice = np.resize(self.in_ice, 2 * end)
        self._points[self._count : end] = seconds[:, self._columns]
        self.in_ice[self._count : end] = meets_ice(self._catalogue, seconds)
        self._count = end

    @property
    def points(self) -> Floats:
        return self._points[: self._count]
