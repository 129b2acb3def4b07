"""What each release offered and stored keeps working. scripts/freeze_release.py froze it."""

import csv
import json
from dataclasses import astuple
from pathlib import Path

import pytest

from icehelm import Simulation
from scripts.public_surface import run, surface
from simulator.run.feeds.replay import Replay

RELEASES = sorted(Path(__file__).parent.glob("fixtures/release-*"))


def frozen(file, *keys):
    """A case for each entry of that file, in each release."""
    cases = []
    for folder in RELEASES:
        content = json.loads((folder / file).read_text(encoding="utf-8"))
        for key in keys:
            content = content[key]
        cases += [pytest.param(folder, *e, id=f"{folder.name}-{e[0]}") for e in content.items()]
    assert cases
    return pytest.mark.parametrize(("folder", "name", "expected"), cases)


@frozen("surface.json")
def test_the_public_surface_has_only_grown(folder, name, expected):
    released = {(each, fact) for fact, subjects in expected.items() for each in subjects.split()}
    assert sorted(released - set(surface(folder)[name])) == []


@frozen("values.json", "recordings")
def test_a_released_recording_opens_whole(folder, name, expected):
    path = folder / f"{name}.icehelm"
    before, replay = path.read_bytes(), Replay(path)
    recording, samples = replay.recording, expected["every_30_s"]
    assert list(recording.frames(0, recording.frame_count).shape) == expected["shape"]
    assert [[*astuple(entry)][:5] for entry in recording.log()] == expected["log"]
    for number in range(len(samples["north_m"])):
        replay.seek(30 * number)
        then = {signal: values[number] for signal, values in samples.items()}
        assert {signal: replay.frame()[signal] for signal in then} == then
        assert list(replay.track()[-1, :3]) == [
            then["north_m"],
            then["east_m"],
            then["heading_deg"],
        ]
    replay.close()
    assert path.read_bytes() == before


@frozen("values.json", "recordings")
def test_a_released_recording_is_reported_and_exported_as_it_was(folder, name, expected):
    def holds(now, then):
        if isinstance(then, dict):
            return all(holds(now[key], value) for key, value in then.items())
        if isinstance(then, list):
            return len(now) == len(then) and all(map(holds, now, then))
        return now == then

    path = str(folder / f"{name}.icehelm")
    report = json.loads(run("report", path, "--json")[1])
    assert holds(report, expected["report"]), report
    rows = list(csv.DictReader(run("export", path, "--csv", "-", "--every", "30")[1].splitlines()))
    assert len(rows[0]) == expected["shape"][1]
    for signal, values in expected["every_30_s"].items():
        exported = [float(row[signal]) for row in rows]
        assert exported == pytest.approx(values, rel=1e-5, abs=1e-4)


@frozen("values.json", "places")
def test_a_released_area_keeps_its_positions(folder, name, expected):
    simulation = Simulation(folder / f"{name}.toml")
    # One step of single precision is 0.0000076° here: 0.85 m of latitude.
    assert {signal: simulation.read(signal) for signal in expected} == pytest.approx(
        expected, abs=1e-5
    )
