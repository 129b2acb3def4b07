"""The fields of the ship editor's pilot card, and how what is typed in one is read."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from simulator.files.errors import InputError
from simulator.files.limits import LONGEST_TEXT
from simulator.files.typed import typed_number
from simulator.physics.layout.propulsion import MAX_THRUSTERS, MAX_UNITS
from simulator.ships.own_ships import ship_types
from simulator.ships.profile import TELEGRAPH_ORDERS
from simulator.ships.schema import ShipFile

Value = float | str
Typed = dict[str, str]  # by field. An empty one is left out
HORSEPOWER_KW = 0.73549875  # metric, as engine makers give it
ORDERS = tuple(order.replace("-", "_") for order in TELEGRAPH_ORDERS if order != "stop")
AHEAD, ASTERN = ORDERS[:5], ORDERS[5:]
ENDS = ("bow", "stern")
_YES_NO = {"no": "No", "yes": "Yes"}


@dataclass(frozen=True)
class Field:
    subject: str  # what it is called, without its article
    unit: str = ""
    limits: tuple[float, float] | None = None  # a figure has these
    choices: dict[str, str] | None = None  # a menu has these, each with its title
    unit_field: str = ""  # the menu that says whether a power is in kW or hp
    article: str = "The "

    @property
    def noun(self) -> str:
        """Begins a sentence about it."""
        return self.article + self.subject

    @property
    def title(self) -> str:
        return self.subject[0].upper() + self.subject[1:]


@cache
def _definitions() -> dict[str, Any]:
    return dict(ShipFile.model_json_schema()["$defs"])


def _figure(subject: str, unit: str, table: str, key: str, unit_field: str = "") -> Field:
    """Its limits are those of that key in a ship file."""
    node = _definitions()[f"{table}Table"]["properties"][key]
    node = node.get("anyOf", [node])[0]
    return Field(subject, unit, (node["minimum"], node["maximum"]), unit_field=unit_field)


def _counts(low: int, high: int) -> dict[str, str]:
    return {str(count): str(count or "None") for count in range(low, high + 1)}


def _loading(prefix: str, when: str) -> dict[str, Field]:
    return {
        f"{prefix}draught": _figure(f"draught{when}", "m", "Hull", "draught_m"),
        f"{prefix}displacement": _figure(f"displacement{when}", "t", "Hull", "displacement_t"),
        f"{prefix}block": _figure(f"block coefficient{when}", "", "Hull", "block_coefficient"),
        f"{prefix}speed": _figure(f"sea speed{when}", "kn", "Hull", "service_speed_kn"),
        f"{prefix}front": _figure(f"front windage{when}", "m²", "Windage", "front_area_m2"),
        f"{prefix}side": _figure(f"side windage{when}", "m²", "Windage", "side_area_m2"),
    }


def _thrusters(end: str) -> dict[str, Field]:
    its = f"{end} thruster's"
    return {
        f"{end}_count": Field(f"number of {end} thrusters", choices=_counts(0, MAX_THRUSTERS)),
        f"{end}_power": _figure(f"{its} power", "kW", "Thruster", "power_kw", "thruster_unit"),
        f"{end}_time": _figure(f"{its} time to full", "s", "Thruster", "pitch_time_s"),
    }


def _order(order: str) -> dict[str, Field]:
    words = order.replace("_", " ")
    fields = {
        order: _figure(f"rpm at {words}", "rpm", "Telegraph", "full_ahead"),
        f"{order}_pitch": _figure(f"pitch at {words}", "%", "TelegraphPitch", "full_ahead"),
    }
    if order in AHEAD:
        fields[f"{order}_speed"] = Field(f"speed at {words}", "kn", (0.5, 45))
    return fields


_POWER_UNITS = {"kW": "kW", "hp": "hp"}
FIELDS: dict[str, Field] = {
    "name": Field("name"),
    "type": Field("type", choices={key: each["title"] for key, each in ship_types().items()}),
    "length_overall": _figure("length overall", "m", "Hull", "length_overall_m"),
    "length": _figure("length between perpendiculars", "m", "Hull", "length_m"),
    "beam": _figure("beam", "m", "Hull", "beam_m"),
    "air_draught": _figure("air draught", "m", "Bridge", "air_draught_m"),
    "bridge": Field("distance from bridge to bow", "m", (0, 500)),
    "shackles": _figure("chain on each anchor", "shackles", "Anchors", "shackles"),
    "skeg": _figure("skeg's area", "m²", "Hull", "skeg_area_m2"),
    "double_ended": Field("Double-ended", choices=_YES_NO, article=""),
    "water": Field("water", choices={"salt": "Salt", "fresh": "Fresh"}),
    **_loading("", ""),
    **_loading("ballast_", " in ballast"),
    "propulsion": Field("propulsion", choices={"shaft": "Propellers", "pod": "Pods, azimuth"}),
    "units": Field("number of propellers", choices=_counts(1, MAX_UNITS)),
    "engine": Field(
        "engine",
        choices={
            "direct": "Direct diesel",
            "geared": "Geared diesel",
            "diesel": "Any diesel",
            "electric": "Electric",
        },
    ),
    "power": _figure("power", "kW", "Shaft", "power_kw", "power_unit"),
    "power_unit": Field("unit of power", choices=_POWER_UNITS),
    "rpm": _figure("propeller's rpm", "rpm", "Shaft", "rpm"),
    "pitch": Field("pitch", choices={"fixed": "Fixed", "controllable": "Controllable"}),
    "pitch_control": Field(
        "pitch control", choices={"combinator": "Combinator", "constant-rpm": "Constant rpm"}
    ),
    "hand": Field("hand", choices={"right": "Right-handed", "left": "Left-handed"}),
    "turning": Field("way they turn", choices={"outward": "Outward", "inward": "Inward"}),
    "ducted": Field("nozzle", choices=_YES_NO),
    "diameter": _figure("propeller's diameter", "m", "Shaft", "diameter_m"),
    "reversing": _figure("time to reverse", "s", "Shaft", "reversing_s"),
    "pitch_time": _figure("time to full pitch", "s", "Shaft", "pitch_time_s"),
    "rudder_type": Field(
        "rudder",
        choices={"conventional": "Conventional", "schilling": "Schilling", "flap": "Flap (Becker)"},
    ),
    "rudder_area": _figure("rudder's area", "m²", "Shaft", "rudder_area_m2"),
    "max_angle": _figure("greatest angle", "°", "Steering", "max_angle_deg"),
    "hard_over": _figure("time from hard over to hard over", "s", "Steering", "hard_over_s"),
    **{name: field for order in ORDERS for name, field in _order(order).items()},
    **{name: field for end in ENDS for name, field in _thrusters(end).items()},
    "thruster_unit": Field("unit of the thrusters' power", choices=_POWER_UNITS),
}


def order_of(name: str) -> str:
    """telegraph order whose rpm or pitch this field holds."""
    return name.removesuffix("_pitch")


def figure_text(value: float) -> str:
    return f"{value:.10g}"


def read_figure(text: str, unit: str, most: float) -> float | None:
    """Its unit may follow it, and a time may be written as minutes and seconds, such as 4:19."""
    text = text.strip().lower()
    for spelling in (unit.lower(), unit.lower().replace("²", "2")):
        text = text.removesuffix(spelling).strip()
    if unit == "s" and (clock := re.fullmatch(r"(\d{1,3}):([0-5]\d(?:[.,]\d+)?)", text)):
        return 60 * float(clock[1]) + float(clock[2].replace(",", "."))
    return typed_number(text, most)


def read_field(name: str, typed: Typed) -> Value:
    """In the units of the ship file. What is wrong is raised as a sentence."""
    field, text = FIELDS[name], typed[name].strip()
    if field.limits is None:
        if len(text) > LONGEST_TEXT:
            raise InputError(f"{field.noun} may have {LONGEST_TEXT:,} letters at most.")
        return text
    unit = typed.get(field.unit_field, field.unit)
    if field.unit_field and (written := re.search(r"(?i)(kw|b?hp|ps)$", text)):
        text, unit = text[: written.start()], "kW" if written[0].lower() == "kw" else "hp"
    size = HORSEPOWER_KW if unit == "hp" else 1.0
    low, high = (limit / size for limit in field.limits)
    value = read_figure(text, unit, high)
    if value is None:
        raise InputError(f"{field.noun} must be a number{f', in {unit}' if unit else ''}.")
    value = abs(value) if order_of(name) in ASTERN else value
    if not low <= value <= high:
        span = f"from {low:,.6g} to {high:,.6g} {unit}".strip().replace(" °", "°")
        raise InputError(f"{field.noun} must be {span}.")
    return value if size == 1.0 else round(value * size, 1)
