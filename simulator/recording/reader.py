"""Reads a recording. It needs neither the ship's file nor the physics."""

import math
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Self

import numpy as np

from simulator.basics.arrays import Floats, Frames
from simulator.basics.units import FRAMES_PER_SECOND
from simulator.catalogue.log import Entry
from simulator.files.errors import InputError, unreadable
from simulator.files.limits import LARGEST_HEADER
from simulator.files.output import is_recording
from simulator.recording import layout, tail
from simulator.recording.integrity import check_header, check_tables, checked_entries, require
from simulator.recording.notes import Note
from simulator.recording.sqlite_uri import sqlite_uri
from simulator.scenarios.assessment import Assessment

_DAMAGE = (sqlite3.Error, zlib.error, ValueError, TypeError, LookupError, OverflowError)
_SMALLEST_CHUNK = 16  # bytes
_JOURNAL_MARK = bytes.fromhex("d9d505f920a163d7")


class Recording:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            path.stat()
            if not is_recording(path):
                raise InputError(f"{path}: is not an Icehelm recording.")
            version = layout.Preamble.of(path).format
        except OSError as error:
            raise unreadable(path, error) from None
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
        journal, mode = Path(f"{self.path.resolve()}-journal"), "ro"
        if journal.is_file():
            # One that ends with the mark names a further file, which SQLite would delete.
            with journal.open("rb") as file:
                file.seek(max(journal.stat().st_size - len(_JOURNAL_MARK), 0))
                require(file.read() != _JOURNAL_MARK, "its journal is another program's")
            mode = "rw"
        if layout.Preamble.of(self.path).writes_ahead:
            mode = "ro&immutable=1"  # or even reading would leave two files beside it
        database = sqlite3.connect(sqlite_uri(self.path.absolute(), f"mode={mode}"), uri=True)
        database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, LARGEST_HEADER)
        return database

    def _take_in_the_tail(self) -> None:
        """An unfinished recording is put together in memory, so that the file stays as it is."""
        with self._reported():
            check_tables(self._database)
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
            check_header(self.header)
            counts = np.array([len(signal.labels) for signal in self.header.signals])
            self._worded, self._word_counts = np.flatnonzero(counts), counts[counts > 0]
            last = query("SELECT second, frames FROM chunk ORDER BY second DESC").fetchone()
            if last is None:
                raise InputError(f"{self.path}: is empty: the run ended before it had begun.")
            most = self.path.stat().st_size // _SMALLEST_CHUNK
            whole = 0 <= last[0] < most and 0 < last[1] <= layout.FRAMES_PER_CHUNK
            require(whole, "frames are missing")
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
            require(len(frames) == stop - start, "frames are missing")
            words = frames[:, self._worded]
            known = ((words >= 0) & (words < self._word_counts)).all()
            require(known and np.isfinite(frames).all(), "a signal is out of its range")
        return frames

    def track(self) -> Floats:
        """North, east, heading and the closure of ice channels, at each whole second."""
        with self._reported():
            query = "SELECT north_m, east_m, heading_deg, ice_closure_m FROM track ORDER BY second"
            track = np.array(self._database.execute(query).fetchall(), np.float64)
            seconds = math.ceil(self.frame_count / layout.FRAMES_PER_CHUNK)
            require(len(track) >= seconds and (np.abs(track) < 1e9).all(), "its track is not whole")
        return track

    def log(self) -> list[Entry]:
        with self._reported():
            query = "SELECT tick, kind, source, name, value FROM log ORDER BY tick, rowid"
            return checked_entries(self._database.execute(query), self.header)

    def assess(self) -> Assessment:
        with self._reported():
            query = (
                "SELECT tick, kind, source, name, value FROM log WHERE kind IN ('passed', 'failed')"
            )
            return self.header.assess(checked_entries(self._database.execute(query), self.header))

    def notes(self) -> list[Note]:
        with self._reported():
            query = "SELECT rowid, time_s, text FROM note ORDER BY time_s, rowid"
            if self._unfinished:  # new notes go to the file, not to the copy
                with closing(self._connect()) as stored:
                    rows = stored.execute(query).fetchall()
            else:
                rows = self._database.execute(query).fetchall()
            for _, time_s, text in rows:
                require(0.0 <= time_s < math.inf and isinstance(text, str), "a note is malformed")
        return [Note(*row) for row in rows]

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise unreadable(self.path, error) from None
        except _DAMAGE as error:
            cause = str(error).partition("\n")[0][:200]
            raise InputError(f"{self.path}: is damaged or cut short ({cause}).") from None
