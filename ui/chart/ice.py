"""The ice on the chart: darker where it is thicker, and in floes where it is open."""

import math
import random
from functools import lru_cache
from itertools import pairwise

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen, QTransform

from simulator.basics.arrays import Floats
from simulator.scenarios.ice_field import IceFeature
from simulator.ships.figures import bounded
from ui.chart.ground import Ground
from ui.chart.viewport import Viewport
from ui.kit.canvas import Canvas, Point, bearing, polar, text_width
from ui.kit.station import Station
from ui.kit.theme import Colours

_THICKEST_SHADE = 2.5  # m
_TILE, _FLOES_ACROSS = 240, 8
_RIDGE_MARK = 16.0  # pixels between a ridge's triangles
_TOOTH = np.array([-4.0, 3.0 + 4.0j, 3.0 - 4.0j])  # beside a ridge that runs up the screen
Mode = QPainter.CompositionMode


def shade(c: Colours, thickness_m: float) -> str:
    share = bounded(thickness_m / _THICKEST_SHADE, 0.0, 1.0)
    ends = zip(QColor(c.thin_ice).getRgb(), QColor(c.thick_ice).getRgb(), strict=True)  # type: ignore[call-overload]
    return QColor(*(round(thin + share * (thick - thin)) for thin, thick in ends)).name()


@lru_cache(maxsize=64)
def _floes(colour: str, tenths: float, background: str | None) -> QImage:
    """A tile of floes that cover about so many tenths of it."""
    tile = QImage(_TILE, _TILE, QImage.Format.Format_ARGB32_Premultiplied)
    tile.fill(QColor(background) if background else Qt.GlobalColor.transparent)
    chance, cell = random.Random(1), _TILE / _FLOES_ACROSS
    radius = cell * math.sqrt(tenths / 10.0 / 2.55)
    with QPainter(tile) as painter:
        canvas = Canvas(painter)
        for row, column in np.ndindex(_FLOES_ACROSS, _FLOES_ACROSS):
            x, y = (cell * (place + chance.uniform(0.3, 0.7)) for place in (column + row / 2, row))
            size, turn = radius * chance.uniform(0.8, 1.2), chance.uniform(0, 60)
            corners = [(size * chance.uniform(0.85, 1.15), turn + 60 * k) for k in range(6)]
            for across, down in np.ndindex(3, 3):
                centre = (x % _TILE + (across - 1) * _TILE, y + (down - 1) * _TILE)
                canvas.polygon((polar(centre, *corner) for corner in corners), colour)
    return tile


def _texture(tile: QImage, view: Viewport, scale: float) -> QBrush:
    """It moves and turns with the sea, but keeps its size on the screen."""
    x, y = view.to_screen(0.0, 0.0)
    brush = QBrush(tile)
    turned = QTransform().translate(x, y).rotate(-view.up_deg).scale(scale, scale)
    brush.setTransform(turned)
    return brush


def _ice_brush(c: Colours, view: Viewport, thickness_m: float, tenths: float) -> QBrush:
    if thickness_m <= 0.0:
        return QBrush(Qt.GlobalColor.transparent)
    colour = shade(c, thickness_m)
    return (
        QBrush(QColor(colour)) if tenths >= 10 else _texture(_floes(colour, tenths, None), view, 1)
    )


def _brash_brush(c: Colours, view: Viewport, old: bool) -> QBrush:
    return _texture(_floes(shade(c, 1.5 if old else 0.5), 6 if old else 2.5, c.brash), view, 0.25)


def paint_ice(
    canvas: Canvas, c: Colours, view: Viewport, station: Station, size: int, ground: Ground | None
) -> None:
    header = station.feed.header
    field = (station.frame["order.ice.thickness_m"], header.ice_concentration_tenths)
    paint_ice_field(canvas, c, view, field, header.ice, size, ground, station)


def paint_ice_field(
    canvas: Canvas,
    c: Colours,
    view: Viewport,
    field: tuple[float, float],
    features: tuple[IceFeature, ...],
    size: int,
    ground: Ground | None,
    sailed_by: Station | None = None,
) -> None:
    """`field` is the thickness and the concentration outside the features."""
    if not field[0] and not features:
        return
    ratio = canvas.painter.device().devicePixelRatioF()
    layer = QImage(
        round(view.width * ratio),
        round(view.height * ratio),
        QImage.Format.Format_ARGB32_Premultiplied,
    )
    layer.setDevicePixelRatio(ratio)
    with QPainter(layer) as painter:
        ice = Canvas(painter)
        painter.setCompositionMode(Mode.CompositionMode_Source)
        painter.fillRect(layer.rect(), _ice_brush(c, view, *field))
        for feature in features:
            _paint_feature(ice, c, view, feature)
        # A channel shows only where there was ice to break.
        painter.setCompositionMode(Mode.CompositionMode_SourceAtop)
        if sailed_by:
            _paint_channel(painter, c, view, sailed_by)
        if ground:
            painter.setCompositionMode(Mode.CompositionMode_DestinationOut)
            ground.paint_land(painter, view)
    # A navigator must still see the depths through it.
    canvas.painter.setOpacity(0.6 if ground else 1.0)
    canvas.painter.drawImage(0, 0, layer)
    canvas.painter.setOpacity(1.0)
    for feature in features:
        _label(canvas, c, view, feature, size)


def _paint_feature(canvas: Canvas, c: Colours, view: Viewport, feature: IceFeature) -> None:
    painter, points = canvas.painter, [view.to_screen(*point) for point in feature.points]
    corners = [QPointF(*point) for point in points]
    if feature.kind == "zone":
        painter.setBrush(_ice_brush(c, view, feature.thickness_m, feature.concentration_tenths))
        painter.setPen(QPen(QColor(c.frame), 1))
        painter.drawPolygon(corners)
        return
    brush = {
        "ridge": QBrush(QColor(c.thick_ice)),
        "channel": _brash_brush(c, view, old=feature.thickness_m > 0.0),
    }.get(feature.kind, QBrush(Qt.GlobalColor.transparent))
    width = max(feature.width_m * view.pixels_per_metre, 2.0)
    painter.setPen(QPen(brush, width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
    painter.drawPolyline(corners)
    if feature.kind == "ridge":
        marks = np.reshape(
            [(*at, along) for at, along in _in_view(view, points, _RIDGE_MARK)], (-1, 3)
        )
        teeth = marks[:, :1] + 1j * marks[:, 1:2] + _TOOTH * np.exp(1j * np.radians(marks[:, 2:]))
        painter.fillPath(_polygons(teeth.real, teeth.imag), QColor(c.text))


def _polygons(x: Floats, y: Floats) -> QPainterPath:
    """One for each row. Painting them one by one would take most of a frame."""
    joined = np.ones(x.shape, bool)
    joined[:, -1] = False
    path: QPainterPath = pg.arrayToQPath(x.ravel(), y.ravel(), joined.ravel(), finiteCheck=False)
    path.setFillRule(Qt.FillRule.WindingFill)
    return path


def _in_view(view: Viewport, points: list[Point], spacing: float) -> list[tuple[Point, float]]:
    """Evenly spaced points of a path that are on the screen, each with the path's direction."""
    found, middle = [], (view.width / 2, view.height / 2)
    reach = math.hypot(*middle)
    for start, end in pairwise(points):
        along = bearing(start, end)
        nearest = math.dist(start, middle) * math.cos(math.radians(bearing(start, middle) - along))
        first, last = max(nearest - reach, 0.0), min(nearest + reach, math.dist(start, end))
        for step in range(math.ceil(first / spacing), math.ceil(last / spacing)):
            x, y = polar(start, step * spacing, along)
            if 0 <= x <= view.width and 0 <= y <= view.height:
                found.append(((x, y), along))
    return found


def _caption(feature: IceFeature) -> str:
    if feature.kind == "ridge":
        return f"Ridge, keel {feature.keel_m:g} m"
    if feature.kind == "channel":
        return f"{'Old' if feature.thickness_m else 'Fresh'} channel, brash {feature.brash_m:g} m"
    if feature.kind == "lead" or not feature.thickness_m:
        return "Open water"
    tenths = feature.concentration_tenths
    return f"{'Level ice' if tenths >= 10 else f'Pack {tenths:g}/10,'} {feature.thickness_m:g} m"


def _label(canvas: Canvas, c: Colours, view: Viewport, feature: IceFeature, size: int) -> None:
    """On the part of its line that is in view, toward the right, where the ship is not."""
    points = [view.to_screen(*point) for point in feature.points]
    marks = _in_view(view, points + points[:1] if feature.kind == "zone" else points, 18.0)
    if not marks:
        return
    wanted = (0.8 * view.width, 0.22 * view.height)
    (x, y), along = min(marks, key=lambda mark: math.dist(mark[0], wanted))
    text = _caption(feature)
    half = text_width(text, size) / 2 + 4
    if feature.kind == "zone":
        area = sum(
            a[0] * b[1] - b[0] * a[1] for a, b in zip(points, points[1:] + points[:1], strict=True)
        )
        inward = along + math.copysign(90.0, area)
        x, y = polar((x, y), 1.4 * size + half * abs(math.sin(math.radians(inward))), inward)
    elif feature.kind == "channel":
        x += half + feature.width_m * view.pixels_per_metre / 2 + 4
    x, y = bounded(x, half, view.width - half), bounded(y, size, view.height - 2.5 * size)
    canvas.box((x - half, y - 0.7 * size), (x + half, y + 0.7 * size), c.panel, c.frame, 3)
    canvas.text((x, y), text, size, c.text)


def _paint_channel(painter: QPainter, c: Colours, view: Viewport, station: Station) -> None:
    around, detail_m = (view.north, view.east), 12.0 / view.pixels_per_metre
    outlines = station.channels.outlines(station.frame, around, view.reach_m, detail_m)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    path = _polygons(*view.to_screen(outlines[..., 0], outlines[..., 1]))
    painter.fillPath(path, _brash_brush(c, view, old=False))
