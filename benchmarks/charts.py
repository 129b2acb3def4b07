"""Real charts: the time to import one, and the cost of a step on it."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.engine import microseconds
from simulator.files.document import Document
from simulator.run.engine import Engine
from simulator.scenarios.scenario import read_scenario

# The cells lie where the tests find them.
CELLS = Path(os.environ.get("ICEHELM_TEST_DATA") or Path(__file__).parents[2] / "shared") / "charts"
_STEPS = 12_000  # two minutes, in which she stays afloat
_BLAIR_WATERWAY = "latitude_deg = 47.2797\nlongitude_deg = -122.41543\nheading_deg = 132.8"
_MAIN_CHANNEL = "latitude_deg = 25.78057\nlongitude_deg = -80.17713\nheading_deg = 295"
# The cells of each place, a ship, and where she starts if not at the origin.
_CHARTS = {
    "Chesapeake Bay": (["US4MD81M.000"], "arc7-lng", ""),
    "Tacoma": (["US5WA22M.000"], "electric-ferry", _BLAIR_WATERWAY),
    "Miami": (["US5MIACB.000"], "electric-ferry", _MAIN_CHANNEL),
    "Hamburg, two inland cells": (["9H7EL612.000", "9H7EL616.000"], "river-cargo", ""),
}


def _steps(area: Path, model: str, start: str) -> str:
    ship = f'[ship]\nmodel = "{model}"\nspeed_kn = 4\n'
    texts = (ship, f'area = "{area.name}"\n{ship}{start}')
    scenarios = [read_scenario(Document("benchmark", text, area.parent)) for text in texts]
    at_sea, there = microseconds(*(partial(Engine, each) for each in scenarios), steps=_STEPS)
    return f"{there:.2f} µs; {at_sea:.2f} µs; {there / at_sea:.1f} times"


def measure() -> Iterator[tuple[str, str]]:
    """An import is the whole command, from its start until the area is written."""
    for place, (names, model, start) in _CHARTS.items():
        cells, what = [CELLS / name for name in names], f"Importing {place}"
        if not all(cell.exists() for cell in cells):
            yield what, f"not measured: ICEHELM_TEST_DATA has no charts/{names[0]}"
            continue
        with tempfile.TemporaryDirectory() as folder:
            area = Path(folder, "area.toml")
            command = [sys.executable, "-m", "icehelm", "import-chart", *map(str, cells)]
            began = time.perf_counter()
            subprocess.check_output([*command, "--out", str(area)])
            yield what, f"{time.perf_counter() - began:.1f} s"
            yield f"A step of {model} there; in open water", _steps(area, model, start)
