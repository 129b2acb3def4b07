"""Tells a run that is being recorded from one that was cut off.

Each live run holds a lock on a small file that names its recording. The system lets go of the lock
however the program dies. The lock is SQLite's, because that works on every system.
"""

import hashlib
import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from simulator.files.user_folders import data_folder
from simulator.recording.sqlite_uri import sqlite_uri


@contextmanager
def locked(recording: Path) -> Iterator[None]:
    """A lock that cannot be written is no reason to stop the run."""
    lock = _lock_on(recording)
    with ExitStack() as held:
        held.callback(_remove, lock)
        with suppress(OSError, sqlite3.Error):
            lock.parent.mkdir(parents=True, exist_ok=True)
            lock.unlink(missing_ok=True)
            database = held.enter_context(closing(sqlite3.connect(lock)))
            database.executescript(
                "PRAGMA journal_mode = OFF; PRAGMA locking_mode = EXCLUSIVE;"
                "BEGIN EXCLUSIVE; CREATE TABLE recording (path BLOB);"
            )
            database.execute("INSERT INTO recording VALUES (?)", (bytes(recording.resolve()),))
            database.commit()
        yield


def is_being_recorded(recording: Path) -> bool:
    try:
        _read(_lock_on(recording))
    except sqlite3.Error as error:
        return error.sqlite_errorcode == sqlite3.SQLITE_BUSY
    return False


def take_abandoned() -> list[Path]:
    """The recordings of runs that were cut off. Each is given only once."""
    found = []
    for lock in _folder().glob("*.claim"):
        with suppress(OSError, sqlite3.Error):
            recordings = _read(lock)
            lock.unlink()  # of two programs that start together, only one can
            found += recordings
    return found


def _read(lock: Path) -> list[Path]:
    uri = sqlite_uri(lock.absolute(), "mode=ro")
    with closing(sqlite3.connect(uri, uri=True, timeout=0)) as database:
        return [Path(os.fsdecode(name)) for (name,) in database.execute("SELECT * FROM recording")]


def _remove(lock: Path) -> None:
    with suppress(OSError):
        lock.unlink()


def _lock_on(recording: Path) -> Path:
    return _folder() / f"{hashlib.sha256(bytes(recording.resolve())).hexdigest()[:16]}.claim"


def _folder() -> Path:
    return data_folder() / "running"
