"""The frames of a run up to the moment at which it is taken over."""

import numpy as np

from simulator.basics.arrays import Frames
from simulator.basics.units import TICKS_PER_FRAME
from simulator.catalogue.signals import Catalogue
from simulator.recording.layout import FRAMES_PER_CHUNK, pack, unpack
from simulator.run.feeds.history import History, Track


class Past:
    """They are kept packed, as the new recording will hold them."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.history, self.track = History(len(catalogue)), Track(catalogue)
        self.seconds: list[bytes] = []
        self.rest: Frames = np.empty((0, len(catalogue)), np.float32)  # less than a second

    def add(self, frames: Frames) -> None:
        self.history.append(frames)
        self.track.append(frames)
        frames, size = np.concatenate([self.rest, frames]), FRAMES_PER_CHUNK
        whole = len(frames) // size * size
        self.seconds += [pack(frames[at : at + size]) for at in range(0, whole, size)]
        self.rest = frames[whole:]

    def frame_at(self, tick: int) -> Frames:
        """One row, or none if the tick is not yet past."""
        second, row = divmod(tick // TICKS_PER_FRAME, FRAMES_PER_CHUNK)
        if second < len(self.seconds):
            return unpack(self.seconds[second], FRAMES_PER_CHUNK, self.rest.shape[1])[row : row + 1]
        return self.rest[row : row + 1] if second == len(self.seconds) else self.rest[:0]
