"""How a recording lies in its SQLite file. docs/recordings.md describes it for other programs."""

import sqlite3
import struct
import zlib
from collections.abc import Iterable
from dataclasses import astuple
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from pydantic import TypeAdapter

from simulator.basics.arrays import Frames
from simulator.catalogue.log import Entry
from simulator.files.output import RECORDING_MARK
from simulator.recording.header import Header
from simulator.recording.tracks import IN_ICE, TrackReader

RECORDING_FORMAT = 2
SUFFIX = ".icehelm"
APPLICATION_ID = int.from_bytes(RECORDING_MARK, "big")
FRAMES_PER_CHUNK = 10
HEADER_JSON = TypeAdapter(Header)

_OF_EVERY_FORMAT = """
CREATE TABLE header (json TEXT NOT NULL);
CREATE TABLE chunk (second INTEGER PRIMARY KEY, frames INTEGER NOT NULL, data BLOB NOT NULL);
CREATE TABLE track (
    second INTEGER PRIMARY KEY, north_m REAL, east_m REAL, heading_deg REAL, ice_closure_m REAL
);
CREATE TABLE note (time_s REAL NOT NULL, text TEXT NOT NULL);
"""
_LOG = "tick INTEGER NOT NULL, kind TEXT NOT NULL, source TEXT, name TEXT, value"
# By format. A vessel's chunks are keyed second × VESSEL_KEYS + her number, so no index is needed.
TABLES = {
    1: f"{_OF_EVERY_FORMAT} CREATE TABLE log ({_LOG});",
    2: f"""{_OF_EVERY_FORMAT}
CREATE TABLE log ({_LOG}, vessel TEXT NOT NULL DEFAULT '');
CREATE TABLE vessel_chunk (key INTEGER PRIMARY KEY, frames INTEGER NOT NULL, data BLOB NOT NULL);
CREATE TABLE ship_tracks (second INTEGER PRIMARY KEY, data BLOB NOT NULL);
""",
}
VESSEL_KEYS = 100
NEW_FILE = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {RECORDING_FORMAT};
{TABLES[RECORDING_FORMAT]}
"""


class Preamble(NamedTuple):
    """What the first bytes of the file say, read without letting SQLite touch it."""

    format: int
    database_bytes: int
    writes_ahead: bool  # another program has put it in WAL mode

    @classmethod
    def of(cls, path: Path) -> "Preamble":
        with path.open("rb") as file:
            head = file.read(64).ljust(64)
        page_size, journal, pages, version = struct.unpack(">16xHxB8xI28xi", head)
        return cls(version, pages * (65536 if page_size == 1 else page_size), journal == 2)


class Rows(NamedTuple):
    """What one write adds to each table."""

    chunk: list[tuple[int, int, bytes]]
    track: list[tuple[float, ...]]
    log: list[tuple[Any, ...]]
    vessel_chunk: list[tuple[int, int, bytes]]
    ship_tracks: list[tuple[int, bytes]]

    def insert_into(self, database: sqlite3.Connection) -> None:
        """A second that is not yet full is written at once, and replaced when it has grown."""
        for table, rows in self._asdict().items():
            if rows:
                marks = ", ".join("?" * len(rows[0]))
                database.executemany(f"INSERT OR REPLACE INTO {table} VALUES ({marks})", rows)


class Packer:
    """Turns frames of the whole run into rows. It holds back none, and counts the seconds."""

    def __init__(self, header: Header, second: int = 0) -> None:
        widths = [len(header.signals), *(len(each.signals) for each in header.vessels[1:])]
        self._parts = list(pairwise(np.cumsum([0, *widths]).tolist()))
        self._tracks, self.second = TrackReader(header), second
        self.unfinished: Frames = np.empty((0, sum(widths)), np.float32)  # less than a second

    def rows(self, frames: Frames, entries: Iterable[Entry] = ()) -> Rows:
        frames, size = np.concatenate([self.unfinished, frames]), FRAMES_PER_CHUNK
        rows = Rows([], [], [astuple(entry) for entry in entries], [], [])
        for second, at in enumerate(range(0, len(frames), size), self.second):
            chunk = frames[at : at + size]
            first, *others = (pack(chunk[:, start:stop]) for start, stop in self._parts)
            rows.chunk.append((second, len(chunk), first))
            for number, data in enumerate(others, 1):
                rows.vessel_chunk.append((second * VESSEL_KEYS + number, len(chunk), data))
            points = self._tracks.points(chunk[:1])[0]
            rows.track.append((second, *points[0, :IN_ICE].tolist()))
            rows.ship_tracks.append((second, points.astype("<f4").tobytes()))
        self.second += len(frames) // size
        self.unfinished = frames[len(frames) // size * size :]
        return rows


def pack(frames: Frames) -> bytes:
    """Like bytes of like signals are put side by side, which is what lets zlib shrink them."""
    planes = frames.astype("<f4").view(np.uint8).reshape(len(frames), -1, 4)
    return zlib.compress(planes.transpose(2, 1, 0).tobytes(), 1)


def unpack(data: bytes, count: int, width: int) -> Frames:
    # No more is inflated than a chunk can hold, whatever the file claims.
    inflated = zlib.decompressobj().decompress(data, 4 * width * FRAMES_PER_CHUNK + 1)
    planes = np.frombuffer(inflated, np.uint8).reshape(4, width, count)
    return np.ascontiguousarray(planes.transpose(2, 1, 0)).view("<f4").reshape(count, width)
