"""Reads the bulk of a large TOML file quickly: its lists of numbers, and its long texts.

tomllib takes a step in Python for each letter. So these values are read apart from it, and it is
given a stand-in number for each. Whatever is unusual in any way is still left to tomllib.
"""

import json
import re
import tomllib
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from simulator.files.positions import NUMBER_LIST, STRING

_STAND_IN = "0.0e-0_0_"  # and a serial number
_LONG_TEXT = r'"(?:[^\n"\\]|\\.){2000}'
_NEXT_VALUE = re.compile(
    rf"""(?:[^"'#=]++|{STRING}|#.*+|=(?![ \t]*+(?:\[|\"\"\"|{_LONG_TEXT})))*+"""
    rf"=[ \t]*+({NUMBER_LIST}|{STRING})?"
)
_TRAILING_COMMA = re.compile(r",(?<=[\d\]],)(?=\s*+\])")
_USUAL_TEXT = re.compile(
    r'(?:[^\\\x00-\x08\x0b-\x1f\x7f]++|\\[btnfr"\\]|\\u(?![dD][89a-fA-F])[0-9a-fA-F]{4})*+'
)


@dataclass(frozen=True, slots=True)
class Ready:
    """Stands in the parsed content for a list of numbers, which holds no keys to look through."""

    numbers: list[Any]


def _read(written: str) -> Ready | str | None:
    if written[0] == "[":
        with suppress(ValueError):  # JSON's numbers are among TOML's, and mean the same
            return Ready(json.loads(_TRAILING_COMMA.sub("", written)))
        return None
    body = written[3:-3].removeprefix("\n") if written.startswith('"""') else written[1:-1]
    if not _USUAL_TEXT.fullmatch(body):
        return None
    return body.encode("latin-1", "backslashreplace").decode("unicode_escape")


class Shortened:
    def __init__(self, text: str) -> None:
        self._values: dict[str, Ready | str] = {}
        parts, copied, at = [], 0, 0
        usable = _STAND_IN not in text
        while usable and (found := _NEXT_VALUE.match(text, at)):
            at = found.end()
            if found[1] and (value := _read(found[1])) is not None:
                stand_in = f"{_STAND_IN}{len(self._values)}"
                self._values[stand_in] = value
                parts += [text[copied : found.start(1)], stand_in, " "]
                copied = at
        self.text = "".join([*parts, text[copied:]])

    def parse(self) -> dict[str, Any]:
        values = self._values
        return tomllib.loads(
            self.text, parse_float=lambda n: values[n] if n in values else float(n)
        )
