"""Finds OpenStreetMap's tags where each exporter puts them, and reads their measures."""

import json
import re
from contextlib import suppress
from typing import Any

Tags = dict[str, str]

# The keys that say what a thing is, the most telling first.
MAIN_KEYS = (
    *("seamark:type", "natural", "waterway", "man_made", "place", "landuse", "leisure", "harbour"),
    *("boundary", "historic", "building", "highway", "railway", "aeroway", "route", "amenity"),
    *("barrier", "power", "tourism", "shop", "military", "industrial", "water", "wetland"),
)
_IDENTIFIERS = ("@id", "@type", "@relations", "osm_id", "osm_way_id", "osm_type", "osmid")
_PACKED = ("tags", "other_tags", "all_tags")
_TYPES = ("multipolygon", "boundary", "node", "way", "relation", "route", "site", "waterway")
_IDENTIFIER = re.compile(r"(node|way|relation)/\d+")
_QUOTED = r'"((?:[^"\\]|\\.)*+)"'
_HSTORE = re.compile(rf"{_QUOTED}\s*=>\s*{_QUOTED}")
# Geofabrik's extracts give one word for a feature's class.
_CLASSES = {
    **dict.fromkeys(("water", "reservoir", "riverbank", "river", "dock"), "water"),
    "island": "land",
}
_FOOT, _FATHOM = 0.3048, 1.8288
_LENGTHS = {
    **dict.fromkeys(("", "m", "metre", "metres", "meter", "meters"), 1.0),
    **dict.fromkeys(("ft", "foot", "feet", "'", "′"), _FOOT),
    **dict.fromkeys(("fm", "fathom", "fathoms"), _FATHOM),
    "cm": 0.01,
    "dm": 0.1,
}
_UNITS = {
    "length": _LENGTHS,
    "range": {"": 1.0, "m": 1.0, "nm": 1.0, "nmi": 1.0, "km": 1 / 1.852},
    "time": {"": 1.0, "s": 1.0, "sec": 1.0},
    "angle": {"": 1.0, "°": 1.0},
}
_NUMBER = r"\d{1,5}(?:\.\d+|,\d\d?)?|\.\d+"
_MEASURE = re.compile(rf"[~<>≈]?(-?(?:{_NUMBER}))(?:[-–]({_NUMBER}))?(\D*)")
_FEET_AND_INCHES = re.compile(r"(\d{1,4})'(\d\d?(?:\.\d+)?)\"")


def tags_of(properties: dict[str, Any]) -> Tags:
    """Keys are in lower case."""
    found = {name.strip().lower(): value for name, value in properties.items()}
    for name in _PACKED:
        found |= {key.strip().lower(): value for key, value in _unpacked(found.get(name)).items()}
    if "seamark_type" in found:  # ogr2ogr's spelling of a column
        found.setdefault("seamark:type", found["seamark_type"])
    if natural := _CLASSES.get(str(found.get("fclass"))):
        found.setdefault("natural", natural)
    return {
        key: f"{value:.15g}" if isinstance(value, float) else str(value).strip()
        for key, value in found.items()
        if value not in (None, "")
    }


def _unpacked(packed: Any) -> dict[str, Any]:
    if isinstance(packed, str):
        if pairs := _HSTORE.findall(packed):
            return {key: re.sub(r"\\(.)", r"\1", value) for key, value in pairs}
        with suppress(ValueError, RecursionError):
            packed = json.loads(packed)
    return packed if isinstance(packed, dict) else {}


def is_from_osm(tags: Tags, identifier: str) -> bool:
    """A column of the user's own may be named place, or harbour, and hold a proper name."""
    return (
        any(re.fullmatch(r"[a-z_;]+", tags.get(key, "")) for key in MAIN_KEYS)
        or word(tags, "natural") in ("water", "coastline")
        or any(key in _IDENTIFIERS or key.startswith("seamark:") for key in tags)
        or word(tags, "type") in _TYPES
        or any(_IDENTIFIER.fullmatch(each) for each in (identifier, tags.get("id", "")))
    )


def word(tags: Tags, key: str) -> str:
    return tags.get(key, "").lower().replace(" ", "_")


def measure(text: str, of: str = "length") -> float | None:
    """In metres, sea miles, seconds or degrees. Of a range or a list, the least."""
    values = []
    for each in "".join(text.lower().replace("−", "-").split()).split(";"):
        if of == "length" and (found := _FEET_AND_INCHES.fullmatch(each)):
            values.append((int(found[1]) + float(found[2]) / 12) * _FOOT)
        elif (found := _MEASURE.fullmatch(each)) and found[3] in _UNITS[of]:
            numbers = (float(number.replace(",", ".")) for number in found.groups()[:2] if number)
            values.append(min(numbers) * _UNITS[of][found[3]])
        else:
            return None
    return round(min(values), 2)
