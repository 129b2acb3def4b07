"""Taking over a recording that other physics made."""

import sqlite3
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from simulator.areas.schema import AreaFile
from simulator.catalogue.signals import Frame
from simulator.files.errors import InputError
from simulator.recording.reader import Recording
from simulator.run.engine import Engine
from simulator.run.take_over.handover import FROM_FRAME, prepare_take_over
from simulator.scenarios.scenario import load_scenario
from simulator.studies.headless import Outputs, simulate
from tests.folders import STORED
from tests.machinery import tanker_file
from tests.sailing import box, scenario

RELEASED = STORED / "release-1"


def record(source, path):
    simulate(source, Outputs(recording=path), lambda _: None)
    return path


def column(frames, catalogue, name):
    return frames[:, catalogue.columns[name]].astype(float)


def from_frame(engine):
    return [entry.tick for entry in engine.log if entry.name == FROM_FRAME]


class NextMinute:
    """Taken over, and given the orders that people gave in the recording."""

    def __init__(self, path, time_s, change=lambda state: None):
        self.engine = engine = prepare_take_over(path, time_s).engine
        self.seam, self.first = engine.tick, engine.frame()
        change(engine.state)
        with Recording(path) as recording:
            self._then, log = recording.header.catalogue, recording.log()
            self._recorded = recording.frames(self.seam // 10, self.seam // 10 + 600)
        end, parts = self.seam + 10 * len(self._recorded), []
        self.old_log = [entry for entry in log if entry.tick < end]
        for entry in self.old_log:
            if entry.kind == "order" and entry.source != "scenario" and entry.tick > self.seam:
                parts.append(engine.advance(entry.tick - engine.tick))
                engine.order(entry.name, entry.value, entry.source)
        self._sailed = np.concatenate([*parts, engine.advance(end - engine.tick)])

    def old(self, name):
        return column(self._recorded, self._then, name)

    def new(self, name):
        return column(self._sailed, self.engine.catalogue, name)

    def apart(self, name):
        return np.abs(self.new(name) - self.old(name)).max()

    def logs(self):
        return (
            sorted((e.kind, e.name, str(e.value)) for e in log if e.name != FROM_FRAME)
            for log in (self.engine.log, self.old_log)
        )


def headings_today(name):
    """Of the released exercise, sailed afresh with the orders that people gave in it."""
    with Recording(RELEASED / f"{name}.icehelm") as recording:
        log = recording.log()
    engine, parts = Engine(load_scenario(str(RELEASED / f"{name}.toml"))), []
    for entry in log:
        if entry.kind == "order" and entry.source != "scenario":
            parts.append(engine.advance(entry.tick - engine.tick))
            engine.order(entry.name, entry.value, entry.source)
    frames = np.concatenate([*parts, engine.advance(11_000 - engine.tick)])
    return column(frames, engine.catalogue, "chart.heading_deg")


@pytest.fixture
def astray(monkeypatch):
    """No orders lead to the same place."""
    monkeypatch.setattr("simulator.run.take_over.resailing._SAME_METRES", -1.0)


@pytest.mark.parametrize("time_s", [0, 13.3, 47.7])
@pytest.mark.parametrize("name", ["ice", "harbour", "traffic"])
def test_a_released_recording_goes_on_as_it_did(astray, name, time_s):
    """Her swing is held against today's physics, whose pods steer unlike the release's."""
    run = NextMinute(RELEASED / f"{name}.icehelm", time_s)
    assert from_frame(run.engine) == [run.seam]
    assert max(run.apart("north_m"), run.apart("east_m")) < 0.5
    swings = run.new("chart.heading_deg") - headings_today(name)[run.seam // 10 :][:600]
    assert np.abs(swings - swings[0]).max() < 0.1
    assert run.apart("sog_kn") < 0.05
    for signal in ("lines.fast", "anchor.stbd.chain_m", "plant.sets_online", "contact.count"):
        assert run.apart(signal) < 0.01, signal
    new_log, old_log = run.logs()
    assert new_log == old_log


def test_a_target_keeps_her_place_on_her_route():
    """The release turned her away from her second point sooner than today's physics would."""
    run = NextMinute(RELEASED / "traffic.icehelm", 30)
    assert from_frame(run.engine)
    north, east = (run.new(f"traffic.launch.{axis}_m") for axis in ("north", "east"))
    assert (north[0], east[0]) == pytest.approx(
        (run.old("traffic.launch.north_m")[0], run.old("traffic.launch.east_m")[0]), abs=0.01
    )
    assert np.diff(north[:300]).min() > 0
    assert np.hypot(north - 1400, east - 700).min() < 6
    assert run.apart("traffic.coaster.east_m") < 0.5


def test_far_north_she_holds_the_same_line_though_her_heading_is_now_true():
    """The release steered 000° by the chart, whose north leans 1.08° there."""
    run = NextMinute(RELEASED.parent / "format-1/far-north.icehelm", 10)
    assert from_frame(run.engine)
    for signal in ("heading_deg", "order.autopilot.heading_deg", "traffic.other.heading_deg"):
        assert run.first[signal] == pytest.approx(1.08, abs=0.02), signal
    assert max(run.apart("east_m"), run.apart("traffic.other.east_m"), run.apart("helm_deg")) < 0.05


def heavier(state):
    state.vessel.hulls[0].resistance *= 1.3
    state.vessel.hulls[0].n_r *= 1.2
    state.vessel.ice.bow.bending *= 1.3


UNDER_WAY = {
    "a tow on autopilot": """
        [ship]
        model = "tug-barge"
        speed_kn = 5
        [[event]]
        at_s = 5
        set = { autopilot.heading_deg = 20, tow.toe_in_deg = 6, position.lost = true }""",
    "a diesel that is reversing, with an anchor down": """
        [ship]
        model = "kvlcc2"
        speed_kn = 5
        [water]
        depth_m = 30
        tide_rise_m_h = 2
        [[event]]
        at_s = 235
        set = { telegraph = "full-astern", anchor.port.chain_m = 120, helm_deg = 20 }""",
    "backing down her channel": """
        [ship]
        model = "arc7-lng"
        mode = "ice"
        telegraph = "full-ahead"
        [ice]
        thickness_m = 1.2
        [[event]]
        at_s = 100
        set = { telegraph = "full-astern" }""",
    "coming out of a blackout": """
        [ship]
        model = "electric-ferry"
        speed_kn = 14
        [[event]]
        at_s = 215
        set = { bus.port.fault = true, bus.stbd.fault = true }
        [[event]]
        at_s = 220
        set = { bus.port.fault = false, bus.stbd.fault = false }""",
}


@pytest.mark.parametrize("case", UNDER_WAY)
def test_given_its_own_physics_again_she_sails_the_recorded_minute(tmp_path, case):
    """So nothing that matters was lost, though the take-over ran on other physics."""
    other = scenario(f"duration_s = 320\n{UNDER_WAY[case]}")
    heavier(other.state)
    run = NextMinute(record(other, tmp_path / "run.icehelm"), 240.7, heavier)
    assert from_frame(run.engine) == [24_070]
    for signal in ("north_m", "east_m", "position.north_m", "position.east_m"):
        assert run.first[signal] == pytest.approx(run.old(signal)[0], abs=1e-3)
        assert run.apart(signal) < 0.5
    assert run.apart("heading_total_deg") < 0.1
    assert run.apart("helm_deg") < 1
    assert run.apart("ice.breaking_m") < 0.05
    assert run.apart("plant.sets_online") == run.apart("plant.blackout") == 0
    new_log, old_log = run.logs()
    assert new_log == old_log


def test_a_controllable_pitch_is_taken_over_on_its_way_astern(tmp_path):
    (tmp_path / "ship.toml").write_text(tanker_file(pitch="controllable").text)
    orders = 'shaft.main.pitch_control = "constant-rpm", shaft.main.pitch_pct = -90'
    start = 'duration_s = 120\n[ship]\nmodel = "ship.toml"\nspeed_kn = 12'
    other = scenario(f"{start}\n[[event]]\nat_s = 45\nset = {{ {orders} }}", tmp_path)
    heavier(other.state)
    run = NextMinute(record(other, tmp_path / "run.icehelm"), 50.7, heavier)
    assert from_frame(run.engine)
    assert run.first["shaft.main.pitch_pct"] > 0 > run.new("shaft.main.pitch_pct")[-1]
    for signal in ("north_m", "shaft.main.pitch_pct", "shaft.main.rpm"):
        assert run.apart(signal) < 0.5, signal


def test_a_plant_that_would_fail_today_is_taken_over_as_it_was_recorded(tmp_path):
    sound = scenario('duration_s = 200\n[ship]\nmodel = "electric-ferry"\nspeed_kn = 12')
    path = record(sound, tmp_path / "run.icehelm")
    # The log now blacks her out, and the frames do not.
    with closing(sqlite3.connect(path)) as database, database:
        rows = [(9_501, f"bus.{bus}.fault") for bus in ("port", "stbd")]
        database.executemany("INSERT INTO log VALUES (?, 'order', 'scenario', ?, 1.0, '')", rows)
    run = NextMinute(path, 100.5)
    assert run.new("plant.blackout").max() == 0
    assert run.apart("shaft.port.rpm") < 1
    assert run.apart("bus.port.frequency_hz") < 0.5
    assert run.apart("rudder.port.pumps") == 0


def test_a_blackout_that_would_not_come_today_is_taken_over_too(tmp_path):
    weak = scenario('duration_s = 120\n[ship]\nmodel = "electric-ferry"\nspeed_kn = 12')
    for generator in weak.state.generators:
        generator.fuel_lost = 1.0
    run = NextMinute(record(weak, tmp_path / "run.icehelm"), 40)
    assert run.new("plant.blackout").min() == run.old("plant.blackout").min() == 1
    assert run.apart("shaft.port.rpm") < 1
    assert run.apart("sog_kn") < 0.05


def test_a_start_that_is_now_refused_does_not_stop_a_take_over(tmp_path):
    clear = scenario('duration_s = 200\n[ship]\nmodel = "kvlcc2"\nspeed_kn = 12')
    rocks = [{"outline_m": box(at, -5, at + 10, 5), "depth_m": 2} for at in (50, 1000)]
    path = record(replace(clear, area=AreaFile(depth=rocks)), tmp_path / "run.icehelm")
    with Recording(path) as recording, pytest.raises(InputError, match="draught"):
        recording.header.scenario()
    run = NextMinute(path, 100)
    assert (run.first["aground"], run.first["contact.count"]) == (0, 0)
    assert run.first["sog_kn"] == pytest.approx(12, abs=0.05)
    # Her bow is 160 m ahead of midship, and the second rock now stops her.
    assert run.new("north_m")[run.new("aground").argmax()] == pytest.approx(840, abs=10)
    assert [entry.name for entry in run.engine.log if entry.kind == "contact"] == ["bottom"]


SCRIPTED = """
duration_s = 200
[ship]
model = "electric-ferry"
speed_kn = 12
[[event]]
when = "north_m > 900"
message = "A mark."
[[event]]
when = "north_m > 100"
message = "A mark."
[[event]]
at_s = 10
set = { helm_deg = 1, gen.1.tripped = true }
[[event]]
when = "order.helm_deg > 0"
set = { helm_deg = 0 }
[[event]]
at_s = 90
set = { helm_deg = 2 }
[[criterion]]
never = "north_m > 50"
[[criterion]]
ever = "north_m > 800"
"""


@pytest.fixture
def scripted(tmp_path):
    other = scenario(SCRIPTED)
    heavier(other.state)
    return record(other, tmp_path / "run.icehelm")


def test_events_verdicts_and_alerts_come_once(scripted):
    engine = prepare_take_over(scripted, 60).engine
    engine.advance(20_000)
    marks = [entry.time_s for entry in engine.log if entry.value == "A mark."]
    assert marks == pytest.approx([16, 146], abs=8)
    assert [entry.value for entry in engine.log if entry.name == "helm_deg"] == [1, 0, 2]
    assert [e.kind for e in engine.log if e.kind in ("passed", "failed")] == ["failed", "passed"]
    assert sum(e.kind == "raised" and "Generator 1 tripped" in e.value for e in engine.log) == 1


def sail_on(path, time_s, seconds):
    handover = prepare_take_over(path, time_s)
    handover.past.add(handover.engine.advance(100 * seconds))
    run = handover.begin()
    run.close()
    return run.recording_path


@pytest.mark.parametrize("name", ["ice", "ice-added", "harbour", "traffic"])
def test_the_new_recording_holds_the_old_one_up_to_the_seam(astray, name):
    path = RELEASED / f"{name}.icehelm"
    with Recording(path) as old, Recording(sail_on(path, 47.7, 10)) as new:
        assert new.frame_count == 578
        assert np.array_equal(new.track()[:48], old.track()[:48])
        assert [e for e in new.log() if e.tick < 4770] == [e for e in old.log() if e.tick < 4770]
        frames = [(each.frames(0, 477), each.header.catalogue) for each in (new, old)]
        for signal in old.header.signals:
            now, then = (column(*each, signal.name) for each in frames)
            # Bearings have become true, which changes them a little where the chart's north leans.
            leans = signal.name.endswith(("heading_deg", "cog_deg", "total_deg"))
            assert np.abs((now - then + 180) % 360 - 180 if leans else now - then).max() <= (
                0.05 if leans else 0
            ), signal.name


@pytest.mark.parametrize(("time_s", "seams"), [(30, [3000]), (60, [6000]), (90, [6000, 9000])])
def test_it_can_be_taken_over_again_on_either_side_of_the_seam(scripted, time_s, seams):
    second = sail_on(scripted, 60, 50)
    engine = prepare_take_over(second, time_s).engine
    assert from_frame(engine) == seams
    with Recording(second) as recording:
        then = Frame(recording.header.catalogue, recording.frames(10 * time_s, 10 * time_s + 1)[0])
    for signal in ("north_m", "heading_deg", "surge_kn", "shaft.port.rpm", "order.helm_deg"):
        assert engine.frame()[signal] == pytest.approx(then[signal], abs=1e-3)


def test_a_change_that_leaves_her_in_place_is_noticed_too(tmp_path):
    other = scenario('duration_s = 20\n[ship]\nmodel = "electric-ferry"')
    other.state.generators[0].tripped = 1.0
    engine = prepare_take_over(record(other, tmp_path / "run.icehelm"), 10).engine
    assert from_frame(engine) == [1000]
    engine.advance(500)
    assert engine.frame().label("gen.1.state") == "tripped"
