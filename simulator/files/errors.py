"""The one error that bad input raises."""

import difflib
from collections.abc import Iterable
from pathlib import Path


class InputError(Exception):
    """Something the user can mend. Its text is shown as it stands, with no traceback."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or nothing when none is near."""
    choices = list(known)
    completions = [choice for choice in choices if choice.startswith(f"{word}_")]
    near = completions or difflib.get_close_matches(word, choices, n=1, cutoff=0.55)
    return f" Did you mean {near[0]}?" if near else ""


def one_of(words: Iterable[str]) -> str:
    """'a, b or c'."""
    *first, last = words
    return f"{', '.join(first)} or {last}" if first else last


def os_problem(error: Exception) -> str:
    """The system's words, or a library's as they are."""
    return (error.strerror or str(error)).lower() if isinstance(error, OSError) else str(error)


def unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path}: cannot be read: {os_problem(error)}.")


def unwritable(path: Path, error: Exception) -> InputError:
    return InputError(f"{path}: cannot be written: {os_problem(error)}.")
