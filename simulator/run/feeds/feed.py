"""What a live run and a replay have in common."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats, Frames
from simulator.catalogue.log import Entry, Source
from simulator.catalogue.signals import Frame
from simulator.recording.header import Header

HIGHEST_RATE = 60.0


class Feed(Protocol):
    """A run, as the bridge of one vessel has it."""

    header: Header
    is_live: bool  # or else only its clock takes orders

    @property
    def paused(self) -> bool: ...

    @property
    def rate(self) -> float:
        """Simulated seconds in each real one."""

    @property
    def up_to_date(self) -> bool:
        """Whether it shows every order that has been given."""

    def order(self, name: str, value: float | str, source: Source) -> None: ...

    def frame(self) -> Frame:
        """The present moment."""

    def history(self, seconds: float, columns: Sequence[int]) -> Frames:
        """Some signals over the last seconds, at ten frames a second, the oldest first."""

    def track(self, ship: int | None = None) -> Floats:
        """North, east, heading and the closure of ice channels, at each whole second so far.

        It is this vessel's, or that of the ship of that number.
        """

    def was_in_ice(self, seconds: NDArray[np.intp], ship: int | None = None) -> NDArray[np.bool_]:
        """Whether she was, at each of these seconds of the track."""

    def look_from(self, vessel: str) -> None:
        """From now on, all of it is that vessel's: the header too."""

    def prediction(self) -> Floats | None:
        """North, east and heading at each second to come, if the physics is at hand."""

    def log(self) -> Sequence[Entry]:
        """All that has happened so far."""

    def close(self) -> None: ...
