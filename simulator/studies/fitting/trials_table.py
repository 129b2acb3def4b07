"""Opens a trials file: TOML, or the same keys as the columns of a spreadsheet's table."""

import re
from pathlib import Path
from typing import Any

from simulator.files.document import Document, normal_word
from simulator.files.errors import InputError
from simulator.files.limits import MOST_TRIALS
from simulator.files.text import read_text
from simulator.studies.fitting.sheet import (
    Sheet,
    find_headers,
    is_blank,
    read_sheet,
    refuse_workbook,
)
from simulator.studies.fitting.trial_figures import FIGURES, spellings
from simulator.studies.fitting.trials_file import (
    CONDITIONS,
    WORDS,
    MeasuredTrial,
    read_trials,
    trials_of,
)

_KEYS = {"kind", "loading", *CONDITIONS, *(key for kind in FIGURES for key in spellings(kind))}
_TOML = re.compile(r"^\s*(\[\[?\s*trials?\s*\]|kind\s*=)", re.IGNORECASE | re.MULTILINE)


def open_trials(path: Path) -> list[MeasuredTrial]:
    refuse_workbook(path)
    name, text = str(path), read_text(path)
    if is_table_of_trials(text):
        _, separator, index = find_headers(text, _is_key)
        return _trials_in(read_sheet(name, text, separator, index))
    if text.lstrip().startswith("{"):
        raise InputError(
            f"{name}: is JSON, and a trials file is TOML. Write [[trial]] and its kind, such as "
            'kind = "turning", and then each figure on a line, such as advance_l = 2.8.'
        )
    if not _TOML.search(text) and re.search(r"heading_deg|\$..(RMC|GGA),", text[:20_000]):
        raise InputError(f"{name}: is a log, and not a trials file. Give it as a log.")
    return read_trials(Document(name, text, path.parent))


def is_table_of_trials(text: str) -> bool:
    if _TOML.search(text):
        return False
    # A log shares some of these keys, such as time_s and helm_deg, but has no figure of a trial.
    shared = {"time_s", "time_min", *CONDITIONS}
    has_its_own = find_headers(text, lambda cell: _key(cell) in _KEYS - shared)[0]
    return has_its_own > 0 and find_headers(text, _is_key)[0] >= 2


def _key(header: str) -> str:
    """'Tactical diameter (L)' is tactical_diameter_l."""
    header = normal_word(header[:200]).replace("°", " deg ").replace("%", " pct ")
    return "_".join(re.findall(r"[^\W_]+", header))


def _is_key(header: str) -> bool:
    return _key(header) in _KEYS


def _trials_in(sheet: Sheet) -> list[MeasuredTrial]:
    keys = [_key(header) for header in sheet.headers]
    heading = f"{sheet.name}, line {sheet.header_line}"
    if twice := [key for index, key in enumerate(keys) if key and key in keys[:index]]:
        raise InputError(f"{heading}: two columns are headed {twice[0]}. Keep one.")
    if not sheet.rows:
        raise InputError(f"{heading}: has no trial under its headers.")
    if len(sheet.rows) > MOST_TRIALS:
        raise InputError(
            f"{sheet.name}: has {len(sheet.rows):,} rows, and the most is {MOST_TRIALS}."
        )

    def value(row: int, column: int) -> Any:
        cell = sheet.rows[row][column]
        if keys[column] in ("kind", "loading", *WORDS) or keys[column] not in _KEYS:
            return cell.strip()
        try:
            return sheet.number(cell)
        except ValueError:
            raise sheet.error(row, column, "must be a number alone.") from None

    def describe(row: int, key: str, problem: str) -> str:
        if key and key in keys:
            return str(sheet.error(row, keys.index(key), problem))
        return f"{place(row)}: {key or 'this trial'} {problem}"

    def place(row: int) -> str:
        return f"{sheet.name}, line {sheet.lines[row]}"

    tables = [
        {
            keys[n] or f"column {n + 1}": value(row, n)
            for n, cell in enumerate(cells)
            if not is_blank(cell)
        }
        for row, cells in enumerate(sheet.rows)
    ]
    return trials_of(sheet.name, tables, describe, place)
