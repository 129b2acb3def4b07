"""Turns a GeoJSON geometry into a shape, or says in plain words what is wrong with it."""

import math
from typing import Any

import shapely
from shapely import Geometry

from simulator.files.errors import InputError, one_of
from simulator.files.limits import MOST_POINTS
from simulator.files.syntax import DECIMAL_POINT

_SINGLE = ("Point", "LineString", "Polygon")
_TYPES = (*_SINGLE, *(f"Multi{name}" for name in _SINGLE), "GeometryCollection")


def members(written: Any, what: str) -> dict[str, Any]:
    """Of an object, with their names in lower case."""
    if not isinstance(written, dict):
        raise InputError(f"{what} must be an object in braces.")
    return {key.strip().lower(): value for key, value in written.items()}


def shape_of(written: Any) -> Geometry:
    geometry = members(written, "its geometry")
    kind = str(geometry.get("type")).strip().lower()
    if kind not in map(str.lower, _TYPES):
        raise InputError(f"its geometry's type must be {one_of(_TYPES)}.")
    if kind == "geometrycollection":
        parts = _listed(geometry.get("geometries"), "geometries must be a list.")
        return shapely.GeometryCollection([shape_of(part) for part in parts])
    coordinates = _listed(geometry.get("coordinates"), "its geometry needs a list of coordinates.")
    single = kind.removeprefix("multi")
    read = {"point": _point, "linestring": _line, "polygon": _polygon}[single]
    parts = [coordinates] if kind == single else coordinates
    return shapely.GeometryCollection([read(part) for part in parts if part != []])


def _listed(written: Any, problem: str) -> list[Any]:
    if not isinstance(written, list):
        raise InputError(problem)
    return written


def _position(written: Any) -> list[float]:
    numbers = isinstance(written, list) and all(type(each) is float for each in written)
    # GeoJSON allows a height and a measure. Four whole numbers are two with decimal commas.
    split = numbers and len(written) > 3 and all(each.is_integer() for each in written)
    if not numbers or split or len(written) < 2 or not all(map(math.isfinite, written[:2])):
        shown = repr(written).replace(".0,", ",").replace(".0]", "]")[:60]
        hint = f" {DECIMAL_POINT}" if split else ""
        raise InputError(
            f"coordinates: {shown} must be a position of two numbers without quotes, "
            f"such as [19.6, 57.2].{hint}"
        )
    return list(written[:2])


def _positions(written: Any, least: int, what: str) -> list[list[float]]:
    problem = f"coordinates: {what} must be a list of from {least} to {MOST_POINTS:,} positions."
    if not least <= len(_listed(written, problem)) <= MOST_POINTS:
        raise InputError(problem)
    return [_position(each) for each in written]


def _point(written: Any) -> Geometry:
    """A chart's sounding has its depth as a third number."""
    return shapely.Point(_position(written) + list(filter(math.isfinite, written[2:3])))


def _line(written: Any) -> Geometry:
    return shapely.LineString(_positions(written, 2, "a line"))


def _polygon(written: Any) -> Geometry:
    """A ring that does not end where it began is closed."""
    rings = _listed(written, "coordinates: a polygon must be a list of rings.")
    outline, *holes = (_positions(ring, 3, "each ring of a polygon") for ring in rings)
    return shapely.Polygon(outline, holes)
