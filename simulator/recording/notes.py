"""An instructor's notes. They are kept in the recording, so that they travel with it."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from simulator.files.errors import InputError, unwritable
from simulator.recording import tail
from simulator.recording.locks import is_being_recorded
from simulator.recording.sqlite_uri import sqlite_uri


class Note(NamedTuple):
    number: int
    time_s: float
    text: str


def add_note(path: Path, time_s: float, text: str) -> None:
    _change(path, "INSERT INTO note VALUES (?, ?)", time_s, text)


def remove_note(path: Path, note: Note) -> None:
    _change(path, "DELETE FROM note WHERE rowid = ?", note.number)


def _change(path: Path, statement: str, *values: float | str) -> None:
    if is_being_recorded(path):
        raise InputError(f"{path}: is still being recorded. Make notes when the run has ended.")
    try:
        tail.fold(path)  # SQLite would cut the tail off
        uri = sqlite_uri(path.absolute(), "mode=rw")
        with closing(sqlite3.connect(uri, uri=True)) as database, database:
            database.execute(statement, values)
    except (OSError, sqlite3.Error) as error:
        raise InputError(f"{unwritable(path, error)} Copy it elsewhere first.") from None
