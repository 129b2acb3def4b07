"""A chart's buoys, beacons, lights and leading lines become those of an area."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import shapely
from shapely import Point

from simulator.areas.charts.account import Account
from simulator.areas.charts.features import Feature
from simulator.areas.charts.lights import light_keys
from simulator.areas.charts.mark_looks import (
    body_keys,
    charted_mark,
    mark_of,
    paints_of,
    topmark_keys,
)
from simulator.areas.charts.values import codes_of
from simulator.areas.drafting import Draft
from simulator.areas.shapes import parts

_SORTS = ("LAT", "CAR", "ISD", "SAW", "SPP", "WTW")
_FLOATING = frozenset({*(f"BOY{sort}" for sort in _SORTS), "BOYINB", "LITFLT", "LITVES"})
_BODIES = _FLOATING | {f"BCN{sort}" for sort in _SORTS}
CODES = _BODIES | {"LIGHTS", "TOPMAR", "DAYMAR", "NAVLNE"}
_SAME_PLACE_M = 1.0
_LINES = {1: "Clearing line", 2: "Transit"}  # CATNAV. Any other is a leading line
_LONGEST_NAME = 200


@dataclass
class _Place:
    at: Point
    bodies: list[Feature] = field(default_factory=list)
    tops: list[Feature] = field(default_factory=list)
    lights: list[Feature] = field(default_factory=list)


def add_marks(draft: Draft, features: list[Feature], account: Account) -> None:
    """Passes over any class that is not in CODES.

    If the draft has no buoyage yet, it gets the region that its lateral marks' colours show.
    """
    features = [each for each in features if each.code in CODES]
    if "buoyage" not in draft.tables and (region := _region_shown(features)):
        draft.tables["buoyage"] = region
    for place in _places(draft, [each for each in features if each.code != "NAVLNE"]):
        _add_place(draft, place, account)
    for line in (each for each in features if each.code == "NAVLNE"):
        sort = _LINES.get(next(iter(codes_of(line, "CATNAV")), 0), "")
        if draft.add("leading_line", draft.in_metres(line.shape), name=sort or _name(line)):
            account.take("Leading, clearing and transit lines")
        else:
            account.leave_out("Leading lines that are not drawn as lines")


def _region_shown(features: list[Feature]) -> str | None:
    votes = Counter(
        "a" if (mark == "port") == (paints == ["red"]) else "b"
        for mark, paints in ((charted_mark(each), paints_of(each)) for each in features)
        if mark in ("port", "starboard") and paints in (["red"], ["green"])
    )
    return votes.most_common(1)[0][0] if votes else None


def _places(draft: Draft, features: list[Feature]) -> list[_Place]:
    """A mark's body, topmark and lights are separate objects at one position."""
    found = [
        (feature, point)
        for feature in features
        for point in list(parts(feature.shape, Point)) or parts(feature.shape.centroid, Point)
    ]
    if not found:
        return []
    points = draft.in_metres([point for _, point in found])
    first = list(range(len(points)))
    for one, other in shapely.STRtree(points).query(points, "dwithin", _SAME_PLACE_M).T.tolist():
        first[one] = min(first[one], other)
    places: dict[int, _Place] = {}
    for (feature, _), index in zip(found, first, strict=True):
        place = places.setdefault(index, _Place(points[index]))
        if feature.code in _BODIES:
            place.bodies.append(feature)
        else:
            (place.lights if feature.code == "LIGHTS" else place.tops).append(feature)
    return list(places.values())


def _name(feature: Feature) -> str:
    names = (feature.attributes.get(key) for key in ("OBJNAM", "NOBJNM"))
    return str(next(filter(None, names), ""))[:_LONGEST_NAME]


def _add_place(draft: Draft, place: _Place, account: Account) -> None:
    lights = light_keys(place.lights, account)
    tops = sorted(place.tops, key=lambda top: top.code != "TOPMAR")
    marks: list[tuple[str, dict[str, Any]]] = []
    for body in place.bodies:
        floating = body.code in _FLOATING
        mark = mark_of(body, draft.tables.get("buoyage", "a"), account)
        keys = {"mark": mark, "name": _name(body)} | body_keys(body, mark, floating, account)
        marks.append(("buoy" if floating else "beacon", keys))
        account.take("Buoys" if floating else "Beacons")
    if tops and not marks:
        account.guess("Daymarks and topmarks with no beacon, set on a grey pole")
        pole = {"body_shape": "pole", "body_colours": ["grey"]}
        marks.append(("beacon", {"mark": "special", "name": _name(tops[0])} | pole))
    for kind, keys in marks:
        keys |= topmark_keys(tops.pop(0) if tops else None, keys, account)
        draft.add(kind, place.at, **keys, **(lights.pop(0) if lights else {}))
    account.leave_out("Second topmarks and daymarks on one mark", len(tops))
    name = "" if marks else next(filter(None, map(_name, place.lights)), "")
    for index, keys in enumerate(lights):
        draft.add("light", place.at, name="" if index else name, **keys)
