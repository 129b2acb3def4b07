"""Whether what a recording holds is what a run could have left. Each check raises ValueError."""

import math
import sqlite3
from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from datetime import datetime
from typing import Any, get_args

from simulator.areas.complexity_limits import over_the_limits
from simulator.catalogue.log import Entry, EntryKind, Source
from simulator.catalogue.vessel_names import full_name, split_name
from simulator.files.limits import MOST_SIGNALS
from simulator.physics.layout.traffic import MOST_VESSELS
from simulator.recording import layout
from simulator.recording.header import Header, VesselHeader
from simulator.recording.tracks import TRACK_SIGNALS

_LARGEST_FIGURE = 1e12
_SCHEMA = "SELECT sql FROM sqlite_master"
_DEBRIEFED = (
    *("time_s", "helm_deg", "heading_total_deg", "sog_kn", "surge_kn", "rot_deg_min"),
    *("ukc_m", "plant.spare_kw", "ice.thickness_m", "ice.brash_m"),
)
_KINDS, _SOURCES = get_args(EntryKind), get_args(Source)


def require(sound: object, problem: str) -> None:
    if not sound:
        raise ValueError(problem)


def check_tables(database: sqlite3.Connection, version: int) -> None:
    """A view, a trigger, an index or a computed column would run the file's own SQL."""
    found = {" ".join(str(sql).split()) for (sql,) in database.execute(_SCHEMA)}
    ours = {" ".join(sql.split()) for sql in layout.TABLES[version].split(";") if "CREATE" in sql}
    require(found <= ours, "it holds SQL of its own")
    require(found == ours, "a table is missing")


def check_header(header: Header) -> None:
    count, ids = len(header.signals) + sum(len(each.signals) for each in header.vessels), header.ids
    require(count <= MOST_SIGNALS, f"it has {count:,} signals, and the most is {MOST_SIGNALS:,}")
    datetime.fromisoformat(header.started)
    require(header.files.keys() >= {"scenario", "ship"}, "its scenario is missing")
    listed = ids[0] == header.vessel and len(set(ids)) == len(ids) <= MOST_VESSELS
    require(
        listed and not (header.vessels and header.vessels[0].signals), "its vessels are muddled"
    )
    for place, problem in over_the_limits(header.area):
        raise ValueError(f"{place[0]}: {problem.rstrip('.')}")
    for vessel in header.every_vessel:
        header.ship_text(vessel.id)
        whose = {split_name(signal.name)[0] for signal in vessel.signals}
        require(whose <= {vessel.id}, "its vessels are muddled")
        _check_bridge(header, vessel)


def _check_bridge(header: Header, vessel: VesselHeader) -> None:
    ship = vessel.ship
    require(
        _is_finite((ship, vessel.criteria, vessel.route_m, header.ice, header.pass_mark)),
        "a figure is wild",
    )
    sizes = (ship.length_m, ship.length_overall_m, ship.beam_m, ship.draught_m)
    require(min(sizes) > 0.0 and ship.units and ship.modes, "its ship is not whole")
    require(all(each.weight >= 0.0 for each in vessel.criteria), "a weight is negative")
    for each in header.ice:
        require(len(each.points) >= (3 if each.kind == "zone" else 2), "its ice is not whole")
    of_units = [f"{unit.key}.{each}" for unit in ship.units for each in ("rpm", "torque_pct")]
    for name in (*_DEBRIEFED, *TRACK_SIGNALS, *of_units):
        require(
            full_name(vessel.id, name) in header.whole_catalogue, f"the signal {name} is missing"
        )


def _is_finite(value: Any) -> bool:
    if isinstance(value, float):
        return abs(value) < _LARGEST_FIGURE or value == math.inf  # which stands for no limit
    if is_dataclass(value):
        return all(_is_finite(getattr(value, field.name)) for field in fields(value))
    if isinstance(value, dict | tuple):
        return all(map(_is_finite, value.values() if isinstance(value, dict) else value))
    return True


def checked_entries(rows: Iterable[tuple[Any, ...]], header: Header) -> list[Entry]:
    """`header` is the first bridge's."""
    vessels = {each.id: each for each in header.vessels} or {"": header.every_vessel[0]}
    rules = {id_: {rule.id for rule in each.ship.rules} for id_, each in vessels.items()}
    entries = [Entry(*row) for row in rows]
    for entry in entries:
        value = entry.value
        is_number = isinstance(value, int | float) and math.isfinite(value)
        sound = type(entry.tick) is int and entry.tick >= 0 and isinstance(entry.name, str)
        sound = sound and entry.kind in _KINDS and entry.source in _SOURCES
        vessel = vessels.get(entry.vessel)
        sound = sound and (vessel is not None or entry.vessel == "")
        match entry.kind:
            case "passed" | "failed":
                fits = value in range(len(vessel.criteria) if vessel else 0)
            case "raised" | "cleared":
                fits = entry.name in rules.get(entry.vessel, ()) and isinstance(value, str)
            case "step":
                procedures = vessel.ship.procedures if vessel else ()
                steps = {each.id: len(each.steps) for each in procedures}
                fits = value in range(steps.get(entry.name, 0) + 1)
            case _:
                fits = is_number or (isinstance(value, str) and entry.name != "run.rate")
        require(sound and fits, "an entry in its log is malformed")
    return entries
