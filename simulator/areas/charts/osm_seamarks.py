"""OpenSeaMap's seamark tags in the terms of S-57, from which they were derived."""

import re
from collections.abc import Iterator
from typing import Any

from simulator.areas.charts.account import Account
from simulator.areas.charts.osm_tags import Tags, measure, word

_SORTS = {
    "lateral": "LAT",
    "cardinal": "CAR",
    "isolated_danger": "ISD",
    "safe_water": "SAW",
    "special_purpose": "SPP",
}
CLASSES = {
    **{f"buoy_{sort}": f"BOY{code}" for sort, code in _SORTS.items()},
    **{f"beacon_{sort}": f"BCN{code}" for sort, code in _SORTS.items()},
    "buoy_installation": "BOYINB",
    "light_float": "LITFLT",
    "light_vessel": "LITVES",
    "wreck": "WRECKS",
    "rock": "UWTROC",
    "obstruction": "OBSTRN",
    "marine_farm": "MARCUL",
    "platform": "OFSPLF",
    "hulk": "HULKES",
    "pile": "PILPNT",
    "pylon": "PYLONS",
    "mooring": "MORFAC",
    "pontoon": "PONTON",
    "floating_dock": "FLODOC",
    "shoreline_construction": "SLCONS",
    "causeway": "CAUSWY",
    "dam": "DAMCON",
    "gate": "GATCON",
    "berth": "BERTHS",
    "bridge": "BRIDGE",
    "cable_overhead": "CBLOHD",
    "navigation_line": "NAVLNE",
}


def _numbered(words: str) -> dict[str, int]:
    """S-57 counts the values of an attribute from 1. A dash holds a number that has no word."""
    return {each: number for number, each in enumerate(words.split(), 1) if each != "-"}


_COLOURS = _numbered("white black red green blue yellow grey brown amber violet orange magenta")
_COLOURS |= {"pink": 13, "gray": 7}
_LATERAL = _numbered("port starboard preferred_channel_starboard preferred_channel_port")
_CARDINAL = _numbered("north east south west")
_CATEGORIES = {
    **dict.fromkeys(("BOYLAT", "BCNLAT"), ("CATLAM", _LATERAL)),
    **dict.fromkeys(("BOYCAR", "BCNCAR"), ("CATCAM", _CARDINAL)),
    "WRECKS": (
        "CATWRK",
        _numbered("non-dangerous dangerous distributed_remains mast_showing hull_showing"),
    ),
    "OBSTRN": (
        "CATOBS",
        _numbered(
            "stump wellhead diffuser crib fish_haven foul_area foul_ground ice_boom ground_tackle "
            "boom"
        ),
    ),
    "MORFAC": (
        "CATMOR",
        _numbered("dolphin deviation_dolphin bollard wall pile chain buoy") | {"post": 5},
    ),
    "SLCONS": (
        "CATSLC",
        _numbered(
            "breakwater groyne mole pier promenade_pier wharf training_wall rip_rap revetment "
            "sea_wall landing_steps ramp slipway fender solid_face_wharf open_face_wharf"
        ),
    ),
    "BRIDGE": (
        "CATBRG",
        _numbered(
            "fixed opening swing lifting bascule pontoon drawbridge transporter footbridge viaduct "
            "aqueduct suspension"
        ),
    ),
    "NAVLNE": ("CATNAV", _numbered("clearing transit leading")),
}
_WORDS = {
    "colour": ("COLOUR", _COLOURS),
    "colour_pattern": ("COLPAT", _numbered("horizontal vertical diagonal squared stripes border")),
    "water_level": (
        "WATLEV",
        _numbered("part-submerged dry submerged covers awash floods floating") | {"always_dry": 2},
    ),
    "system": ("MARSYS", _numbered("iala-a iala-b") | {"none": 9, "other": 10, "cevni": 10}),
}
_BUOY_SHAPES = _numbered("conical can spherical pillar spar barrel super-buoy ice-buoy")
_BEACON_SHAPES = _numbered("stake withy tower lattice pile cairn buoyant")
_BEACON_SHAPES |= dict.fromkeys(("pole", "perch", "post"), 1)
_TOP_SHAPES = _numbered(
    "cone_point_up cone_point_down sphere 2_spheres cylinder board x-shape cross cube_point_up "
    "2_cones_point_together 2_cones_base_together rhombus 2_cones_up 2_cones_down besom_point_up "
    "besom_point_down flag sphere_over_rhombus square rectangle_horizontal rectangle_vertical "
    "trapezium_up trapezium_down triangle_point_up triangle_point_down circle"
) | {"upright_cross": 8, "saltire": 7}
_CLEARANCES = {
    "clearance_height": "VERCLR",
    "clearance_height_closed": "VERCCL",
    "clearance_height_open": "VERCOP",
}
_CHARACTERS = _numbered(
    "f fl lfl q vq uq iso oc iq ivq iuq mo ffl fllfl ocfl flfl aloc allfl alfl algr - - - - "
    "qlfl vqlfl uqlfl al alffl"
) | {"alf": 28}
_LIGHT_WORDS = {
    "colour": ("COLOUR", _COLOURS),
    "category": (
        "CATLIT",
        _numbered(
            "directional - - leading aero air_obstruction fog_detector floodlight strip_light "
            "subsidiary spotlight front rear lower upper moire emergency bearing "
            "horizontal vertical"
        ),
    ),
    "visibility": (
        "LITVIS",
        _numbered("high low faint intensified unintensified restricted obscured part_obscured")
        | {"occluded": 7},
    ),
    "exhibition": ("EXCLIT", _numbered("24h day fog night")),
}
_LIGHT_MEASURES = {
    "period": ("SIGPER", "time"),
    "height": ("HEIGHT", "length"),
    "range": ("VALNMR", "range"),
    "sector_start": ("SECTR1", "angle"),
    "sector_end": ("SECTR2", "angle"),
    "orientation": ("ORIENT", "angle"),
}
_LISTS = ("COLOUR", "COLPAT", "CATLIT", "LITVIS", "CATBRG")
_LIGHT_KEY = re.compile(r"seamark:light(?::(\d{1,3}))?(?::([a-z_]+))?")


class Reader:
    """Reads one feature's values, and accounts for those that it does not understand."""

    def __init__(self, tags: Tags, account: Account) -> None:
        self.tags, self._account = tags, account
        self.sort = word(tags, "seamark:type")

    def _not_understood(self, key: str) -> None:
        self._account.leave_out(f"The tag {key:.60}={self.tags[key]:.40}, which is not understood")

    def least(self, *keys: str, of: str = "length") -> float | None:
        values = {key: measure(self.tags[key], of) for key in keys if key in self.tags}
        for key in (key for key, value in values.items() if value is None):
            self._not_understood(key)
        return min((value for value in values.values() if value is not None), default=None)

    def depth(self) -> float | None:
        own = (f"seamark:{self.sort}:{key}" for key in ("minimum_depth", "depth", "sounding"))
        depth = self.least(*own, "seamark:depth", "depth", "depth_m", "min_depth", "depth:min")
        if depth is None and (depth := self.least("maxdraught", "maxdraft")) is not None:
            self._account.guess("Depths taken to be the greatest draught that is allowed")
        return depth

    def _choice(self, key: str, acronym: str, numbers: dict[str, int]) -> dict[str, Any]:
        if key not in self.tags:
            return {}
        words = [each.strip("_") for each in word(self.tags, key).replace(",", "").split(";")]
        if not all(each in numbers for each in words):
            self._not_understood(key)
            return {}
        values = tuple(numbers[each] for each in words)
        return {acronym: values if acronym in _LISTS else values[0]}

    def attributes(self, code: str) -> dict[str, Any]:
        prefix = f"seamark:{self.sort}:"
        choices = dict(_WORDS)
        if code in _CATEGORIES:
            choices["category"] = _CATEGORIES[code]
        if code.startswith("BOY"):
            choices["shape"] = ("BOYSHP", _BUOY_SHAPES)
        elif code.startswith("BCN"):
            choices["shape"] = ("BCNSHP", _BEACON_SHAPES)
        found: dict[str, Any] = {"OBJNAM": self.tags.get("seamark:name") or self.tags.get("name")}
        for key, (acronym, numbers) in choices.items():
            found |= self._choice(prefix + key, acronym, numbers)
        for key, acronym in _CLEARANCES.items():
            found[acronym] = self.least(f"seamark:{self.sort or 'bridge'}:{key}")
        if code in ("WRECKS", "UWTROC", "OBSTRN", "MARCUL"):
            found["VALSOU"] = self.depth()
        return {acronym: value for acronym, value in found.items() if value is not None}

    def tops(self) -> Iterator[tuple[str, dict[str, Any]]]:
        """The class and the attributes of its topmark, and of its daymark."""
        for sort, code in (("topmark", "TOPMAR"), ("daymark", "DAYMAR")):
            found = self._choice(f"seamark:{sort}:shape", "TOPSHP", _TOP_SHAPES)
            for key in ("colour", "colour_pattern"):
                found |= self._choice(f"seamark:{sort}:{key}", *_WORDS[key])
            if found:
                yield code, found

    def lights(self) -> Iterator[dict[str, Any]]:
        """One for each numbered light or sector. A tag with no number holds for them all."""
        keys: dict[int, dict[str, str]] = {}
        for key in self.tags:
            if (found := _LIGHT_KEY.fullmatch(key)) and found[2]:
                keys.setdefault(int(found[1] or 0), {})[found[2]] = key
            elif found:
                self._not_understood(key)
        common = self._light(keys.pop(0, {}))
        lights = [self._light(keys[number]) for number in sorted(keys)]
        if "COLOUR" in common and all("COLOUR" in each and "LITCHR" in each for each in lights):
            yield from (common, *lights)  # a light of its own, beside the numbered ones
        else:
            yield from filter(None, (common | each for each in lights or [{}]))

    def _light(self, keys: dict[str, str]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for name, (acronym, numbers) in _LIGHT_WORDS.items():
            found |= self._choice(keys.get(name, ""), acronym, numbers)
        for name, (acronym, of) in _LIGHT_MEASURES.items():
            found[acronym] = self.least(keys.get(name, ""), of=of)
        character = self.tags.get(keys.get("character", ""), "")
        found["LITCHR"] = _CHARACTERS.get(re.sub(r"\([^()]*\)|[\s.+]", "", character).lower())
        if character and not found["LITCHR"]:
            self._not_understood(keys["character"])
        within = re.search(r"\([^()]+\)", character)
        if group := self.tags.get(keys.get("group", "")) or (within and within[0]):
            found["SIGGRP"] = f"({group.strip('()')})"
        found["SIGSEQ"] = self.tags.get(keys.get("sequence", ""))
        return {acronym: value for acronym, value in found.items() if value is not None}
