import csv
import inspect
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import icehelm
from icehelm import InputError, Simulation
from simulator.scenarios.scenario import load_scenario
from simulator.studies.headless import Outputs, simulate

PAGE = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")


def test_the_documented_example_runs_without_qt():
    example = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]
    code = f"{example}\nimport sys\nassert 'PySide6' not in sys.modules"
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    gentle, medium, hard = map(float, re.findall(r"at ([\d.]+) s", printed))
    assert gentle > medium > hard > 10


def test_importing_the_package_or_the_command_loads_nothing_heavy():
    code = "import sys, icehelm, icehelm.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numba", "numpy", "PySide6", "pyais"} & set(loaded)


def test_all_that_is_public_is_documented():
    members = [name for name, _ in inspect.getmembers(Simulation) if not name.startswith("_")]
    assert members == ["finished", "order", "read", "restore", "signals", "snapshot", "step"]
    for name in (*members, *icehelm.__all__):
        assert f"`{name}" in PAGE
    assert all(isinstance(getattr(icehelm, name), type) for name in icehelm.__all__)
    with pytest.raises(AttributeError):
        _ = icehelm.Engine


def test_it_sails_the_same_run_as_the_command(tmp_path):
    simulate(load_scenario("crash-stop-pod-way"), Outputs(tmp_path / "a.csv"), lambda _: None)
    last = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))[-1]
    sim = Simulation("crash-stop-pod-way")
    for seconds in (0, 0.01, np.float32(0.1), np.int64(7), 1e6):
        assert not sim.finished
        sim.step(seconds)
    assert sim.finished
    values = {name: sim.read(name) for name in sim.signals}
    assert {k: v if isinstance(v, str) else f"{v:.7g}" for k, v in values.items()} == last


def test_orders_are_carried_out_or_answered(tmp_path):
    (tmp_path / "s.toml").write_text('[ship]\nmodel = "arc7-lng"\nspeed_kn = 12')
    sim = Simulation(tmp_path / "s.toml")
    assert sim.order("helm_deg", np.float32(5)) is None
    assert sim.read("order.helm_deg") == 5
    assert "limits the helm" in sim.order("helm_deg", 170)
    sim.step(1000)
    assert sim.read("heading_total_deg") > 90
    assert (sim.read("mode"), sim.finished) == ("sea", False)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda sim: Simulation("crash-stop-podway"), "Did you mean crash-stop-pod-way"),
        (lambda sim: Simulation(None), "must be a shipped id or a path"),
        (lambda sim: sim.read("sog"), "sog: .* Did you mean sog_kn"),
        (lambda sim: sim.order("helm", 5), "helm = 5: .* Did you mean helm_deg"),
        (lambda sim: sim.order("helm_deg", float("nan")), "must be a number from -180 to 180"),
        (lambda sim: sim.order("mode", 3), "mode = 3: must be sea"),
        (lambda sim: sim.step(-1), "0 or more seconds"),
        (lambda sim: sim.step(0.015), "multiples of 0.01"),
        (lambda sim: sim.step(float("inf")), r"step\(inf\)"),
        (lambda sim: sim.step("1"), r"step\('1'\)"),
        (lambda sim: sim.restore(None), "needs a snapshot"),
        (lambda sim: sim.restore(Simulation("crash-stop-pod-way").snapshot()), "this same"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(call, message):
    sim = Simulation("crash-stop-pod-way")
    before = list(map(sim.read, sim.signals))
    with pytest.raises(InputError, match=message):
        call(sim)
    assert list(map(sim.read, sim.signals)) == before


def test_an_ended_run_says_so_until_it_is_restored():
    sim = Simulation("crash-stop-pod-way")
    start = sim.snapshot()
    sim.step(720)
    for call in (lambda: sim.step(1), lambda: sim.order("helm_deg", 0)):
        with pytest.raises(InputError, match="ended at 720 s"):
            call()
    sim.restore(start)
    sim.step(1)
    assert (sim.finished, sim.read("time_s")) == (False, 1)
