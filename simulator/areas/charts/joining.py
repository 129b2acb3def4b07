"""Joins cells into one chart, with the larger scale on top."""

import math
from collections import defaultdict
from dataclasses import replace

import shapely
from shapely import Geometry, LineString, Point, Polygon

from simulator.areas.charts import marks
from simulator.areas.charts.account import Account
from simulator.areas.charts.cells import Cell
from simulator.areas.charts.features import Feature
from simulator.areas.charts.sheet import is_area, mend
from simulator.areas.charts.tiling import CRACK, cracks_in
from simulator.areas.charts.translate import placed
from simulator.areas.shapes import parts

_GROUND = ("DEPARE", "DRGARE", "LNDARE", "UNSARE", "FLODOC", "HULKES", "PONTON")
_DEGREE = 111_000.0  # m of latitude
_DRAWING = 0.0005  # m on paper, by which two charts may differ about one mark


def join_cells(cells: list[Cell], account: Account) -> list[list[Feature]]:
    """What shows of each cell, from the largest scale down. Each has its limits as one M_COVR."""
    shown: list[list[Feature]] = []
    above: Geometry = Polygon()
    for cell in sorted(cells, key=lambda cell: (cell.scale or math.inf, cell.name)):
        features = placed(cell.features, account)
        shapes = mend(each.shape for each in features)
        features = [replace(e, shape=shape) for e, shape in zip(features, shapes, strict=True)]
        cover = _cover_of(features)
        features = [each for each in features if each.code != "M_COVR"]
        features.append(Feature("M_COVR", cover, {"CATCOV": 1}))
        if shown:
            kept = [replace(e, shape=_beyond(e.shape, above)) for e in features]
            kept = _without_doubles([e for e in kept if not e.shape.is_empty], shown, cell.scale)
            account.leave_out(
                f"Objects of {cell.name} where a chart of the same or larger scale lies on top",
                len(features) - len(kept),
            )
            features = kept
        shown.append([each for each in features if not each.shape.is_empty])
        above = shapely.union(above, cover)
        # No cell shows through a crack between two others.
        above = shapely.union_all([above, *cracks_in(above, 0.9 * CRACK / _DEGREE)])
        shapely.prepare(above)
    return shown


def _cover_of(features: list[Feature]) -> Geometry:
    areas = list(filter(is_area, features))
    limits = [e for e in areas if e.code == "M_COVR" and e.attributes.get("CATCOV", 1) == 1]
    return shapely.union_all([e.shape for e in limits or areas if limits or e.code in _GROUND])


def _beyond(shape: Geometry, above: Geometry) -> Geometry:
    if not above.intersects(shape):
        return shape
    if not shape.length:  # a point on the very limit may be in either cell, or in both
        points = [each for each in parts(shape, Point) if not above.contains(each)]
        return points[0] if len(points) == 1 else shapely.MultiPoint(points)
    if shape.area:
        return shapely.MultiPolygon(list(parts(shape - above, Polygon)))
    # A quay may run along the limit, and be in this cell alone.
    return shapely.MultiLineString(
        list(parts((shape - above) | (shape & above.boundary), LineString))
    )


def _without_doubles(
    features: list[Feature], shown: list[list[Feature]], scale: int
) -> list[Feature]:
    """Near a limit, two cells may each put the same mark on their own side."""
    known: dict[str, list[Feature]] = defaultdict(list)
    for each in (each for cell in shown for each in cell):
        if each.code in marks.CODES and not each.shape.length:
            known[each.code].append(each)

    def is_double(mark: Feature) -> bool:
        return any(
            other.shape.distance(mark.shape) * _DEGREE < max(scale * _DRAWING, 2.0)
            and all(
                other.attributes[key] == mark.attributes[key]
                for key in other.attributes.keys()
                & mark.attributes.keys()
                & {"CATLAM", "CATCAM", "COLOUR"}
            )
            for other in known.get(mark.code, ())
        )

    return [each for each in features if not is_double(each)]
