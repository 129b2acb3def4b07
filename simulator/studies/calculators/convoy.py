"""The tug and barge of a tow plan: a ship file, with any of its main figures changed."""

from collections.abc import Mapping
from typing import Any

import tomlkit

from simulator.files.document import Document
from simulator.ships.barge_builder import BARGE_MIDSHIP, TOWING_CONSTANT, towing_resistance
from simulator.ships.schema import ShipFile
from simulator.ships.ship import build_ship, read_ship_file

TUG_MIDSHIP = 0.95
# What each figure is called, and where a ship file keeps it.
FIGURES = {
    "tug_length": ("Tug's length, m", "hull", "length_m"),
    "tug_beam": ("Tug's beam, m", "hull", "beam_m"),
    "tug_draught": ("Tug's draught, m", "hull", "draught_m"),
    "tug_block": ("Tug's block coefficient", "hull", "block_coefficient"),
    "power": ("Power, kW", "shaft", "power_kw"),
    "diameter": ("Propeller diameter, m", "shaft", "diameter_m"),
    "rpm": ("Propeller speed, rpm", "shaft", "rpm"),
    "rudder_area": ("Rudder area, m²", "shaft", "rudder_area_m2"),
    "barge_length": ("Barge's length, m", "barge", "length_m"),
    "barge_beam": ("Barge's beam, m", "barge", "beam_m"),
    "barge_draught": ("Barge's draught, m", "barge", "draught_m"),
    "barge_block": ("Barge's block coefficient", "barge", "block_coefficient"),
    "stern_offset": ("Tug's stern abaft the barge's, m", "tow", "stern_offset_m"),
    "side": ("The barge lies to", "tow", "barge_side"),
    "hand": ("Propeller's hand", "tow", "propeller_hand"),
}
_HULL_SIZE = {"length_m", "beam_m", "draught_m", "block_coefficient"}


def read_convoy(document: Document) -> ShipFile:
    ship = read_ship_file(document)
    if ship.barge is None or not ship.shaft:
        raise document.error([], "a tow plan needs a tug with a [[shaft]], and a [barge] table.")
    return ship


def convoy_figures(document: Document) -> dict[str, float | str]:
    """Each of FIGURES, as her file gives it or as it is estimated."""
    ship = read_convoy(document)
    known = {each.key: each.value for each in build_ship(document).estimates}
    figures = {}
    for name, (_, table, key) in FIGURES.items():
        given = getattr(ship.shaft[0] if table == "shaft" else getattr(ship, table), key)
        place = f"shaft.{ship.shaft[0].id}" if table == "shaft" else table
        unstated = known.get(f"{place}.{key}", ship.shaft[0].hand or "right")
        figures[name] = unstated if given is None else given
    return figures


def changed_convoy(
    document: Document, changes: Mapping[str, float | str], constant: float = TOWING_CONSTANT
) -> Document:
    """Both hulls get the paper's resistance, so that its method and the simulation start level."""
    ship = read_convoy(document)
    data: dict[str, Any] = ship.model_dump(exclude_unset=True, exclude={"loading"})
    data.setdefault("tow", {})
    for name, value in changes.items():
        _, table, key = FIGURES[name]
        for each in data["shaft"] if table == "shaft" else [data[table]]:
            if key in _HULL_SIZE and each[key] != value:
                _forget_what_depends_on(each, key, float(value))
            each[key] = value
    if "tug_length" in changes and "stern_offset" not in changes:
        data["tow"].pop("stern_offset_m", None)
    for table, usual in (("hull", TUG_MIDSHIP), ("barge", BARGE_MIDSHIP)):
        hull = data[table]
        midship = hull.setdefault("midship_coefficient", usual)
        if hull["length_m"] > 0.0:  # or else validation will say what is wrong
            by_rule = towing_resistance(hull["length_m"], hull["beam_m"], midship, constant)
            hull.setdefault("coefficients", {}).update(resistance=by_rule, wave_resistance=0.0)
    return Document(
        f"{document.name}, as changed" if changes else document.name, tomlkit.dumps(data)
    )


def _forget_what_depends_on(hull: dict[str, Any], key: str, value: float) -> None:
    for stale in ("displacement_t", "length_overall_m", "windage", "coefficients"):
        hull.pop(stale, None)
    if key == "length_m" and "gravity_x_m" in hull:
        hull["gravity_x_m"] *= value / hull[key]
