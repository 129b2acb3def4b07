"""Icehelm's own attributes in GeoJSON: a kind, and the keys of the area file."""

import difflib
import math
import re
from collections.abc import Iterable, Iterator
from typing import Any

import shapely
from pydantic import ValidationError
from shapely import Geometry

from simulator.areas import schema
from simulator.areas.drafting import SHAPES, Draft
from simulator.files.errors import InputError, one_of, suggestion
from simulator.files.schema import Table, normal_choice, word_problem
from simulator.files.syntax import DECIMAL_POINT

_TABLES: dict[str, type[Table]] = {
    "land": schema.LandTable,
    "depth": schema.DepthTable,
    "channel": schema.FairwayTable,
    "quay": schema.QuayTable,
    "buoy": schema.MarkTable,
    "beacon": schema.MarkTable,
    "light": schema.LightTable,
    "leading_line": schema.LeadingLineTable,
    "current": schema.CurrentTable,
    "danger": schema.DangerTable,
    "bridge": schema.BridgeTable,
    "coverage": schema.LandTable,
}
_DANGERS = ("wreck", "rock", "obstruction", "platform")
KINDS = (*_TABLES, "bollard", "pile", "sounding", "origin", *_DANGERS)
_TEXTS = ("name", "light", "light_sequence", "sectors", "mark", "kind", "danger")
_FLAGS, _LISTS = ("sounded", "opens"), ("body_colours", "topmark_colours")
_YES_OR_NO = {"true": True, "yes": True, "1.0": True, "1": True}
_YES_OR_NO |= {"false": False, "no": False, "0.0": False, "0": False}
_OTHER_NAMES = {"type": "kind", "depth": "depth_m", "width": "width_m"}
_WORDS = {"Polygon": "a polygon", "LineString": "a line", "Point": "a point"}
_PLACES = {"at_m", "path_m", "outline_m", "holes_m"}
_KNOWN = {"danger", *(key for table in _TABLES.values() for key in table.model_fields)} - _PLACES


def as_kind(written: Any) -> str:
    return str(normal_choice(written)).replace("-", "_")


def keys_of(properties: dict[str, Any]) -> dict[str, Any]:
    """A number in a text column is a number."""
    keys: dict[str, Any] = {}
    for name, value in properties.items():
        name, value = name.strip().lower(), value.strip() if isinstance(value, str) else value
        if value is None or (name not in _KNOWN and name not in _OTHER_NAMES):
            continue
        value = _cell(_OTHER_NAMES.get(name, name), value)
        if keys.setdefault(name, value) != value:
            raise InputError(f"{name} is given twice, in different spellings. Keep one of them.")
    others = {_OTHER_NAMES[name]: value for name, value in keys.items() if name in _OTHER_NAMES}
    return others | {name: value for name, value in keys.items() if name not in _OTHER_NAMES}


def _cell(name: str, value: Any) -> Any:
    if name in _TEXTS:
        return f"{value:.15g}" if isinstance(value, float) else str(value)
    if name in _FLAGS:
        return _YES_OR_NO.get(str(value).lower(), value)
    if name in _LISTS:
        return re.findall(r"[^\s,;]+", value) if isinstance(value, str) else value
    try:
        number = float(str(value).replace("−", "-"))
    except ValueError:
        return value
    return number if math.isfinite(number) else str(value)


def kind_of(shape: Geometry, keys: dict[str, Any]) -> str | None:
    """None if nothing says what it is."""
    if "kind" in keys:
        if (kind := as_kind(keys["kind"])) not in KINDS:
            problem = f"must be {one_of(KINDS)}.{suggestion(kind, KINDS)}"
            raise InputError(f'kind = "{keys["kind"]:.80}": {problem}')
        return kind
    by_dimensions = {2: "depth", 0: "sounding"} if "depth_m" in keys else {}
    return by_dimensions.get(int(shapely.get_dimensions(shape)))


def slips(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each of those attributes that is not Icehelm's, but nearly, and the one that is."""
    known = sorted(_KNOWN | _OTHER_NAMES.keys())
    for name in sorted(names):
        plain = re.sub(r"[\W_]+", "_", name.strip().lower()).strip("_")
        if name.strip().lower() in known:
            continue
        near = [key for key in known if key.startswith(f"{plain}_")]
        near += [key for key in ("depth", "width") if key in plain.split("_")]
        alike = [key for key in known if key[0] == plain[:1]]
        if near := difflib.get_close_matches(plain[:40], alike, 1, 0.75) or near:
            yield name, _OTHER_NAMES.get(near[0], near[0])


def unused(kind: str, keys: dict[str, Any]) -> list[str]:
    """The keys that mean nothing to that kind, though they do to another."""
    used = {"kind", "name", *_keys_for(kind), *(["danger"] if kind == "danger" else [])}
    return [name for name in keys if name not in used]


def _keys_for(kind: str) -> list[str]:
    if table := _TABLES.get("danger" if kind in _DANGERS else kind):
        return [name for name in table.model_fields if name != "kind"]
    return ["depth_m"] if kind == "sounding" else []


def add_kind(draft: Draft, kind: str, metres: Geometry, keys: dict[str, Any]) -> None:
    given = {name: keys[name] for name in _keys_for(kind) if name in keys}
    if kind == "sounding" and not isinstance(keys.get("depth_m"), float):
        raise InputError(f"depth_m = {keys.get('depth_m')!r}: must be a number. {DECIMAL_POINT}")
    if kind in (*_DANGERS, "danger"):
        given["kind"] = kind if kind in _DANGERS else keys.get("danger", "obstruction")
        kind = "danger"
    if not (made := draft.add(kind, metres, **given)):
        raise InputError(f"must be {one_of(_WORDS[each.__name__] for each in SHAPES[kind])}.")
    if not (table := _TABLES.get(kind)):
        return
    try:
        for each in made:
            table.model_validate(each)
    except ValidationError as invalid:
        error = invalid.errors()[0]
        key = "danger" if error["loc"][0] == "kind" else str(error["loc"][0])
        value = f" = {keys[key]!r:.80}" if key in keys else ""
        problem = word_problem(error, table.model_json_schema())
        raise InputError(f"{key}{value}: {problem}") from None
