"""Parses TOML, mending the slips that can mean only one thing and explaining the rest."""

import re
import tomllib
from collections.abc import Callable
from typing import Any

from simulator.files.errors import InputError

# Each is tried only on a line that the parser has refused, and only outside its strings.
_REPAIRS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"[\u00a0\u2007\u2009\u202f\u3000]", " "),
    (r"[\u200b\ufeff]", ""),
    (r"[−–](?=[\d.])", "-"),
    (r"[“”„]", '"'),
    (r"(=\s*[+-]?)0+(?=\d)", r"\1"),  # a heading such as 045
    (r"(=\s*[+-]?)\.(?=\d)", r"\g<1>0."),
    (r"(?i)=\s*(true|false)\b", lambda found: found[0].lower()),
)
_STRING = re.compile(r"""("(?:[^"\\]|\\.)*"|'[^']*')""")
_HINTS = (
    (r"=\s*[+-]?\d+,\d", "Write numbers with a decimal point and no commas, such as 12.5."),
    (r'"[^"]*\\[^"]*"', "In a path, write / for \\, or put the path in single quotes."),
    (r"=\s*[+-]?[\d.]+\s*[^\d\s.,#}]", "Write the number alone: the key gives its unit."),
    (r"=\s*(?!true|false)[^\W\d]", "Put text in double quotes."),
)


def parse_toml(name: str, text: str) -> tuple[str, dict[str, Any]]:
    """Returns the text as it was understood, and its content."""
    lines = text.split("\n")
    while True:
        try:
            return "\n".join(lines), tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            problem, _, position = str(error).partition(" (at ")
        except (RecursionError, ValueError):
            raise InputError(f"{name}: holds a value too large or too deep to read.") from None
        found = re.match(r"line (\d+)", position)
        number = int(found[1]) if found else len(text.rstrip().split("\n"))
        line = lines[number - 1]
        lines[number - 1] = _repair(line)
        if lines[number - 1] == line:
            shown = line.strip()[:100]
            raise InputError(f"{name}, line {number}: {shown}: {_explain(line, problem)}")


def _repair(line: str) -> str:
    parts = _STRING.split(line)
    for pattern, replacement in _REPAIRS:
        parts[::2] = [re.sub(pattern, replacement, part) for part in parts[::2]]
    return "".join(parts)


def _explain(line: str, problem: str) -> str:
    if "overwrite" in problem or "twice" in problem or "Duplicate" in problem:
        return "this key or table is given twice. Keep one of them."
    hint = next((f" {hint}" for pattern, hint in _HINTS if re.search(pattern, line)), "")
    return f"this is not valid TOML ({problem[0].lower()}{problem[1:]}).{hint}"
