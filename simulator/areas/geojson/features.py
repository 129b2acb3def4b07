"""Reads the features of GeoJSON files, in degrees, whatever their attributes mean."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.charts.account import Account
from simulator.areas.geojson.shapes import members, shape_of
from simulator.basics.arrays import Floats
from simulator.files.errors import InputError
from simulator.files.json_file import line_of_item, parse_json
from simulator.files.limits import MOST_POINTS
from simulator.files.schema import normal_choice
from simulator.files.text import read_text

_MOST_NUMBERS = 3  # of features, in one remark


@dataclass(frozen=True, eq=False)
class Layer:
    path: Path
    name: str
    text: str = field(repr=False)

    @contextmanager
    def naming(self, index: int, kind: str = "") -> Iterator[None]:
        try:
            yield
        except InputError as problem:
            line = line_of_item(self.text, "features", index)
            place = f"{self.path}, line {line}: feature {index + 1}"
            raise InputError(f"{place}{kind and f' ({kind})'}: {problem}") from None


@dataclass(frozen=True, eq=False)
class Item:
    """One feature. Its properties are as written, less those that are empty."""

    layer: Layer
    index: int
    shape: Geometry
    properties: dict[str, Any]
    identifier: str = ""


def numbers_of(indices: Sequence[int]) -> str:
    """'features 1, 4, 9, …', by which a user finds them."""
    shown = ", ".join(str(index + 1) for index in indices[:_MOST_NUMBERS])
    return f"feature{'s' * (len(indices) > 1)} {shown}{', …' * (len(indices) > _MOST_NUMBERS)}"


def read_items(paths: Sequence[Path], account: Account) -> list[Item]:
    """Where they lie on both sides of 180°, their longitudes run on past it."""
    items = [item for path in paths for item in _items(path, len(paths) > 1, account)]
    if not items:
        raise InputError(
            f"{paths[0]}: has no features. Draw at least one, such as a polygon of land."
        )
    longitudes = shapely.get_coordinates([item.shape for item in items])[:, 0]
    if np.ptp(longitudes) <= 180 or np.ptp(longitudes % 360) > 180:
        return items
    return _moved(items, lambda xy: np.column_stack([xy[:, 0] % 360, xy[:, 1]]))


def _moved(items: list[Item], move: Any) -> list[Item]:
    def keeping_depths(points: Floats) -> Floats:
        return np.column_stack([move(points[:, :2]), points[:, 2:]])

    shapes = shapely.transform([item.shape for item in items], keeping_depths, include_z=None)
    return [replace(item, shape=shape) for item, shape in zip(items, shapes, strict=True)]


def _items(path: Path, among_others: bool, account: Account) -> list[Item]:
    text = read_text(path)
    collection = _collection(path, text)
    layer = Layer(path, str(collection.get("name") or ""), text)
    items, shapeless = [], []
    for index, written in enumerate(collection["features"]):
        with layer.naming(index):
            feature = members(written, "it")
            if not feature.get("geometry") or (shape := shape_of(feature["geometry"])).is_empty:
                shapeless.append(index)
                continue
            members(properties := feature.get("properties") or {}, "its properties")
            given = {name: value for name, value in properties.items() if not _is_empty(value)}
            items.append(Item(layer, index, shape, given, str(feature.get("id", ""))))
    which = numbers_of(shapeless) + f" of {path.name}" * among_others
    account.leave_out(f"Features with no geometry ({which})", len(shapeless))
    return _in_degrees(path, collection.get("crs"), items) if items else []


def _is_empty(value: Any) -> bool:
    return value is None or value == [] or (isinstance(value, str) and not value.strip())


def _collection(path: Path, text: str) -> dict[str, Any]:
    content = parse_json(str(path), text)
    content = members(content, "it") if isinstance(content, dict) else {}
    if normal_choice(content.get("type")) == "feature":
        return {"features": [content], "crs": content.get("crs")}
    if "elements" in content and "features" not in content:
        raise InputError(f"{path}: is OpenStreetMap's own JSON. Export it as GeoJSON.")
    if not isinstance(content.get("features"), list):
        raise InputError(f"{path}: is not a GeoJSON FeatureCollection.")
    if (count := len(content["features"])) > MOST_POINTS:
        raise InputError(f"{path}: has {count:,} features, and the most is {MOST_POINTS:,}.")
    return content


def _in_degrees(path: Path, crs: Any, items: list[Item]) -> list[Item]:
    if crs and "CRS84" not in str(crs).upper():
        import pyproj

        try:
            name = str(members(members(crs, "crs")["properties"], "crs")["name"])
            transformer = pyproj.Transformer.from_crs(name, "EPSG:4326", always_xy=True)
        except (KeyError, InputError, pyproj.exceptions.ProjError):
            raise InputError(
                f"{path}: crs = {str(crs)[:100]}: is not known. Export it in EPSG:4326."
            ) from None
        items = _moved(items, lambda xy: np.column_stack(transformer.transform(*xy.T)))
    # Some programs count longitude on past 180°.
    if not (np.abs(shapely.get_coordinates([item.shape for item in items])) <= (360, 85)).all():
        raise InputError(
            f"{path}: its coordinates are not longitudes and latitudes within 85° of the equator. "
            "Export it in EPSG:4326."
        )
    return items
