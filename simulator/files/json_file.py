"""Parses JSON as people save it, and finds the line of an item."""

import json
import re
from typing import Any

from simulator.files.errors import InputError
from simulator.files.limits import DEEPEST, TOO_DEEP
from simulator.files.positions import line_at
from simulator.files.syntax import DECIMAL_POINT

_STRING = r'"(?:[^"\\]++|\\[\s\S])*+"?'
_LEADING_ZEROS = re.compile(rf"({_STRING})|(:\s*+-?)0+(?=\d)")  # a heading such as 045
_STRUCTURE = re.compile(rf"{_STRING}|[\[\]{{}},]")
_NO_BRACKETS = re.compile(rf'{_STRING}|[^"\[\]{{}}]+')


def parse_json(name: str, text: str) -> Any:
    """Every number is a float."""
    depth = 0
    for bracket in _NO_BRACKETS.sub("", text):
        depth += 1 if bracket in "[{" else -1
        if depth > DEEPEST:
            raise InputError(f"{name}: {TOO_DEEP}")
    try:
        return json.loads(_LEADING_ZEROS.sub(r"\1\2", text), parse_int=float, strict=False)
    except json.JSONDecodeError as error:
        problem = f"is not valid JSON ({error.msg.lower()})." if text.strip() else "is empty."
        if re.fullmatch(r"\d,\d", error.doc[max(error.pos - 2, 0) : error.pos + 1]):
            problem += f" {DECIMAL_POINT}"
        raise InputError(f"{name}, line {error.lineno}: {problem}") from None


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
