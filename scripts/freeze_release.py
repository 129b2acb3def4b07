"""Freezes a release: `python -m scripts.freeze_release tests/fixtures/release-N`.

First copy the last release's TOML and GeoJSON files into that new folder. This adds the recordings,
`surface.json` and `values.json`. tests/test_releases.py then holds every later version to them.
"""

import json
import sys
from collections import defaultdict
from dataclasses import astuple
from pathlib import Path
from typing import Any

from icehelm import Simulation
from scripts.public_surface import run, surface
from simulator.basics.units import to_ticks
from simulator.catalogue.log import Source
from simulator.recording.header import Header
from simulator.recording.reader import Recording
from simulator.recording.writer import RecordingWriter
from simulator.run.engine import Engine
from simulator.scenarios.scenario import load_scenario

ORDERS: dict[str, list[tuple[float, Source, str, float | str]]] = {
    "ice": [
        (5.03, "trainee", "helm_deg", 15),
        (12, "instructor", "gen.1.tripped", 1),
        (20, "trainee", "autopilot.heading_deg", 30),
        (30, "instructor", "bookmark", "After the trip"),
        (40, "trainee", "pod.centre.power_kw", 6000),
    ],
    "ice-added": [
        (3, "trainee", "helm_deg", 5),
        (30, "instructor", "ice.thickness_m", 0.1),
        (55, "instructor", "ice.thickness_m", 0),
        (80, "instructor", "ice.thickness_m", 0.15),
    ],
    "harbour": [
        (2, "trainee", "anchor.stbd.chain_m", 40),
        (4, "trainee", "tug.1.action", "push"),
        (4, "trainee", "tug.1.power_pct", 40),
        (6, "trainee", "tug.2.action", "pull"),
        (6, "trainee", "tug.2.power_pct", 25),
        (15, "instructor", "weather.wind_kn", 22),
        (20, "trainee", "thruster.bow.pitch_pct", -30),
        (35, "trainee", "line.head.action", "let-go"),
        (45, "instructor", "message", "Stand by to sail."),
    ],
    "traffic": [
        (8, "trainee", "helm_deg", 10),
        (15, "instructor", "traffic.coaster.heading_deg", 160),
        (25, "instructor", "gyro.drift_deg_min", 2),
        (30, "trainee", "telegraph", "half-ahead"),
        (35, "trainee", "autopilot.heading_deg", 10),
    ],
}
PLACES = ("far-north", "far-north-by-degrees", "drawn", "drawn-no-origin")
SAMPLED = ("north_m", "east_m", "heading_deg", "sog_kn", "plant.fuel_kg", "ice.thickness_m")


def record(folder: Path, name: str) -> None:
    scenario = load_scenario(str(folder / f"{name}.toml"))
    engine = Engine(scenario)
    writer = RecordingWriter(folder / f"{name}.icehelm", Header.of(scenario, "Trainee"))
    for time_s, source, order, value in ORDERS[name]:
        writer.write(engine.advance(to_ticks(time_s) - engine.tick), ())
        engine.order(order, value, source)
    assert scenario.end_tick
    writer.write(engine.advance(scenario.end_tick), engine.log)
    writer.close()


def contents(path: Path) -> dict[str, Any]:
    with Recording(path) as recording:
        frames, columns = recording.frames(0, recording.frame_count), recording.header.catalogue
        return {
            "shape": frames.shape,
            "every_30_s": {name: frames[::300, columns.columns[name]].tolist() for name in SAMPLED},
            "log": [astuple(entry) for entry in recording.log()],
            "report": json.loads(run("report", str(path), "--json")[1]),
        }


def place(path: Path) -> dict[str, float]:
    simulation = Simulation(path)
    return {name: simulation.read(name) for name in ("latitude_deg", "longitude_deg", "depth_m")}


def freeze(folder: Path) -> None:
    for name in ORDERS:
        record(folder, name)
    values = {
        "recordings": {name: contents(folder / f"{name}.icehelm") for name in ORDERS},
        "places": {name: place(folder / f"{name}.toml") for name in PLACES},
    }
    parts = {}
    for part, facts in surface(folder).items():
        subjects = defaultdict(list)
        for subject, fact in sorted(set(facts)):
            subjects[fact].append(subject)
        parts[part] = {fact: " ".join(subjects[fact]) for fact in sorted(subjects)}
    for name, content in (("values", values), ("surface", parts)):
        text = json.dumps(content, indent=1, ensure_ascii=False)
        (folder / f"{name}.json").write_text(f"{text}\n", encoding="utf-8")


if __name__ == "__main__":
    freeze(Path(sys.argv[1]))
