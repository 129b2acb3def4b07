"""A colleague's exercise or recording runs no code, and writes only in the data folder."""

import io
import json
import os
import shutil
import sqlite3
import zlib
from contextlib import closing, redirect_stdout, suppress
from pathlib import Path

import pytest
import tomlkit
from hypothesis import given

from simulator.debrief.library import listings_of
from simulator.debrief.report import Report, plot_graphs
from simulator.debrief.track_graph import track_graph
from simulator.files.errors import InputError
from simulator.files.settings import Settings
from simulator.recording.csv_file import STANDARD_OUTPUT, export_csv
from simulator.recording.reader import Recording
from simulator.run.engine import Engine
from simulator.run.feeds.live import LiveRun
from simulator.run.feeds.replay import Replay
from simulator.scenarios.scenario import load_scenario
from tests.examples import examples
from tests.folders import STORED
from tests.mangling import mangled, seeds
from tests.sailing import OWN_SHIP

FIXTURES = STORED / "format-1"


def use(path):
    """All that is done with a recording."""
    listings_of(path)
    Replay(path).close()
    with Recording(path) as recording, redirect_stdout(io.StringIO()):
        report = Report.of(recording)
        json.dumps(report.as_json(), allow_nan=False)
        report.as_text()
        track_graph(recording)
        plot_graphs(recording)
        export_csv(recording, STANDARD_OUTPUT, 1.0, lambda _: None)
        with suppress(InputError):
            recording.header.scenario()
    return report


def changed(folder, statement, *values):
    path = Path(shutil.copy(FIXTURES / "run.icehelm", folder))
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement, values) if values else database.executescript(statement)
    return path


def spoilt(folder, random):
    way = random.choice(["bytes", "header", "header", "cell", "cell"])
    if way == "bytes":
        raw = bytearray((FIXTURES / random.choice(["run.icehelm", "killed.icehelm"])).read_bytes())
        for _ in range(random.choice([1, 3, 30])):
            raw[random.randrange(random.choice([120, len(raw)]))] = random.randrange(256)
        (folder / "run.icehelm").write_bytes(raw)
        return folder / "run.icehelm"
    with closing(sqlite3.connect(changed(folder, "SELECT 1"))) as database:
        header = json.loads(database.execute("SELECT * FROM header").fetchone()[0])
        table = random.choice(["chunk", "track", "log", "log"])
        column = random.choice(database.execute(f"PRAGMA table_info({table})").fetchall())[1]
        (row,) = random.choice(database.execute(f"SELECT rowid FROM {table}").fetchall())
    if way == "header":
        key = random.choice(list(header))
        header |= json.loads(mangled(json.dumps({key: header[key]}), random, ways=["values"]))
        return changed(folder, "UPDATE header SET json = ?", json.dumps(header))
    value = random.choice([None, -1, 99, 2**62, 0.5, 1e999, "x", "raised", "failed", b"\0"])
    with suppress(sqlite3.IntegrityError):
        changed(folder, f"UPDATE {table} SET {column} = ? WHERE rowid = ?", value, row)
    return folder / "run.icehelm"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("recordings")


@examples(50)
@given(seeds)
def test_any_recording_opens_or_is_refused_and_is_left_alone(folder, random):
    path = spoilt(folder, random)
    before, message = path.read_bytes(), str(path)
    try:
        use(path)
    except InputError as refusal:
        message = str(refusal)
    assert message.startswith(str(path))
    assert (list(folder.iterdir()), path.read_bytes()) == ([path], before)


ENDLESS = "WITH RECURSIVE c(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM c) SELECT max(x) FROM c"


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (f"DROP TABLE header; CREATE VIEW header AS {ENDLESS}", "SQL of its own"),
        ("DROP TABLE note; CREATE TABLE note (time_s, text AS (hex(time_s)))", "SQL of its own"),
        ("CREATE INDEX i ON note (hex(text))", "SQL of its own"),
        ("DROP TABLE track", "a table is missing"),
        ("UPDATE chunk SET second = 1e15 WHERE second = 0", "frames are missing"),
        ("UPDATE chunk SET frames = 1e15", "frames are missing"),
        ("UPDATE log SET kind = 'failed', value = 9", "log is malformed"),
        ("INSERT INTO note VALUES (1, x'00')", "note is malformed"),
        ("UPDATE header SET json = json_set(json, '$.started', '../..')", "damaged"),
    ],
)
def test_a_recording_that_no_run_could_have_left_is_refused(tmp_path, statement, words):
    with pytest.raises(InputError, match=words):
        use(changed(tmp_path, statement))


def test_a_header_or_a_chunk_cannot_fill_the_memory(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="damaged"):
        use(changed(tmp_path, "UPDATE chunk SET data = ?", zlib.compress(bytes(10**7))))
    signals = json.dumps([{"name": "a", "unit": "", "description": ""}] * 40_001)
    statement = "UPDATE header SET json = json_set(json, '$.signals', json(?))"
    with pytest.raises(InputError, match="40,001 signals"):
        use(changed(tmp_path, statement, signals))
    monkeypatch.setattr("simulator.recording.reader.LARGEST_HEADER", 10_000)
    with pytest.raises(InputError, match="too big"):
        use(FIXTURES / "run.icehelm")


def test_a_recording_that_another_program_left_in_wal_mode_gets_no_files_beside_it(tmp_path):
    path = changed(tmp_path, "PRAGMA journal_mode = WAL")
    assert use(path).duration_s == use(FIXTURES / "run.icehelm").duration_s
    assert list(tmp_path.glob("run*")) == [path]


def test_a_journal_that_names_another_file_is_not_followed(tmp_path):
    path, other = changed(tmp_path, "SELECT 1"), tmp_path / "thesis.txt"
    other.write_text("Mine")
    name, mark = bytes(other), bytes.fromhex("d9d505f920a163d7")
    trailer = name + len(name).to_bytes(4) + sum(name).to_bytes(4) + mark
    Path(f"{path}-journal").write_bytes(mark.ljust(512, b"\0") + trailer)
    with pytest.raises(InputError, match="its journal"):
        use(path)
    assert other.read_text() == "Mine"


@pytest.mark.parametrize("title", ["../../out", "{}/out", "..\\..\\out", "CON\0:", "Ё𐐀" * 200])
def test_names_that_look_like_paths_write_only_in_the_data_folder(tmp_path, data_folder, title):
    title, path = title.format(tmp_path), tmp_path / "run.toml"
    bundle = {"ship": OWN_SHIP.replace('"My ship"', json.dumps(title, ensure_ascii=False))}
    path.write_text(
        tomlkit.dumps({"title": title, "ship": {"model": title}, "bundle": bundle}), "utf-8"
    )
    run = LiveRun(Engine(load_scenario(str(path))), trainee=title)
    run.start()
    run.close()
    assert use(run.recording_path).header.title == title
    assert set(tmp_path.iterdir()) == {path, data_folder}
    assert run.recording_path.parent == data_folder / "recordings"


def test_an_id_cannot_be_a_path(tmp_path):
    text = '[ship]\nmodel = "kvlcc2"\n[[gate]]\nid = "../a"\npath_m = [[0, 0], [9, 9]]'
    (tmp_path / "run.toml").write_text(text)
    with pytest.raises(InputError, match=r"line 4.*letters, digits"):
        load_scenario(str(tmp_path / "run.toml"))


@examples(40)
@given(seeds)
def test_any_settings_give_values_of_the_right_kind_and_can_be_saved(random):
    path = Path(os.environ["ICEHELM_DATA_DIR"], "settings.json")
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(mangled((FIXTURES / "settings.json").read_text(), random))
    assert isinstance(Settings().get("palette", "day"), str)
    Settings().set("trainee", "Ёж")
    assert Settings().get("trainee", "") == "Ёж"
