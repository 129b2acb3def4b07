"""Runs that are killed, or run out of disk."""

import errno
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from simulator.files.errors import InputError
from simulator.recording import tail
from simulator.recording.header import Header
from simulator.recording.locks import take_abandoned
from simulator.recording.notes import add_note
from simulator.recording.reader import Recording
from simulator.recording.writer import RecordingWriter
from simulator.run.engine import Engine
from simulator.run.feeds.live import LiveRun
from simulator.studies.headless import Outputs, simulate
from tests.folders import ROOT
from tests.sailing import scenario
from tests.simulator.recording.test_recordings import OPEN_ENDED, wait_for

SAILOR = """
import sys, time
from simulator.run.engine import Engine
from simulator.run.feeds.live import LiveRun
from tests.sailing import scenario

run = LiveRun(Engine(scenario(sys.argv[1])))
run.start()
run.order("helm_deg", 15)
while True:
    print(run.frame()["time_s"], flush=True)
    time.sleep(0.02)
"""


def all_frames(path):
    with Recording(path) as recording:
        return recording.frames(0, recording.frame_count)


@pytest.fixture
def unfinished(tmp_path):
    """A file after three writes, with its size and its frames after each."""
    engine, path = Engine(scenario(OPEN_ENDED)), tmp_path / "run.icehelm"
    frames, sizes = engine.advance(450), []
    with closing(RecordingWriter(path, Header.of(engine.scenario))) as writer:
        for part in np.split(frames, 3):
            writer.append(part, [])
            sizes.append(path.stat().st_size)
    return path, sizes, frames


def test_a_killed_run_loses_at_most_two_seconds_and_is_found_once(data_folder, tmp_path):
    command, root = [sys.executable, "-c", SAILOR, OPEN_ENDED], ROOT
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=root) as sailor:
        try:
            next(line for line in sailor.stdout if float(line) > 2.8)
            (path,) = data_folder.glob("recordings/*")
            assert take_abandoned() == []
            with pytest.raises(InputError, match="still being recorded"):
                add_note(path, 1.0, "Too early")
            with pytest.raises(InputError, match="another run"):
                LiveRun(Engine(scenario(OPEN_ENDED)), path, overwrite=True)
            reached = float(sailor.stdout.readline())
        finally:
            sailor.kill()
        reached = max([reached, *map(float, sailor.stdout)])
    with Recording(shutil.copy(path, tmp_path / "lone.icehelm")) as recording:
        assert recording.duration_s >= reached - 2.0
        assert recording.log()[0].name == "helm_deg"
    assert take_abandoned() == [path]
    assert take_abandoned() == []


def test_a_run_that_ends_well_is_plain_sqlite_and_is_not_taken_for_killed():
    with closing(LiveRun(Engine(scenario(OPEN_ENDED)))) as run:
        run.start()
        wait_for(lambda: run.frame()["time_s"] > 0.2)
    assert take_abandoned() == []
    with closing(sqlite3.connect(run.recording_path)) as database:
        assert database.execute("SELECT sum(frames) FROM chunk").fetchone()[0] > 2


def test_a_kill_anywhere_in_a_write_keeps_all_the_writes_before_it(unfinished):
    path, (_, second, third), frames = unfinished
    whole = path.read_bytes()
    assert np.array_equal(all_frames(path), frames)
    for size in (*range(second, second + 10), *range(second + 10, third, 397), third - 1):
        path.write_bytes(whole[:size])
        assert np.array_equal(all_frames(path), frames[:30])
        assert path.read_bytes() == whole[:size]


def test_a_spoilt_last_write_is_dropped_but_earlier_damage_is_told(unfinished):
    path, (_, second, third), frames = unfinished
    whole = path.read_bytes()
    path.write_bytes(whole[: third - 50] + bytes(50))
    assert np.array_equal(all_frames(path), frames[:30])
    path.write_bytes(whole[: second - 50] + bytes(50) + whole[second:])
    with pytest.raises(InputError, match="damaged"):
        Recording(path)


def test_a_note_on_a_killed_run_keeps_its_frames(unfinished):
    path, _, frames = unfinished
    with Recording(path) as recording:
        add_note(path, 1.0, "Here")
        assert [note.text for note in recording.notes()] == ["Here"]
    assert tail.length(path) == 0
    assert np.array_equal(all_frames(path), frames)


def test_a_disk_that_fills_keeps_what_was_written_and_the_run_goes_on(fill_disk, data_folder):
    run = LiveRun(Engine(scenario(OPEN_ENDED)))
    empty = run.recording_path.stat().st_size
    with closing(run):
        run.start()
        wait_for(lambda: run.recording_path.stat().st_size > empty)
        with fill_disk(run.recording_path.stat().st_size + 100):
            wait_for(lambda: run.recording_problem)
            then = run.frame()["time_s"]
            wait_for(lambda: run.frame()["time_s"] > then + 0.1)
            run.close()
    assert "cannot be written" in run.recording_problem
    assert len(all_frames(run.recording_path)) > 1
    assert list(data_folder.glob("*/*")) == [run.recording_path]


def test_a_disk_that_is_full_from_the_start_leaves_no_empty_file(fill_disk, data_folder):
    engine = Engine(scenario(OPEN_ENDED))
    with fill_disk(1000):
        run = LiveRun(engine)
    run.close()
    assert "cannot be written" in run.recording_problem
    assert list(data_folder.glob("*/*")) == []


def test_a_folder_that_turns_read_only_is_told(monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.EROFS, os.strerror(errno.EROFS))

    with closing(LiveRun(Engine(scenario(OPEN_ENDED)))) as run:
        monkeypatch.setattr(Path, "open", refuse)
        run.start()
        wait_for(lambda: run.frame()["time_s"] > 0.2)
    monkeypatch.undo()
    assert "read-only file system" in run.recording_problem
    assert run.failure is None


@pytest.mark.parametrize("room", [4_000, 200_000])
def test_a_recording_that_cannot_be_finished_leaves_the_older_one(tmp_path, fill_disk, room):
    path, exercise = tmp_path / "runs" / "run.icehelm", scenario(OPEN_ENDED)
    simulate(exercise, Outputs(recording=path), lambda _: None)
    before = path.read_bytes()
    with fill_disk(room), pytest.raises(InputError, match=r"run\.icehelm: cannot be written"):
        simulate(exercise, Outputs(recording=path, overwrite=True), lambda _: None)
    assert (list(path.parent.iterdir()), path.read_bytes()) == ([path], before)
