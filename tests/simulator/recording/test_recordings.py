import json
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from simulator.checking.any_file import check_file
from simulator.files.errors import InputError
from simulator.files.settings import SETTINGS_FORMAT, Settings
from simulator.recording.header import Header
from simulator.recording.layout import RECORDING_FORMAT, Preamble
from simulator.recording.reader import Recording
from simulator.run.engine import Engine
from simulator.run.feeds.history import History
from simulator.run.feeds.live import LiveRun
from simulator.run.feeds.pacer import Pacer
from simulator.run.feeds.replay import Replay
from simulator.scenarios.scenario import load_scenario
from simulator.studies.headless import Outputs, simulate
from tests.folders import STORED
from tests.sailing import scenario

OPEN_ENDED = '[ship]\nmodel = "arc7-lng"\nspeed_kn = 12'


def wait_for(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


@pytest.fixture
def recorded(tmp_path):
    path = tmp_path / "stop.icehelm"
    simulate(load_scenario("crash-stop-reversing"), Outputs(recording=path), lambda share: None)
    return path


def test_a_live_run_is_recorded_unasked_and_its_orders_give_the_same_run_again(data_folder):
    with closing(LiveRun(Engine(scenario(OPEN_ENDED)))) as run:
        run.order("run.rate", 60)
        run.start()
        for order in (("helm_deg", 20), ("mode", "ice"), ("telegraph", "half-astern")):
            goal = run.frame()["time_s"] + 5
            wait_for(lambda goal=goal: run.frame()["time_s"] > goal)
            run.order(*order)
        wait_for(lambda: run.up_to_date)
    assert list(data_folder.glob("recordings/*")) == [run.recording_path]

    with Recording(run.recording_path) as recording:
        engine, parts = Engine(scenario(recording.header.files["scenario"])), []
        for entry in recording.log():
            parts.append(engine.advance(entry.tick - engine.tick))
            engine.order(entry.name, entry.value)
        parts.append(engine.advance(10 * recording.frame_count - engine.tick))
        assert len(recording.log()) == 4
        assert np.array_equal(np.concatenate(parts), recording.frames(0, recording.frame_count))


def test_a_paused_run_takes_orders_and_lets_no_time_pass():
    with closing(LiveRun(Engine(scenario(OPEN_ENDED)))) as run:
        run.order("run.paused", True)
        run.start()
        run.order("helm_deg", 10)
        wait_for(lambda: run.up_to_date)
        assert (run.frame()["time_s"], run.frame()["order.helm_deg"]) == (0, 10)


def test_two_runs_in_one_second_get_two_files(data_folder):
    for _ in range(2):
        LiveRun(Engine(scenario(OPEN_ENDED))).close()
    assert len(list(data_folder.glob("recordings/*.icehelm"))) == 2


def test_a_folder_that_cannot_be_written_does_not_stop_the_exercise(data_folder):
    data_folder.write_text("a file where the folder should be")
    with closing(LiveRun(Engine(scenario(OPEN_ENDED)))) as run:
        run.start()
        wait_for(lambda: run.frame()["time_s"] > 0.1)
        assert "cannot be written" in run.recording_problem


def test_an_error_in_the_physics_ends_the_run_and_keeps_the_recording():
    engine = Engine(scenario(OPEN_ENDED))
    with closing(LiveRun(engine)) as run:
        run.start()
        wait_for(lambda: run.frame()["time_s"] > 0.5)
        engine.state.vessel.hulls[0].resistance = float("nan")
        wait_for(lambda: run.finished)
    assert "ran away" in run.failure
    with Recording(run.recording_path) as recording:
        assert recording.duration_s >= 0.3


def test_the_pacer_catches_up_after_a_stall_but_not_after_a_sleep():
    pacer = Pacer(0.0)
    assert pacer.ticks_due(0.005, 1) == 0
    assert pacer.ticks_due(0.205, 1) == 20
    assert pacer.ticks_due(0.215, 60) == 60
    assert pacer.ticks_due(3600, 1) == 1


def test_the_history_keeps_the_latest_frames_in_order():
    header = Header.of(scenario('[ship]\nmodel = "kvlcc2"'))
    history, width = History(header), len(header.signals)
    for start in range(0, 40_000, 800):
        history.append(np.tile(np.arange(start, start + 800, dtype=np.float32)[:, None], width))
    assert history.latest(1800, [0])[:, 0].tolist() == list(range(40_000 - 18_001, 40_000))


def test_a_replay_plays_seeks_and_stops_at_the_end(recorded):
    clock = [0.0]
    with closing(Replay(recorded, lambda: clock[0])) as replay:
        replay.rate = 10
        for clock[0] in np.linspace(0, 12.34, 100):
            replay.play_on()
        assert replay.frame()["time_s"] == pytest.approx(123.4)
        assert replay.history(120, [0])[:, 0] == pytest.approx(np.arange(34, 1235) / 10)
        assert len(replay.track()) == 124
        assert [entry.value for entry in replay.log()][:2] == ["Full astern.", "full-astern"]
        replay.seek(5)
        assert (replay.log(), replay.frame().label("order.telegraph")) == ([], "full-sea-ahead")
        clock[0] += 3600  # the laptop has slept
        replay.play_on()
        assert replay.frame()["time_s"] == pytest.approx(5 + 10 * 0.25)
        for _ in range(600):
            clock[0] += 0.1
            replay.play_on()
        assert (replay.paused, replay.frame()["time_s"]) == (True, 540)


def test_a_newer_or_damaged_recording_is_refused_and_left_alone(recorded):
    cut = recorded.with_name("cut.icehelm")
    cut.write_bytes(recorded.read_bytes()[:30_000])
    nearly = recorded.with_name("nearly.icehelm")
    nearly.write_bytes(recorded.read_bytes()[:-1])
    empty, foreign = recorded.with_name("empty.icehelm"), recorded.with_name("foreign.icehelm")
    empty.touch()
    scripted = shutil.copy(recorded, recorded.with_name("scripted.icehelm"))
    for path, statement in (
        (recorded, "PRAGMA user_version = 99"),
        (foreign, "CREATE TABLE header (json)"),
        (scripted, "CREATE TRIGGER t AFTER INSERT ON note BEGIN DELETE FROM log; END"),
    ):
        with closing(sqlite3.connect(path)) as database:
            database.execute(statement)
    files = set(recorded.parent.iterdir())
    for path, message in (
        (recorded, "format 99"),
        (cut, "cut short"),
        (nearly, "cut short"),
        (scripted, "SQL of its own"),
        (empty, "not an Icehelm"),
        (foreign, "not an Icehelm"),
        (Path(__file__), "not an Icehelm"),
    ):
        before = path.read_bytes()
        with pytest.raises(InputError, match=message):
            Replay(path)
        assert path.read_bytes() == before
    assert set(recorded.parent.iterdir()) == files


def test_a_replay_is_the_same_after_its_files_have_changed(tmp_path):
    folder = shutil.copytree(STORED / "format-1", tmp_path / "exercise")

    def record(name):
        outputs = Outputs(recording=tmp_path / name)
        simulate(load_scenario(str(folder / "scenario.toml")), outputs, lambda share: None)

    def shown(name):
        with closing(Replay(tmp_path / name)) as replay:
            replay.seek(6)
            header = replay.header
            return header.ship, header.area, replay.history(6, range(len(header.signals))).tolist()

    record("first")
    before = shown("first")
    for name, old, new in (("ship", "beam_m = 30", "beam_m = 26"), ("area", "= 40", "= 14")):
        path = folder / f"{name}.toml"
        path.write_text(path.read_text().replace(old, new))
    record("second")
    assert all(old != new for old, new in zip(before, shown("second"), strict=True))
    shutil.rmtree(folder)
    assert shown("first") == before


def test_a_replay_loads_no_physics_so_a_change_there_cannot_alter_it():
    code = (
        "import sys, pathlib; from simulator.run.feeds.replay import Replay; "
        "replay = Replay(pathlib.Path(sys.argv[1])); replay.seek(6); replay.frame(); "
        "print([name for name in sys.modules if name in ('numba', 'simulator.run.engine')])"
    )
    command = [sys.executable, "-c", code, STORED / "format-1" / "run.icehelm"]
    assert subprocess.check_output(command, text=True).strip() == "[]"


def test_files_of_format_1_still_open(tmp_path):
    """The fixtures are as users stored them. Never change them."""
    shutil.copytree(STORED / "format-1", tmp_path / "old")
    for kind in ("scenario", "ship", "area"):
        assert f"a valid {kind}" in next(check_file(str(tmp_path / "old" / f"{kind}.toml")))
    with closing(Replay(tmp_path / "old" / "run.icehelm")) as replay:
        replay.seek(6)
        assert (replay.header.title, replay.header.ship.name, replay.duration_s) == (
            "Format 1",
            "My ship",
            6,
        )
        assert replay.frame()["rudder.main.angle_deg"] == pytest.approx(10, abs=0.01)
        assert [entry.kind for entry in replay.log()][1:4] == ["message", "order", "order"]
        header = replay.header
        assert (header.course.traffic[0].id, header.area.name) == ("ferry", "A bay")
        assert (len(header.ice), len(header.area.quay)) == (2, 1)
        assert replay.recording.assess().score == 75
        assert [note[1:] for note in replay.recording.notes()] == [(2.5, "Helm over early")]


def test_a_run_of_format_1_that_was_killed_still_opens():
    with Recording(STORED / "format-1" / "killed.icehelm") as recording:
        assert recording.duration_s > 1.5
        assert recording.log()[1].value == "Starboard ten."


def test_settings_of_format_1_are_read_and_kept(data_folder):
    data_folder.mkdir()
    path = shutil.copy(STORED / "format-1" / "settings.json", data_folder)
    stored = json.loads(Path(path).read_bytes())
    settings = Settings()
    assert (settings.get("palette", "day"), settings.get("sound_volume", 80)) == ("dusk", 35)
    settings.set("palette", "night")
    assert json.loads(Path(path).read_bytes()) == stored | {"palette": "night"}


def test_each_format_has_its_fixtures():
    for version in range(1, RECORDING_FORMAT + 1):
        assert Preamble.of(STORED / f"format-{version}" / "run.icehelm").format == version
    for version in range(1, SETTINGS_FORMAT + 1):
        path = STORED / f"format-{version}" / "settings.json"
        assert json.loads(path.read_bytes())["format"] == version
