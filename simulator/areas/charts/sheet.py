"""A chart's features in metres, with a tally of those that nothing has used yet."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.charts.features import Feature
from simulator.areas.geography import Projection

_LONGEST_EDGE = 0.005  # degrees. A longer one, straight on the chart, is curved in metres


def in_metres(features: list[Feature], projection: Projection) -> list[Feature]:
    if not features:
        return []
    shapes = np.array([each.shape for each in features])
    west, _, east, _ = shapely.bounds(shapes).T
    bent = (
        (shapely.length(shapes) > _LONGEST_EDGE) & (east - west < 180.0) & shapely.is_valid(shapes)
    )
    shapes[bent] = shapely.segmentize(shapes[bent], _LONGEST_EDGE)
    high = np.array([each.code == "SOUNDG" for each in features]) & shapely.has_z(shapes)
    shapes[~high] = mend(shapely.transform(shapes[~high], projection.to_metres))
    shapes[high] = shapely.transform(
        shapes[high],
        lambda rows: np.column_stack([projection.to_metres(rows), rows[:, 2]]),
        include_z=True,
    )
    return [replace(each, shape=shape) for each, shape in zip(features, shapes, strict=True)]


def mend(shapes: Iterable[Geometry]) -> list[Geometry]:
    """An area with no width becomes a line, and a line with no length a point."""
    return [
        shape if shape.is_valid else shapely.make_valid(shape, method="structure")
        for shape in shapes
    ]


def is_area(feature: Feature) -> bool:
    return bool(feature.shape.area > 0.0)


class Sheet:
    def __init__(self, features: list[Feature], projection: Projection) -> None:
        self.unused = in_metres(features, projection)

    def take(self, *codes: str, only: Callable[[Feature], bool] = lambda _: True) -> list[Feature]:
        """Each feature is given out once."""
        taken = [each for each in self.unused if each.code in codes and only(each)]
        gone = set(taken)
        self.unused = [each for each in self.unused if each not in gone]
        return taken
