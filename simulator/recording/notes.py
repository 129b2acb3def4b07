"""An instructor's notes. They are kept in the recording, so that they travel with it."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from simulator.files.errors import InputError


class Note(NamedTuple):
    number: int
    time_s: float
    text: str


def add_note(path: Path, time_s: float, text: str) -> None:
    _change(path, "INSERT INTO note VALUES (?, ?)", time_s, text)


def remove_note(path: Path, note: Note) -> None:
    _change(path, "DELETE FROM note WHERE rowid = ?", note.number)


def _change(path: Path, statement: str, *values: float | str) -> None:
    try:
        uri = f"{path.absolute().as_uri()}?mode=rw"
        with closing(sqlite3.connect(uri, uri=True)) as database, database:
            database.execute(statement, values)
    except sqlite3.Error as error:
        raise InputError(f"{path}: cannot be written: {error}. Copy it elsewhere first.") from None
