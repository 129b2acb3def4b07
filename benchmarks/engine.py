"""The cost of a step, and of a whole headless run."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from simulator.files.document import Document
from simulator.run.engine import Engine
from simulator.run.predictor import predict
from simulator.scenarios.scenario import Scenario, load_scenario, read_scenario
from simulator.studies.headless import Outputs, simulate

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


_HARBOUR = """
area = "arctic-terminal"
[ship]
model = "arc7-lng"
mode = "maneuvering"
north_m = 200
east_m = 272.9
moored = true
[weather]
wind_kn = 25
wind_from_deg = 250
gusts = true
wave_height_m = 0.4
[[tug]]
station = "forward"
[[tug]]
station = "aft"
[[event]]
at_s = 0
set = { tug.1.action = "push", tug.1.power_pct = 30, anchor.port.chain_m = 40 }
"""


def busy_arc7(more: str = "") -> Scenario:
    return read_scenario(Document("benchmark", BUSY_ARC7 + more))


def microseconds(*makers: Callable[[], Engine], steps: int = _STEPS) -> list[float]:
    """A step of each, with frames and conditions. They take turns, to share the machine's moods."""
    costs: list[list[float]] = [[] for _ in makers]
    for _ in range(_REPEATS):
        for make, own in zip(makers, costs, strict=True):
            engine = make()
            start = time.perf_counter()
            engine.advance(steps)
            own.append((time.perf_counter() - start) / steps * 1e6)
    return [statistics.median(own) for own in costs]


def _passage() -> Iterator[tuple[str, str]]:
    """Eight hours of breaking a new channel."""
    text = f'[ship]\nmodel = "arc7-lng"\nmode = "ice"\ntelegraph = "full-sea-ahead"\n{_ICE}'
    engines = [Engine(read_scenario(Document("benchmark", text))) for _ in range(2)]
    for engine, minutes in zip(engines, (30, 480), strict=True):
        engine.order("autopilot.heading_deg", 20.0)
        for _ in range(minutes // 10):
            engine.advance(_STEPS)
    early, late = engines
    kept = late.state.world.ice.stamp_count * late.state.stamps.itemsize / 1000
    channel = f"{kept:.0f} kB for {late.frame()['distance_m'] / 1000:.0f} km"
    first, last = microseconds(lambda: early, lambda: late)
    yield "A step in ice after half an hour; after eight", f"{first:.2f} µs; {last:.2f} µs"
    yield "Her channel by then", channel


def traffic(count: int) -> str:
    """Ships that ply up and down on both sides of her, all within the chart's view."""
    tables = []
    for number in range(count):
        north, east = 250 * (number // 10) - 1250, 200 * (number % 10 - 5)
        east += 1000 if east >= 0 else -800
        route = [[north, east], [north + 1500, east], [north + 1500, east + 100]]
        tables.append(
            f'[[traffic]]\nid = "t{number}"\nroute_m = {route}\nlength_m = 60\nloop = true'
        )
    return "\n".join(tables)


def long_watch() -> Scenario:
    """Eight hours in ice and gusts, with a new course every minute."""
    text = (
        'duration_s = 28800\n[ship]\nmodel = "arc7-lng"\nmode = "ice"\ntelegraph = "full-ahead"\n'
        f"[weather]\nwind_kn = 20\ngusts = true\n{_ICE}"
    )
    for minute in range(480):
        course = 20 + 5 * (minute % 3)
        text += f"[[event]]\nat_s = {60 * minute}\nset = {{ autopilot.heading_deg = {course} }}\n"
    return read_scenario(Document("benchmark", text))


def _prediction_ms(scenario: Scenario) -> float:
    engine, costs = Engine(scenario), []
    engine.advance(_STEPS)
    for _ in range(5 * _REPEATS):
        start = time.perf_counter()
        predict(engine.state.copy())
        costs.append((time.perf_counter() - start) * 1e3)
    return statistics.median(costs)


def measure() -> Iterator[tuple[str, str]]:
    scenario, in_ice = busy_arc7(), busy_arc7(_ICE)
    moored = read_scenario(Document("benchmark", _HARBOUR))
    every = (scenario, in_ice, load_scenario("harbour-6-lng-terminal"), moored)
    open_water, ice, channel, berth = microseconds(*(partial(Engine, each) for each in every))
    yield "Arc7 step: hull, three pods, plant, alerts, coach", f"{open_water:.2f} µs"
    yield "The same in ice", f"{ice:.2f} µs"
    yield "In a channel, with gusts and banks; at a berth", f"{channel:.2f} µs; {berth:.2f} µs"
    ratios = f"{channel / open_water:.1f}; {berth / open_water:.1f} times"
    yield "Those two, against open water", ratios
    yield from _passage()
    predictions = f"{_prediction_ms(scenario):.1f} ms; {_prediction_ms(in_ice):.1f} ms"
    yield "Five minutes predicted, in open water; in ice", predictions
    with tempfile.TemporaryDirectory() as folder:
        outputs = Outputs(Path(folder, "run.csv"), 1.0, Path(folder, "run.icehelm"))
        start = time.perf_counter()
        simulate(scenario, outputs, lambda _: None)
        seconds = time.perf_counter() - start
        yield "An hour headless, with CSV and recording", f"{3600 / seconds:,.0f} × real time"
        yield "Its recording", f"{Path(folder, 'run.icehelm').stat().st_size / 1e6:.1f} MB"
