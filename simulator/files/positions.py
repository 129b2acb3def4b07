"""Where each key and list item stands in valid TOML. The parser itself keeps no positions."""

import re
import tomllib
from collections.abc import Callable, Iterator

Keys = tuple[str | int, ...]
STRING = (
    r'"""(?:[^"\\]++|\\[\s\S]|"{1,2}(?!"))*+"{3,5}'
    r"|'''(?:[^']++|'{1,2}(?!'))*+'{3,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"'
    r"|'[^'\n]*+'"
)
_GAP = re.compile(r"(?:[\s,]++|#.*)*+")
_KEY_PART = re.compile(rf"[ \t]*({STRING}|[\w-]+)[ \t]*(\.?)")
_PLAIN_VALUE = re.compile(rf"{STRING}|[^,\]}}#\n]*")


class _Scanner:
    def __init__(self, text: str, normal: Callable[[str], str]) -> None:
        self._text, self._normal, self._at = text, normal, 0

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


def positions(text: str, normal: Callable[[str], str]) -> Iterator[tuple[Keys, int]]:
    """Each path with its offset, in the order written. A table comes whenever it is named."""
    return _Scanner(text, normal).whole()
