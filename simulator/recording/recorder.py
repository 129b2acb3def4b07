"""Records a live run from a thread of its own, so that a slow disk never delays the physics."""

import sqlite3
import threading
from contextlib import suppress
from queue import SimpleQueue

import numpy as np

from simulator.basics.arrays import Frames
from simulator.catalogue.log import Entry
from simulator.files.errors import InputError
from simulator.recording import tail
from simulator.recording.locks import locked
from simulator.recording.writer import RecordingWriter

_WRITE_INTERVAL = 1.0  # s


class Recorder:
    def __init__(self, writer: RecordingWriter) -> None:
        self.path = writer.path
        self.problem: str | None = None
        self._writer = writer
        writer.close()  # from here on the file is only appended to
        self._queue: SimpleQueue[tuple[Frames, list[Entry]]] = SimpleQueue()
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._work, name="icehelm-recorder", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def add(self, frames: Frames, entries: list[Entry]) -> None:
        if self.problem is None:
            self._queue.put((frames, entries))

    def close(self) -> None:
        self._closing.set()
        self._thread.join()

    def _work(self) -> None:
        with locked(self.path):
            while not self._closing.wait(_WRITE_INTERVAL):
                self.write_waiting()
            self.write_waiting()
            with suppress(OSError, sqlite3.Error):  # with no room for this, it opens as it is
                tail.fold(self.path)

    def write_waiting(self) -> None:
        """Others may call it only before the start."""
        waiting = [self._queue.get() for _ in range(self._queue.qsize())]
        if not waiting or self.problem:
            return
        try:
            frames = np.concatenate([frames for frames, _ in waiting])
            self._writer.append(frames, [entry for _, entries in waiting for entry in entries])
        except Exception as error:  # whatever it is, the trainee must not think it is recorded
            self.problem = str(error) if isinstance(error, InputError) else repr(error)
