"""Finishes the recordings of runs that were cut off."""

import sqlite3
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from simulator.files.errors import InputError
from simulator.recording import tail
from simulator.recording.reader import Recording


class Rescued(NamedTuple):
    started: datetime
    title: str
    duration_s: float
    path: Path


def rescue(paths: Iterable[Path]) -> list[Rescued]:
    """The latest first. One that has gone, or holds nothing, is left out."""
    runs = []
    for path in paths:
        with suppress(InputError):
            with Recording(path) as recording:
                started = datetime.fromisoformat(recording.header.started)
                runs.append(Rescued(started, recording.header.title, recording.duration_s, path))
            with suppress(OSError, sqlite3.Error):  # with no room for this, it opens as it is
                tail.fold(path)
    return sorted(runs, reverse=True)
