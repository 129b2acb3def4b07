"""Makes an area of GeoJSON: drawn in QGIS, exported from a chart, or from OpenStreetMap."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from pydantic import ValidationError
from shapely import Geometry, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.complexity_limits import over_the_limits
from simulator.areas.drafting import Draft
from simulator.areas.geography import Projection
from simulator.areas.geojson.features import Item, read_items
from simulator.areas.geojson.kinds import add_kind
from simulator.areas.geojson.origin import marked_origin, origin_of
from simulator.areas.geojson.sorting import Drawn, Sorted, sort_items
from simulator.areas.layers import ground_remarks, hidden_shoals
from simulator.areas.schema import AREA_FORMAT, AreaFile
from simulator.areas.shapes import mended, parts
from simulator.files.errors import InputError
from simulator.files.places import FURTHEST_M
from simulator.files.schema import word_problem

_MOST_REMARKS = 200  # of each sort


def import_geojson(paths: Sequence[Path]) -> AreaFile:
    """Several layers together, as one area on the conformal projection."""
    description = f"From {', '.join(path.name for path in paths[:100])}. Not for navigation."
    name = paths[0].stem + (f" and {len(paths) - 1} more" if paths[1:] else "")
    area = AreaFile.model_validate(
        {"format": AREA_FORMAT, "name": name, "description": description}
    )
    return _merged(area, list(dict.fromkeys(paths)))


def with_geojson(area: AreaFile, path: Path) -> AreaFile:
    """No import has shown the user its account, so a run on it starts with a notice."""
    merged = _merged(area, [path])
    account = merged.account
    guessed = [*ground_remarks(merged), *account.guessed]
    if not (remarks := guessed + account.left_out):
        return merged
    lead = "Guessed in" if guessed else "Left out of"
    more = f" icehelm check lists {len(remarks) - 1} more." if remarks[1:] else ""
    notice = f"{lead} the area's GeoJSON: {remarks[0]:.200}.{more}"
    return merged.model_copy(update={"account": account.model_copy(update={"notice": notice})})


def _merged(area: AreaFile, paths: Sequence[Path]) -> AreaFile:
    """What the area file itself holds lies on top."""
    account, label = Account(), ", ".join(map(str, paths))
    found = sort_items(read_items(paths, account), account)
    if found.survey:
        draft, guesses = _surveyed(area, found, account)
    else:
        origin = area.projection or origin_of(_kinds(found), conformal=area.format > 1)
        draft, guesses = Draft(origin), []
    tables = draft.tables
    has_edge = bool(tables.get("coverage"))
    counts = {key: len(tables.get(key, ())) for key in ("land", "depth", "channel")}
    for each in _joined_at_180(found.own):
        if each.kind != "origin":
            with each.item.layer.naming(each.item.index, each.kind):
                add_kind(draft, each.kind, _in_reach(draft.projection, each.item), each.keys)
    if any(each.kind == "depth" for each in found.own):
        guesses += _lift_hidden_shoals(tables["depth"])
    own = area.model_dump(exclude_unset=True, exclude={"geojson", "format", "account"})
    for key, value in own.items():
        tables[key] = tables.get(key, []) + value if isinstance(value, list) else value
    if has_edge:  # ground that the user has added is known too
        for key, count in counts.items():
            for table in tables.get(key, [])[count:]:
                draft.add("coverage", _extent(table))
    new, old = account.table, area.account
    tables["account"] = {
        "taken": _shortened(new.taken + old.taken),
        "guessed": _shortened(found.guesses + guesses + new.guessed + old.guessed),
        "left_out": _shortened(new.left_out + old.left_out),
        "notice": old.notice,
    }
    return _validated(label, tables)


def _lift_hidden_shoals(tables: list[dict[str, Any]]) -> list[str]:
    """The order of a layer's features is chance, so it must not bury one."""
    zones = [(_extent(table), table["depth_m"]) for table in tables]
    hidden = sorted(hidden_shoals(zones), key=lambda index: -zones[index][0].area)
    staying = sorted(set(range(len(tables))) - set(hidden))
    tables[:] = [tables[index] for index in staying + hidden]
    what = "Depth areas that lay wholly under deeper ones, put on top"
    return [f"{what}: {len(hidden):,}"] if hidden else []


def _extent(table: dict[str, Any]) -> Geometry:
    if "path_m" in table:
        return shapely.LineString(table["path_m"]).buffer(table["width_m"] / 2, cap_style="flat")
    return mended(Polygon(table["outline_m"], table.get("holes_m")))


def _shortened(remarks: list[str]) -> list[str]:
    more = len(remarks) - _MOST_REMARKS
    return remarks[:_MOST_REMARKS] + [f"Further remarks: {more:,}"] * (more > 0)


def _validated(label: str, tables: dict[str, Any]) -> AreaFile:
    try:
        area = AreaFile.model_validate(tables)
    except ValidationError as invalid:
        error = invalid.errors()[0]
        problem = word_problem(error, AreaFile.model_json_schema())
        raise InputError(f"{label}: {error['loc'][0]}: {problem}") from None
    for place, problem in over_the_limits(area):
        raise InputError(f"{label}: {place[0]}: {problem}")
    if not all(current.is_whole for current in area.current):
        raise InputError(f"{label}: a current needs a line with width_m, or a polygon with to_deg.")
    return area


def _kinds(found: Sorted) -> list[tuple[Geometry, str]]:
    return [(each.item.shape, each.kind) for each in found.own]


def _surveyed(area: AreaFile, found: Sorted, account: Account) -> tuple[Draft, list[str]]:
    """The draft of the foreign features, and what was guessed of the whole."""
    from simulator.areas.geojson.survey import Chart  # slow to import

    assert found.survey
    used = [item.shape for item in found.used] + [shape for shape, _ in _kinds(found)]
    used = used or [item.shape for item in found.foreign]
    middle = Projection(*np.median(shapely.get_coordinates(used), axis=0)[::-1].tolist())
    for item in found.used:
        with item.layer.naming(item.index):
            _in_reach(area.projection or middle, item)
    chart = Chart(
        found.survey, area.depth_m if "depth_m" in area.model_fields_set else None, account
    )
    # Scenarios give metres from the origin, so a file that has loaded before keeps its own.
    first_read = found.as_first_read() if area.format == 1 else None
    origin = area.projection or marked_origin(_kinds(found), conformal=not first_read)
    if first_read and not origin:
        origin = origin_of(first_read, conformal=False)
    if origin and (area.origin or found.own):
        draft = Draft(origin)
    else:
        land = [shape for shape, kind in _kinds(found) if kind == "land"]
        start = chart.start(shapely.box(*shapely.total_bounds(used)), land)
        draft = Draft(origin or start.origin)
        degrees = np.array([[start.origin.longitude_deg, start.origin.latitude_deg]])
        north, east = (draft.projection.to_metres(degrees)[0].round() + 0.0).tolist()
        draft.tables["start"] = {"north_m": north, "east_m": east, "heading_deg": start.heading_deg}
    if "buoyage" in area.model_fields_set:
        draft.tables["buoyage"] = area.buoyage
    chart.add_to(draft)
    return draft, list(chart.guesses())


def _in_reach(projection: Projection, item: Item) -> Geometry:
    """Its shape in metres."""
    metres = shapely.transform(item.shape, projection.to_metres)
    if not (np.abs(shapely.get_coordinates(metres)) <= FURTHEST_M).all():
        raise InputError(f"lies more than {FURTHEST_M // 1000:,} km from the area's origin.")
    return metres


def _joined_at_180(own: list[Drawn]) -> list[Drawn]:
    """RFC 7946 has a shape cut in two there."""
    land = (each for each in own if each.kind == "land" and each.item.shape.area)
    halves = [e for e in land if e.item.shape.bounds[0] <= 180 <= e.item.shape.bounds[2]]
    if not halves:
        return own
    pieces = [part for each in halves for part in parts(each.item.shape, Polygon)]
    whole = replace(halves[0].item, shape=shapely.union_all(shapely.make_valid(pieces)))
    gone = {each.item for each in halves}
    return [replace(halves[0], item=whole), *(each for each in own if each.item not in gone)]
