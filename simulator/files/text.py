"""Reads text as editors really save it: any common encoding, mark or line ending."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from simulator.files.errors import InputError, unreadable
from simulator.files.limits import LARGEST_FILE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_USUAL_SIGNS = "°№«»–—…“”„\u2019\u00a0"
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\xc0-\xff]{3}|(?<![A-Za-z])[\xc0-\xff]{2}(?![A-Za-z])")
_DOS_END_OF_FILE = "\x1a"


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(raw) > LARGEST_FILE:
        raise InputError(f"{path}: is too large. The most is {LARGEST_FILE // 1_000_000} MB.")
    try:
        text = _decode(raw)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        text = "\0" if b"\0" in raw else _in_code_page(raw)
        if not text:
            problem = "has letters in an encoding that cannot be told. Save the file as UTF-8."
            raise InputError(f"{path}, line {line}: {problem}") from None
    if "\0" in text:
        raise InputError(f"{path}: is not a text file. Save it as plain text in UTF-8.")
    text = text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE)
    return re.sub(r"\r(?:\r{0,2}\n)?", "\n", text) if "\r" in text else text


def _decode(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding)
    if raw.count(0) > len(raw) // 4:
        return raw.decode("utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be")
    return raw.decode("utf-8")


def _in_code_page(raw: bytes) -> str:
    """The text in Windows' Western or Cyrillic code page, or nothing if it reads as neither.

    A few words among ASCII keys are too little for a statistical guess. But Western accents stand
    among ASCII letters, and Cyrillic makes whole words with at most a capital in front.
    """
    if re.search(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80", raw):
        return ""  # damaged UTF-8
    with suppress(UnicodeDecodeError):
        if not _NOT_WESTERN.search(raw):
            return raw.decode("cp1252")
        text = raw.decode("cp1251")
        words = [word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()]
        wordlike = [
            w
            for w in words
            if not re.search("[A-Za-z]", w) and (w[1:].islower() or w.isupper() or len(w) == 1)
        ]
        signs = {sign for sign in text if not (sign.isascii() or sign.isalpha())}
        if len(wordlike) >= 0.8 * len(words) and signs <= set(_USUAL_SIGNS):
            return text
    return ""
