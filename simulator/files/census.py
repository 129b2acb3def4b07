"""Counts the lists in TOML without parsing it, so that one far too long is refused at once.

It only ever refuses what a schema would. Where it cannot follow the text, it leaves the rest to the
parser, which can say what is wrong.
"""

import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from simulator.files.errors import InputError
from simulator.files.limits import DEEPEST, MOST_ENTRIES, MOST_FEATURES, MOST_POINTS, TOO_DEEP
from simulator.files.positions import STRING, Keys, line_at
from simulator.files.syntax import CURLY

_COUNTING_ON = 200_000  # letters past an excess, to give its exact number if the file ends by then
_PART = rf"[\w-]++|{STRING}"
_KEY = rf"(?:{_PART})(?:[ \t]*+\.[ \t]*+(?:{_PART})){{0,{DEEPEST}}}+"
_GAP = r"(?:[\s,]++|#.*+)*+"
_PLAIN = r"""[^\[\]{}"'#“”„]"""
_SCALAR = rf"""{STRING}|{CURLY}|[^\[\]{{}}"'#,\n]++"""
_SHORT_LIST = rf"\[(?:\[{_PLAIN}{{0,80}}+\]|{_PLAIN}{{1,40}}+){{0,2000}}+\]"

_SKIP_GAP = re.compile(_GAP)
_SKIP_SCALAR = re.compile(_SCALAR)
_SKIP_SMALL_PAIRS = re.compile(rf"(?:{_GAP}{_KEY}\s*+=\s*+(?:{_SHORT_LIST}|{_SCALAR}))*+{_GAP}")
_PLAIN_LIST = re.compile(rf"\[(?:\[{_PLAIN}*+\]|{_PLAIN}++)*+\]")
_HEADING = re.compile(rf"\[(\[?)\s*+({_KEY})\s*+\]\]?")
_ASSIGNMENT = re.compile(rf"({_KEY})\s*+=\s*+")
_WATCHED = {names[:length] for names in MOST_ENTRIES for length in range(len(names) + 1)}


class _StopError(Exception):
    pass


@dataclass(slots=True)
class _Node:
    """A table, or a list with what its latest entry holds."""

    path: Keys
    names: tuple[str, ...]
    offset: int
    count: int = 0
    is_list: bool = False
    keys: dict[str, "_Node"] = field(default_factory=dict)


@lru_cache(maxsize=256)
def _parts(key: str, normal: Callable[[str], str]) -> list[str]:
    try:
        parts = [found[0] for found in re.finditer(_PART, key)]
        return [normal(tomllib.loads(f"k = {p}")["k"] if p[0] in "\"'" else p) for p in parts]
    except tomllib.TOMLDecodeError:
        raise _StopError from None


class _Census:
    def __init__(self, name: str, text: str, normal: Callable[[str], str]) -> None:
        self._name, self._text, self._normal = name, text, normal
        self._at, self._end = 0, len(text)
        self._excess: tuple[_Node, int] | None = None

    def take(self) -> None:
        with suppress(_StopError):
            self._statements()
        if self._excess:
            node, most = self._excess
            count = f"{node.count:,}" if self._at == len(self._text) else "too many"
            key = "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in node.path)
            place = f"{self._name}, line {line_at(self._text, node.offset)}: {key[1:160]}"
            raise InputError(f"{place}: has {count} entries, and the most is {most:,}.")

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str]:
        found = pattern.match(self._text, self._at)
        if found is None or self._at > self._end:
            raise _StopError
        self._at = found.end()
        return found

    def _next_sign(self, skipped: re.Pattern[str] = _SKIP_GAP) -> str:
        self._take(skipped)
        return self._text[self._at : self._at + 1]

    def _statements(self) -> None:
        table = root = _Node((), (), 0)
        while sign := self._next_sign(_SKIP_GAP if table.names in _WATCHED else _SKIP_SMALL_PAIRS):
            if sign != "[":
                self._pair(table, 0)
                continue
            is_entry, key = self._take(_HEADING).groups()
            table = self._reach(root, key)
            if is_entry:
                self._add_entry(table, MOST_FEATURES)

    def _reach(self, node: _Node, key: str) -> _Node:
        for name in _parts(key, self._normal):
            if name not in node.keys:
                path = (*node.path, node.count - 1, name) if node.is_list else (*node.path, name)
                node.keys[name] = _Node(path, (*node.names, name), self._at)
                if node.path == ("loading",):  # the one table whose keys have a limit
                    self._count(node, MOST_ENTRIES[node.names])
            node = node.keys[name]
        return node

    def _add_entry(self, node: _Node, usually: int) -> None:
        node.is_list = True
        node.keys.clear()
        self._count(node, MOST_ENTRIES.get(node.names, usually))

    def _count(self, node: _Node, most: int) -> None:
        node.count += 1
        if node.count > most and not self._excess:
            self._excess, self._end = (node, most), self._at + _COUNTING_ON

    def _pair(self, table: _Node, depth: int) -> None:
        self._value(self._reach(table, self._take(_ASSIGNMENT)[1]), depth)

    def _value(self, node: _Node, depth: int) -> None:
        opening = self._text[self._at : self._at + 1]
        if opening not in ("[", "{"):
            self._take(_SKIP_SCALAR)
            return
        if depth > DEEPEST:
            raise InputError(f"{self._name}: {TOO_DEEP}")
        if opening == "[" and self._skip_plain_list(node):
            return
        self._at += 1
        while (sign := self._next_sign()) not in ("]", "}"):
            if opening == "{":
                self._pair(node, depth + 1)
                continue
            self._add_entry(node, MOST_FEATURES if sign == "{" else MOST_POINTS)
            entry = _Node((*node.path, node.count - 1), node.names, self._at)
            self._value(entry, depth + 1)
        self._at += 1

    def _skip_plain_list(self, node: _Node) -> bool:
        """Numbers and points are counted in one go."""
        found = _PLAIN_LIST.match(self._text, self._at)
        if found is None:
            return False
        inner = self._text.count("[", *found.span()) - 1
        count = inner or self._text.count(",", *found.span())
        if count > MOST_ENTRIES.get(node.names, MOST_POINTS):
            return False
        self._at = found.end()
        return True


def refuse_excess(name: str, text: str, normal: Callable[[str], str]) -> None:
    _Census(name, text, normal).take()
