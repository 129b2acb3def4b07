"""Runs the predictor on a thread of its own, so that it never makes the physics late."""

import threading
import traceback
from queue import SimpleQueue

import numpy as np

from simulator.basics.arrays import Floats
from simulator.physics.state import State
from simulator.run.predictor import foreseen_part, predict

_INTERVAL = 0.2  # s


class Lookahead:
    def __init__(self) -> None:
        self._latest: tuple[int, Floats] | None = None
        self.error: Exception | None = None
        self._states: SimpleQueue[tuple[int, State] | None] = SimpleQueue()
        self._due = 0.0
        self._thread = threading.Thread(target=self._work, name="icehelm-predictor", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def offer(self, state: State, number: int, now: float) -> bool:
        """For the vessel of that number. Returns whether it was taken."""
        if now < self._due or not self._states.empty():
            return False
        self._due = now + _INTERVAL
        self._states.put((number, foreseen_part(state, number)))
        return True

    def poses_of(self, number: int) -> Floats | None:
        latest = self._latest
        return latest[1] if latest and latest[0] == number else None

    def close(self) -> None:
        self._states.put(None)
        self._thread.join()

    def _work(self) -> None:
        try:
            while (offered := self._states.get()) is not None:
                number, poses = offered[0], predict(offered[1])
                self._latest = (number, poses) if np.isfinite(poses).all() else None
        except Exception as error:  # an old prediction must not stay on the chart
            self._latest, self.error = None, error
            traceback.print_exception(error)
