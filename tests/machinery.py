"""A small tanker to fit with one kind of machinery or another."""

import tomlkit

from simulator.files.document import Document
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.voyage import Voyage

LENGTH = 100
_HULL = {"length_m": LENGTH, "beam_m": 18, "draught_m": 5.7, "block_coefficient": 0.74}
_SHAFT = {"id": "main", "diameter_m": 3.7, "power_kw": 2800, "rpm": 180, "rudder_area_m2": 10}


def tanker_file(tables=None, ids=("main",), **shaft):
    own = _SHAFT | {"machinery": "diesel"} | shaft
    hull = _HULL | {"service_speed_kn": 14.5}
    shafts = [own | {"id": name} for name in ids]
    return Document("tanker.toml", tomlkit.dumps({"hull": hull, "shaft": shafts, **(tables or {})}))


def tanker(tables=None, ids=("main",), **shaft):
    return load_ship(tanker_file(tables, ids, **shaft))


def pitched(tables=None, **shaft):
    return tanker(tables, pitch="controllable", **shaft)


def under_way(ship, **start):
    return Voyage(Plan(ship, start=start))


def estimates(ship):
    return {estimate.key: estimate.value for estimate in ship.estimates}
