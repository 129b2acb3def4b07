"""The acronyms of the numbers by which a cell names its classes and attributes."""

import csv
from functools import cache
from pathlib import Path
from types import ModuleType

from simulator.areas.charts.gdal_layers import CLASSES
from simulator.files.errors import InputError, unreadable

# What Inland ENC 2 added to the tables that GDAL carries.
_LEGAL_CLASSES = {18001: "LG_SDM", 18002: "LG_VSP"}
_INLAND_ATTRIBUTES = {17010: "CATCHP", 17011: "CATLAM", 17012: "CATSLC", 17104: "WATLEV"}


def gdal() -> ModuleType:
    try:
        import pyogrio
    except ImportError:
        raise InputError(
            "Importing a chart needs the extra named charts. In Icehelm's folder, run: "
            'python -m pip install ".[charts]"'
        ) from None
    module: ModuleType = pyogrio
    return module


def _acronyms(table: str) -> dict[int, str]:
    path = Path(gdal().get_gdal_data_path() or "", table)
    try:
        rows = csv.reader(path.read_text("latin-1").splitlines())
    except OSError as error:
        raise unreadable(path, error) from None
    return {
        int(row[0]): row[2].upper() for row in rows if len(row) > 2 and row[0].isdigit() and row[2]
    }


@cache
def class_acronyms() -> dict[int, str]:
    return _acronyms("s57objectclasses.csv") | CLASSES | _LEGAL_CLASSES


@cache
def attribute_acronyms() -> dict[int, str]:
    return _acronyms("s57attributes.csv") | _INLAND_ATTRIBUTES
