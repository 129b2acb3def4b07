"""Writes a result without harming what is already there."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from simulator.files.errors import InputError, unwritable

RECORDING_MARK = b"IceH"  # SQLite's application id


def is_recording(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        head = file.read(72)
    return head.startswith(b"SQLite format 3\0") and head[68:] == RECORDING_MARK


@contextmanager
def replacing(path: Path, even_input: bool = False) -> Iterator[Path]:
    """Yields a draft, which takes the place of an older file only once it is complete."""
    try:
        is_input = path.suffix.lower() == ".toml" and path.exists()
        if is_recording(path) or (is_input and not even_input):
            raise InputError(f"{path}: is a recording or an input file, and stays as it is.")
        if path.is_symlink() or (path.exists() and not path.is_file()):
            yield path  # a device or a pipe cannot be replaced
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{path.name}.{os.getpid()}")
        try:
            draft.touch()
            yield draft
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(path, error) from None
