"""Records a live run from a thread of its own, so that a slow disk never delays the physics."""

import threading
from queue import SimpleQueue

import numpy as np

from simulator.arrays import Frames
from simulator.files.errors import InputError
from simulator.log import Entry
from simulator.recording.writer import RecordingWriter

_WRITE_INTERVAL = 1.0  # s


class Recorder:
    def __init__(self, writer: RecordingWriter) -> None:
        self.path = writer.path
        self.problem: str | None = None
        self._writer = writer
        self._queue: SimpleQueue[tuple[Frames, list[Entry]]] = SimpleQueue()
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._work, name="icehelm-recorder", daemon=True)
        self._thread.start()

    def add(self, frames: Frames, entries: list[Entry]) -> None:
        if self.problem is None:
            self._queue.put((frames, entries))

    def close(self) -> None:
        self._closing.set()
        self._thread.join()

    def _work(self) -> None:
        try:
            while not self._closing.wait(_WRITE_INTERVAL):
                self._write_waiting()
            self._write_waiting()
        except InputError as error:
            self.problem = str(error)
        finally:
            self._writer.close()

    def _write_waiting(self) -> None:
        waiting = [self._queue.get() for _ in range(self._queue.qsize())]
        if waiting:
            frames = np.concatenate([frames for frames, _ in waiting])
            self._writer.write(frames, [entry for _, entries in waiting for entry in entries])
