"""Where each key and list item stands in valid TOML. The parser itself keeps no positions."""

import re
import tomllib
from collections.abc import Callable, Iterator

Keys = tuple[str | int, ...]
NUMBERS = -1  # no item has this index
STRING = (
    r'"""(?:[^"\\]++|\\[\s\S]|"{1,2}(?!"))*+"{3,5}'
    r"|'''(?:[^']++|'{1,2}(?!'))*+'{3,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"'
    r"|'[^'\n]*+'"
)
_NUMBERS = r"[0-9 \t\n,.eE+-]"
_POINT = rf"\[{_NUMBERS}*+\]"
NUMBER_LIST = rf"\[(?:{_POINT}|{_NUMBERS}++|\[(?:{_POINT}|{_NUMBERS}++)*+\])*+\]"
_NUMBER_LIST = re.compile(NUMBER_LIST)
_GAP = re.compile(r"(?:[\s,]++|#.*)*+")
_KEY_PART = re.compile(rf"[ \t]*({STRING}|[\w-]+)[ \t]*(\.?)")
_PLAIN_VALUE = re.compile(rf"{STRING}|[^,\]}}#\n]*")


class _Scanner:
    def __init__(
        self, text: str, normal: Callable[[str], str], at: int = 0, brief: bool = False
    ) -> None:
        self._brief = brief
        self._text, self._normal, self._at = text, normal, at

    def whole(self) -> Iterator[tuple[Keys, int]]:
        table: Keys = ()
        counts: dict[Keys, int] = {}
        while sign := self._next_sign():
            if sign != "[":
                yield from self._pair(table)
                continue
            start, brackets = self._at, 2 if self._text.startswith("[[", self._at) else 1
            self._at += brackets
            table, keys = (), self._keys()
            self._at += brackets
            for number, key in enumerate(keys, 1):
                table += (key,)
                yield table, start
                if brackets == 2 and number == len(keys):
                    counts[table] = counts.get(table, -1) + 1
                if table in counts:
                    table += (counts[table],)
                    yield table, start

    def item(self, indices: Keys) -> int:
        """Where an item starts, in the list of numbers that starts here."""
        for index in indices:
            self._at += 1
            for _ in range(int(index)):
                self._take(_NUMBER_LIST if self._next_sign() == "[" else _PLAIN_VALUE)
            self._next_sign()
        return self._at

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str]:
        found = pattern.match(self._text, self._at)
        assert found is not None
        self._at = found.end()
        return found

    def _next_sign(self) -> str:
        self._take(_GAP)
        return self._text[self._at : self._at + 1]

    def _keys(self) -> list[str]:
        keys, more = [], "."
        while more:
            key, more = self._take(_KEY_PART).groups()
            keys.append(self._normal(tomllib.loads(f"k = {key}")["k"] if key[0] in "\"'" else key))
        return keys

    def _pair(self, path: Keys) -> Iterator[tuple[Keys, int]]:
        start = self._at
        for key in self._keys():
            path += (key,)
            yield path, start
        self._at += len("=")
        yield from self._value(path)

    def _value(self, path: Keys) -> Iterator[tuple[Keys, int]]:
        opening = self._next_sign()
        if opening not in "[{":
            self._take(_PLAIN_VALUE)
            return
        if self._brief and (numbers := _NUMBER_LIST.match(self._text, self._at)):
            yield (*path, NUMBERS), self._at
            self._at = numbers.end()
            return
        self._at += 1
        index = 0
        while self._next_sign() not in "]}":
            if opening == "{":
                yield from self._pair(path)
            else:
                yield (*path, index), self._at
                yield from self._value((*path, index))
                index += 1
        self._at += 1


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def positions(
    text: str, normal: Callable[[str], str], brief: bool = False
) -> Iterator[tuple[Keys, int]]:
    """Each path with its offset, in the order written. A table comes whenever it is named.

    With `brief`, a list of numbers or points gives one path that ends in NUMBERS, and no items.
    """
    return _Scanner(text, normal, brief=brief).whole()


def position_in_numbers(text: str, start: int, indices: Keys) -> int:
    return _Scanner(text, str, start).item(indices)
