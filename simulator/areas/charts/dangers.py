"""Wrecks, rocks, obstructions and whatever else stands in the water, judged on the safe side.

Where there is no sounding, the depth follows the defaults of IHO S-52.
"""

from typing import Any

import shapely
from shapely import Geometry, LineString, Point, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.charts.bands import in_range
from simulator.areas.charts.classes import name_of
from simulator.areas.charts.features import Feature
from simulator.areas.charts.ground import Ground
from simulator.areas.charts.sheet import Sheet
from simulator.areas.drafting import Draft
from simulator.areas.shapes import parts

_KINDS = {
    "WRECKS": "wreck",
    "HULKES": "wreck",
    "UWTROC": "rock",
    "LNDARE": "rock",
    "OFSPLF": "platform",
}
_MAY_BE_COVERED = ("WRECKS", "UWTROC", "OBSTRN", "MARCUL", "FSHFAC", "GRIDRN")
_WORKS = ("SLCONS", "PILPNT", "PYLONS", "MORFAC", "CAUSWY")  # those that are dry are quays
_SOLID = ("OFSPLF", "LNDARE", "HULKES", "OILBAR", "LOGPON", "GATCON", "DAMCON")
_STRUCTURES = ("LNDMRK", "BUISGL", "SILTNK", "FORSTC", "CRANES", "FNCLNE", "DYKCON", "DRYDOC")
CODES = (*_MAY_BE_COVERED, *_WORKS, *_SOLID, *_STRUCTURES)

_SUBMERGED, _COVERS, _AWASH = 3, 4, 5  # WATLEV
_SHOWING = (1, 2, 6, 7)  # WATLEV: partly, always, unless flooded, and floating
_HARMLESS_WRECK, _WRECK_SHOWING = 1, (4, 5)  # CATWRK
_STUMP, _FOUL_GROUND, _BOOMS = 1, 7, (8, 10)  # CATOBS. It is safe to sail over foul ground
_NO_SHOALER = (1, 3)  # EXPSOU, than the depth area round it
_CHAIN = 6  # CATMOR
_OVER_A_HARMLESS_WRECK = 20.1  # m
_RADIUS, _SMALL_RADIUS, _LINE_RADIUS = 10.0, 3.0, 1.5  # m, assumed


def is_covered(work: Feature) -> bool:
    """Whether the water hides it, always or at times."""
    facts = work.attributes
    levels: tuple[int, ...] = (_SUBMERGED, _COVERS, _AWASH)
    if work.code == "PYLONS":  # only its foot covers, or it would hold nothing up
        levels = (_SUBMERGED,)
    return work.code in _WORKS and (facts.get("WATLEV") in levels or facts.get("CATMOR") == _CHAIN)


def add_dangers(draft: Draft, sheet: Sheet, ground: Ground, account: Account) -> None:
    pipes = sheet.take("PIPSOL", "CBLSUB", only=lambda each: "DRVAL1" in each.attributes)
    for each in (*sheet.take(*_MAY_BE_COVERED), *sheet.take(*_WORKS, only=is_covered), *pipes):
        depth, how = _judged(each, ground)
        what = name_of(each.code) + (" under water" if each.code in _WORKS else "")
        account.take(what)
        if how:
            account.guess(f"{what} with no sounding, taken as {how}")
        keys = {} if depth is None else {"depth_m": in_range(depth), "sounded": not how}
        _add(draft, each, each.shape, keys, account)
    for each in sheet.take(*_SOLID):
        account.take("Islets" if each.code == "LNDARE" else name_of(each.code))
        account.guess("Gates, taken as shut", each.code == "GATCON")
        _add(draft, each, each.shape, {}, account)
    for each in sheet.take(*_STRUCTURES, only=lambda each: not _afloat(each, ground).is_empty):
        account.take(f"{name_of(each.code)} that stand in the water")
        _add(draft, each, _afloat(each, ground), {}, account)


def _judged(danger: Feature, ground: Ground) -> tuple[float | None, str]:
    """Its depth, or None if it is solid. Then the guess in words, if it is one."""
    facts = danger.attributes
    level, sounding = facts.get("WATLEV"), facts.get("VALSOU", facts.get("DRVAL1"))
    if level in _SHOWING or facts.get("CATWRK") in _WRECK_SHOWING or facts.get("CATOBS") in _BOOMS:
        return None, ""
    if sounding is not None:
        return {_COVERS: -abs(sounding), _AWASH: min(sounding, 0.0)}.get(level or 0, sounding), ""
    if level == _AWASH:
        return 0.0, "awash"
    if level in (_SUBMERGED, None):
        around = ground.least_depth(danger.shape)
        harmless = facts.get("CATWRK") == _HARMLESS_WRECK
        no_shoaler = facts.get("EXPSOU") in _NO_SHOALER and level == _SUBMERGED
        on_the_bed = facts.get("CATOBS") == _FOUL_GROUND or facts.get("CATMOR") == _CHAIN
        if around is not None and (no_shoaler or on_the_bed):
            return min(around, _OVER_A_HARMLESS_WRECK), "no deeper than the least depth round them"
        if harmless:
            return _OVER_A_HARMLESS_WRECK, f"{_OVER_A_HARMLESS_WRECK} m deep, being not dangerous"
        if level == _SUBMERGED:
            return 0.0, "awash"
    return ground.high_water, "drying up to high water"


def _afloat(structure: Feature, ground: Ground) -> Geometry:
    """The part of it that is in the water. A crane's outline may only hang over it."""
    shape = structure.shape
    if not ground.water.intersects(shape) or (structure.code == "CRANES" and shape.length):
        return Polygon()
    if not shape.length:
        return shape
    wet = shape.intersection(ground.water)
    # What only follows the shore is no danger.
    pieces = [*parts(wet, Polygon), *parts(wet, LineString)]
    clear = [
        each
        for each in pieces
        if not shapely.dwithin(
            ground.land, shapely.points(shapely.get_coordinates(each.segmentize(5.0))), 1.0
        ).all()
        or each.area > each.length / 2
    ]
    return shapely.geometrycollections(clear) if clear else Polygon()


def _add(
    draft: Draft, danger: Feature, shape: Geometry, keys: dict[str, Any], account: Account
) -> None:
    standing = danger.code in _STRUCTURES and danger.code not in ("FNCLNE", "DYKCON")
    kind = "platform" if standing else _KINDS.get(danger.code, "obstruction")
    keys = {"kind": kind, "name": danger.name, **keys}
    small = danger.code in (*_WORKS, *_STRUCTURES) or danger.attributes.get("CATOBS") == _STUMP
    radius = _SMALL_RADIUS if small else _RADIUS
    for point in parts(shape, Point):
        draft.add("danger", point, **keys, radius_m=radius)
        account.guess(f"Dangers charted as a point, taken as {2 * radius:g} m across")
    for line in parts(shape, LineString):
        draft.add("danger", line.simplify(0.2), **keys, radius_m=_LINE_RADIUS)
    for outline in parts(shape, Polygon):
        if outline.area > outline.length / 4:
            draft.add("danger", outline.simplify(0.2), **keys)
        else:  # so thin that rounding could lose it
            draft.add("danger", outline.exterior, **keys, radius_m=0.5)
