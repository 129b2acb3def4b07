"""The words for bridges, berths and lines, and for where the chart has no data."""

import math

import numpy as np
import shapely
from shapely import LineString

from simulator.areas.schema import AreaFile, BridgeTable
from simulator.areas.shapes import coverage_of, plan_of
from ui.chart.labels import Labels
from ui.chart.stamps import Thinned
from ui.chart.viewport import Viewport
from ui.kit.canvas import Canvas, number
from ui.kit.theme import Colours

_BRIDGES_FROM, _NAMES_FROM = 0.04, 0.25  # pixels a metre
_BRIDGE_SPACING, _NO_DATA_SPACING, _SMALL_SPAN, _LARGE_SPAN = 60.0, 260.0, 9.0, 90.0  # pixels


def clearance_text(span: BridgeTable) -> str:
    """In ECDIS's words: clr, with cl for closed and op for open."""

    def metres(height: float | None) -> str:
        return (
            "unknown" if height is None else f"{number(math.floor(height * 10 + 1e-6) / 10, 1)} m"
        )

    if not span.opens:
        return f"clr {metres(span.clearance_m)}"
    opened = "opens" if span.open_clearance_m is None else f"op {metres(span.open_clearance_m)}"
    return f"clr cl {metres(span.clearance_m)}, {opened}"


class Places:
    def __init__(self, area: AreaFile) -> None:
        self._coverage = coverage_of(area)
        shapely.prepare(self._coverage)
        # Where spans crowd, the lowest is named: she may have to pass under them all.
        self._spans = sorted(area.bridge, key=lambda span: span.clearance_m or math.inf)
        plans = [plan_of(s) or LineString(s.outline_m) for s in self._spans]
        self._span_lengths = [plan.length / 2 for plan in plans]
        rows = [[*plan.point_on_surface().coords[0], index] for index, plan in enumerate(plans)]
        self._span_places = Thinned(np.reshape(rows, (-1, 3)))
        named = [(quay.name, quay.path_m) for quay in area.quay if quay.name]
        named += [(line.name, line.path_m) for line in area.leading_line if line.name]
        self._names = [name for name, _ in named]
        halfway = (LineString(path).interpolate(0.5, normalized=True) for _, path in named)
        self._name_places = np.reshape([[p.x, p.y, i] for i, p in enumerate(halfway)], (-1, 3))

    def label_bridges(self, c: Colours, view: Viewport, labels: Labels) -> None:
        scale = view.pixels_per_metre
        if scale >= _BRIDGES_FROM:
            seen = view.visible(self._span_places.one_in_each(_BRIDGE_SPACING / scale))
            for x, y, index in reversed(seen):
                span = self._spans[int(index)]
                # Footbridges, gangways and the ramps of a bridge are named only close to.
                length, close = self._span_lengths[int(index)] * scale, scale >= _NAMES_FROM
                known = span.opens or span.clearance_m
                if (close or length > _SMALL_SPAN) if known else (close and length > _LARGE_SPAN):
                    name = span.name if scale >= _NAMES_FROM else ""
                    labels.beside((x, y), [name, clearance_text(span)], c.text, 0.0)

    def label_names(self, c: Colours, view: Viewport, labels: Labels) -> None:
        if view.pixels_per_metre >= _NAMES_FROM:
            for x, y, index in view.visible(self._name_places):
                labels.beside((x, y), [self._names[int(index)]], c.danger, 0.0)

    def paint_no_data(self, canvas: Canvas, c: Colours, view: Viewport, size: int) -> None:
        if self._coverage is None:
            return
        spacing = min(_NO_DATA_SPACING, 0.6 * max(min(view.width, view.height), 100))
        step = spacing / view.pixels_per_metre
        count = math.ceil(view.reach_m / step)
        grid = np.mgrid[-count : count + 1, -count : count + 1].reshape(2, -1).T
        places = step * (grid + np.round(np.array([view.north, view.east]) / step))
        clear = ~shapely.dwithin(
            self._coverage, shapely.points(places), 3 * size / view.pixels_per_metre
        )
        for x, y in view.visible(places[clear]):
            canvas.text((x, y), "NO DATA", size, c.secondary, bold=True)
