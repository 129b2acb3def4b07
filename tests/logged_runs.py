"""Logs of a known ship, which differs from what her particulars alone would make of her."""

import csv

import numpy as np
import tomlkit

from simulator.files.document import Document
from simulator.scenarios.scenario import read_scenario
from simulator.ships.ship import build_ship
from simulator.studies.fitting.fit import fit_ship
from simulator.studies.fitting.logs import open_log
from simulator.studies.headless import Outputs, simulate
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.running import run_trial

COLUMNS = ("time_s", "north_m", "east_m", "heading_deg", "helm_deg", "rpm")
_HULL = """
[hull]
length_m = 120
beam_m = 20
draught_m = 7
block_coefficient = 0.72
service_speed_kn = 14
"""
COASTER = _HULL + '[[shaft]]\nid = "main"\ndiameter_m = 4.4\npower_kw = 4200\nrpm = 130\n'
PODDED = _HULL + "".join(
    f'[[pod]]\nid = "{side}"\ndiameter_m = 3.4\npower_kw = 2100\nrpm = 160\n'
    for side in ("port", "stbd")
)
# A turn to starboard, some counter-helm, and a turn to port.
MANOEUVRES = {20: 35, 260: 0, 340: -15, 380: 15, 440: -15, 490: 0, 540: -35}
_UNLIKE = {"y_v": 1.15, "n_v": 0.9, "n_r": 1.2, "cross_drag": 1.3, "cross_n": 1.2}


def ship_of(text):
    return build_ship(Document("ship.toml", text))


def known_ship(particulars):
    estimates = {each.key: each.value for each in ship_of(particulars).estimates}
    stated = {k: float(estimates[f"hull.coefficients.{k}"]) * by for k, by in _UNLIKE.items()}
    rest = {"hull": {"coefficients": stated}, "mode": {"sea": {"steering_deg_s": 3.2}}}
    return particulars + tomlkit.dumps(rest)


def record(folder, ship, helms=MANOEUVRES, duration_s=800, events=(), start=None, **tables):
    """Writes run.icehelm, run.csv and run.nmea."""
    (folder / "known.toml").write_text(ship)
    own = {
        "model": "known.toml",
        "telegraph": "full-sea-ahead",
        "heading_deg": 340,
        **(start or {}),
    }
    orders = [{"at_s": at, "set": {"helm_deg": helm}} for at, helm in helms.items()]
    content = {"duration_s": duration_s, "ship": own, **tables, "event": [*orders, *events]}
    scenario = read_scenario(Document("run.toml", tomlkit.dumps(content), folder))
    run = folder / "run"
    outputs = Outputs(
        csv=run.with_suffix(".csv"),
        recording=run.with_suffix(".icehelm"),
        nmea=run.with_suffix(".nmea"),
        overwrite=True,
    )
    simulate(scenario, outputs, lambda _: None)
    return run


def columns_of(run):
    """The six that a log needs, from our own CSV."""
    with run.with_suffix(".csv").open() as file:
        rows = list(csv.DictReader(file))
    rpm = next(key for key in rows[0] if key.startswith(("shaft", "pod")) and key.endswith(".rpm"))
    return {k: np.array([float(row[rpm if k == "rpm" else k]) for row in rows]) for k in COLUMNS}


def noisy(columns, metres=3.0, degrees=0.2, seed=1):
    random = np.random.default_rng(seed)
    sizes = {"north_m": metres, "east_m": metres, "heading_deg": degrees}
    return {k: v + random.normal(0, sizes.get(k, 0), len(v)) for k, v in columns.items()}


def table(columns, separator=","):
    cells = [[x if isinstance(x, str) else f"{x:.11g}" for x in v] for v in columns.values()]
    return "".join(separator.join(row) + "\n" for row in (columns, *zip(*cells, strict=True)))


def saved(folder, text, name="log.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def fitted(particulars, *paths):
    return fit_ship(Document("ship.toml", particulars), [*map(open_log, paths)], lambda _: None)


def circles(text):
    ship = ship_of(text)
    turns = [run_trial("turning", Plan(ship, helm_deg=helm)) for helm in (35, -35)]
    return np.array([turn[key] for turn in turns for key in ("advance_l", "tactical_diameter_l")])
