"""Turns an S-57 chart cell, with the updates that lie beside it, into an area."""

import math
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.contouring import Surface
from simulator.areas.drafting import Draft, origin_in
from simulator.areas.schema import AreaFile
from simulator.areas.shapes import parts
from simulator.files.errors import InputError, unreadable

Feature = dict[str, Any]  # its attributes, and its geometry under "shape"

_SMOOTHING = 1.5  # m
_LEVELS = (4, 7, 8, 10, 11, 12, 13, 14, 15, 16, 18, 20, 23, 26, 30, 40, 50, 75, 100)  # m
_SMALLEST_PATCH = 2000.0  # m²
_DANGER_RADIUS = 10.0  # m, for a wreck or a rock that is charted as a point
_SHORTEST_BERTH = 60.0  # m
_BERTHS = (4, 5, 6)  # CATSLC: piers and wharves
_UNDER_WATER = (3, 4, 5)  # WATLEV: always, at times, or awash
_CARDINALS = {1: "north", 2: "east", 3: "south", 4: "west"}
_LATERALS = {1: "port", 2: "starboard", 3: "port", 4: "starboard"}
_MARKS = {"ISD": "isolated-danger", "SAW": "safe-water", "SPP": "special"}
_CHARACTERS = {1: "F", 2: "Fl", 3: "LFl", 4: "Q", 5: "VQ", 6: "UQ", 7: "Iso", 8: "Oc", 12: "Mo"}
_COLOURS = {"1": "W", "3": "R", "4": "G", "5": "Bu", "6": "Y"}


class _Cell:
    def __init__(self, path: Path) -> None:
        try:
            import pyogrio
        except ImportError:
            raise InputError(
                "Importing a chart needs the extra named charts. In Icehelm's folder, run: "
                'python -m pip install ".[charts]"'
            ) from None
        self._path, self._read = path, pyogrio.raw.read
        self._errors = (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError, ValueError)
        try:
            with path.open("rb") as file:
                leader = file.read(24)
        except OSError as error:
            raise unreadable(path, error) from None
        if path.suffix[1:].isdigit() and int(path.suffix[1:]):
            raise InputError(f"{path}: is an update. Name its base cell, {path.stem}.000.")
        if leader[5:7] != b"3L":
            problem = "is not an S-57 cell, or is encrypted" if leader else "is empty"
            raise InputError(f"{path}: {problem}.")
        try:
            self._layers = {name for name, _ in pyogrio.list_layers(path)}
        except self._errors as error:
            raise self._damaged(error) from None

    def _damaged(self, error: Exception) -> InputError:
        return InputError(
            f"{self._path}: it, or an update beside it, is damaged or cut short ({error})."
        )

    def features(self, *layers: str) -> Iterator[Feature]:
        for layer in (name for name in layers if name in self._layers):
            try:
                meta, _, geometry, columns = self._read(self._path, layer=layer)
            except self._errors as error:
                raise self._damaged(error) from None
            for row in range(len(columns[0])):
                shape = (
                    None
                    if geometry is None
                    else shapely.from_wkb(geometry[row], on_invalid="ignore")
                )
                cells = (
                    (name, column[row])
                    for name, column in zip(meta["fields"], columns, strict=True)
                )
                known = {
                    name: value for name, value in cells if value is not None and not _is_nan(value)
                }
                if geometry is None or (shape is not None and not shape.is_empty):
                    yield known | {"shape": shape, "layer": layer}


def _is_nan(value: object) -> bool:
    return isinstance(value, float | np.floating) and math.isnan(value)


def import_chart(path: Path) -> AreaFile:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # GDAL remarks on every attribute that it does not know
        return _area_of(_Cell(path), path)


def _area_of(cell: _Cell, path: Path) -> AreaFile:
    waters = [each for each in cell.features("DEPARE", "DRGARE") if each["shape"].area > 0.0]
    if not waters:
        raise InputError(f"{path}: has no depth areas, so there is no water to sail in.")
    for each in waters:
        each["depth"] = float(each.get("DRVAL1", 0.0))
        each["deepest"] = max(float(each.get("DRVAL2", -math.inf)), each["depth"])
    deepest = max(each["deepest"] for each in waters)
    deep = [each for each in waters if each["deepest"] >= min(deepest, 20.0)]
    draft = Draft(
        origin_in(shapely.union_all([shapely.make_valid(each["shape"]) for each in deep]))
    )
    _add_soundings(draft, cell)
    _add_ground(draft, cell, waters)
    _add_dangers(draft, cell)
    _add_works(draft, cell)
    _add_marks(draft, cell)
    about = next(cell.features("DSID"), {})
    system = next(cell.features("M_NSYS"), {}).get("MARSYS")
    description = (
        f"From the chart cell {path.stem}, edition {about.get('DSID_EDTN', '?')}, with "
        f"{about.get('DSID_UPDN', 0)} updates. Not for navigation. "
        "Fenders and bollards are assumed."
    )
    facts = {"name": path.stem, "description": description, "buoyage": "b" if system == 2 else "a"}
    elsewhere = max(1.0, *(table["depth_m"] for table in draft.tables["depth"]))
    try:
        return AreaFile.model_validate(draft.tables | facts | {"depth_m": elsewhere})
    except ValueError:
        raise InputError(
            f"{path}: covers too much of the globe, or lies too near a pole."
        ) from None


def _add_soundings(draft: Draft, cell: _Cell) -> None:
    for each in cell.features("SOUNDG"):
        for longitude, latitude, depth in shapely.get_coordinates(each["shape"], include_z=True):
            if math.isfinite(depth):
                at = draft.in_metres(shapely.Point(longitude, latitude))
                draft.add("sounding", at, depth_m=round(float(depth), 1))


def _add_ground(draft: Draft, cell: _Cell, waters: list[Feature]) -> None:
    solid = cell.features("LNDARE", "FLODOC", "HULKES", "PONTON", "UNSARE")
    ground = [*waters, *(each for each in solid if each["shape"].area > 0.0)]
    shapes = draft.in_metres([each["shape"] for each in ground])
    # These tile the cell. Smoothed together, neighbours keep their common edges.
    if shapely.is_valid(shapes).all():
        shapes = shapely.coverage_simplify(shapes, 2 * _SMOOTHING)
    zones: dict[str, list[Feature]] = {"DEPARE": [], "DRGARE": [], "UNSARE": []}
    for each, shape in zip(ground, shapely.make_valid(shapes), strict=True):
        if each["layer"] in zones:
            zones[each["layer"]].append({"depth": 0.0, **each, "shape": shape})
        else:
            draft.add("land", shape)
    deeper = _deeper_parts(draft, cell, zones["DEPARE"], zones["DRGARE"])
    for layer in (zones["DEPARE"], list(deeper), zones["DRGARE"], zones["UNSARE"]):
        for each in sorted(layer, key=lambda each: each["depth"]):
            draft.add("depth", each["shape"], depth_m=max(each["depth"], -20.0))


def _deeper_parts(
    draft: Draft, cell: _Cell, bands: list[Feature], dredged: list[Feature]
) -> Iterator[Feature]:
    """A depth area may span 9 to 180 m. Soundings and contours say where it is more than least."""
    known = [np.reshape(draft.tables.get("soundings_m", []), (-1, 3))]
    lines = [
        (draft.in_metres(c["shape"]), c["VALDCO"]) for c in cell.features("DEPCNT") if "VALDCO" in c
    ]
    for line, depth in (*lines, *((each["shape"], each["depth"]) for each in dredged)):
        places = shapely.get_coordinates(line.simplify(10 * _SMOOTHING))
        known.append(np.column_stack([places, np.full(len(places), depth)]))
    surface = Surface(np.concatenate(known))
    for level in _LEVELS:
        wide = [
            band["shape"]
            for band in bands
            if band["depth"] + 0.5 < level < band.get("DRVAL2", math.inf) - 0.5
        ]
        if wide:
            within = shapely.intersection(surface.deeper_than(level), shapely.union_all(wide))
            for part in parts(within.simplify(_SMOOTHING), shapely.Polygon):
                if part.area > _SMALLEST_PATCH:
                    yield {"shape": part, "depth": float(level)}


def _add_dangers(draft: Draft, cell: _Cell) -> None:
    dangers = [each for each in cell.features("OBSTRN", "UWTROC", "WRECKS") if "VALSOU" in each]
    for each in sorted(dangers, key=lambda each: -each["VALSOU"]):
        shape = draft.in_metres(each["shape"])
        patch = shape if shape.area else shape.buffer(_DANGER_RADIUS, quad_segs=2)
        draft.add("depth", patch, depth_m=max(round(float(each["VALSOU"]), 1), -20.0))


def _add_works(draft: Draft, cell: _Cell) -> None:
    for each in cell.features("SLCONS", "PONTON", "MORFAC", "PILPNT", "PYLONS", "LNDARE"):
        shape: Geometry = draft.in_metres(each["shape"]).simplify(_SMOOTHING / 3)
        is_buoy = each.get("CATMOR") == 7
        if (
            each.get("WATLEV") in _UNDER_WATER
            or is_buoy
            or (each["layer"] == "LNDARE" and shape.area)
        ):
            continue
        if shape.length == 0.0:
            draft.add("pile", shape)
            if each["layer"] == "MORFAC":
                draft.add("bollard", shape)
        elif each.get("CATSLC") in _BERTHS and shape.length >= _SHORTEST_BERTH:
            draft.add("quay", shape)
        elif each["layer"] != "SLCONS" or each.get("CATSLC") in (1, 2, 3, 7, 14, *_BERTHS):
            draft.add("quay", shape, fender_height_m=0.0, bollard_spacing_m=0.0)
        if shape.area and each["layer"] != "PONTON":
            draft.add("land", shape)


def _colours(light: Feature) -> str:
    return "".join(_COLOURS.get(str(colour), "") for colour in np.ravel(light.get("COLOUR", [])))


def _light_keys(lights: list[Feature]) -> dict[str, str]:
    """A cell has one feature for each sector of a light."""
    if not lights:
        return {}
    light = lights[0]
    sectored = [each for each in lights if "SECTR1" in each and "SECTR2" in each]
    colours = "".join(dict.fromkeys(map(_colours, sectored or [light])))
    group = str(light.get("SIGGRP", "")).replace("(1)", "").replace("()", "")
    words = [_CHARACTERS.get(light.get("LITCHR", 0), "Lt") + group, colours]
    figures = (("SIGPER", "s"), ("HEIGHT", "m"), ("VALNMR", "M"))
    words += [f"{light[key]:g}{unit}" for key, unit in figures if key in light]
    sectors = (
        f"{_colours(each)[:1].replace('B', 'Bu') or 'W'} {each['SECTR1']:g}-{each['SECTR2']:g}"
        for each in sectored
    )
    character = " ".join(word for word in words if word not in ("", "W"))
    return {"light": character, "sectors": ", ".join(sectors)}


def _add_marks(draft: Draft, cell: _Cell) -> None:
    lights: dict[bytes, list[Feature]] = {}
    for each in cell.features("LIGHTS"):
        lights.setdefault(each["shape"].wkb, []).append(each)
    for kind, prefix in (("buoy", "BOY"), ("beacon", "BCN")):
        for each in cell.features(*(prefix + sort for sort in ("LAT", "CAR", *_MARKS))):
            mark = _LATERALS.get(each.get("CATLAM", 0)) or _CARDINALS.get(each.get("CATCAM", 0))
            draft.add(
                kind,
                draft.in_metres(each["shape"]),
                mark=mark or _MARKS.get(each["layer"][3:], "special"),
                name=str(each.get("OBJNAM", "")),
                **_light_keys(lights.pop(each["shape"].wkb, [])),
            )
    for sectors in lights.values():
        draft.add("light", draft.in_metres(sectors[0]["shape"]), **_light_keys(sectors))
    for each in cell.features("NAVLNE"):
        draft.add("leading_line", draft.in_metres(each["shape"]))
