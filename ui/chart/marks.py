"""Soundings, currents, leading lines and IALA marks. They stay upright as the chart turns."""

import math
import re

import numpy as np
from PySide6.QtCore import QRectF

from simulator.areas.lights import read_light
from simulator.areas.raster import flow_at
from simulator.areas.schema import AreaFile, LightTable, MarkTable
from simulator.units import KNOT
from ui.chart.viewport import Viewport
from ui.instruments.canvas import LEFT, Canvas, Point, number, polar, text_width
from ui.theme import Colours, faded

_NAMES_FROM = 0.12  # pixels a metre
_ARROW_SPACING = 110  # pixels
# From the bottom up. The cones of a cardinal mark point to its black bands.
_BANDS = {
    "north": "YB",
    "south": "BY",
    "east": "BYB",
    "west": "YBY",
    "isolated-danger": "BRB",
    "safe-water": "RWR",
    "special": "Y",
}
CONES = {"north": (0, 0), "south": (180, 180), "east": (180, 0), "west": (0, 180)}


def bands_of(mark: str, buoyage: str) -> str:
    return _BANDS.get(mark, "R" if (mark == "port") == (buoyage == "a") else "G")


class Marks:
    def __init__(self, area: AreaFile) -> None:
        self._area = area
        soundings = np.reshape(area.soundings_m, (-1, 3))
        self._soundings = soundings[np.argsort(soundings[:, 2], kind="stable")]
        self._marks: list[MarkTable | LightTable] = [*area.buoy, *area.beacon, *area.light]
        self._places = np.reshape(
            [[*mark.at_m, index] for index, mark in enumerate(self._marks)], (-1, 3)
        )
        self._arrows: tuple[object, list[list[float]]] = (None, [])

    def paint(self, canvas: Canvas, c: Colours, view: Viewport, safe_m: float, size: int) -> None:
        self._paint_soundings(canvas, c, view, safe_m, size - 1)
        self._paint_currents(canvas, c, view, size - 2)
        for line in self._area.leading_line:
            start, end = (np.array(view.to_screen(*line.path_m[at])) for at in (0, -1))
            # Only the part in view: a long dashed line is slow to draw.
            length, reach = (
                max(math.dist(start, end), 1e-9),
                math.hypot(view.width, view.height) / 2,
            )
            along = (end - start) / length
            nearest = float((np.array([view.width, view.height]) / 2 - start) @ along)
            ends = [start + along * np.clip(nearest + way * reach, 0, length) for way in (-1, 1)]
            canvas.line(tuple(ends[0]), tuple(ends[1]), faded(c.text, 0.6), dashed=True)
        seen = view.visible(self._places)
        for x, y, index in seen:
            mark = self._marks[int(index)]
            if mark.light or not isinstance(mark, MarkTable):
                _paint_flare(canvas, c, (x, y), mark.light)
            if isinstance(mark, MarkTable):
                self._paint_mark(
                    canvas, c, (x, y), mark.mark, floating=index < len(self._area.buoy)
                )
            canvas.circle((x, y), 2, c.panel, c.text)
        if view.pixels_per_metre >= _NAMES_FROM:
            self._paint_names(canvas, c, seen, size - 2)

    def _paint_names(self, canvas: Canvas, c: Colours, seen: list[list[float]], size: int) -> None:
        """On whichever side there is room, or else not at all."""
        taken = [QRectF(x - 8, y - 16, 16, 20) for x, y, _ in seen]
        for x, y, index in seen:
            mark = self._marks[int(index)]
            name = (
                mark.name if len(mark.name) < 12 else "".join(re.findall(r"\b\d+\w?$", mark.name))
            )
            text = f"{name}  {mark.light}".strip()
            width = text_width(text, size)
            for left in (x + 13, x - 10 - width):
                room = QRectF(left, y - 12, width, size + 2)
                if text and not any(map(room.intersects, taken)):
                    canvas.text((left, y - 6), text, size, c.text, LEFT)
                    taken.append(room)
                    break

    def _paint_soundings(
        self, canvas: Canvas, c: Colours, view: Viewport, safe_m: float, size: int
    ) -> None:
        """Where they crowd, the shallowest in each square of the sea is kept."""
        square = 4.5 * size / view.pixels_per_metre
        squares = np.floor(self._soundings[:, :2] / square) @ [1.0, 1e7]
        kept = self._soundings[np.unique(squares, return_index=True)[1]]
        for x, y, depth in view.visible(kept):
            text = number(depth, 1 if abs(depth) < 20 and depth % 1 else 0)
            canvas.text((x, y), text, size, c.text if depth < safe_m else faded(c.secondary, 0.8))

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
            flow = flow_at(self._area.current, places) / KNOT
            rows = np.column_stack([places, np.abs(flow), np.angle(flow, deg=True)])
            self._arrows = (key, rows[np.abs(flow) > 0.1].tolist())
        for north, east, knots, to_deg in self._arrows[1]:
            at, angle = view.to_screen(north, east), to_deg - view.up_deg
            canvas.arrow(polar(at, -14, angle), polar(at, 14, angle), faded(c.actual, 0.6), 1.5)
            canvas.text(polar(at, 16, angle + 90), f"{knots:.1f}", size, c.actual)

    def _paint_mark(self, canvas: Canvas, c: Colours, at: Point, mark: str, floating: bool) -> None:
        inks = {"R": c.red_mark, "G": c.green_mark, "Y": c.yellow_mark, "B": "#1F1F1F", "W": c.face}
        bands = bands_of(mark, self._area.buoyage)
        half, height = (5.5, 11.0) if floating else (2.5, 15.0)
        with canvas.turned(at, 15.0 if floating else 0.0):
            if mark == "starboard" and floating:
                canvas.polygon(((-7, 0), (7, 0), (0, -14)), inks[bands], c.text)
                return
            for index, band in enumerate(bands):
                step = height / len(bands)
                canvas.box((-half, -index * step), (half, -(index + 1) * step), inks[band])
            canvas.box((-half, 0), (half, -height), None, c.text)
            top = -height - 5
            for index, angle in enumerate(CONES.get(mark, ())):
                canvas.triangle((0, top - 7 * index + (3 if angle else -3)), angle, 7, c.text)
            if mark == "special":
                canvas.text((0, top), "×", 12, c.text, bold=True)
            for index in range({"safe-water": 1, "isolated-danger": 2}.get(mark, 0)):
                canvas.circle(
                    (0, top - 7 * index), 3, c.red_mark if mark == "safe-water" else c.text
                )


def _paint_flare(canvas: Canvas, c: Colours, at: Point, character: str) -> None:
    colour = {"R": c.red_mark, "G": c.green_mark}.get(read_light(character).colour, c.yellow_mark)
    with canvas.turned(at, 135):
        canvas.polygon(((0, -3), (3.5, -15), (2, -19), (-2, -19), (-3.5, -15)), faded(colour, 0.7))
