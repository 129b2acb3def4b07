"""Time and memory with ten times the duration, the traffic and the chart's features."""

import math
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.engine import BUSY_ARC7, traffic


def peak_megabytes() -> float:
    """As Linux counts it; elsewhere not a number. getrusage would count the parent's too."""
    status = Path("/proc/self/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(found[1]) * 1024 / 1e6 if found else math.nan


def _islands(count: int) -> str:
    """Each with a shoal, a quay and a buoy, in the same sea."""
    tables, across = [], math.ceil(math.sqrt(count))
    for number in range(count):
        north, east = (3000 + 12_000 * place / across for place in divmod(number, across))

        def ring(radius: float, north: float = north, east: float = east) -> list[list[int]]:
            turns = (math.tau * corner / 20 for corner in range(20))
            return [
                [round(north + radius * math.cos(t)), round(east + radius * math.sin(t))]
                for t in turns
            ]

        tables += [
            f"[[land]]\noutline_m = {ring(60)}",
            f"[[depth]]\noutline_m = {ring(120)}\ndepth_m = 8",
            f"[[quay]]\npath_m = {ring(60)[:4]}",
            f"[[buoy]]\nat_m = {ring(130)[0]}",
        ]
    return "\n".join(tables)


def _run(folder: Path, scenario: str, area: str = "depth_m = 200") -> tuple[float, float]:
    (folder / "area.toml").write_text(area)
    (folder / "scenario.toml").write_text(f'area = "area.toml"\n{scenario}')
    seconds, megabytes = subprocess.check_output([sys.executable, "-m", __name__, folder]).split()
    return float(seconds), float(megabytes)


def measure() -> Iterator[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cases: dict[str, list[tuple[str, ...]]] = {
            "1 and 10 hours": [(BUSY_ARC7.replace("3600", str(3600 * n)),) for n in (1, 10)],
            "10 and 100 targets": [(BUSY_ARC7 + traffic(n),) for n in (10, 100)],
            "400 and 4,000 chart features": [(BUSY_ARC7, _islands(n)) for n in (100, 1000)],
        }
        for title, pair in cases.items():
            (time_1, memory_1), (time_10, memory_10) = (_run(folder, *case) for case in pair)
            yield (
                f"{title}: time; memory",
                f"{time_1:.1f} and {time_10:.1f} s; {memory_1:.0f} and {memory_10:.0f} MB",
            )


def _load_and_sail(folder: Path) -> None:
    from simulator.run.engine import load_kernels
    from simulator.scenarios.scenario import load_scenario
    from simulator.studies.headless import Outputs, simulate

    load_kernels(lambda _: None)
    start, outputs = time.perf_counter(), Outputs(recording=folder / "run.icehelm", overwrite=True)
    simulate(load_scenario(str(folder / "scenario.toml")), outputs, lambda _: None)
    print(time.perf_counter() - start, peak_megabytes())


if __name__ == "__main__":
    _load_and_sail(Path(sys.argv[1]))
