"""Writes a result without harming what is already there."""

import errno
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from simulator.files.errors import InputError, unwritable

RECORDING_MARK = b"IceH"  # SQLite's application id
_HEAD = 65_536  # bytes that tell what a file is
_CHART_SUFFIXES = (".geojson", ".json", ".zip")
_CHART_CELL = re.compile(rb"\d{5}[ 123]L")  # the leader of ISO 8211, also in updates and catalogues
_TOML_OR_JSON = re.compile(rb'(?m)^[ \t]*(?:\[+[\w.]+\]|[\w.]+[ \t]*=|\{\s*")')


@dataclass(frozen=True)
class Result:
    """A kind of file that a command writes anew each time that it is run."""

    name: str
    suffixes: tuple[str, ...]
    beginnings: tuple[bytes, ...]


CSV = Result("a CSV file", (".csv",), (b"time_s,",))
PDF = Result("a PDF", (".pdf",), (b"%PDF-",))
NMEA = Result("an NMEA log", (".nmea", ".log"), (b"$", b"!AIVD"))


def _head(path: Path) -> bytes:
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        return file.read(_HEAD)


def _suffix(path: Path) -> str:
    return Path(os.path.realpath(path)).suffix.lower()


def is_recording(path: Path) -> bool:
    head = _head(path)
    return head.startswith(b"SQLite format 3\0") and head[68:72] == RECORDING_MARK


def _is_chart(path: Path) -> bool:
    named_so = _suffix(path) in _CHART_SUFFIXES and path.exists()
    return named_so or bool(_CHART_CELL.match(_head(path)))


def _is_toml(path: Path) -> bool:
    return _suffix(path) == ".toml" and path.exists()


def _is_input(path: Path) -> bool:
    return _is_toml(path) or _is_chart(path) or bool(_TOML_OR_JSON.search(_head(path)))


def _spared(path: Path) -> InputError:
    return InputError(f"{path}: is a recording or an input file, and stays as it is.")


@contextmanager
def _reported(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise unwritable(path, error) from None


def check_replaceable(path: Path, result: Result) -> None:
    """Nobody is asked on the command line, so a result replaces only another of its own kind."""
    with _reported(path):
        head = _head(path)
        if not head or head.startswith(result.beginnings):
            return
        if is_recording(path) or _is_input(path):
            raise _spared(path)
        if _suffix(path) not in result.suffixes:
            problem = f"is not {result.name}, and stays as it is. Choose another name."
            raise InputError(f"{path}: {problem}")


def check_no_input(path: Path) -> None:
    """For a recording, which --overwrite lets replace any other file."""
    with _reported(path):
        if not is_recording(path) and _is_input(path):
            raise InputError(f"{path}: is an input file, and stays as it is.")


@contextmanager
def replacing(path: Path, even_input: bool = False) -> Iterator[Path]:
    """Yields a draft, which takes the place of an older file only once it is complete.

    `even_input` lets it replace a TOML file. A recording or a chart is never replaced.
    """
    with _reported(path):
        head = _head(path)
        is_result = not head or head.startswith(CSV.beginnings + PDF.beginnings + NMEA.beginnings)
        is_input = (_is_chart(path) and not is_result) or (_is_toml(path) and not even_input)
        if is_recording(path) or is_input:
            raise _spared(path)
        if path.parts[1:2] in (("dev",), ("proc",)) and path.is_symlink():
            yield path  # such as /dev/stdout, wherever that leads
            return
        if path.exists() and not path.is_file():
            yield path  # a device or a pipe cannot be replaced
            return
        if path.exists() and not os.access(path, os.W_OK):
            raise OSError(errno.EACCES, "the file is read-only")
        place = Path(os.path.realpath(path))  # a link stays a link
        place.parent.mkdir(parents=True, exist_ok=True)
        draft = place.with_name(f".{place.name}.{os.getpid()}")
        try:
            draft.touch()
            yield draft
            with draft.open("r+b") as file:
                os.fsync(file.fileno())  # or a power cut could leave neither the old nor the new
            with suppress(OSError):
                shutil.copymode(place, draft)
            draft.replace(place)
        finally:
            draft.unlink(missing_ok=True)
