"""Reads the features of an area from GeoJSON, as QGIS writes it."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from pydantic import ValidationError
from shapely import Geometry

from simulator.areas import schema
from simulator.areas.drafting import SHAPES, Draft, origin_in
from simulator.areas.geography import Projection
from simulator.areas.geojson_shapes import members, shape_of
from simulator.areas.shapes import parts
from simulator.files.errors import InputError, one_of, suggestion
from simulator.files.json_file import line_of_item, parse_json
from simulator.files.limits import MOST_POINTS
from simulator.files.places import FURTHEST_M
from simulator.files.schema import Table, normal_choice, word_problem
from simulator.files.syntax import DECIMAL_POINT
from simulator.files.text import read_text

SUFFIXES = (".geojson", ".json")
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
}
_TEXTS = ("name", "light", "sectors", "mark", "kind")
_OTHER_NAMES = {"type": "kind", "depth": "depth_m", "width": "width_m"}
_WORDS = {"Polygon": "a polygon", "LineString": "a line", "Point": "a point"}
_KNOWN = {"kind", *(key for table in _TABLES.values() for key in table.model_fields)}


def read_geojson(path: Path, projection: Projection | None) -> dict[str, Any]:
    """The tables of an area file."""
    text = read_text(path)
    collection = _collection(path, text)

    @contextmanager
    def naming(index: int, kind: str = "") -> Iterator[None]:
        try:
            yield
        except InputError as problem:
            place = f"{path}, line {line_of_item(text, 'features', index)}: feature {index + 1}"
            raise InputError(f"{place}{kind and f' ({kind})'}: {problem}") from None

    features = []
    for index, written in enumerate(collection["features"]):
        with naming(index):
            feature = members(written, "it")
            if feature.get("geometry") and not (shape := shape_of(feature["geometry"])).is_empty:
                keys = _properties(feature.get("properties") or {})
                features.append((index, shape, keys, _kind(shape, keys)))
    if not features:
        raise InputError(f"{path}: has no features. Draw at least one, such as a polygon of land.")
    shapes = _in_degrees(path, collection.get("crs"), [feature[1] for feature in features])
    kinds = [feature[3] for feature in features]
    draft = Draft(projection or _origin(dict(zip(shapes, kinds, strict=True))))
    for (index, _, keys, kind), shape in zip(features, shapes, strict=True):
        if kind != "origin":
            with naming(index, kind):
                _add(draft, kind, draft.in_metres(shape), keys)
    return draft.tables


def _collection(path: Path, text: str) -> dict[str, Any]:
    content = parse_json(str(path), text)
    content = members(content, "it") if isinstance(content, dict) else {}
    if normal_choice(content.get("type")) == "feature":
        return {"features": [content], "crs": content.get("crs")}
    if not isinstance(content.get("features"), list):
        raise InputError(f"{path}: is not a GeoJSON FeatureCollection.")
    if (count := len(content["features"])) > MOST_POINTS:
        raise InputError(f"{path}: has {count:,} features, and the most is {MOST_POINTS:,}.")
    return content


def _properties(written: Any) -> dict[str, Any]:
    """An empty cell is no value, and a number in a text column is a number."""
    members(written, "its properties")
    keys: dict[str, Any] = {}
    for name, value in written.items():
        name, value = name.strip().lower(), value.strip() if isinstance(value, str) else value
        if value in (None, "") or name not in _KNOWN | _OTHER_NAMES.keys():
            continue
        value = _cell(_OTHER_NAMES.get(name, name), value)
        if keys.setdefault(name, value) != value:
            raise InputError(f"{name} is given twice, in different spellings. Keep one of them.")
    others = {_OTHER_NAMES[name]: value for name, value in keys.items() if name in _OTHER_NAMES}
    return others | keys


def _cell(name: str, value: Any) -> Any:
    if name in _TEXTS:
        return f"{value:.15g}" if isinstance(value, float) else str(value)
    try:
        number = float(str(value).replace("−", "-"))
    except ValueError:
        return value
    return number if math.isfinite(number) else str(value)


def _in_degrees(path: Path, crs: Any, shapes: list[Geometry]) -> list[Geometry]:
    if crs and "CRS84" not in str(crs).upper():
        import pyproj

        try:
            name = str(members(members(crs, "crs")["properties"], "crs")["name"])
            transformer = pyproj.Transformer.from_crs(name, "EPSG:4326", always_xy=True)
        except (KeyError, InputError, pyproj.exceptions.ProjError):
            raise InputError(
                f"{path}: crs = {str(crs)[:100]}: is not known. Export it in EPSG:4326."
            ) from None
        shapes = list(
            shapely.transform(shapes, lambda xy: np.column_stack(transformer.transform(*xy.T)))
        )
    if not (np.abs(shapely.get_coordinates(shapes)) <= (180, 85)).all():
        raise InputError(
            f"{path}: its coordinates are not longitudes and latitudes within 85° of the equator. "
            "Export it in EPSG:4326."
        )
    return shapes


def _kind(shape: Geometry, keys: dict[str, Any]) -> str:
    kinds = [*SHAPES, "origin"]
    if "kind" in keys:
        kind = str(normal_choice(keys["kind"])).replace("-", "_")
        if kind not in kinds:
            problem = f"must be {one_of(kinds)}.{suggestion(kind, kinds)}"
            raise InputError(f'kind = "{keys["kind"]}": {problem}')
        return kind
    if shapely.get_dimensions(shape) == 2:
        return "depth" if "depth_m" in keys else "land"
    if "depth_m" in keys and shapely.get_dimensions(shape) == 0:
        return "sounding"
    raise InputError(f"needs an attribute named kind: {one_of(kinds)}.")


def _origin(kinds: dict[Geometry, str]) -> Projection:
    for shape, kind in kinds.items():
        if kind == "origin":
            longitude, latitude = shapely.get_coordinates(shape)[0].tolist()
            return Projection(latitude, longitude, conformal=False)
    around = shapely.box(*shapely.total_bounds(list(kinds))).buffer(1e-3, join_style="mitre")
    drawn = (shape for shape, kind in kinds.items() if kind == "land")
    land = [shapely.make_valid(part) for shape in drawn for part in parts(shape, shapely.Polygon)]
    return origin_in(around.difference(shapely.union_all(land)), conformal=False)


def _add(draft: Draft, kind: str, shape: Geometry, keys: dict[str, Any]) -> None:
    table = _TABLES.get(kind)
    known = table.model_fields if table else ["depth_m"] if kind == "sounding" else []
    if kind == "sounding" and not isinstance(keys.get("depth_m"), float):
        raise InputError(f"depth_m = {keys.get('depth_m')!r}: must be a number. {DECIMAL_POINT}")
    if np.abs(shapely.get_coordinates(shape)).max() > FURTHEST_M:
        raise InputError(f"lies more than {FURTHEST_M // 1000:,} km from the area's origin.")
    made = draft.add(kind, shape, **{name: keys[name] for name in known if name in keys})
    if not made:
        raise InputError(f"must be {one_of(_WORDS[each.__name__] for each in SHAPES[kind])}.")
    for each in made if table else ():
        assert table is not None
        try:
            table.model_validate(each)
        except ValidationError as invalid:
            error = invalid.errors()[0]
            key = str(error["loc"][0])
            value = f" = {keys[key]!r:.80}" if key in keys else ""
            raise InputError(
                f"{key}{value}: {word_problem(error, table.model_json_schema())}"
            ) from None
