"""A TOML file that can say on which line each of its keys stands."""

import json
import re
import tomllib
from bisect import bisect_left
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from simulator.files.errors import InputError
from simulator.files.syntax import parse_toml
from simulator.files.text import read_text

KeyPath = Sequence[str | int]
_ABSENT = object()
_LONGEST_VALUE = 80


def normal_word(word: str) -> str:
    """Keys, ids and choices are read without regard to case, or to British or US spelling."""
    word = word.strip().lower().replace("manoeuvring", "maneuvering")
    return word.replace("center", "centre").replace("draft", "draught")


class Document:
    def __init__(self, name: str, text: str, folder: Path | None = None) -> None:
        self.name = name
        self.folder = folder
        self.problems: dict[tuple[str | int, ...], str] = {}  # all that has been described
        self.text, parsed = parse_toml(name, text)
        self.data: dict[str, Any] = self._normal_keys(parsed)

    @classmethod
    def read(cls, path: Path) -> "Document":
        return cls(str(path), read_text(path), path.parent)

    def error(self, path: KeyPath, problem: str) -> InputError:
        return InputError(self.describe(path, problem))

    def describe(self, path: KeyPath, problem: str) -> str:
        """'FILE, line N: key = value: problem'."""
        self.problems[tuple(path)] = problem
        present = list(path)
        while present and _look_up(self.data, present) is _ABSENT:
            present.pop()
        place = f"{self.name}, line {self._line_of(present)}" if present else self.name
        key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)
        value = _look_up(self.data, path)
        shown = "" if value is _ABSENT or _holds_tables(value) else f" = {_as_written(value)}"
        return f"{place}: {key.lstrip('.')}{shown}: {problem}" if path else f"{place}: {problem}"

    def _line_of(self, path: KeyPath) -> int:
        # The parser keeps no positions, so find the shortest head of the file that has the key.
        lines = self.text.split("\n")

        def head_has_key(count: int) -> bool:
            for end in range(count, len(lines) + 1):
                try:
                    head = tomllib.loads("\n".join(lines[:end]))
                except tomllib.TOMLDecodeError:
                    continue  # cut inside a value of several lines
                return _look_up(self._normal_keys(head), path) is not _ABSENT
            return True

        return bisect_left(range(len(lines) + 1), True, key=head_has_key)

    def _normal_keys(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._normal_keys(item) for item in value]
        if not isinstance(value, dict):
            return value
        table = {}
        for key, item in value.items():
            if normal_word(key) in table:
                raise InputError(f"{self.name}: {key} is given twice, in different spellings.")
            table[normal_word(key)] = self._normal_keys(item)
        return table


def _look_up(data: Any, path: KeyPath) -> Any:
    for step in path:
        if isinstance(data, str):
            return _ABSENT
        try:
            data = data[step]
        except (KeyError, IndexError, TypeError):
            return _ABSENT
    return data


def _holds_tables(value: Any) -> bool:
    return isinstance(value[0] if isinstance(value, list) and value else value, dict)


def _as_written(value: Any) -> str:
    plain = isinstance(value, str | bool | list)
    text = json.dumps(value, ensure_ascii=False, default=str) if plain else str(value)
    text = re.sub(r"\s+", " ", text)
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 1] + "…"
