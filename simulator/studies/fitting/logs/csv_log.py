"""A log as a table: a spreadsheet's, a logger's, or what `icehelm export` writes."""

import math
import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from simulator.basics.arrays import Floats
from simulator.files.errors import InputError
from simulator.ships.profile import MODES
from simulator.studies.fitting.logs.cells import DAY_S, clock_seconds, position_degrees, unrolled
from simulator.studies.fitting.logs.channels import Channels, Series
from simulator.studies.fitting.logs.columns import Column, column_of
from simulator.studies.fitting.sheet import Sheet, find_headers, is_blank, read_sheet

_SOURCES = {
    "position": "the columns north_m and east_m, or latitude_deg and longitude_deg",
    "heading": "a column heading_deg",
    "helm": "a column helm_deg",
    "rpm": "a column rpm",
}
_HEMISPHERES = {"latitude_deg": "NS", "longitude_deg": "EW"}
_MOST_NAMED = 8
_YEAR_1980 = 29_221


def _is_known(header: str) -> bool:
    return column_of(header) is not None


def is_table_of_a_log(text: str) -> bool:
    return find_headers(text, _is_known)[0] >= 3


def read_csv_log(name: str, text: str) -> Channels:
    known, separator, index = find_headers(text, _is_known)
    if known < 2:
        raise InputError(
            f"{name}: is not NMEA or a recording, and has no row of headers that names the columns "
            "of a log: time_s, north_m, east_m, heading_deg, helm_deg and rpm."
        )
    sheet = read_sheet(name, text, separator, index)
    columns, unused = _chosen_columns(sheet)
    hint = f"Columns that are not used: {_some(unused)}." if unused else ""
    if "time_s" not in columns:
        raise InputError(f"{name}: has no time. It needs a column time_s. {hint}".strip())
    remarks = [hint] if hint and "chart.heading_deg" not in columns else []
    clock, unit = columns.pop("time_s")
    sheet = _body(sheet, clock, [index for index, _ in columns.values()], remarks)
    time = _times(sheet, clock, unit)
    order = slice(None, None, -1 if time[0] > time[-1] else 1)
    if (back := np.flatnonzero(np.diff(time) * order.step < 0.0)).size:
        problem = "is out of order. Sort the rows by time, and keep each run in a file of its own."
        raise sheet.error(back[0] + 1, clock, problem)
    series = {
        channel: Series.of(time[order], _values(sheet, index, column)[order])
        for channel, (index, column) in columns.items()
    }
    if empty := [sheet.headers[columns[k][0]] for k, each in series.items() if not each.time.size]:
        remarks.append(f"Columns that are empty: {_some(empty)}.")
        hint = f"{remarks[-1]} {hint}"
    if bare := [sheet.headers[i] for i, column in columns.values() if not column.unit_named]:
        remarks.append(f"With no unit named, these are in metres, degrees or knots: {_some(bare)}.")
    return Channels(name, series, _SOURCES, remarks, hint)


def _some(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(name[:40] for name in names[:_MOST_NAMED]) + more


def _chosen_columns(sheet: Sheet) -> tuple[dict[str, tuple[int, Column]], list[str]]:
    """Of two columns for one thing, the one with our own name for it, or else the first."""
    chosen: dict[str, tuple[int, Column]] = {}
    names = [header.lower() for header in sheet.headers]
    for index, header in enumerate(sheet.headers):
        if not (column := column_of(header)):
            continue
        first = chosen.setdefault(column.channel, (index, column))[0]
        if names[first] != names[index]:
            if names[index] == column.channel:
                chosen[column.channel] = (index, column)
        elif first != index and any(row[first] != row[index] for row in sheet.rows):
            raise InputError(
                f"{sheet.name}, line {sheet.header_line}: two columns are headed {header}. Keep "
                "one, or add port and stbd to the names of a twin's."
            )
    used = {index for index, _ in chosen.values()}
    return chosen, [name for index, name in enumerate(sheet.headers) if name and index not in used]


def _body(sheet: Sheet, clock: int, others: list[int], remarks: list[str]) -> Sheet:
    """Without notes, totals, rows that are written twice, and a last row that was cut off."""
    kept, skipped = [], []
    for index, row in enumerate(sheet.rows):
        cut = sheet.cut_short and index == len(sheet.rows) - 1
        if cut or not re.search(r"\d", row[clock]) or all(is_blank(row[i]) for i in others):
            skipped.append(str(sheet.lines[index]))
        elif index == 0 or row != sheet.rows[index - 1]:
            kept.append(index)
    if len(kept) < 2:
        raise InputError(f"{sheet.name}: has no rows of times and figures under its headers.")
    if skipped:
        remarks.append(f"Lines that lack a time or figures are left out: {_some(skipped)}.")
    return replace(sheet, rows=[sheet.rows[i] for i in kept], lines=[sheet.lines[i] for i in kept])


def _read(sheet: Sheet, index: int, read: Callable[[str], float], problem: str) -> Floats:
    values = np.empty(len(sheet.rows))
    for number, row in enumerate(sheet.rows):
        try:
            values[number] = read(row[index])
        except (ValueError, OverflowError):
            raise sheet.error(number, index, problem) from None
    return values


def _times(sheet: Sheet, index: int, column: Column) -> Floats:
    if ":" not in sheet.rows[0][index]:
        time = column.size * _read(sheet, index, sheet.number, "must be seconds, or a clock time.")
        if not np.isfinite(time).all():
            raise sheet.error(int(np.isfinite(time).argmin()), index, "is too large to be a time.")
        # A spreadsheet counts days from 1900. No log has a thousand rows a second.
        step = abs(np.median(np.diff(time)))
        is_date = not column.unit_named and time[0] > _YEAR_1980 and 0.0 < step < 1e-3
        return np.round(time * DAY_S, 2) if is_date else time
    problem = "must be a time such as 14:05:30, or 2026-05-17T14:05:30."
    time = _read(sheet, index, lambda cell: clock_seconds(cell)[0], problem)
    time = unrolled(time, clock_seconds(sheet.rows[0][index])[1])
    if sheet.rows[0][index].count(":") == 1 and len(np.unique(time)) < len(time) / 11:
        problem = "has no seconds. Give the column a format that shows them, and save it again."
        raise sheet.error(0, index, problem)
    return time


def _values(sheet: Sheet, index: int, column: Column) -> Floats:
    if column.channel == "mode":
        words = (row[index].strip().lower() for row in sheet.rows)
        return np.array([MODES.index(word) if word in MODES else math.nan for word in words])
    if sides := _HEMISPHERES.get(column.channel):
        values = _positions(sheet, index, sides)
    else:
        values = _read(sheet, index, sheet.number, "must be a number.")
    if (beyond := np.flatnonzero(np.abs(values) > column.greatest / column.size)).size:
        problem = "is too large to be true. Check its unit, and leave a missing value empty."
        raise sheet.error(beyond[0], index, problem)
    return values * column.size


def _positions(sheet: Sheet, index: int, sides: str) -> Floats:
    def degrees(cell: str) -> float:
        with_exponent = re.search(r"\d[eE][-+]\d", cell)
        return (
            sheet.number(cell) if with_exponent or is_blank(cell) else position_degrees(cell, sides)
        )

    problem = f"must be degrees, such as 57.9849 or 57°59.097′{sides[0]}."
    values = _read(sheet, index, degrees, problem)
    beside = ["".join(row[index + 1 : index + 2]).strip().upper() for row in sheet.rows]
    return np.where(np.array(beside) == sides[1], -np.abs(values), values)
