"""Wharves, piers, pontoons and piles: what a ship may lie at, and what she may only hit."""

from collections import defaultdict

import shapely
from shapely import Geometry, LineString, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.charts.bands import in_range
from simulator.areas.charts.berths import Face, with_berths
from simulator.areas.charts.classes import name_of
from simulator.areas.charts.dangers import is_covered
from simulator.areas.charts.features import Feature
from simulator.areas.charts.ground import Ground
from simulator.areas.charts.mark_looks import mooring_buoy_keys
from simulator.areas.charts.sheet import Sheet, is_area
from simulator.areas.drafting import Draft
from simulator.areas.shapes import parts

CODES = ("SLCONS", "PONTON", "FLODOC", "HULKES", "MORFAC", "PILPNT", "PYLONS", "CAUSWY")

_WHARVES, _PIERS = (6, 15, 16), (4, 5, None)  # CATSLC. An inland chart often gives none
_BANKS = (8, 9, 10, 11, 12, 13, 17)  # CATSLC: rip rap, revetments, sea walls, steps and ramps
_BOLLARD, _TIE_UP_WALL, _MOORING_BUOY = 3, 4, 7  # CATMOR
_RUINED = 2  # CONDTN
_SHORTEST_PIER = 40.0  # m, that is given fenders
_BERTH_WIDTH = 30.0  # m, assumed
_SMOOTHING = 0.2  # m


def take_works(sheet: Sheet) -> list[Feature]:
    """Those that stand above the water."""
    return sheet.take(
        *CODES, only=lambda each: not is_covered(each) and (each.code != "HULKES" or is_area(each))
    )


def add_works(
    draft: Draft, works: list[Feature], berths: list[Feature], ground: Ground, account: Account
) -> None:
    """Those that are areas are land already."""
    lines: dict[tuple[str, float], list[LineString]] = defaultdict(list)
    for each in works:
        category = each.attributes.get("CATMOR")
        account.take("Mooring buoys" if category == _MOORING_BUOY else name_of(each.code))
        if category == _MOORING_BUOY:
            looks = mooring_buoy_keys(each, account)
            draft.add("buoy", each.shape.centroid, name=each.name or "Mooring buoy", **looks)
            continue
        if category != _BOLLARD:
            draft.add("pile", each.shape)
        if each.code == "MORFAC" and category != _TIE_UP_WALL:
            draft.add("bollard", each.shape.point_on_surface())
        edges = list(parts(each.shape, LineString))
        if each.attributes.get("CATSLC") in _BANKS:
            edges = [edge for edge in edges if not _follows(edge, ground.land)]
        else:
            rings = (shapely.get_rings(outline) for outline in parts(each.shape, Polygon))
            edges += [LineString(ring) for outline in rings for ring in outline]
        name = "" if each.name.isdigit() else each.name  # some makers keep a code there
        lines[name, _shortest_berth(each)] += edges
    faces = [
        Face(line, name, fendered=line.length >= shortest)
        for (name, shortest), edges in lines.items()
        if edges
        for line in parts(shapely.line_merge(shapely.multilinestrings(edges)), LineString)
    ]
    for face in with_berths(faces, berths, ground.land, account):
        bare = {} if face.fendered else {"fender_height_m": 0.0, "bollard_spacing_m": 0.0}
        draft.add("quay", face.line.simplify(_SMOOTHING), name=face.name, **bare)
        account.guess("Quays given fenders and bollards, which no chart shows", face.fendered)
        if face.depth_m is not None:
            strip = face.line.buffer(_BERTH_WIDTH, cap_style="flat")
            ground.lessen(draft, strip, in_range(face.depth_m))
            account.guess(f"Berths whose depth is taken to hold {_BERTH_WIDTH:g} m out, if less")


def _shortest_berth(work: Feature) -> float:
    """The length from which a ship can lie at a work of its kind."""
    facts = work.attributes
    if facts.get("CONDTN") != _RUINED:
        if facts.get("CATSLC") in _WHARVES or facts.get("CATMOR") == _TIE_UP_WALL:
            return 0.0
        if work.code in ("SLCONS", "PONTON") and facts.get("CATSLC") in _PIERS:
            return _SHORTEST_PIER
    return float("inf")


def _follows(line: LineString, land: Geometry) -> bool:
    places = shapely.points(shapely.get_coordinates(line.segmentize(10.0)))
    return bool(shapely.dwithin(land, places, 1.0).all())
