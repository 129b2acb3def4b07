"""Parses JSON as people save it, and finds the line of an item."""

import json
import re
from typing import Any

import numpy as np

from simulator.basics.collector import uncollected
from simulator.files.errors import InputError
from simulator.files.limits import DEEPEST, MOST_POINTS, TOO_DEEP
from simulator.files.positions import line_at
from simulator.files.syntax import DECIMAL_POINT

_STRING = r'"(?:[^"\\]++|\\[\s\S])*+"?'
_LEADING_ZEROS = re.compile(rf"({_STRING})|(:\s*+-?)0+(?=\d)")  # a heading such as 045
_STRUCTURE = re.compile(rf"{_STRING}|[\[\]{{}},]")
_IS_SIGN = bytes(code in b'"[]{},' for code in range(256))
_LAST_KEY = re.compile(rb'"\s*(\w+)\s*"\s*:\s*$')


def parse_json(name: str, text: str) -> Any:
    """Every number is a float."""
    _refuse_excess(name, text)
    try:
        with uncollected():
            return json.loads(_LEADING_ZEROS.sub(r"\1\2", text), parse_int=float, strict=False)
    except json.JSONDecodeError as error:
        problem = f"is not valid JSON ({error.msg.lower()})." if text.strip() else "is empty."
        if re.fullmatch(r"\d,\d", error.doc[max(error.pos - 2, 0) : error.pos + 1]):
            problem += f" {DECIMAL_POINT}"
        raise InputError(f"{name}, line {error.lineno}: {problem}") from None


def _refuse_excess(name: str, text: str) -> None:
    """Counts brackets and commas, which is far quicker than parsing."""
    raw = text.encode("ascii", "replace").replace(b"\\\\", b"  ").replace(b'\\"', b"  ")
    codes = np.frombuffer(raw, np.uint8)
    places = np.flatnonzero(np.frombuffer(raw.translate(_IS_SIGN), np.bool_))
    signs = codes[places]
    outside = ~np.logical_xor.accumulate(signs == ord('"'))
    opens = outside & ((signs == ord("[")) | (signs == ord("{")))
    closes = outside & ((signs == ord("]")) | (signs == ord("}")))
    depths = np.cumsum(opens.view(np.int8) - closes.view(np.int8), dtype=np.int32)
    if depths.max(initial=0) > DEEPEST:
        raise InputError(f"{name}: {TOO_DEEP}")
    commas = outside & (signs == ord(","))
    for depth in np.flatnonzero(np.bincount(depths[commas & (depths > 0)]) >= MOST_POINTS):
        level = depths == depth
        starts, between = places[opens & level], places[commas & level]
        counts = np.diff(np.searchsorted(between, starts), append=len(between)) + 1
        for start, count in zip(
            starts[counts > MOST_POINTS], counts[counts > MOST_POINTS], strict=True
        ):
            colon = raw.rfind(b":", 0, start) + 1
            key = _LAST_KEY.search(raw[max(colon - 80, 0) : colon].lower())
            if key and key[1] == b"features" and depth == 2:
                raise InputError(
                    f"{name}: has {count:,} features, and the most is {MOST_POINTS:,}."
                )
            if key and key[1] == b"coordinates":
                problem = f"a list has {count:,}, and the most is {MOST_POINTS:,} positions."
                raise InputError(f"{name}, line {line_at(text, colon)}: coordinates: {problem}")


def line_of_item(text: str, key: str, index: int) -> int:
    """Where that item starts, in the list under a key of the outermost object. Else 1."""
    depth, last_key = 0, ""
    for found in _STRUCTURE.finditer(text):
        sign = found[0]
        depth += (sign in ("[", "{")) - (sign in ("]", "}"))
        if depth == 1 and sign[0] == '"':
            last_key = sign[1:-1].strip().lower()
        elif depth == 2 and last_key == key and sign in ("[", ","):
            index -= 1
            if index < 0:
                return line_at(text, len(text) - len(text[found.end() :].lstrip()))
    return 1
