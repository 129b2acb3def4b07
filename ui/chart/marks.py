"""All that stays upright as the chart turns: soundings, currents, dangers, marks and words."""

import math
from itertools import pairwise

import numpy as np

from simulator.areas.raster import currents_of, flow_at
from simulator.areas.schema import AreaFile
from simulator.basics.arrays import Floats
from simulator.basics.units import KNOT
from ui.chart.aids import Aids
from ui.chart.dangers import Dangers
from ui.chart.labels import Labels
from ui.chart.long_lines import paint_dashed
from ui.chart.places import Places
from ui.chart.stamps import Thinned
from ui.chart.viewport import Viewport
from ui.kit.canvas import Canvas, number, polar
from ui.kit.theme import Colours, faded

_ARROW_SPACING = 110  # pixels


class Marks:
    def __init__(self, area: AreaFile) -> None:
        self._area = area
        soundings = np.reshape(area.soundings_m, (-1, 3))
        self._soundings = Thinned(soundings[np.argsort(soundings[:, 2], kind="stable")])
        self._aids, self._dangers, self._places = Aids(area), Dangers(area), Places(area)
        self._arrows: tuple[object, list[list[float]]] = (None, [])

    def paint(self, canvas: Canvas, c: Colours, view: Viewport, safe_m: float, size: int) -> None:
        self._places.paint_no_data(canvas, c, view, size)
        soundings = self._paint_soundings(canvas, c, view, safe_m, size - 1)
        self._paint_currents(canvas, c, view, size - 2)
        for line in self._area.leading_line:
            for start, end in pairwise(line.path_m):
                paint_dashed(canvas, view, start, end, faded(c.text, 0.6))
        labels = Labels(canvas, size - 2, faded(c.panel, 0.7), soundings)
        self._dangers.paint(canvas, c, view, safe_m, labels)
        self._aids.paint(canvas, c, view, labels)
        self._places.label_bridges(c, view, labels)
        self._aids.label(c, view, labels)
        self._dangers.label(c, view, safe_m, labels)
        self._places.label_names(c, view, labels)

    def _paint_soundings(
        self, canvas: Canvas, c: Colours, view: Viewport, safe_m: float, size: int
    ) -> Floats:
        """Where they crowd, the shallowest in each square is kept. Returns where they stand."""
        kept = self._soundings.one_in_each(4.5 * size / view.pixels_per_metre)
        seen = view.visible(kept)
        for x, y, depth in seen:
            text = number(depth, 1 if abs(depth) < 20 and depth % 1 else 0)
            canvas.text((x, y), text, size, c.text if depth < safe_m else faded(c.secondary, 0.8))
        return np.reshape(seen, (-1, 3))[:, :2]

    def _paint_currents(self, canvas: Canvas, c: Colours, view: Viewport, size: int) -> None:
        if not self._area.current:
            return
        step = _ARROW_SPACING / view.pixels_per_metre
        key = (
            step,
            round(view.north / step),
            round(view.east / step),
            math.ceil(view.reach_m / step),
        )
        if key != self._arrows[0]:
            across = np.arange(-key[3], key[3] + 1)
            places = step * (
                np.stack(np.meshgrid(across, across), axis=2).reshape(-1, 2) + key[1:3]
            )
            flow = flow_at(currents_of(self._area), places) / KNOT
            rows = np.column_stack([places, np.abs(flow), np.angle(flow, deg=True)])
            self._arrows = (key, rows[np.abs(flow) > 0.1].tolist())
        for north, east, knots, to_deg in self._arrows[1]:
            at, angle = view.to_screen(north, east), to_deg - view.up_deg
            canvas.arrow(polar(at, -14, angle), polar(at, 14, angle), faded(c.actual, 0.6), 1.5)
            canvas.text(polar(at, 16, angle + 90), f"{knots:.1f}", size, c.actual)
