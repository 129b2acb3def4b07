"""A depth area may span 9 to 180 m. Soundings and contours say where it is more than least."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, Polygon

from simulator.areas.charts.contouring import Surface
from simulator.areas.charts.features import Feature
from simulator.areas.shapes import parts
from simulator.basics.arrays import Floats

_HIGHEST, _DEEPEST = -20.0, 11_000.0  # m, of the depths that an area can hold
_LEVELS = (1, 2, 3, 4, 7, 8, 10, 11, 12, 13, 14, 15, 16, 18, 20, 23, 26, 30, 40, 50, 75, 100)  # m
_FIRST_LEVEL = 4  # m, in a band whose least depth is charted
_MARGIN = 0.5  # m, between a level and either limit of a band
_SMALLEST_PATCH = 2000.0  # m²


def in_range(depth: float) -> float:
    return round(min(max(depth, _HIGHEST), _DEEPEST), 2) + 0.0


def least(band: Feature) -> float:
    """Water of unknown depth is taken to have none."""
    deepest = band.attributes.get("DRVAL2", math.inf)
    return in_range(min(band.attributes.get("DRVAL1", 0.0), deepest))


def spans(band: Feature, level: float) -> bool:
    """A band with a least depth and no greatest spans nothing."""
    facts = band.attributes
    if "DRVAL1" in facts and (level < _FIRST_LEVEL or "DRVAL2" not in facts):
        return False
    return bool(least(band) + _MARGIN < level < facts.get("DRVAL2", math.inf) - _MARGIN)


def soundings_of(features: list[Feature]) -> Floats:
    """Rows of north, east and depth, which is NaN where none is given."""
    rows = [np.empty((0, 3))]
    for each in features:
        rows.append(shapely.get_coordinates(each.shape, include_z=True))
        if isinstance(depth := each.attributes.get("DEPTH"), int | float):  # as GDAL may export it
            rows[-1][:, 2] = depth
    soundings = np.concatenate(rows)
    soundings[:, 2] = soundings[:, 2].clip(_HIGHEST, _DEEPEST).round(2)
    return soundings


@dataclass(frozen=True)
class Deeper:
    level: float
    water: Geometry  # it counts only within the bands
    bands: list[Feature]

    @property
    def edge(self) -> Geometry:
        """It runs a little past the bands, so that it surely cuts them."""
        near = [each.shape.simplify(2.0).buffer(5.0, quad_segs=1) for each in self.bands]
        return shapely.intersection(self.water.boundary, shapely.union_all(near))


class Bottom:
    def __init__(self, waters: list[Feature], contours: list[Feature], soundings: Floats) -> None:
        """`waters` are depth areas and dredged areas."""
        self._bands = [each for each in waters if each.code == "DEPARE" and len(soundings)]
        lines = [(e.shape, e.attributes["VALDCO"]) for e in contours if "VALDCO" in e.attributes]
        lines += [(e.shape, least(e)) for e in waters if e.code == "DRGARE" or not contours]
        known = [soundings[np.isfinite(soundings[:, 2])]]
        for line, depth in lines if self._bands else ():
            places = shapely.get_coordinates(line.simplify(15.0))
            known.append(np.column_stack([places, np.full(len(places), depth)]))
        self._surface = Surface(np.concatenate(known))

    def deeper_than(self, level: float) -> Deeper | None:
        bands = [each for each in self._bands if level in _LEVELS and spans(each, level)]
        if not bands:
            return None
        patches = parts(self._surface.deeper_than(level).simplify(1.0), Polygon)
        water = shapely.union_all([each for each in patches if each.area > _SMALLEST_PATCH])
        shapely.prepare(water)
        bands = [each for each in bands if water.intersects(each.shape)]
        return Deeper(float(level), water, bands) if bands else None

    def levels(self) -> Iterator[Deeper]:
        return filter(None, map(self.deeper_than, _LEVELS))
