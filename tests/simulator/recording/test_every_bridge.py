"""One recording holds every vessel, and any bridge can be replayed, reported and taken over."""

import csv
import json
import shutil
import sqlite3
from contextlib import closing

import numpy as np
import pytest
import tomlkit
from pyais import decode
from typer.testing import CliRunner

from icehelm.cli import app
from simulator.catalogue.signals import Frame
from simulator.debrief.library import listings_of
from simulator.debrief.report import plot_graphs
from simulator.files.errors import InputError
from simulator.links.nmea.talker import Talker
from simulator.recording.reader import Recording
from simulator.run.engine import Engine
from simulator.run.feeds.live import LiveRun
from simulator.run.feeds.replay import Replay
from simulator.run.take_over.handover import FROM_FRAME, prepare_take_over
from simulator.studies.headless import Outputs, simulate
from tests.folders import STORED
from tests.sailing import TUG, scenario, vessel
from tests.simulator.recording.test_recordings import wait_for

ROUTE = [[0, 2000], [9000, 2000]]
TEXT = tomlkit.dumps(
    {
        "duration_s": 120,
        "ship": vessel("own", "river-cargo", name="Barge"),
        "vessel": [
            vessel("tug", "fendered", 95, mode="maneuvering", name="Hercules"),
            {"id": "lng", "model": "arc7-lng", "speed_kn": 10, "route_m": ROUTE},
        ],
        "traffic": [{"id": "boat", "route_m": [[250, 2100], [250, 0]], "length_m": 30}],
        "event": [
            {"at_s": 0, "set": {"vessel.tug.line.stern.action": "make-fast"}},
            {"when": "vessel.tug.lines.fast > 0", "set": {"vessel.tug.telegraph": "slow-ahead"}},
            {"at_s": 20, "set": {"vessel.lng.gen.1.tripped": True}, "message": "To all"},
            {"when": "time_s > 100", "set": {"vessel.lng.message": "To one"}},
        ],
        "criterion": [
            {"title": "Towed", "ever": "sog_kn > 1"},
            {"title": "Slow", "vessel": "lng", "always": "speed_kn < 5"},
        ],
        "bundle": {"ships": {"fendered": TUG}},
    }
)


@pytest.fixture
def recorded(tmp_path):
    outputs = Outputs(tmp_path / "sailed.csv", recording=tmp_path / "run.icehelm")
    simulate(scenario(TEXT), outputs, lambda _: None)
    return outputs.recording


def command(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).stdout


def table(path):
    with path.open() as file:
        return list(csv.DictReader(file))


def test_each_bridge_has_her_own_signals_bare_and_sees_the_others(recorded):
    engine = Engine(scenario(TEXT))
    engine.advance(9000)
    whole = engine.frame()
    with closing(Replay(recorded)) as replay:
        replay.seek(90)
        for whose in ("lng", "tug", "own"):
            replay.look_from(whose)
            frame, signals = replay.frame(), replay.header.signals
            for name in (signal.name for signal in signals):
                full = name if name.startswith("vessel.") else f"vessel.{whose}.{name}"
                assert frame[name] == whole[full]
            assert frame["vessel.own.north_m"] == whole["north_m"]
            assert replay.track()[-1, 0] == frame["north_m"]
            assert (
                replay.history(1, [replay.header.catalogue.columns["east_m"]])[-1]
                == frame["east_m"]
            )


def test_the_report_takes_any_vessel(recorded):
    first, lng = (
        json.loads(command("report", recorded, "--json", *more))
        for more in ([], ["--vessel", "LNG"])
    )
    assert [(c["title"], c["met"]) for c in first["criteria"]] == [("Towed", True)]
    assert [(c["title"], c["met"]) for c in lng["criteria"]] == [("Slow", False)]
    assert (len(first["failures"]), len(lng["failures"])) == (0, 1)
    assert (lng["vessel"], lng["vessels"]) == ("lng", ["own", "tug", "lng"])
    told = [command("report", recorded, "--vessel", whose) for whose in ("tug", "lng")]
    assert [("To all" in text, "To one" in text) for text in told] == [(True, False), (True, True)]
    assert "No criteria\nOther ship: Barge. Passed: 100 of 100\n" in told[0]
    assert "lng. Failed: 0 of 100" in told[0]
    with pytest.raises(InputError, match=r"--vessel tog: no vessel .* Did you mean tug"):
        command("report", recorded, "--vessel", "tog")


def test_the_csv_has_them_all_or_one(recorded, tmp_path):
    command("export", recorded, "--csv", tmp_path / "all.csv")
    command("export", recorded, "--csv", tmp_path / "tug.csv", "--vessel", "tug")
    assert (tmp_path / "all.csv").read_text() == (tmp_path / "sailed.csv").read_text()
    whole, hers = table(tmp_path / "all.csv")[-1], table(tmp_path / "tug.csv")[-1]
    assert hers["line.stern.tension_tf"] == whole["vessel.tug.line.stern.tension_tf"] != "0"
    assert (next(iter(hers)), hers["vessel.own.north_m"]) == ("time_s", whole["north_m"])


@pytest.mark.parametrize("from_frame", [False, True])
def test_a_take_over_holds_the_whole_world(recorded, from_frame, monkeypatch):
    if from_frame:
        monkeypatch.setattr("simulator.run.take_over.resailing._SAME_METRES", -1.0)
    handover = prepare_take_over(recorded, 60.5, vessel="tug")
    engine, checkpoint = handover.engine, handover.engine.snapshot()
    with Recording(recorded) as recording:
        assert recording.frames(605, 606)[
            0, recording.header.catalogue.columns["traffic.boat.struck"]
        ]
        assert np.array_equal(engine.advance(10**5), recording.whole_frames(605, 10**5))
        assert [e for e in engine.log if e.name != FROM_FRAME] == recording.whole_log()
    engine.restore(checkpoint)
    with closing(handover.begin()) as run:
        assert (run.header.vessel, run.frame().label("line.stern.state")) == ("tug", "fast")
    with Recording(run.recording_path, "lng") as again:
        assert again.track()[60, 1] == pytest.approx(2000, abs=5)


def test_a_live_run_steps_from_bridge_to_bridge_and_leaves_her_to_her_route():
    with closing(LiveRun(Engine(scenario(TEXT.replace("= 120", "= 9000"))))) as run:
        run.order("run.rate", 60)
        run.start()
        wait_for(lambda: run.frame()["time_s"] > 25)
        run.look_from("lng")
        column = run.header.catalogue.columns["order.gen.1.tripped"]
        tripped = run.history(1800, [column])[:, 0]
        assert np.flatnonzero(tripped)[0] == 200
        assert "gen.1.tripped" in [entry.name for entry in run.log()]
        run.order("helm_deg", 10)
        wait_for(lambda: run.up_to_date and run.prediction() is not None)
        assert run.prediction()[0, 1] == pytest.approx(2000, abs=100)
        assert run.frame().label("order.autopilot.mode") == "off"
        run.look_from("tug")
        wait_for(lambda: run.up_to_date)
        assert run.frame().label("vessel.lng.order.autopilot.mode") == "track"
    with Recording(run.recording_path, "lng") as recording:
        assert [e.kind for e in recording.log() if e.name == "helm_deg"] == ["order", "notice"]


def test_by_ais_each_has_one_identity_on_every_bridge(recorded):
    heard = {}
    with closing(Replay(recorded)) as replay:
        replay.seek(30)
        for whose in replay.header.ids:
            replay.look_from(whose)
            lines = [s for s in Talker(replay.header).round(replay.frame(), True) if s[:1] == b"!"]
            pairs = [lines[i : i + 2] for i, line in enumerate(lines) if line[7:10] == b"2,1"]
            heard[whose] = {each.mmsi: each.shipname for each in (decode(*pair) for pair in pairs)}
            moving = [decode(line) for line in lines if line[7:10] == b"1,1"]
            assert {int(each.status) for each in moving} == {0}
    assert heard["own"] == heard["tug"] == heard["lng"]
    assert sorted(heard["own"].values()) == ["BARGE", "BOAT", "HERCULES", "LNG"]


@pytest.mark.parametrize(
    "damage",
    [
        "DELETE FROM vessel_chunk WHERE key = 2",
        "UPDATE ship_tracks SET data = x'00' WHERE second = 3",
        "UPDATE log SET vessel = 'nobody' WHERE vessel = 'lng'",
        """UPDATE header SET json = replace(json, '"id":"lng"', '"id":"tug"')""",
    ],
)
def test_damage_to_another_vessels_part_is_named(recorded, damage):
    with closing(sqlite3.connect(recorded)) as database, database:
        database.execute(damage)
    with pytest.raises(InputError, match="is damaged"):
        Replay(recorded, vessel="lng")


def test_a_killed_run_has_every_bridge(recorded, tmp_path):
    with closing(LiveRun(Engine(scenario(TEXT)))) as run:
        run.start()
        wait_for(lambda: run.frame()["time_s"] > 3.5)
        killed = shutil.copy(run.recording_path, tmp_path / "killed.icehelm")
    for id_ in ("own", "tug", "lng"):
        command("export", killed, "--vessel", id_, "--csv", tmp_path / f"{id_}.csv")
        command("export", recorded, "--vessel", id_, "--csv", tmp_path / f"{id_}-whole.csv")
        saved, whole = (
            (tmp_path / f"{id_}{end}.csv").read_text().splitlines() for end in ("", "-whole")
        )
        assert len(saved) > 2
        assert saved[:-1] == whole[: len(saved) - 1]


def test_the_library_has_a_row_for_each_marked_vessel(recorded):
    rows = [(each.vessel, each.cells[3], *each.cells[5:]) for each in listings_of(recorded)]
    assert rows == [("own", "Barge", "100", "Passed"), ("lng", "lng", "0", "Failed")]


def test_passing_through_a_bridge_leaves_the_instructors_order_standing():
    with closing(LiveRun(Engine(scenario(TEXT)))) as run:
        run.start()
        run.order("vessel.lng.autopilot.heading_deg", 40, "instructor")
        wait_for(lambda: run.frame().label("vessel.lng.order.autopilot.mode") == "heading")
        run.look_from("lng")
        run.look_from("own")
        now = run.frame()["time_s"]
        wait_for(lambda: run.frame()["time_s"] > now + 0.5)
        assert run.frame().label("vessel.lng.order.autopilot.mode") == "heading"


def test_a_stored_recording_of_format_2_has_every_bridge():
    with Recording(STORED / "format-2" / "run.icehelm") as recording:
        assert recording.header.ids == ("own", "ferry")
        assert [recording.assess(each).score for each in recording.header.ids] == [100, 0]
        recording.look_from("ferry")
        last = Frame(recording.header.catalogue, recording.frames(50, 51)[0])
        assert last["east_m"] == pytest.approx(500 + 5 * 8 * 1852 / 3600, abs=0.1)
        assert last["vessel.own.north_m"] == pytest.approx(0, abs=0.1)


def test_a_line_is_plotted_only_for_a_vessel_that_used_one(recorded):
    for id_, used in (("tug", True), ("lng", False)):
        with Recording(recorded, id_) as recording:
            titles = [graph.title for graph in plot_graphs(recording)]
        assert ("Her most loaded line" in titles) == used
