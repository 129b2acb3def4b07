"""Which mark an S-57 buoy or beacon is, and what the chart says of its looks."""

from typing import Any, TypeVar, get_args

from simulator.areas.charts.account import Account
from simulator.areas.charts.features import Feature
from simulator.areas.charts.values import codes_of, figure_of
from simulator.areas.schema import Paint

Meaning = TypeVar("Meaning")
_PAINTS: dict[int, str] = dict(enumerate(get_args(Paint), 1))  # they are in COLOUR's order
_PATTERNS = {1: "horizontal", 2: "vertical", 3: "diagonal", 4: "squared", 6: "border"}
_CARDINALS = {1: "north", 2: "east", 3: "south", 4: "west"}
# A river's right bank is named looking downstream, so it is to port for a ship that comes from sea.
_LATERALS = {
    **dict.fromkeys((1, 5, 7, 11, 13, 15, 17, 19, 21), "port"),
    **dict.fromkeys((2, 6, 8, 12, 14, 16, 18, 20, 22), "starboard"),
    3: "preferred-to-starboard",
    4: "preferred-to-port",
    **dict.fromkeys((9, 10, 23), "special"),  # a fork, or a bridge's pier
}
_WATERWAY_MARKS = {
    **dict.fromkeys((1, 4, 7, 9, 11, 13, 15, 17), "port"),
    **dict.fromkeys((2, 5, 8, 10, 12, 14, 16, 18), "starboard"),
    **dict.fromkeys((3, 6, 19), "special"),
}
_BY_CLASS = {"ISD": "isolated-danger", "SAW": "safe-water", "SPP": "special", "INB": "special"}
_BY_COLOURS = {
    "black yellow": "north",
    "black yellow black": "east",
    "yellow black": "south",
    "yellow black yellow": "west",
    "black red black": "isolated-danger",
}
_BUOYS = {
    1: "cone",
    2: "can",
    3: "sphere",
    4: "pillar",
    5: "spar",
    6: "barrel",
    7: "float",
    8: "spar",
}
_BEACONS = {1: "pole", 2: "pole", 3: "tower", 4: "lattice", 5: "pole", 6: "cairn", 7: "pole"}
_HULLS = {"LITFLT": "float", "LITVES": "vessel", "BOYINB": "float"}
_TOPMARKS = {
    1: "cone-up", 2: "cone-down", 3: "sphere", 4: "two-spheres", 5: "can", 6: "square", 7: "x",
    8: "cross", 10: "cones-point-to-point", 11: "cones-base-to-base", 12: "diamond",
    13: "cones-up", 14: "cones-down", 17: "flag", 19: "square", 20: "square",
    21: "upright-board", 24: "triangle-up", 25: "triangle-down", 26: "disc",
}  # fmt: skip
_NEAREST_TOPMARKS = {
    9: "diamond", 15: "cone-up", 16: "cone-down", 18: "sphere", 22: "square", 23: "square",
    27: "cross", 28: "cross", 29: "triangle-up", 30: "cross", 31: "diamond", 32: "disc",
}  # fmt: skip
_KNOWN_BY_TOPMARK = (*_CARDINALS.values(), "isolated-danger", "safe-water", "new-wreck")


def _meaning(feature: Feature, key: str, meanings: dict[int, Meaning]) -> Meaning | None:
    return next((meanings[code] for code in codes_of(feature, key) if code in meanings), None)


def paints_of(feature: Feature) -> list[str]:
    return [_PAINTS[code] for code in codes_of(feature, "COLOUR") if code in _PAINTS][:12]


def charted_mark(feature: Feature) -> str | None:
    """By its category or its class. None if neither tells."""
    if set(paints_of(feature)) == {"blue", "yellow"}:
        return "new-wreck"
    return (
        _meaning(feature, "CATLAM", _LATERALS)
        or _meaning(feature, "CATCAM", _CARDINALS)
        or _meaning(feature, "CATWWM", _WATERWAY_MARKS)
        or _BY_CLASS.get(feature.code[3:])
    )


def mark_of(feature: Feature, buoyage: str, account: Account) -> str:
    if mark := charted_mark(feature):
        return mark
    paints = paints_of(feature)
    if paints in (["red"], ["green"]) and feature.code != "LITVES":
        mark = "port" if (paints == ["red"]) == (buoyage == "a") else "starboard"
    elif set(paints) == {"red", "white"} and 2 in codes_of(feature, "COLPAT"):
        mark = "safe-water"
    if feature.code not in _HULLS:
        account.guess("Marks with no category, told by their colours or taken as special marks")
    return mark or _BY_COLOURS.get(" ".join(paints), "special")


def body_keys(feature: Feature, mark: str, floating: bool, account: Account) -> dict[str, Any]:
    shape = _meaning(feature, "BOYSHP", _BUOYS) or _meaning(feature, "BCNSHP", _BEACONS)
    if not (shape := shape or _HULLS.get(feature.code)):
        account.guess("Marks with no shape, given the usual one")
    if not (paints := paints_of(feature)):
        if mark == "special" and not floating:  # most are bare piles, and no IALA mark
            account.guess("Beacons with no colour, shown grey")
            paints = ["grey"]
        else:
            account.guess("Marks with no colour, given IALA's")
            system = _meaning(feature, "MARSYS", {1: ("red", "green"), 2: ("green", "red")})
            if system and mark in ("port", "starboard"):
                paints = [system[mark == "starboard"]]
    height = None if floating else figure_of(feature, "HEIGHT") or figure_of(feature, "VERLEN")
    keys = {
        "body_shape": shape,
        "body_colours": paints,
        "body_pattern": _meaning(feature, "COLPAT", _PATTERNS) if len(paints) > 1 else None,
        "body_height_m": height if height and 0.5 <= height <= 500 else None,
    }
    return {key: value for key, value in keys.items() if value}


def mooring_buoy_keys(feature: Feature, account: Account) -> dict[str, Any]:
    """It is no mark of the IALA system, and must not look like one."""
    paints = paints_of(feature)
    account.guess("Mooring buoys with no colour, shown white", not paints)
    return {
        "body_shape": _meaning(feature, "BOYSHP", _BUOYS) or "barrel",
        "body_colours": paints or ["white"],
        "topmark_shape": "none",
    }


def topmark_keys(top: Feature | None, body: dict[str, Any], account: Account) -> dict[str, Any]:
    """Of a topmark or a daymark. `body` holds the keys that its mark has so far."""
    if top is None:
        if body["mark"] not in _KNOWN_BY_TOPMARK or body.get("body_shape") == "sphere":
            return {"topmark_shape": "none"}
        account.guess("Marks that IALA gives a topmark and the chart does not, shown with it")
        return {}
    account.take("Topmarks and daymarks")
    if not (shape := _meaning(top, "TOPSHP", _TOPMARKS)):
        account.guess("Topmarks of a rare or unknown shape, shown by a simpler one")
        usual = top.code == "TOPMAR" and body["mark"] != "special"
        shape = _meaning(top, "TOPSHP", _NEAREST_TOPMARKS) or (None if usual else "square")
    paints = paints_of(top)
    paints = paints[:1] if len(set(paints)) == 1 else paints
    keys = {
        "topmark_shape": shape,
        "topmark_colours": paints,
        "topmark_pattern": _meaning(top, "COLPAT", _PATTERNS) if len(paints) > 1 else None,
    }
    return {key: value for key, value in keys.items() if value}
