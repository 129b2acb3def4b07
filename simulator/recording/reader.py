"""Reads a recording. It needs neither the ship's file nor the physics."""

import math
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Self, TypeVar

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
from simulator.recording.tracks import IN_ICE
from simulator.scenarios.assessment import Assessment, assess

_DAMAGE = (sqlite3.Error, zlib.error, ValueError, TypeError, LookupError, OverflowError)
_SMALLEST_CHUNK = 16  # bytes
_Track = TypeVar("_Track", Floats, Frames)
_JOURNAL_MARK = bytes.fromhex("d9d505f920a163d7")


class Recording:
    """Its header, frames, track and log are those of one bridge: at first, of `vessel`."""

    def __init__(self, path: Path, vessel: str = "") -> None:
        self.path = path
        try:
            path.stat()
            if not is_recording(path):
                raise InputError(f"{path}: is not an Icehelm recording.")
            version = self.format = layout.Preamble.of(path).format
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
            self.look_from(vessel)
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
            require(self.format in layout.TABLES, "it has no format")
            check_tables(self._database, self.format)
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
            self.first_header = layout.HEADER_JSON.validate_json(
                query("SELECT * FROM header").fetchone()[0]
            )
            check_header(self.first_header)
            first = self.first_header
            parts = (first.signals, *(each.signals for each in first.vessels[1:]))
            # For each part of the columns, how many words each signal has.
            self._word_counts = [np.array([len(s.labels) for s in part]) for part in parts]
            last = query("SELECT second, frames FROM chunk ORDER BY second DESC").fetchone()
            if last is None:
                raise InputError(f"{self.path}: is empty: the run ended before it had begun.")
            most = self.path.stat().st_size // _SMALLEST_CHUNK
            whole = 0 <= last[0] < most and 0 < last[1] <= layout.FRAMES_PER_CHUNK
            require(whole, "frames are missing")
            self.frame_count = int(last[0]) * layout.FRAMES_PER_CHUNK + int(last[1])

    def look_from(self, vessel: str) -> None:
        self.header, columns = self.first_header.seen_from(vessel)
        widths = [len(counts) for counts in self._word_counts]
        # Among the columns of the first part and her own.
        self._columns = np.where(
            columns < widths[0], columns, columns - sum(widths[1 : self.header.number])
        )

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
        if number := self.header.number:
            return np.hstack([self._part(0, start, stop), self._part(number, start, stop)])[
                :, self._columns
            ]
        return self._part(0, start, stop)

    def whole_frames(self, start: int, stop: int) -> Frames:
        """With the signals of every vessel."""
        return np.hstack(
            [self._part(number, start, stop) for number in range(len(self._word_counts))]
        )

    def _part(self, number: int, start: int, stop: int) -> Frames:
        stop, size = min(stop, self.frame_count), layout.FRAMES_PER_CHUNK
        counts = self._word_counts[number]
        if start >= stop:
            return np.empty((0, len(counts)), np.float32)
        first, last = start // size, (stop - 1) // size
        query = "SELECT data, frames FROM chunk WHERE second BETWEEN ? AND ? ORDER BY second"
        if number:
            keys = layout.VESSEL_KEYS
            first, last = first * keys + number, last * keys + number
            hers = f"key BETWEEN ? AND ? AND key % {keys} = {number}"
            query = f"SELECT data, frames FROM vessel_chunk WHERE {hers} ORDER BY key"
        with self._reported():
            rows = self._database.execute(query, (first, last)).fetchall()
            frames = np.concatenate(
                [layout.unpack(data, count, len(counts)) for data, count in rows]
            )
            frames = frames[start % size :][: stop - start]
            require(len(frames) == stop - start, "frames are missing")
            words = frames[:, counts > 0]
            known = ((words >= 0) & (words < counts[counts > 0])).all()
            require(known and np.isfinite(frames).all(), "a signal is out of its range")
        return frames

    def track(self) -> Floats:
        """North, east, heading and the closure of ice channels, at each whole second."""
        if self.header.number:
            return self.ship_tracks()[:, self.header.number, :IN_ICE].astype(np.float64)
        with self._reported():
            query = "SELECT north_m, east_m, heading_deg, ice_closure_m FROM track ORDER BY second"
            return self._whole_track(np.array(self._database.execute(query).fetchall(), np.float64))

    def ship_tracks(self) -> Frames:
        """For each second and each ship, that and whether she was in ice. Format 1 has none."""
        with self._reported():
            rows = self._database.execute("SELECT data FROM ship_tracks ORDER BY second").fetchall()
            points = np.frombuffer(b"".join(data for (data,) in rows), "<f4")
            tracks: Frames = points.reshape(len(rows), self.header.ship_count, IN_ICE + 1)
            return self._whole_track(tracks)

    def _whole_track(self, track: _Track) -> _Track:
        seconds = math.ceil(self.frame_count / layout.FRAMES_PER_CHUNK)
        require(len(track) >= seconds and (np.abs(track) < 1e9).all(), "its track is not whole")
        return track

    def log(self) -> list[Entry]:
        return [entry for entry in self.whole_log() if entry.concerns(self.header.vessel)]

    def whole_log(self) -> list[Entry]:
        return self._entries("SELECT * FROM log ORDER BY tick, rowid")

    def assess(self, vessel: str = "") -> Assessment:
        """Of that vessel, or else of this bridge's."""
        header = self.header
        hers = header.every_vessel[header.ids.index(vessel or header.vessel)]
        verdicts = self._entries("SELECT * FROM log WHERE kind IN ('passed', 'failed')")
        return assess(hers.criteria, header.pass_mark, (e for e in verdicts if e.concerns(hers.id)))

    def _entries(self, query: str) -> list[Entry]:
        with self._reported():
            return checked_entries(self._database.execute(query), self.first_header)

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
