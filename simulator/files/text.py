"""Reads text as editors really save it: any common encoding, mark or line ending."""

import codecs
import re
from pathlib import Path

from simulator.files.errors import InputError, os_problem

_LARGEST_FILE = 20_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOS_END_OF_FILE = "\x1a"


def read_text(path: Path) -> str:
    try:
        if path.stat().st_size > _LARGEST_FILE:
            raise InputError(f"{path}: is too large to be a scenario, ship or area file.")
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {os_problem(error)}.") from None
    try:
        text = _decode(raw)
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{path}: is not a text file. Save it as plain text in UTF-8.")
    return re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE))


def _decode(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding)
    if raw.count(0) > len(raw) // 4:
        return raw.decode("utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.removeprefix(codecs.BOM_UTF8).decode(_code_page(raw))


def _code_page(raw: bytes) -> str:
    """Windows' Western or Cyrillic code page.

    Statistical detectors misjudge these files, which are nearly all ASCII keys. Cyrillic words
    are whole runs of high bytes, where Western accents stand alone among ASCII letters.
    """
    runs = re.findall(rb"[\xc0-\xff]+", raw)
    in_words = sum(len(run) for run in runs if len(run) >= 3)
    return "cp1251" if 2 * in_words > sum(map(len, runs)) else "cp1252"
