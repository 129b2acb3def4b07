"""The cost of a step, and of a whole headless run."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from simulator.engine import Engine
from simulator.files.document import Document
from simulator.headless import Outputs, simulate
from simulator.scenarios.scenario import Scenario, read_scenario

_STEPS, _REPEATS = 60_000, 7
BUSY_ARC7 = """
duration_s = 3600
[ship]
model = "arc7-lng"
speed_kn = 12
mode = "maneuvering"
[weather]
wind_kn = 25
wind_from_deg = 60
current_kn = 1
[[event]]
at_s = 0
set = { autopilot.rot_deg_min = 12 }
[[event]]
when = "speed_kn < 1 and heading_deg > 90"
set = { telegraph = "stop" }
[[criterion]]
never = "plant.blackout or aground"
"""


def busy_arc7() -> Scenario:
    return read_scenario(Document("benchmark", BUSY_ARC7))


def step_microseconds(scenario: Scenario) -> float:
    """With frames taken and conditions tested, as in any run."""
    costs = []
    for _ in range(_REPEATS):
        engine = Engine(scenario)
        start = time.perf_counter()
        engine.advance(_STEPS)
        costs.append((time.perf_counter() - start) / _STEPS * 1e6)
    return statistics.median(costs)


def measure() -> Iterator[tuple[str, str]]:
    scenario = busy_arc7()
    yield (
        "Arc7 step: hull, three pods, plant, autopilot, wind",
        f"{step_microseconds(scenario):.2f} µs",
    )
    with tempfile.TemporaryDirectory() as folder:
        outputs = Outputs(Path(folder, "run.csv"), 1.0, Path(folder, "run.icehelm"))
        start = time.perf_counter()
        simulate(scenario, outputs, lambda _: None)
        seconds = time.perf_counter() - start
        yield "An hour headless, with CSV and recording", f"{3600 / seconds:,.0f} × real time"
        yield "Its recording", f"{Path(folder, 'run.icehelm').stat().st_size / 1e6:.1f} MB"
