"""The cost of many vessels: against the released step, against one alone, and with a bridge."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.bridge import watch
from benchmarks.engine import BUSY_ARC7, busy_arc7, traffic
from benchmarks.scaling import peak_megabytes
from benchmarks.windows import open_bridge, spin, start_app
from simulator.run.engine import Engine

_ROOT = Path(__file__).parents[1]
_RELEASE, _ROUNDS = "ca9e43e", 60
# It uses only the API, so that it runs on the release too. Each line that it reads asks for a run.
_ONE_STEP = """
import os, sys, time
from icehelm import Simulation
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
for _ in sys.stdin:
    simulation = Simulation(sys.argv[1])
    start = time.perf_counter()
    simulation.step(300)
    print((time.perf_counter() - start) / 30_000 * 1e6, flush=True)
"""


def sisters(count: int, apart_m: float) -> str:
    """Arc7s that do as the busy one does, in rows of six to the north of her."""
    tables = []
    for number in range(1, count + 1):
        north, east = (apart_m * place for place in divmod(number, 6))
        tables.append(
            f'[[vessel]]\nid = "v{number}"\nmodel = "arc7-lng"\nspeed_kn = 12\n'
            f'mode = "maneuvering"\nnorth_m = {north}\neast_m = {east}\n'
            f"[[event]]\nat_s = 0\nset = {{ vessel.v{number}.autopilot.rot_deg_min = 12 }}\n"
            f'[[criterion]]\nvessel = "v{number}"\nnever = "plant.blackout or aground"\n'
        )
    return "\n" + "".join(tables)


def _against_the_release(folder: Path) -> str:
    try:
        tar = subprocess.check_output(["git", "archive", _RELEASE], cwd=_ROOT)
    except (OSError, subprocess.CalledProcessError):
        return "not measured: it needs the repository's history"
    subprocess.run(["tar", "-x", "-C", folder], input=tar, check=True)
    (folder / "icehelm_assets").symlink_to("assets")
    (scenario := folder / "busy.toml").write_text(BUSY_ARC7)

    def start(code: Path) -> "subprocess.Popen[bytes]":
        command = [sys.executable, "-P", "-c", _ONE_STEP, str(scenario)]
        env = os.environ | {"PYTHONPATH": str(code)}
        return subprocess.Popen(command, 0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env)

    # A shared machine's speed can halve within seconds, so they take short turns on one core.
    with start(folder) as released, start(_ROOT) as current:
        rounds = [(_ask(released), _ask(current)) for _ in range(_ROUNDS)]
    then, now = (statistics.median(costs) for costs in zip(*rounds, strict=True))
    times = statistics.median(ours / theirs for theirs, ours in rounds)
    return f"{then:.2f} µs; {now:.2f} µs, {times:.2f} times"


def _ask(process: "subprocess.Popen[bytes]") -> float:
    assert process.stdin
    assert process.stdout
    process.stdin.write(b"\n")
    return float(process.stdout.readline())


def _against_one_alone(apart_m: float) -> str:
    """They take turns through the same twenty minutes."""
    engines = Engine(busy_arc7()), Engine(busy_arc7(sisters(11, apart_m)))

    def step(engine: Engine) -> float:
        start = time.perf_counter()
        engine.advance(2000)
        return (time.perf_counter() - start) / 2000 / len(engine.scenario.vessels) * 1e6

    rounds = [tuple(map(step, engines)) for _ in range(_ROUNDS)]
    cost = statistics.median(each for _, each in rounds)
    times = statistics.median(each / alone for alone, each in rounds)
    return f"{cost:.2f} µs, {times:.2f} times one alone"


def measure() -> Iterator[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as folder:
        yield "One Arc7's step: as released; now", _against_the_release(Path(folder))
    for where, apart_m in (("3 km apart", 3000), ("500 m apart, feeling each other", 500)):
        yield f"Each of 12, {where}", _against_one_alone(apart_m)
    windows = start_app()
    window = open_bridge(windows, busy_arc7(sisters(23, 2500) + traffic(100)))
    window.panels.show_tab(window.radar)
    window.run.order("run.rate", 10)
    spin(5.0)
    yield from watch(window, 10.0, "24 vessels and 100 targets, with radar")
    yield "Peak memory by then", f"{peak_megabytes():.0f} MB"
    window.close()
