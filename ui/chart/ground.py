"""Land, depths and quays. They never move, so they are drawn once into a picture that pans."""

import math
from dataclasses import replace

import numpy as np
import pyqtgraph as pg
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QTransform

from simulator.areas.schema import AreaFile
from simulator.areas.seabed import safety_contour
from simulator.areas.shapes import (
    bollards_of,
    depths_of,
    fenders_of,
    land_of,
    rings,
)
from simulator.arrays import Floats
from ui.chart.viewport import Viewport
from ui.instruments.canvas import Canvas
from ui.theme import Colours

_SPARE = 160  # pixels round the view, so that most frames need no new picture
_FITTINGS_FROM = 0.45  # pixels a metre


def path_of(lines: list[Floats]) -> QPainterPath:
    """With x east and y south, as on a north-up screen."""
    if not lines:
        return QPainterPath()
    points = np.concatenate(lines)
    joined = np.ones(len(points), np.int32)
    joined[np.cumsum([len(line) for line in lines]) - 1] = 0
    path: QPainterPath = pg.arrayToQPath(points[:, 1], -points[:, 0], joined)
    return path


def depth_shade(c: Colours, depth_m: float, safe_m: float) -> str:
    if depth_m < 0.0:
        return c.drying
    if depth_m < safe_m:
        return c.very_shallow if depth_m < 0.5 * safe_m else c.shallow
    return c.sea if depth_m < 2.0 * safe_m else c.deep


class Ground:
    def __init__(self, area: AreaFile) -> None:
        self._area, self._zones = area, depths_of(area)
        self._zone_paths = [path_of(rings(shape)) for shape, _ in self._zones]
        self._zone_bounds = shapely.bounds([shape for shape, _ in self._zones]).reshape(-1, 4)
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
        painter, scale, reach = canvas.painter, view.pixels_per_metre, view.reach_m
        painter.fillRect(
            0, 0, view.width, view.height, QColor(depth_shade(c, self._area.depth_m, safe_m))
        )
        painter.setTransform(QTransform(scale, 0, 0, scale, *view.to_screen(0.0, 0.0)))

        def stroke(path: QPainterPath, colour: str, width: float) -> None:
            pen = QPen(QColor(colour), width)
            pen.setCosmetic(True)
            pen.setJoinStyle(Qt.PenJoinStyle.BevelJoin)
            painter.strokePath(path, pen)

        middle = np.array([view.north, view.east])
        seen = (
            (self._zone_bounds[:, :2] < middle + reach)
            & (self._zone_bounds[:, 2:] > middle - reach)
        ).all(axis=1)
        for index in np.flatnonzero(seen).tolist():
            # The line along its edge hides the steps of a quick fill.
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.fillPath(
                self._zone_paths[index], QColor(depth_shade(c, self._zones[index][1], safe_m))
            )
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            stroke(self._zone_paths[index], c.contour, 1.0)
        if safe_m not in self._contours:
            lines = shapely.get_parts(safety_contour(self._area, safe_m))
            self._contours[safe_m] = path_of(list(map(shapely.get_coordinates, lines)))
        # Thin lines side by side are far quicker to draw than one wide one.
        for shift in (0.0, 0.8 / scale, -0.8 / scale):
            stroke(self._contours[safe_m].translated(shift, shift), c.secondary, 1.0)
        stroke(self._contours[safe_m].translated(0.8 / scale, -0.8 / scale), c.secondary, 1.0)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.fillPath(self._land, QColor(c.land))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        stroke(self._land, c.secondary, 1.0)
        stroke(self._quays, c.text, 1.0 if scale < _FITTINGS_FROM else 2.0)
        painter.resetTransform()
        if scale >= 0.3 * _FITTINGS_FROM:
            for at in view.visible(self._piles):
                canvas.circle(at[:2], 1.6, c.text)
        if scale >= _FITTINGS_FROM:
            for x, y, height in view.visible(self._fenders):
                canvas.circle((x, y), height * scale, c.text)
            for x, y in view.visible(self._bollards):
                canvas.circle((x, y), max(1.8, 0.5 * scale), c.land, c.text)
