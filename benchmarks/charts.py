"""The time to import real charts, which lie where the tests find them."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

_FOLDER = Path(os.environ.get("ICEHELM_TEST_DATA") or Path(__file__).parents[2] / "shared")
_CHARTS = {
    "Chesapeake Bay": ["US4MD81M.000"],
    "Tacoma": ["US5WA22M.000"],
    "Hamburg, two inland cells": ["9H7EL612.000", "9H7EL616.000"],
}


def measure() -> Iterator[tuple[str, str]]:
    """The whole command, from its start until the area is written."""
    for place, names in _CHARTS.items():
        cells, what = [_FOLDER / "charts" / name for name in names], f"Importing {place}"
        if not all(cell.exists() for cell in cells):
            yield what, f"not measured: ICEHELM_TEST_DATA has no charts/{names[0]}"
            continue
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, "-m", "icehelm", "import-chart", *map(str, cells)]
            began = time.perf_counter()
            subprocess.check_output([*command, "--out", str(Path(folder, "area.toml"))])
            yield what, f"{time.perf_counter() - began:.1f} s"
