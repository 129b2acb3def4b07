"""Published coefficient tables that ship with the program."""

import csv
from functools import cache

import numpy as np

from simulator.basics.arrays import Floats
from simulator.files.library import asset_path


@cache
def rows(name: str) -> list[list[str]]:
    """The rows below the credit and the header."""
    text = asset_path("tables", f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.reader(text.splitlines()))[2:]


@cache
def columns(name: str) -> Floats:
    return np.array(rows(name), dtype=np.float64).T


def named_row(name: str, first_cell: str) -> list[float]:
    return next([float(cell) for cell in row[1:]] for row in rows(name) if row[0] == first_cell)
