import sqlite3
import time

import numpy as np
import pytest

from simulator.recording.reader import Recording
from simulator.run.engine import Engine
from simulator.run.feeds.live import LiveRun
from simulator.run.take_over.handover import AbandonedError, prepare_take_over
from simulator.studies.headless import Outputs, simulate
from tests.sailing import scenario

ICE_AND_GUSTS = """
duration_s = 120
seed = 7
[ship]
model = "arc7-lng"
mode = "ice"
telegraph = "full-ahead"
[weather]
wind_kn = 30
gusts = true
[ice]
thickness_m = 0.9
variation_pct = 25
[[traffic]]
id = "t"
route_m = [[2000, 900], [2000, -900]]
[[event]]
when = "north_m > 60"
set = { weather.wind_from_deg = 80 }
[[event]]
at_s = 90
set = { gen.2.tripped = true }
[[criterion]]
never = "time_s > 20"
[[demonstration]]
when = "north_m > 30"
set = { helm_deg = 10 }
"""
ORDERS = [
    ("helm_deg", 20, "trainee"),
    ("traffic.t.heading_deg", 200, "instructor"),
    ("gen.1.tripped", 1, "instructor"),
    ("ice.thickness_m", 1.2, "instructor"),
    ("message", "Mind the ridge", "instructor"),
    ("helm_deg", -15, "trainee"),
]


def contents(path):
    with Recording(path) as recording:
        log = [entry for entry in recording.log() if not entry.name.startswith("run.")]
        return recording.frames(0, recording.frame_count), log


def take_over(path, time_s):
    return prepare_take_over(path, time_s).begin()


def wait_for(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def sail_out(run):
    run.order("run.paused", False)
    run.order("run.rate", 200.0)
    run.start()
    wait_for(lambda: run.finished)
    assert run.failure is None
    return contents(run.recording_path)


@pytest.fixture
def first(tmp_path):
    """Sailed live, so its orders fall on whatever ticks the clock gave them."""
    run = LiveRun(Engine(scenario(ICE_AND_GUSTS)), tmp_path / "first.icehelm", trainee="Ann")
    run.order("run.rate", 60.0)
    run.start()
    for number, order in enumerate(ORDERS, 1):
        wait_for(lambda number=number: run.frame()["time_s"] > 12 * number)
        run.order(*order)
    wait_for(lambda: run.finished)
    return run.recording_path


def test_the_same_orders_give_the_same_bits_and_the_old_file_is_untouched(first):
    before, (frames, log) = first.read_bytes(), contents(first)
    for time_s in (0, 41.3, 95):
        run, tick = take_over(first, time_s), round(time_s * 100)
        assert (run.paused, run.header.trainee) == (True, "Ann")
        assert run.frame()["time_s"] == pytest.approx(time_s)
        run.close()
        handover = prepare_take_over(first, time_s)
        engine = handover.engine
        for entry in log:
            if entry.kind == "order" and entry.source != "scenario" and entry.tick > tick:
                handover.past.add(engine.advance(entry.tick - engine.tick))
                engine.order(entry.name, entry.value, entry.source)
        run = handover.begin()
        again, log_again = sail_out(run)
        assert run.recording_path != first
        assert again.tobytes() == frames.tobytes()
        assert sorted(log_again, key=repr) == sorted(log, key=repr)
    assert first.read_bytes() == before


def test_other_orders_change_only_what_comes_after(first):
    run = take_over(first, 30)
    run.order("telegraph", "stop")
    (again, _), (frames, _) = sail_out(run), contents(first)
    assert np.flatnonzero((again != frames).any(axis=1))[0] == 300


@pytest.fixture
def demonstration(tmp_path):
    path = tmp_path / "shown.icehelm"
    simulate(scenario(ICE_AND_GUSTS).demonstrated(), Outputs(recording=path), lambda _: None)
    return path


@pytest.mark.parametrize(("asked", "given"), [(-5, 0), (1e6, 119.9)])
def test_a_moment_outside_the_run_is_brought_into_it(demonstration, asked, given):
    run = take_over(demonstration, asked)
    assert run.frame()["time_s"] == pytest.approx(given)
    run.close()


def test_a_demonstration_that_is_taken_over_is_no_longer_listed_as_one(demonstration):
    run = take_over(demonstration, 60)
    assert sail_out(run)[0].tobytes() == contents(demonstration)[0].tobytes()
    assert run.header.trainee == ""


def test_nothing_is_written_until_the_new_run_begins(first, data_folder):
    def files():
        return [path for path in data_folder.rglob("*") if path.is_file()]

    with pytest.raises(AbandonedError):
        prepare_take_over(first, 100, abandoned=lambda: True)
    handover = prepare_take_over(first, 100)
    assert files() == []
    run = handover.begin()
    run.close()
    assert files() == [run.recording_path]


def test_a_disk_that_cannot_hold_the_past_leaves_no_empty_file(first, data_folder, monkeypatch):
    def fail(*_):
        raise sqlite3.OperationalError("database or disk is full")

    monkeypatch.setattr("simulator.recording.layout.Rows.insert_into", fail)
    run = take_over(first, 100)
    run.close()
    assert "full" in run.recording_problem
    assert not list(data_folder.rglob("*.icehelm*"))
