"""A TOML file that can say on which line each of its keys stands."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from simulator.basics.collector import uncollected
from simulator.files.bulk import Ready
from simulator.files.census import refuse_excess
from simulator.files.errors import InputError
from simulator.files.limits import DEEPEST, TOO_DEEP
from simulator.files.positions import NUMBERS, Keys, line_at, position_in_numbers, positions
from simulator.files.syntax import parse_toml
from simulator.files.text import read_text

KeyPath = Sequence[str | int]
_ABSENT = object()
_LONGEST_VALUE = 80
_QUICK_TO_PARSE = 50_000  # letters
_CONTAINERS = (list, dict)


def normal_word(word: str) -> str:
    """Keys, ids and choices are read without regard to case, or to British or US spelling."""
    word = word.strip().lower().replace("manoeuvring", "maneuvering")
    return word.replace("center", "centre").replace("draft", "draught")


@dataclass(frozen=True)
class Fault:
    """What is wrong at one key of a document."""

    file: str
    line: int | None
    subject: str  # 'key = value', or nothing for the whole file
    problem: str
    plain: str  # the problem, for one who sees the fields of a form and no file

    @property
    def place(self) -> str:
        return self.file if self.line is None else f"{self.file}, line {self.line}"

    def __str__(self) -> str:
        """'FILE, line N: key = value: problem'."""
        return ": ".join(filter(None, (self.place, self.subject, self.problem)))


class DocumentError(InputError):
    """Its text may tell of several faults, and `first` is the one that it begins with."""

    def __init__(self, message: str, first: Fault) -> None:
        super().__init__(message)
        self.first = first

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.first)


class Document:
    def __init__(
        self, name: str, text: str, folder: Path | None = None, *, counted: bool = True
    ) -> None:
        """With `counted`, a large file is refused unparsed if a list in it is too long."""
        if counted and len(text) > _QUICK_TO_PARSE:
            refuse_excess(name, text, normal_word)
        self.name = name
        self.folder = folder
        self.problems: dict[Keys, Fault] = {}  # all that has been described
        with uncollected():
            self.text, parsed = parse_toml(name, text)
        self.data: dict[str, Any] = self._normal_keys(parsed, 0)

    @classmethod
    def read(cls, path: Path) -> "Document":
        return cls(str(path), read_text(path), path.parent)

    def error(self, path: KeyPath, problem: str, plain: str = "") -> InputError:
        fault = self.fault(path, problem, plain)
        return DocumentError(str(fault), fault)

    def describe(self, path: KeyPath, problem: str) -> str:
        return str(self.fault(path, problem))

    def fault(self, path: KeyPath, problem: str, plain: str = "") -> Fault:
        present = list(path)
        while present and _look_up(self.data, present) is _ABSENT:
            present.pop()
        line = self._line_of(present) if present else None
        key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)
        key, value = key[: 2 * _LONGEST_VALUE], _look_up(self.data, path)
        shown = "" if value is _ABSENT or _holds_tables(value) else f" = {_as_written(value)}"
        subject = f"{key.lstrip('.')}{shown}" if path else ""
        fault = Fault(self.name, line, subject, problem, plain or problem)
        self.problems[tuple(path)] = fault
        return fault

    def offset_of(self, path: KeyPath) -> int:
        """Where in the text it is first named."""
        path = tuple(path)
        for length in range(len(path)):
            if start := self._offsets.get((*path[:length], NUMBERS)):
                return position_in_numbers(self.text, start, path[length:])
        return self._offsets[path]

    @cached_property
    def _offsets(self) -> dict[Keys, int]:
        return dict(reversed(list(positions(self.text, normal_word, brief=True))))

    def _line_of(self, path: KeyPath) -> int:
        return line_at(self.text, self.offset_of(path))

    def _normal_keys(self, value: Any, depth: int) -> Any:
        if isinstance(value, Ready):
            return value.numbers
        if not isinstance(value, _CONTAINERS):
            return value
        if depth > DEEPEST:
            raise InputError(f"{self.name}: {TOO_DEEP}")
        if isinstance(value, list):
            return [self._normal_keys(item, depth + 1) for item in value]
        table = {
            normal_word(key): self._normal_keys(each, depth + 1) for key, each in value.items()
        }
        if len(table) < len(value):
            raise self._given_twice()
        return table

    def _given_twice(self) -> InputError:
        spellings: dict[Keys, Keys] = {}
        for path, offset in positions(self.text, str, brief=True):
            normal = (*path[:-1], normal_word(str(path[-1])))
            if spellings.setdefault(normal, path) != path:
                line = line_at(self.text, offset)
                break
        problem = f"is given twice, also as {spellings[normal][-1]}. Spell them alike, or keep one."
        return InputError(f"{self.name}, line {line}: {path[-1]} {problem}")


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
    value = value[:_LONGEST_VALUE] if isinstance(value, list) else value
    text = json.dumps(value, ensure_ascii=False, default=str) if plain else str(value)
    text = re.sub(r"\s+", " ", text)
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 1] + "…"
