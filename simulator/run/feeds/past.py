"""The frames of a run up to the moment at which it is taken over."""

from simulator.basics.arrays import Frames
from simulator.recording import layout
from simulator.recording.header import Header
from simulator.run.feeds.history import History


class Past:
    """They are kept packed, as the new recording will hold them."""

    def __init__(self, header: Header) -> None:
        self.history, self.packer = History(header), layout.Packer(header)
        self.packed: list[layout.Rows] = []

    def add(self, frames: Frames) -> None:
        self.history.append(frames)
        self.packed.append(self.packer.rows(frames))
