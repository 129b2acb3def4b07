"""Writes a recording."""

import os
import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from simulator.basics.arrays import Frames
from simulator.catalogue.log import Entry
from simulator.files.errors import InputError, unwritable
from simulator.files.output import check_no_input
from simulator.files.user_folders import recordings_folder
from simulator.recording import layout, tail
from simulator.recording.header import Header
from simulator.recording.locks import is_being_recorded


class RecordingExistsError(InputError):
    def __init__(self, path: Path) -> None:
        super().__init__(f"{path}: already exists. Choose another name, or add --overwrite.")


def check_writable(path: Path, overwrite: bool) -> None:
    """Says now what would otherwise stop the run when it starts."""
    check_no_input(path)
    if path.is_dir():
        raise InputError(f"{path}: is a folder. Name a file to record to.")
    if os.path.lexists(path) and not overwrite:
        raise RecordingExistsError(path)
    _check_not_in_use(path)
    nearest = next(folder for folder in path.absolute().parents if folder.exists())
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        raise InputError(f"{path}: cannot be written: {nearest} is not a writable folder.")


def _check_not_in_use(path: Path) -> None:
    if path.is_file() and is_being_recorded(path):
        raise InputError(f"{path}: another run is being recorded to it. Choose another name.")


class RecordingWriter:
    def __init__(
        self, path: Path, header: Header, overwrite: bool = False, spare_old: bool = False
    ) -> None:
        """An older file goes once the header is written, or with `spare_old` at `take_place`."""
        self.path = self._file = path
        self._packer = layout.Packer(header)
        with self._reported():
            path.parent.mkdir(parents=True, exist_ok=True)
            if overwrite and os.path.lexists(path):
                _check_not_in_use(path)
                self._file = path.with_name(f".{path.name}.{os.getpid()}")
                self._file.unlink(missing_ok=True)
            try:
                self._file.touch(exist_ok=False)
            except FileExistsError:
                raise RecordingExistsError(path) from None
            self._database = sqlite3.connect(self._file)
            try:
                self._database.executescript(f"BEGIN; {layout.NEW_FILE}")
                json = layout.HEADER_JSON.dump_json(header).decode()
                self._database.execute("INSERT INTO header VALUES (?)", (json,))
                self._database.commit()
            except sqlite3.Error:
                self._discard()  # or a full disk would litter the list with empty files
                raise
        if not spare_old:
            self.take_place()

    def take_place(self) -> None:
        """Of the older file, if there is one."""
        if self._file != self.path:
            with self._reported():
                self._database.close()
                self._file = self._file.replace(self.path)
                self._database = sqlite3.connect(self._file)

    @classmethod
    def in_data_folder(cls, header: Header) -> "RecordingWriter":
        """Under a new name, made of the time and the title."""
        title = "-".join(re.findall(r"[^\W_]+", header.title.lower()))[:50]
        stem = f"{datetime.fromisoformat(header.started):%Y-%m-%d-%H%M%S}-{title}"
        for number in count(1):
            name = f"{stem}{f'-{number}' if number > 1 else ''}{layout.SUFFIX}"
            with suppress(RecordingExistsError):
                return cls(recordings_folder() / name, header)
        raise AssertionError

    def write(self, frames: Frames, entries: Iterable[Entry]) -> None:
        with self._reported(), self._database as database:
            self._packer.rows(frames, entries).insert_into(database)

    def begin_with(self, packed: Sequence[layout.Rows], packer: layout.Packer) -> None:
        """A past that is packed already. If it cannot be written, no file is left."""
        with self._reported():
            try:
                with self._database as database:
                    for rows in packed:
                        rows.insert_into(database)
            except sqlite3.Error:
                self._discard()
                raise
        self._packer = packer

    def append(self, frames: Frames, entries: Iterable[Entry]) -> None:
        """In place of `write`, for a run that must outlive a kill. See `tail`."""
        with self._reported():
            tail.append(self.path, self._packer.rows(frames, entries))

    def close(self) -> None:
        self._database.close()
        if self._file != self.path:
            self._discard()

    def _discard(self) -> None:
        self._database.close()
        for path in (self._file, Path(f"{self._file}-journal")):
            path.unlink(missing_ok=True)

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.Error) as error:
            raise unwritable(self.path, error) from None
