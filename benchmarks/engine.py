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


_ICE = """
[ice]
thickness_m = 0.7
variation_pct = 20
pressure_kn_per_m = 5
[[ice.zone]]
outline_m = [[-3000, -500], [3000, -500], [3000, 4000], [-3000, 4000]]
thickness_m = 0.9
[[ice.ridge]]
path_m = [[900, -2000], [1000, 0], [900, 2000]]
keel_m = 3
"""


def busy_arc7(more: str = "") -> Scenario:
    return read_scenario(Document("benchmark", BUSY_ARC7 + more))


def _passage() -> Iterator[tuple[str, str]]:
    """Eight hours of breaking a new channel."""
    text = f'[ship]\nmodel = "arc7-lng"\nmode = "ice"\ntelegraph = "full-sea-ahead"\n{_ICE}'
    engine, costs = Engine(read_scenario(Document("benchmark", text))), []
    engine.order("autopilot.heading_deg", 20.0)
    for _ in range(8 * 6):
        start = time.perf_counter()
        engine.advance(_STEPS)
        costs.append((time.perf_counter() - start) / _STEPS * 1e6)
    first, last = statistics.median(costs[:6]), statistics.median(costs[-6:])
    yield "Eight hours in ice: step in the first hour, the last", f"{first:.2f} µs, {last:.2f} µs"
    kept = engine.state.sim.ice.stamp_count * engine.state.stamps.itemsize / 1000
    yield "Its channel", f"{kept:.0f} kB for {engine.frame()['distance_m'] / 1000:.0f} km"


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
    yield "The same in ice", f"{step_microseconds(busy_arc7(_ICE)):.2f} µs"
    yield from _passage()
    with tempfile.TemporaryDirectory() as folder:
        outputs = Outputs(Path(folder, "run.csv"), 1.0, Path(folder, "run.icehelm"))
        start = time.perf_counter()
        simulate(scenario, outputs, lambda _: None)
        seconds = time.perf_counter() - start
        yield "An hour headless, with CSV and recording", f"{3600 / seconds:,.0f} × real time"
        yield "Its recording", f"{Path(folder, 'run.icehelm').stat().st_size / 1e6:.1f} MB"
