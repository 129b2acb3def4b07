"""Reads the features of an area from GeoJSON, as QGIS writes it."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from pydantic import ValidationError
from shapely import Geometry

from simulator.areas import schema
from simulator.areas.drafting import SHAPES, Draft, origin_in
from simulator.areas.geography import Projection
from simulator.files.errors import InputError, one_of, suggestion
from simulator.files.schema import Table, normal_choice, word_problem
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


def read_geojson(path: Path, projection: Projection | None) -> dict[str, Any]:
    """The tables of an area file."""
    collection = _parse(path)
    features = []
    for number, feature in enumerate(collection["features"], 1):
        try:
            if feature.get("geometry"):
                shape = shapely.force_2d(shapely.from_geojson(json.dumps(feature["geometry"])))
                features.append((number, shape, _properties(feature.get("properties") or {})))
        except (AttributeError, shapely.errors.ShapelyError) as error:
            raise InputError(f"{path}: feature {number}: is not valid GeoJSON ({error}).") from None
    features = [feature for feature in features if not feature[1].is_empty]
    if not features:
        raise InputError(f"{path}: has no features. Draw at least one, such as a polygon of land.")
    shapes = _in_degrees(path, collection.get("crs"), [shape for _, shape, _ in features])
    kinds = [_kind(f"{path}: feature {number}", shape, keys) for number, shape, keys in features]
    draft = Draft(projection or _origin(dict(zip(shapes, kinds, strict=True))))
    for (number, _, keys), shape, kind in zip(features, shapes, kinds, strict=True):
        if kind != "origin":
            _add(draft, f"{path}: feature {number} ({kind})", kind, draft.in_metres(shape), keys)
    return draft.tables


def _parse(path: Path) -> dict[str, Any]:
    try:
        content = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        problem = f"is not valid JSON ({error.msg.lower()})" if error.doc.strip() else "is empty"
        raise InputError(f"{path}, line {error.lineno}: {problem}.") from None
    if isinstance(content, dict) and content.get("type") == "Feature":
        return {"features": [content]}
    if not isinstance(content, dict) or not isinstance(content.get("features"), list):
        raise InputError(f"{path}: is not a GeoJSON FeatureCollection.")
    return content


def _properties(written: dict[str, Any]) -> dict[str, Any]:
    """An empty cell is no value, and a number in a text column is a number."""
    keys: dict[str, Any] = {}
    for name, value in written.items():
        name, value = name.strip().lower(), value.strip() if isinstance(value, str) else value
        if value in (None, "") or (name in _OTHER_NAMES and _OTHER_NAMES[name] in keys):
            continue
        name = _OTHER_NAMES.get(name, name)
        try:
            keys[name] = str(value) if name in _TEXTS else float(value)
        except (TypeError, ValueError):
            keys[name] = value
    return keys


def _in_degrees(path: Path, crs: Any, shapes: list[Geometry]) -> list[Geometry]:
    if crs and "CRS84" not in str(crs):
        import pyproj

        try:
            name = crs["properties"]["name"]
            transformer = pyproj.Transformer.from_crs(name, "EPSG:4326", always_xy=True)
        except (KeyError, TypeError, pyproj.exceptions.ProjError):
            raise InputError(
                f"{path}: crs = {crs}: is not known. Export it in EPSG:4326."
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


def _kind(place: str, shape: Geometry, keys: dict[str, Any]) -> str:
    kinds = [*SHAPES, "origin"]
    if "kind" in keys:
        kind = str(normal_choice(keys["kind"])).replace("-", "_")
        if kind not in kinds:
            problem = f"must be {one_of(kinds)}.{suggestion(kind, kinds)}"
            raise InputError(f'{place}: kind = "{keys["kind"]}": {problem}')
        return kind
    if shape.area > 0.0:
        return "depth" if "depth_m" in keys else "land"
    if "depth_m" in keys and shape.length == 0.0:
        return "sounding"
    raise InputError(f"{place}: needs an attribute named kind: {one_of(kinds)}.")


def _origin(kinds: dict[Geometry, str]) -> Projection:
    for shape, kind in kinds.items():
        if kind == "origin":
            longitude, latitude = shapely.get_coordinates(shape)[0].tolist()
            return Projection(latitude, longitude)
    around = shapely.box(*shapely.total_bounds(list(kinds))).buffer(1e-3, join_style="mitre")
    land = [shapely.make_valid(shape) for shape, kind in kinds.items() if kind == "land"]
    return origin_in(around.difference(shapely.union_all(land)))


def _add(draft: Draft, place: str, kind: str, shape: Geometry, keys: dict[str, Any]) -> None:
    table = _TABLES.get(kind)
    known = table.model_fields if table else ["depth_m"] if kind == "sounding" else []
    if kind == "sounding" and not isinstance(keys.get("depth_m"), float):
        raise InputError(f"{place}: depth_m: must be a number.")
    made = draft.add(kind, shape, **{name: keys[name] for name in known if name in keys})
    if not made:
        raise InputError(
            f"{place}: must be {one_of(_WORDS[each.__name__] for each in SHAPES[kind])}."
        )
    for each in made if table else ():
        assert table is not None
        try:
            table.model_validate(each)
        except ValidationError as invalid:
            error = invalid.errors()[0]
            key = str(error["loc"][0])
            value = f" = {keys[key]!r}" if key in keys else ""
            raise InputError(
                f"{place}: {key}{value}: {word_problem(error, table.model_json_schema())}"
            ) from None
