"""Sorts features by whose attributes they have: Icehelm's, a chart's or OpenStreetMap's."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from typing import Any

import shapely
from shapely import Geometry, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.charts.classes import name_of
from simulator.areas.charts.features import feature_of
from simulator.areas.charts.gdal_layers import is_charted, likely_class, stated_class
from simulator.areas.charts.osm import Patch, Role, Survey, add_tagged
from simulator.areas.charts.osm_tags import is_from_osm, tags_of
from simulator.areas.charts.sheet import mend
from simulator.areas.geojson.features import Item, numbers_of
from simulator.areas.geojson.kinds import KINDS, as_kind, keys_of, kind_of, slips, unused
from simulator.areas.shapes import parts
from simulator.files.errors import InputError, one_of

_WATERS = ("water", "channel", "centre line", "charted")
_DEPTH_KEYS = {"DEPARE": "DRVAL1", "DRGARE": "DRVAL1", "SOUNDG": "DEPTH"}


@dataclass(frozen=True)
class Drawn:
    """A feature in Icehelm's own terms."""

    item: Item
    kind: str
    keys: dict[str, Any]


@dataclass
class Sorted:
    own: list[Drawn] = field(default_factory=list)
    foreign: list[Item] = field(default_factory=list)
    used: list[Item] = field(default_factory=list)  # those of the foreign ones that may be taken
    survey: Survey | None = None  # of the foreign ones, if there are any
    guesses: list[str] = field(default_factory=list)

    def as_first_read(self) -> list[tuple[Geometry, str]] | None:
        """Shapes and kinds with the foreign attributes ignored, as format 1 reads them.

        None if the file cannot be read so, or is only water that would then be taken for land.
        """
        kinds = [(each.item, each.kind) for each in self.own]
        try:
            kinds += [(each, _plain_kind(each)) for each in self.foreign]
        except InputError:
            return None
        roles = {each.role for each in self.survey.patches} if self.survey else set()
        only_land = all(kind == "land" and "KIND" not in _named(item) for item, kind in kinds)
        if not all(kind for _, kind in kinds) or (only_land and roles & set(_WATERS)):
            return None
        return [(item.shape, kind) for item, kind in sorted(kinds, key=lambda e: e[0].index)]


def _plain_kind(item: Item) -> str:
    guess = "land" if shapely.get_dimensions(item.shape) == 2 else ""
    return kind_of(item.shape, keys_of(item.properties)) or guess


def sort_items(items: list[Item], account: Account) -> Sorted:
    sources = [_source(item) for item in items]
    mixed = any(
        source and not _is_plain_depth(item, source)
        for item, source in zip(items, sources, strict=True)
    )
    found = Sorted(survey=Survey() if mixed else None)
    as_land: dict[str, list[int]] = defaultdict(list)
    names = Counter[str]()
    for item, source in zip(items, sources, strict=True):
        if found.survey and source:
            found.foreign.append(item)
            if _add_foreign(found.survey, item, source, account):
                found.used.append(item)
            continue
        names.update(item.properties.keys())
        with item.layer.naming(item.index):
            if _add_own(found, item, {"type": None} if source else {}, account):
                as_land[item.layer.path.name].append(item.index)
    several = len({item.layer for item in items}) > 1
    for name, indices in as_land.items():
        which = numbers_of(indices) + (f" of {name}" if several else "")
        found.guesses.append(f"Polygons with no kind, taken as land ({which}): {len(indices):,}")
    _look_under_land(found)
    for name, meant in slips(names):
        what = f"Attributes named {name:.40}, which may be meant as {meant}"
        account.leave_out(what, names[name])
    return found


def _look_under_land(found: Sorted) -> None:
    """Foreign water cuts the user's land. Their own depths lie under it, as in an area file."""
    land = [each for each in found.own if each.kind == "land" and each.item.shape.area]
    tree = shapely.STRtree([patch.shape for each in land for patch in _patches("land", each.item)])
    hidden = [
        each.item.index
        for each in found.own
        if each.kind == "depth"
        and any(tree.query(part.shape, "within").size for part in _patches("water", each.item))
    ]
    if hidden:
        what = f"Depth areas that lie wholly in land, taken as land ({numbers_of(hidden)})"
        found.guesses.append(f"{what}: {len(hidden):,}")
    if found.survey and any(each.role in _WATERS for each in found.survey.patches):
        found.survey.patches += [patch for each in land for patch in _patches("land", each.item)]
        found.used += [each.item for each in land]
        found.foreign += [each.item for each in land]
        moved = {each.item for each in land}
        found.own = [each for each in found.own if each.item not in moved]


def _add_own(found: Sorted, item: Item, ignored: dict[str, None], account: Account) -> bool:
    """Whether it was only guessed to be land."""
    keys = keys_of(item.properties | ignored)
    kind = kind_of(item.shape, keys)
    guessed = not kind and shapely.get_dimensions(item.shape) == 2
    if guessed and found.survey:  # water that is drawn on it is water
        found.survey.patches += _patches("land use", item)
        found.foreign.append(item)
        found.used.append(item)
    elif kind := "land" if guessed else kind:
        found.own.append(Drawn(item, kind, keys))
        for key in unused(kind, keys):
            account.leave_out(f"Values of {key}, which a feature of the kind {kind} does not have")
    elif found.survey:
        account.leave_out("Points and lines with no attribute that says what they are")
    else:
        raise InputError(f"needs an attribute named kind: {one_of(KINDS)}.")
    return bool(guessed)


def _named(item: Item) -> dict[str, Any]:
    return {name.strip().upper(): value for name, value in item.properties.items()}


def _is_plain_depth(item: Item, source: str) -> bool:
    """Whether it has our depth_m, and its other attributes make it no danger, mark or work."""
    if "DEPTH_M" not in _named(item) or shapely.get_dimensions(item.shape) == 1:
        return False
    survey = Survey()
    _add_foreign(survey, item, source, Account())
    codes = {each.code for each in (*survey.features, *survey.if_afloat)}
    return not codes - {"DEPARE", "DRGARE", "FAIRWY", "SEAARE", "SOUNDG"}


def _source(item: Item) -> str:
    """'chart', 'map', or nothing for a feature that is read by Icehelm's own attributes."""
    named = _named(item)
    is_mapped = is_from_osm(tags_of(item.properties), item.identifier)
    if "KIND" in named:
        if as_kind(named["KIND"]) in KINDS or not is_mapped:
            return ""
    elif as_kind(named.get("TYPE")) in set(KINDS) - ({"bridge"} if is_mapped else set()):
        return ""
    if is_charted(named):
        return "chart"
    if is_mapped:
        return "map"
    return "chart" if "DEPTH" not in named and _stated(item, named) else ""


def _stated(item: Item, named: dict[str, Any]) -> str | None:
    return stated_class(named, (item.layer.name, item.layer.path.stem))


def _patches(role: Role, item: Item) -> list[Patch]:
    mended = shapely.GeometryCollection(mend(parts(item.shape, Polygon)))
    return [Patch(role, shapely.force_2d(part)) for part in parts(mended, Polygon)]


def _add_foreign(survey: Survey, item: Item, source: str, account: Account) -> bool:
    """Whether anything may be taken from it."""
    if source == "map":
        return add_tagged(survey, item.shape, tags_of(item.properties), account)
    named, item = _named(item), replace(item, shape=mend([item.shape])[0])
    if not (code := _stated(item, named)):
        if not (code := likely_class(named, item.shape)):
            account.leave_out(
                "Objects of a chart with no OBJL or layer name that gives their class"
            )
            return False
        account.guess(f"{name_of(code)}, known only by their attributes")
    if code in ("DEPARE", "DRGARE"):
        survey.patches += _patches("charted", item)
    elif code == "LNDARE" and item.shape.area:
        survey.patches += _patches("land", item)
        return True
    if "DEPTH_M" in named:
        named[_DEPTH_KEYS.get(code, "VALSOU")] = named["DEPTH_M"]
    survey.classes.add(code)
    survey.features.append(feature_of(code, item.shape, named))
    return True
