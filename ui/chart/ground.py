"""Land, depths, quays and bridges. They never move, so they are drawn into a picture that pans."""

import math
from dataclasses import replace

import numpy as np
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen, QTransform

from simulator.areas.schema import AreaFile
from simulator.areas.seabed import safety_contour
from simulator.areas.shapes import (
    bollards_of,
    coverage_of,
    depths_of,
    fenders_of,
    footprint_of,
    land_of,
    plan_of,
    rings,
)
from ui.chart.dangers import danger_line
from ui.chart.paths import Outlines, path_of
from ui.chart.viewport import Viewport
from ui.kit.canvas import Canvas
from ui.kit.theme import Colours, faded

_SPARE = 160  # pixels round the view, so that most frames need no new picture
_FITTINGS_FROM = 0.45  # pixels a metre
_UNDER_ITS_SYMBOL = 22.0  # pixels. A smaller danger needs no outline


def depth_shade(c: Colours, depth_m: float, safe_m: float) -> str:
    if depth_m < 0.0:
        return c.drying
    if depth_m < safe_m:
        return c.very_shallow if depth_m < 0.5 * safe_m else c.shallow
    return c.sea if depth_m < 2.0 * safe_m else c.deep


def _no_data_brush(c: Colours, to_screen: QTransform) -> QBrush:
    """Grey with short dashes, as in S-52. They keep their size at any zoom."""
    tile = QImage(48, 32, QImage.Format.Format_RGB32)
    tile.fill(QColor(c.no_data))
    with QPainter(tile) as painter:
        for corner in ((4, 8), (28, 24)):
            painter.fillRect(*corner, 12, 1, faded(c.secondary, 0.5))
    brush = QBrush(tile)
    brush.setTransform(QTransform.fromScale(1 / to_screen.m11(), 1 / to_screen.m22()))
    return brush


def _dot(painter: QPainter, view: Viewport, path: QPainterPath, colour: str) -> None:
    """A danger line. Qt makes every dot of a line, even far outside the picture."""
    pen = danger_line(colour)
    pen.setCosmetic(True)
    if path.length() * view.pixels_per_metre > 20 * (view.width + view.height):
        pen.setStyle(Qt.PenStyle.SolidLine)
        pen.setWidthF(1.0)
    painter.strokePath(path, pen)


class Ground:
    def __init__(self, area: AreaFile) -> None:
        self._area, self._zones = area, depths_of(area)
        self._zone_outlines = Outlines(shape for shape, _ in self._zones)
        # The shallowest lies on top.
        self._dangers = sorted(
            area.danger, key=lambda d: math.inf if d.depth_m is None else -d.depth_m
        )
        self._danger_outlines = Outlines(map(footprint_of, self._dangers))
        self._bridges = Outlines(map(plan_of, area.bridge))
        self._coverage = coverage_of(area)
        self._land = path_of(rings(land_of(area)))
        self._quays = path_of([np.array(quay.path_m) for quay in area.quay])
        self._fenders, self._bollards = fenders_of(area), bollards_of(area)
        self._piles = np.reshape(area.piles_m, (-1, 2))
        self._contours: dict[float, QPainterPath] = {}
        self._picture, self._covers = QImage(), Viewport(0, 0, 0, 0, 0, 0)
        self._drawn_for: object = None

    def paint(self, painter: QPainter, c: Colours, view: Viewport, safe_m: float) -> None:
        """`safe_m` is the safety contour, below the chart's datum."""
        ratio, covers = painter.device().devicePixelRatioF(), self._covers
        corners = [
            covers.to_screen(*view.to_sea((x, y)))
            for x in (0, view.width)
            for y in (0, view.height)
        ]
        inside = all(0 <= x <= covers.width and 0 <= y <= covers.height for x, y in corners)
        wanted = (c.name, view.pixels_per_metre, safe_m, ratio)
        if not inside or wanted != self._drawn_for:
            across = round(math.hypot(view.width, view.height))
            width, height = (across, across) if view.up_deg else (view.width, view.height)
            covers = replace(view, up_deg=0.0, width=width + 2 * _SPARE, height=height + 2 * _SPARE)
            self._covers, self._drawn_for = covers, wanted
            self._picture = QImage(
                round(covers.width * ratio),
                round(covers.height * ratio),
                QImage.Format.Format_RGB32,
            )
            self._picture.setDevicePixelRatio(ratio)
            with QPainter(self._picture) as own:
                self._draw(Canvas(own), c, covers, safe_m)
        x, y = view.to_screen(covers.north, covers.east)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, bool(view.up_deg))
        painter.translate(x, y)
        painter.rotate(-view.up_deg)
        painter.drawImage(QPointF(-covers.width / 2, -covers.height / 2), self._picture)
        painter.restore()

    def paint_land(self, painter: QPainter, view: Viewport) -> None:
        """Its shape alone, as a mask."""
        painter.translate(*view.to_screen(0.0, 0.0))
        painter.rotate(-view.up_deg)
        painter.scale(view.pixels_per_metre, view.pixels_per_metre)
        painter.fillPath(self._land, Qt.GlobalColor.black)

    def _draw(self, canvas: Canvas, c: Colours, view: Viewport, safe_m: float) -> None:
        painter, scale = canvas.painter, view.pixels_per_metre
        painter.fillRect(
            0, 0, view.width, view.height, QColor(depth_shade(c, self._area.depth_m, safe_m))
        )
        painter.setTransform(QTransform(scale, 0, 0, scale, *view.to_screen(0.0, 0.0)))

        def stroke(path: QPainterPath, colour: str, width: float) -> None:
            pen = QPen(QColor(colour), width)
            pen.setCosmetic(True)
            pen.setJoinStyle(Qt.PenJoinStyle.BevelJoin)
            painter.strokePath(path, pen)

        def fill(path: QPainterPath, colour: str | QColor) -> None:
            """The line along its edge will hide the steps of a quick fill."""
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.fillPath(path, QColor(colour))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)

        for index, path in self._zone_outlines.seen(view):
            fill(path, depth_shade(c, self._zones[index][1], safe_m))
            stroke(path, c.contour, 1.0)
        dangers = [
            (self._dangers[index].depth_m, path)
            for index, path in self._danger_outlines.seen(view, _UNDER_ITS_SYMBOL)
        ]
        for depth, path in dangers:
            if depth is not None and depth < safe_m:
                fill(path, c.drying if depth < 0.0 else c.very_shallow)
        if safe_m not in self._contours:
            lines = shapely.get_parts(safety_contour(self._area, safe_m))
            self._contours[safe_m] = path_of(list(map(shapely.get_coordinates, lines)))
        # Thin lines side by side are far quicker to draw than one wide one.
        for shift in (0.0, 0.8 / scale, -0.8 / scale):
            stroke(self._contours[safe_m].translated(shift, shift), c.secondary, 1.0)
        stroke(self._contours[safe_m].translated(0.8 / scale, -0.8 / scale), c.secondary, 1.0)
        for depth, path in dangers:
            if depth is None:
                fill(path, c.land)
                stroke(path, c.text, 1.0)
            else:
                _dot(painter, view, path, c.text if depth < safe_m else c.secondary)
        fill(self._land, c.land)
        stroke(self._land, c.secondary, 1.0)
        stroke(self._quays, c.text, 1.0 if scale < _FITTINGS_FROM else 2.0)
        for _, path in self._bridges.seen(view):
            fill(path, faded(c.bridge, 0.6))  # what lies under it shows through
            stroke(path, c.text, 1.0)
        if self._coverage is not None:
            near = shapely.Point(view.north, view.east).buffer(view.reach_m, cap_style="square")
            beyond = path_of(rings(near.difference(self._coverage)))
            painter.fillPath(beyond, _no_data_brush(c, painter.transform()))
            stroke(beyond, c.secondary, 1.0)
        painter.resetTransform()
        if scale >= 0.3 * _FITTINGS_FROM:
            for at in view.visible(self._piles):
                canvas.circle(at[:2], min(0.5 + 2.5 * scale, 1.6), c.text)
        if scale >= _FITTINGS_FROM:
            for x, y, height in view.visible(self._fenders):
                canvas.circle((x, y), height * scale, c.text)
            for x, y in view.visible(self._bollards):
                canvas.circle((x, y), max(1.8, 0.5 * scale), c.land, c.text)
