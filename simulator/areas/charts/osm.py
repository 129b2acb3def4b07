"""Says what a feature of OpenStreetMap is: ground, an object of a chart, or neither."""

from dataclasses import dataclass, field
from typing import Any, Literal

import shapely
from shapely import Geometry, LineString, Point, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.charts.features import Feature
from simulator.areas.charts.osm_seamarks import CLASSES, Reader
from simulator.areas.charts.osm_tags import MAIN_KEYS, Tags, word
from simulator.areas.shapes import mended, parts

# An island or a coast says where the shore is. A use of land, such as a park, only implies it.
Role = Literal["coast", "island", "land", "land use", "water", "centre line", "channel", "charted"]

_WATER = {
    "natural": ("water",),
    "waterway": ("riverbank", "dock", "river", "canal", "tidal_channel", "lock", "fairway"),
    "landuse": ("basin", "reservoir"),
}
_CHANNELS = ("fairway", "dredged_area", "depth_area", "turning_basin")
_BASINS = ("harbour_basin", "dock", "lock_basin")
_LAND = (
    *("wood", "scrub", "heath", "grassland", "beach", "sand", "shingle", "bare_rock", "scree"),
    *("fell", "tundra", "dune", "glacier", "wetland"),
)
_GREENS = ("park", "garden", "golf_course", "pitch", "playground", "common", "recreation_ground")
# These take in water as readily as land.
_ZONES = {
    "landuse": ("port", "harbour", "military", "aquaculture", "conservation", "marina"),
    "industrial": ("port", "harbour"),
    "leisure": ("marina", "nature_reserve"),
    "natural": ("bay", "strait", "peninsula", "cape", "archipelago"),
    "type": ("boundary",),
}
_WORKS: dict[tuple[str, str], tuple[str, dict[str, Any]]] = {
    ("man_made", "pier"): ("SLCONS", {"CATSLC": 4}),
    ("man_made", "jetty"): ("SLCONS", {"CATSLC": 4}),
    ("man_made", "quay"): ("SLCONS", {"CATSLC": 6}),
    ("man_made", "wharf"): ("SLCONS", {"CATSLC": 6}),
    ("man_made", "breakwater"): ("SLCONS", {"CATSLC": 1}),
    ("man_made", "groyne"): ("SLCONS", {"CATSLC": 2}),
    ("man_made", "dolphin"): ("MORFAC", {"CATMOR": 1}),
    ("man_made", "offshore_platform"): ("OFSPLF", {}),
    ("man_made", "beacon"): ("BCNSPP", {}),
    ("man_made", "bridge"): ("BRIDGE", {}),
    ("building", "bridge"): ("BRIDGE", {}),
    **{("bridge:support", sort): ("PYLONS", {}) for sort in ("pier", "pylon", "lift_pier")},
    ("bridge:support", "pivot_pier"): ("PYLONS", {}),
    ("mooring", "bollard"): ("MORFAC", {"CATMOR": 3}),
    ("waterway", "dam"): ("DAMCON", {}),
    ("waterway", "weir"): ("DAMCON", {}),
    ("historic", "wreck"): ("WRECKS", {}),
    ("natural", "rock"): ("UWTROC", {}),
    ("natural", "stone"): ("UWTROC", {}),
    ("natural", "reef"): ("OBSTRN", {}),
    ("natural", "shoal"): ("OBSTRN", {}),
    ("natural", "mud"): ("OBSTRN", {"WATLEV": 4}),
    ("wetland", "tidalflat"): ("OBSTRN", {"WATLEV": 4}),
    ("seamark:landmark:category", "windmotor"): ("PILPNT", {}),
}
_OF_NOTE = {"natural", "waterway", "water", "place", "landuse", "leisure", "bridge"}
_OPENING = 2  # CATBRG


@dataclass(frozen=True, eq=False)
class Patch:
    """A piece of land or water."""

    role: Role
    shape: Geometry
    depth_m: float | None = None
    width_m: float | None = None


@dataclass
class Survey:
    """What has been found so far, in degrees."""

    patches: list[Patch] = field(default_factory=list)
    features: list[Feature] = field(default_factory=list)
    # These matter only if they are not inland, which is known once all the ground is.
    if_afloat: list[Feature] = field(default_factory=list)
    classes: set[str] = field(default_factory=set)  # of the features that came from a chart
    seen: set[tuple[frozenset[tuple[str, str]], bytes]] = field(default_factory=set)


def add_tagged(survey: Survey, shape: Geometry, tags: Tags, account: Account) -> bool:
    """Whether anything was taken from it."""
    if not _may_matter(tags):  # most of a town is houses and roads, which need no more work
        account.leave_out(_what(tags, shape))
        return False
    area, reader = _as_area(shape, tags), Reader(tags, account)
    # osmium writes a closed way twice: as a line, and as a polygon.
    telling = frozenset(pair for pair in tags.items() if not pair[0].startswith("@"))
    outline = shapely.normalize(shapely.get_parts(area)).tolist()
    if (identity := (telling, b"".join(each.wkb for each in outline))) in survey.seen:
        return False
    survey.seen.add(identity)
    patches = _patches(shape, area, reader)
    survey.patches += patches
    # A pier or a quay may be a stretch of the coastline too.
    work = _work(shape if word(tags, "natural") == "coastline" else area, reader)
    if work:
        inland_too = reader.sort in CLASSES and work.code not in ("BRIDGE", "PYLONS")
        at_the_shore = work.code in ("SLCONS", "PONTON", "MORFAC")
        (survey.features if inland_too or at_the_shore else survey.if_afloat).append(work)
    named = {"OBJNAM": name} if (name := tags.get("seamark:name") or tags.get("name")) else {}
    extras = [*reader.tops(), *(("LIGHTS", light) for light in reader.lights())]
    survey.features += [Feature(code, area.centroid, named | keys) for code, keys in extras]
    if not (taken := bool(patches or work or extras)):
        account.leave_out(_what(tags, area))
    return taken


def _may_matter(tags: Tags) -> bool:
    return any(
        key in _OF_NOTE
        or key.startswith("seamark:")
        or "depth" in key
        or (key, word(tags, key)) in _WORKS
        for key in tags
    )


def _as_area(shape: Geometry, tags: Tags) -> Geometry:
    """A closed way is an area, unless it is something that runs in a ring."""
    pieces = [*parts(shape, Polygon), *parts(shape, LineString), *parts(shape, Point)]
    runs = word(tags, "area") == "no" or word(tags, "waterway") in ("river", "canal")
    runs = runs or (word(tags, "area") != "yes" and ("highway" in tags or "railway" in tags))
    for index, piece in enumerate(pieces):
        if isinstance(piece, LineString) and piece.is_closed and len(piece.coords) > 3 and not runs:
            piece = Polygon(piece)
        pieces[index] = mended(piece) if isinstance(piece, Polygon) else piece
    return pieces[0] if len(pieces) == 1 else shapely.GeometryCollection(pieces)


def _has(tags: Tags, words: dict[str, tuple[str, ...]]) -> bool:
    return any(word(tags, key) in values for key, values in words.items())


def _is_zone(tags: Tags) -> bool:
    return _has(tags, _ZONES) or any(key in tags for key in ("boundary", "harbour", "seamark:type"))


def _patches(shape: Geometry, area: Geometry, reader: Reader) -> list[Patch]:
    tags, natural = reader.tags, word(reader.tags, "natural")
    if natural == "coastline" and (lines := list(parts(shape, LineString))):
        return [Patch("coast", line) for line in lines]
    if word(tags, "tunnel") not in ("", "no"):
        return []
    if not (polygons := list(parts(area, Polygon))):
        is_waterway = word(tags, "waterway") in _WATER["waterway"] or reader.sort == "fairway"
        width = reader.least("width", "est_width") if is_waterway else None
        if not width or width < 0:
            return []
        return [
            Patch("centre line", line, reader.depth(), width) for line in parts(area, LineString)
        ]
    whole = shapely.union_all(polygons)
    if natural == "coastline" or word(tags, "place") in ("island", "islet"):
        return [Patch("island", whole)]
    if natural == "land":
        return [Patch("land", whole)]
    if reader.sort in _CHANNELS or word(tags, "waterway") == "fairway":
        return [Patch("channel", whole, reader.depth())]
    is_bare = "water" in tags and not natural and "landuse" not in tags
    if _has(tags, _WATER) or reader.sort in _BASINS or is_bare:
        return [Patch("water", whole, reader.depth())]
    if _is_zone(tags) or any(word(tags, key) == value for key, value in _WORKS):
        return []
    if "landuse" in tags or natural in _LAND or word(tags, "leisure") in _GREENS:
        return [Patch("land use", whole)]
    if not any(key in tags for key in MAIN_KEYS) and (depth := reader.depth()) is not None:
        return [Patch("channel", whole, depth)]
    return []


def _work(shape: Geometry, reader: Reader) -> Feature | None:
    tags = reader.tags
    known = (work for (key, value), work in _WORKS.items() if word(tags, key) == value)
    code, implied = next(known, ("", {}))
    if word(tags, "bridge") not in ("", "no") and not code and shape.length:
        code = "BRIDGE"
    if reader.sort in CLASSES and CLASSES[reader.sort] != code:
        code, implied = CLASSES[reader.sort], {}
    if not code and word(tags, "place") == "islet" and not shape.length:
        code, implied = "UWTROC", {"WATLEV": 2}
    if not code and isinstance(shape, Point) and reader.sort in ("", "sounding"):
        depth = reader.depth() if reader.sort or not tags.keys() & set(MAIN_KEYS) else None
        return (
            None
            if depth is None
            else Feature("SOUNDG", shapely.force_3d(Point(shape.x, shape.y), depth))
        )
    if code == "SLCONS" and word(tags, "floating") == "yes":
        code, implied = "PONTON", {}
    if code == "BRIDGE" and (word(tags, "bridge") == "movable" or "bridge:movable" in tags):
        implied = {"CATBRG": (_OPENING,)}
    return (
        Feature(code, shapely.force_2d(shape), implied | reader.attributes(code)) if code else None
    )


def _what(tags: Tags, shape: Geometry) -> str:
    key = next((key for key in MAIN_KEYS if key in tags), "")
    if shape.area and _is_zone(tags):
        key = next((key for key in _ZONES if word(tags, key) in _ZONES[key]), key)
        tag = f" ({key}={word(tags, key):.40})" if key else ""
        return f"Boundaries and zones, which are neither land nor water{tag}"
    if word(tags, "waterway") in _WATER["waterway"] and shape.length and "tunnel" not in tags:
        return "Centre lines of waterways, with no width"
    if not key:
        return "Features of OpenStreetMap with no tag that says what they are"
    near_water = key in ("seamark:type", "natural", "waterway", "man_made", "place")
    form = "Areas" if shape.area else "Lines" if shape.length else "Points"
    return f"{form} tagged {key}{f'={word(tags, key):.40}' if near_water else ''}"
