"""How a recording lies in its SQLite file. docs/recordings.md describes it for other programs."""

import sqlite3
import struct
import zlib
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from pydantic import TypeAdapter

from simulator.basics.arrays import Frames
from simulator.files.output import RECORDING_MARK
from simulator.recording.header import Header

RECORDING_FORMAT = 1
SUFFIX = ".icehelm"
APPLICATION_ID = int.from_bytes(RECORDING_MARK, "big")
FRAMES_PER_CHUNK = 10
TRACK_SIGNALS = ("north_m", "east_m", "chart.heading_deg", "ice.closure_m")
HEADER_JSON = TypeAdapter(Header)

TABLES = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {RECORDING_FORMAT};
CREATE TABLE header (json TEXT NOT NULL);
CREATE TABLE chunk (second INTEGER PRIMARY KEY, frames INTEGER NOT NULL, data BLOB NOT NULL);
CREATE TABLE track (
    second INTEGER PRIMARY KEY, north_m REAL, east_m REAL, heading_deg REAL, ice_closure_m REAL
);
CREATE TABLE log (tick INTEGER NOT NULL, kind TEXT NOT NULL, source TEXT, name TEXT, value);
CREATE TABLE note (time_s REAL NOT NULL, text TEXT NOT NULL);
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

    def insert_into(self, database: sqlite3.Connection) -> None:
        # A second that is not yet full is written at once, and replaced when it has grown.
        database.executemany("INSERT OR REPLACE INTO chunk VALUES (?, ?, ?)", self.chunk)
        database.executemany("INSERT OR REPLACE INTO track VALUES (?, ?, ?, ?, ?)", self.track)
        database.executemany("INSERT INTO log VALUES (?, ?, ?, ?, ?)", self.log)


def pack(frames: Frames) -> bytes:
    """Like bytes of like signals are put side by side, which is what lets zlib shrink them."""
    planes = frames.astype("<f4").view(np.uint8).reshape(len(frames), -1, 4)
    return zlib.compress(planes.transpose(2, 1, 0).tobytes(), 1)


def unpack(data: bytes, count: int, width: int) -> Frames:
    # No more is inflated than a chunk can hold, whatever the file claims.
    inflated = zlib.decompressobj().decompress(data, 4 * width * FRAMES_PER_CHUNK + 1)
    planes = np.frombuffer(inflated, np.uint8).reshape(4, width, count)
    return np.ascontiguousarray(planes.transpose(2, 1, 0)).view("<f4").reshape(count, width)
