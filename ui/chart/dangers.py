"""Wrecks, rocks, obstructions and platforms, by their symbols in INT 1 (K and L) and S-52."""

from typing import NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPen

from simulator.areas.schema import AreaFile, DangerTable
from simulator.areas.shapes import depths_of, footprint_of
from simulator.basics.arrays import Floats
from ui.chart.labels import Labels
from ui.chart.stamps import Thinned, elbow_room, stamp
from ui.chart.viewport import Viewport
from ui.kit.canvas import Canvas, number, polar
from ui.kit.theme import Colours

_FULL_SIZE_FROM, _WORDS_FROM, _CLOSE = 0.03, 0.2, 0.8  # pixels a metre
_CROWDED = 14.0  # pixels
_DANGEROUS_M = 20.0  # S-52 holds a wreck with no more water over it to be dangerous
_WORDS = {"wreck": "Wk", "rock": "R", "obstruction": "Obstn", "platform": "Platform"}


class Symbol(NamedTuple):
    kind: str
    level: str  # dry, drying, awash or sunken
    sounding: str
    dangerous: bool  # it gets a danger line
    shoal: bool  # shallower than the safety contour
    isolated: bool  # and in water that is otherwise safe
    size: float = 1.0


def symbol_of(danger: DangerTable, around_m: float, safe_m: float) -> Symbol:
    if (depth := danger.depth_m) is None:
        return Symbol(danger.kind, "dry", "", True, True, False)
    level = "drying" if depth < 0.0 else "sunken" if depth else "awash"
    # Cut short and never rounded up, as a chart's soundings are.
    shown = abs(depth) if depth < 0.0 else int(depth * 10 + 1e-6) / 10 if depth < 31 else int(depth)
    sounding = number(shown, 1 if shown % 1 else 0) if danger.sounded and depth else ""
    shoal = depth < safe_m
    dangerous = shoal or depth <= _DANGEROUS_M
    return Symbol(danger.kind, level, sounding, dangerous, shoal, shoal and around_m >= safe_m)


class Dangers:
    def __init__(self, area: AreaFile) -> None:
        self._dangers = area.danger
        footprints = [footprint_of(each) for each in area.danger]
        places = [
            each.at_m
            or shapely.get_coordinates(shapely.point_on_surface(shape))[:1].ravel().tolist()
            or (each.outline_m or [])[0]
            for each, shape in zip(area.danger, footprints, strict=True)
        ]
        self._places = np.reshape(places, (-1, 2))
        self._around = _depths_at(area, self._places)
        self._room = elbow_room(self._places)
        self._for_safe_m: float | None = None
        self._symbols, self._thinned = list[Symbol](), Thinned(np.empty((0, 3)))

    def paint(
        self, canvas: Canvas, c: Colours, view: Viewport, safe_m: float, labels: Labels
    ) -> None:
        for x, y, index in self._seen(view, safe_m):
            symbol = self._symbols[int(index)]
            if not self._has_room(int(index), view):
                symbol = symbol._replace(sounding="", size=0.7 if symbol.isolated else 0.6)
            half = 11 * symbol.size
            labels.keep_clear(QRectF(x - half, y - half, 2 * half, 2 * half))
            stamp(canvas, c, (x, y), _paint_symbol, symbol)

    def label(self, c: Colours, view: Viewport, safe_m: float, labels: Labels) -> None:
        for x, y, index in self._seen(view, safe_m) if view.pixels_per_metre >= _WORDS_FROM else ():
            danger, symbol = self._dangers[int(index)], self._symbols[int(index)]
            # A sounding takes the place of the symbol that would say what it is.
            word = _WORDS[danger.kind] if symbol.sounding else ""
            if self._has_room(int(index), view):
                labels.beside((x, y), [f"{word} {danger.name}".strip()], c.secondary, 19.0)

    def _has_room(self, index: int, view: Viewport) -> bool:
        """For a symbol of full size. Close to, there always is."""
        scale = view.pixels_per_metre
        return scale >= _CLOSE or (scale >= _FULL_SIZE_FROM and self._room[index] * scale > 24.0)

    def _seen(self, view: Viewport, safe_m: float) -> list[list[float]]:
        """Where they crowd, the worst is kept."""
        if safe_m != self._for_safe_m:
            self._for_safe_m = safe_m
            pairs = zip(self._dangers, self._around.tolist(), strict=True)
            self._symbols = [symbol_of(danger, around, safe_m) for danger, around in pairs]
            depths = [-99.0 if each.depth_m is None else each.depth_m for each in self._dangers]
            order = np.lexsort((depths, [not each.isolated for each in self._symbols]))
            self._thinned = Thinned(np.column_stack([self._places[order], order]))
        return view.visible(self._thinned.one_in_each(_CROWDED / view.pixels_per_metre))


def _depths_at(area: AreaFile, places: Floats) -> Floats:
    """Of the depth areas and channels alone."""
    zones = depths_of(area) if len(places) else []
    uppermost = np.full(len(places), -1)
    if zones:
        points = shapely.STRtree(shapely.points(places))
        zone, point = points.query([shape for shape, _ in zones], "intersects")
        np.maximum.at(uppermost, point, zone)
    return np.take([*(depth for _, depth in zones), area.depth_m], uppermost)


def danger_line(colour: str, width: float = 1.5) -> QPen:
    pen = QPen(QColor(colour), width, Qt.PenStyle.CustomDashLine, Qt.PenCapStyle.RoundCap)
    pen.setDashPattern([0.1, 2.2])
    return pen


def _paint_symbol(canvas: Canvas, c: Colours, symbol: Symbol) -> None:
    canvas.painter.scale(symbol.size, symbol.size)
    kind, level = symbol.kind, symbol.level
    half = (
        max(8.0, 4.0 + 2.7 * len(symbol.sounding)) if symbol.sounding or kind != "wreck" else 12.0
    )
    oval = QRectF(-half, -8.0, 2 * half, 16.0)
    if symbol.isolated:
        canvas.ink(None, c.danger, 2.2)
        canvas.painter.drawEllipse(oval.adjusted(-2.6, -2.6, 2.6, 2.6))
    if level == "dry":
        _paint_dry(canvas, c, kind)
        return
    if symbol.dangerous or (kind not in ("wreck", "rock") and not symbol.sounding):
        shoal = c.drying if level == "drying" else c.very_shallow
        canvas.ink(shoal if symbol.shoal else None, None)
        canvas.painter.setPen(danger_line(c.text))
        canvas.painter.drawEllipse(oval)
    if symbol.sounding:
        ink = c.text if symbol.dangerous else c.secondary
        width = canvas.text((0, 0), symbol.sounding, 10, ink, bold=symbol.shoal)
        if level == "drying":
            canvas.line((-width / 2, 5.2), (width / 2, 5.2), ink)
    elif kind == "wreck" and level == "sunken":
        canvas.line((-8, 0), (8, 0), c.text, 1.2)
        for x, reach in ((-4, 3), (0, 5), (4, 3)):
            canvas.line((x, -reach), (x, reach), c.text, 1.2)
    elif kind == "wreck":
        _paint_stranded(canvas, c)
    elif kind == "rock":
        for angle in (30, 90, 150) if level == "drying" else (0, 90):
            canvas.line(polar((0, 0), 5.5, angle), polar((0, 0), -5.5, angle), c.text, 1.2)
        for angle in (45, 135, 225, 315) if level == "awash" else ():
            canvas.circle(polar((0, 0), 4.2, angle), 1.0, c.text)


def _paint_dry(canvas: Canvas, c: Colours, kind: str) -> None:
    if kind == "wreck":
        _paint_stranded(canvas, c)
    elif kind == "platform":
        canvas.box((-5, -5), (5, 5), c.land, c.text)
        canvas.circle((0, 0), 1.5, c.text)
    elif kind == "rock":
        canvas.circle((0, 0), 3.5, c.land, c.text, 1.3)
    else:
        canvas.box((-3, -3), (3, 3), c.land, c.text)


def _paint_stranded(canvas: Canvas, c: Colours) -> None:
    """A bow and a mast that stand out of the water."""
    canvas.polygon(((-5.5, 3), (-8.5, -3.5), (7, 3)), c.text)
    canvas.line((-1, 0), (2, -7), c.text, 1.3)
    canvas.line((-9, 3), (9, 3), c.text)
