"""A table as spreadsheets save it: any separator, title rows, and numbers in any country's way."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from simulator.files.errors import InputError, unreadable
from simulator.files.limits import MOST_COLUMNS, MOST_ROWS, MOST_TITLE_ROWS

_SEPARATORS = ",;\t| "
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_BLANKS = {"", "-", "--", "—", "–", "na", "n/a", "#n/a", "nan", "null", "none"}
_ROWS_TO_TELL_THE_MARK = 500
# Where the sign cannot be one that groups thousands.
_DECIMAL = {
    mark: re.compile(
        rf"[-+−]?(\d*[{mark}](\d{{1,2}}|\d{{4,}})|(0|\d{{4,}}|[\d{other}]+[{other}]\d+)[{mark}]\d+)"
    )
    for mark, other in (".,", ",.")
}
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([ .,'\u2019]\d{3})+")


@dataclass(frozen=True)
class Sheet:
    name: str
    headers: list[str]  # with the units, if those had a row of their own
    header_line: int
    rows: list[list[str]]  # each as long as the headers
    lines: list[int]
    cut_short: bool  # its last row lacks cells

    def error(self, row: int, column: int, problem: str) -> InputError:
        cell = f"{self.headers[column][:80]} = {self.rows[row][column][:80]}"
        return InputError(f"{self.name}, line {self.lines[row]}: {cell}: {problem}")

    @cached_property
    def decimal_mark(self) -> str:
        """The one that most of its cells use beyond doubt, or else the one that any uses."""
        stride = len(self.rows) // _ROWS_TO_TELL_THE_MARK + 1
        cells = [cell.strip() for row in self.rows[::stride] for cell in row]
        return max(
            ".,",
            key=lambda mark: (
                sum(bool(_DECIMAL[mark].fullmatch(cell)) for cell in cells),
                any(mark in cell for cell in cells),
            ),
        )

    def number(self, cell: str) -> float:
        """NaN for a blank. Raises ValueError for anything else that is not a number."""
        if self.decimal_mark == "." and "_" not in cell:
            try:
                return float(cell)
            except ValueError:
                pass
        text = re.sub(r"[\s\u200b]+", " ", cell).strip(" ='\"°").replace("−", "-")
        if text.lower() in _BLANKS:
            return math.nan
        text = text.replace("–", "-")
        mark = next((m for m in ".," if _DECIMAL[m].fullmatch(text)), self.decimal_mark)
        whole, point, rest = text.partition(mark)
        if _GROUPED.fullmatch(whole):
            whole = re.sub(r"[^-\d]", "", whole)
        return float(f"{whole}{point and '.'}{rest}".replace("_", "?"))


def is_blank(cell: str) -> bool:
    return cell.strip().lower() in _BLANKS


def refuse_workbook(path: Path) -> None:
    try:
        with path.open("rb") as file:
            head = file.read(4)
    except OSError as error:
        raise unreadable(path, error) from None
    if head in _WORKBOOKS:
        raise InputError(f"{path}: is a workbook or a zip. Save the table in it as CSV.")


def find_headers(text: str, known: Callable[[str], bool]) -> tuple[int, str, int]:
    """How many known headers the best row has, its separator, and its index among the lines."""
    lines = [line[:100_000] for line in islice(io.StringIO(text), MOST_TITLE_ROWS + 1)]
    best = (0, ",", 0)
    for separator in _SEPARATORS:
        for index, line in enumerate(lines):
            cells = next(_reader([line.lstrip("# ")], separator), [])[: MOST_COLUMNS + 1]
            count = sum(known(cell) for cell in set(cells) if cell.strip())
            # A title may be made of known words, with spaces between them.
            if count > best[0] and (separator != " " or best[0] < 2):
                best = (count, separator, index)
    return best


def read_sheet(name: str, text: str, separator: str, header_index: int) -> Sheet:
    if text.count("\n") > MOST_ROWS + MOST_TITLE_ROWS:
        raise InputError(f"{name}: has too many rows. The most is {MOST_ROWS:,}.")
    reader = _reader(io.StringIO(text.split("\n", header_index)[-1].lstrip("# ")), separator)
    rows: list[list[str]] = []
    lines: list[int] = []
    width, units, line = 0, list[str](), header_index + 1
    try:
        headers = [cell.strip() for cell in next(reader)]
        if len(headers) > MOST_COLUMNS:
            raise InputError(f"{name}: has too many columns. The most is {MOST_COLUMNS:,}.")
        for row in reader:
            line = header_index + reader.line_num  # type: ignore[attr-defined]
            if not "".join(row).strip() or row[0].startswith("# ") or _same(row, headers, units):
                continue
            if not rows and not units and _is_units(row):
                units = [cell.strip() for cell in row]
                continue
            if "".join(row[len(headers) :]).strip():
                raise InputError(
                    f"{name}, line {line}: has {len(row)} cells under {len(headers)} headers. If "
                    "its numbers have decimal commas, save it with semicolons between the cells."
                )
            width = len(row)
            rows.append(row[: len(headers)] + [""] * (len(headers) - width))
            lines.append(line)
    except csv.Error:
        raise InputError(
            f"{name}, line {line + 1}: has a quotation mark that never closes."
        ) from None
    for column, unit in enumerate(units[: len(headers)]):
        bare = unit.strip("[]() -")
        if bare and not headers[column].lower().rstrip("])").endswith(_endings(bare.lower())):
            headers[column] += f" [{bare}]"
    return Sheet(name, headers, header_index + 1, rows, lines, width < len(headers))


def _reader(lines: Sequence[str] | io.StringIO, separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _endings(unit: str) -> tuple[str, ...]:
    return tuple(f"{before}{unit}" for before in "_ [(")


def _same(row: list[str], headers: list[str], units: list[str]) -> bool:
    """Logs that were joined, or printed in pages, repeat their headings."""
    first = row[0].strip("\ufeff ")
    return any(
        other and first == other[0] and [cell.strip() for cell in row[1:]] == other[1:]
        for other in (headers, units)
    )


def _is_units(row: list[str]) -> bool:
    return not any(re.search(r"\d", cell.replace("1/", "").replace("-1", "x")) for cell in row)
