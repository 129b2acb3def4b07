"""Reads a recording. It needs neither the ship's file nor the physics."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Self

import numpy as np

from simulator.arrays import Floats, Frames
from simulator.assessment import Assessment
from simulator.files.errors import InputError, os_problem
from simulator.files.output import is_recording
from simulator.log import Entry
from simulator.recording import layout, tail
from simulator.recording.notes import Note
from simulator.units import FRAMES_PER_SECOND

_DAMAGE = (sqlite3.Error, zlib.error, ValueError, TypeError, LookupError, OverflowError)


class Recording:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            path.stat()
            if not is_recording(path):
                raise InputError(f"{path}: is not an Icehelm recording.")
            version = layout.Preamble.of(path).format
        except OSError as error:
            raise InputError(f"{path}: cannot be read: {os_problem(error)}.") from None
        if version > layout.RECORDING_FORMAT:
            raise InputError(
                f"{path}: has format {version}, and this Icehelm reads format "
                f"{layout.RECORDING_FORMAT} at most. Upgrade it to open the recording."
            )
        with self._reported():
            self._database = self._connect()
        self._unfinished = False
        try:
            self._take_in_the_tail()
            self._read_header()
        except InputError:
            self.close()
            raise

    def _connect(self) -> sqlite3.Connection:
        # Read-only, unless a crash left a write half done, which SQLite must undo first.
        mode = "rw" if Path(f"{self.path}-journal").exists() else "ro"
        return sqlite3.connect(f"{self.path.absolute().as_uri()}?mode={mode}", uri=True)

    def _take_in_the_tail(self) -> None:
        """An unfinished recording is put together in memory, so that the file stays as it is."""
        with self._reported():
            kinds = {kind for (kind,) in self._database.execute("SELECT type FROM sqlite_master")}
            if kinds & {"view", "trigger"}:
                raise ValueError("it holds SQL of its own")
            if tail.length(self.path) < 0:
                raise ValueError("its end is missing")
            self._unfinished = tail.length(self.path) > 0
            if self._unfinished:
                with closing(self._database) as stored:
                    self._database = sqlite3.connect(":memory:")
                    stored.backup(self._database)
                tail.copy_into(self._database, self.path)

    def _read_header(self) -> None:
        with self._reported():
            query = self._database.execute
            self.header = layout.HEADER_JSON.validate_json(
                query("SELECT * FROM header").fetchone()[0]
            )
            last = query("SELECT second, frames FROM chunk ORDER BY second DESC").fetchone()
            if last is None:
                raise InputError(f"{self.path}: is empty: the run ended before it had begun.")
            self.frame_count = int(last[0]) * layout.FRAMES_PER_CHUNK + int(last[1])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()

    @property
    def duration_s(self) -> float:
        return (self.frame_count - 1) / FRAMES_PER_SECOND

    def frames(self, start: int, stop: int) -> Frames:
        """Frames by number, ten to the second, from `start` up to but without `stop`."""
        stop, size = min(stop, self.frame_count), layout.FRAMES_PER_CHUNK
        width = len(self.header.signals)
        if start >= stop:
            return np.empty((0, width), np.float32)
        with self._reported():
            rows = self._database.execute(
                "SELECT data, frames FROM chunk WHERE second BETWEEN ? AND ? ORDER BY second",
                (start // size, (stop - 1) // size),
            ).fetchall()
            frames = np.concatenate([layout.unpack(data, count, width) for data, count in rows])
            frames = frames[start % size :][: stop - start]
            if len(frames) != stop - start:
                raise ValueError("frames are missing")
        return frames

    def track(self) -> Floats:
        """North, east, heading and the closure of ice channels, at each whole second."""
        with self._reported():
            query = "SELECT north_m, east_m, heading_deg, ice_closure_m FROM track ORDER BY second"
            return np.array(self._database.execute(query).fetchall(), np.float64)

    def log(self) -> list[Entry]:
        with self._reported():
            query = "SELECT tick, kind, source, name, value FROM log ORDER BY tick, rowid"
            return [Entry(*row) for row in self._database.execute(query)]

    def assess(self) -> Assessment:
        with self._reported():
            query = (
                "SELECT tick, kind, source, name, value FROM log WHERE kind IN ('passed', 'failed')"
            )
            return self.header.assess(Entry(*row) for row in self._database.execute(query))

    def notes(self) -> list[Note]:
        with self._reported():
            query = "SELECT rowid, time_s, text FROM note ORDER BY time_s, rowid"
            if not self._unfinished:
                return [Note(*row) for row in self._database.execute(query)]
            with closing(self._connect()) as stored:  # new notes go to the file, not to the copy
                return [Note(*row) for row in stored.execute(query)]

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"{self.path}: cannot be read: {os_problem(error)}.") from None
        except _DAMAGE as error:
            cause = str(error).splitlines()[0]
            raise InputError(f"{self.path}: is damaged or cut short ({cause}).") from None
