"""The tail of an unfinished recording: rows that are appended after its SQLite pages.

SQLite rewrites pages in place, so a file that is killed in a commit is unreadable without its
journal. A file that only grows can be cut at any byte, and keeps all that came before.
"""

import json
import os
import shutil
import sqlite3
import struct
import zlib
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from simulator.recording import layout

_PREFIX = struct.Struct("<II")  # the length of a batch, and its CRC-32


def append(path: Path, rows: layout.Rows) -> None:
    blobs = (rows.chunk, rows.vessel_chunk, rows.ship_tracks)
    first, *later = ([(*row[:-1], len(row[-1])) for row in table] for table in blobs)
    listing = json.dumps([first, rows.track, rows.log, *later]).encode()
    batch = b"".join([listing, b"\n", *(row[-1] for table in blobs for row in table)])
    # Opened each time, so that a file that has been removed is noticed.
    with path.open("r+b") as file:
        file.seek(0, os.SEEK_END)
        file.write(_PREFIX.pack(len(batch), zlib.crc32(batch)) + batch)
        file.flush()
        os.fsync(file.fileno())


def length(path: Path) -> int:
    """In bytes. It is negative if the pages themselves are cut short."""
    return path.stat().st_size - layout.Preamble.of(path).database_bytes


def copy_into(database: sqlite3.Connection, path: Path) -> None:
    with database:
        for rows in _batches(path):
            rows.insert_into(database)


def fold(path: Path) -> None:
    """Moves the tail into the tables. The file is replaced whole, or stays as it is."""
    if length(path) <= 0:
        return
    path = path.resolve()
    draft = path.with_name(f".{path.name}.draft")
    try:
        with path.open("rb") as file:
            draft.write_bytes(file.read(layout.Preamble.of(path).database_bytes))
        with closing(sqlite3.connect(draft)) as database:
            database.execute("PRAGMA journal_mode = OFF")
            copy_into(database, path)
        shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _batches(path: Path) -> Iterator[layout.Rows]:
    with path.open("rb") as file:
        end = file.seek(0, os.SEEK_END)
        file.seek(layout.Preamble.of(path).database_bytes)
        while file.tell() + _PREFIX.size <= end:
            size, checksum = _PREFIX.unpack(file.read(_PREFIX.size))
            if not 0 < size <= end - file.tell():
                return
            batch = file.read(size)
            if zlib.crc32(batch) == checksum:
                yield _rows(batch)
            elif file.tell() < end:  # a power cut can spoil only the last
                raise sqlite3.DataError("a checksum is wrong")


def _rows(batch: bytes) -> layout.Rows:
    try:
        at = batch.index(b"\n") + 1
        first, track, log, *later = json.loads(batch[:at])  # format 1 has nothing later
        tables: list[list[Any]] = [[], [], []]
        for table, sizes in zip(tables, (first, *later), strict=False):
            for *keys, size in sizes:
                table.append((*keys, batch[at : at + size]))
                at += size
        return layout.Rows(tables[0], list(track), list(log), tables[1], tables[2])
    except (ValueError, TypeError, RecursionError):
        raise sqlite3.DataError("its tail is malformed") from None
