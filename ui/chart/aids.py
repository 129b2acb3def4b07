"""Buoys, beacons and lights, with the arcs and limits of their sectors."""

import re

import numpy as np
import shapely
from PySide6.QtCore import QRectF
from shapely import Geometry, Polygon

from simulator.areas.aids import Aid, aids_of
from simulator.areas.buoyage import Looks, Paintwork
from simulator.areas.lights import Light
from simulator.areas.schema import AreaFile
from simulator.areas.shapes import parts
from simulator.basics.units import NAUTICAL_MILE
from ui.chart.labels import Labels
from ui.chart.long_lines import paint_dashed
from ui.chart.mark_shapes import BODIES, outline_of, patches, topmark_outlines
from ui.chart.stamps import Thinned, elbow_room, stamp
from ui.chart.viewport import Pose, Viewport
from ui.kit.canvas import Canvas, polar
from ui.kit.theme import Colours, faded, paint_ink

_FULL_SIZE_FROM, _SECTORS_FROM, _NAMES_FROM, _CLOSE = 0.03, 0.008, 0.12, 0.8  # pixels a metre
_CROWDED = 7.0  # pixels
_ARC_RADIUS, _NARROW_DEG, _USUAL_RANGE_NM = 52.0, 30.0, 4.0
_HEIGHTS = {"can": 11, "cone": 13, "sphere": 10, "barrel": 8, "cairn": 11}  # pixels. Others are 16
_LIGHT_PAINTS = {
    "R": "red",
    "G": "green",
    "Bu": "blue",
    "Or": "orange",
    "Am": "amber",
    "Vi": "violet",
}
_SHOWN = {"day": " (by day)", "fog": " (in fog)"}


class Aids:
    def __init__(self, area: AreaFile) -> None:
        self._aids = sorted(aids_of(area), key=_importance, reverse=True)
        rows = [[*aid.place, index] for index, aid in enumerate(self._aids)]
        self._places = Thinned(np.reshape(rows, (-1, 3)))
        self._room = elbow_room(np.reshape(rows, (-1, 3))[:, :2])
        self._symbols = [(aid.looks, _flares(aid)) for aid in self._aids]
        self._sectored = [
            (aid.place, light, ring)
            for aid in self._aids
            for ring, light in enumerate(light for _, light in aid.lights if light.sectors)
        ]

    def paint(self, canvas: Canvas, c: Colours, view: Viewport, labels: Labels) -> None:
        scale = view.pixels_per_metre
        for place, light, ring in self._sectored if scale >= _SECTORS_FROM else ():
            _paint_sectors(canvas, c, view, place, light, ring)
        for x, y, index in self._seen(view):
            roomy = scale >= _FULL_SIZE_FROM and self._room[int(index)] * scale > 16.0
            size = 1.0 if roomy or scale >= _CLOSE else 0.7
            stamp(canvas, c, (x, y), _paint_aid, (*self._symbols[int(index)], size))
            if scale >= _FULL_SIZE_FROM:
                labels.keep_clear(QRectF(x - 7, y - 24 * size, 18, 28 * size))

    def label(self, c: Colours, view: Viewport, labels: Labels) -> None:
        for x, y, index in (
            reversed(self._seen(view)) if view.pixels_per_metre >= _NAMES_FROM else ()
        ):
            aid = self._aids[int(index)]
            name = aid.name if len(aid.name) < 12 else "".join(re.findall(r"\b\d+\w?$", aid.name))
            written = (table.light + _SHOWN.get(table.light_shown, "") for table, _ in aid.lights)
            first, *others = dict.fromkeys(written) or [""]
            labels.beside((x + 2, y - 6), [f"{name}  {first}".strip(), *others], c.text)

    def _seen(self, view: Viewport) -> list[list[float]]:
        return view.visible(self._places.one_in_each(_CROWDED / view.pixels_per_metre))


def _importance(aid: Aid) -> tuple[float, bool]:
    reach = max((light.range_nm or 1.0 for _, light in aid.lights), default=0.0)
    return reach, bool(aid.mark and aid.mark.mark != "special")


def _light_paint(colour: str) -> str:
    """A white light is drawn yellow, as on every chart."""
    return _LIGHT_PAINTS.get(colour, "yellow")


def _flares(aid: Aid) -> tuple[str, ...]:
    paints = (
        _light_paint(light.colour) if len(set(light.colours)) == 1 else "magenta"
        for _, light in aid.lights
        if not light.sectors
    )
    return tuple(dict.fromkeys(paints))[:3]


def _paint_sectors(
    canvas: Canvas, c: Colours, view: Viewport, place: tuple[float, float], light: Light, ring: int
) -> None:
    """A limit that a ship steers by runs out to the light's range. Others end at the arc."""
    at, scale = view.to_screen(*place), view.pixels_per_metre
    radius = min(_ARC_RADIUS, 24.0 + 70.0 * scale) + 8.0 * ring
    in_view = bool(view.visible(np.array([place]), 2 * radius))
    reaches: dict[float, float] = {}
    for sector in light.sectors:
        miles = sector.range_nm or light.range_nm or _USUAL_RANGE_NM
        for limit in (sector.start_deg, sector.end_deg) if sector.width_deg < 360.0 else ():
            key = round(limit % 360.0, 2)
            far = key in reaches or sector.width_deg < _NARROW_DEG
            length = miles * NAUTICAL_MILE if far else (radius + 10.0) / scale
            reaches[key] = max(reaches.get(key, 0.0), length)
        if in_view:
            start = sector.start_deg + 180.0 - view.up_deg
            ink = paint_ink(c, _light_paint(sector.colours[0]))
            angles = start, start + sector.width_deg
            canvas.band(at, (radius - 1.5, radius + 1.5), angles, ink)
            if sector.width_deg < _NARROW_DEG:  # its arc alone would be too short to see
                canvas.band(at, (6.0, 1.8 * radius), angles, faded(ink, 0.5))
            if sector.width_deg > 8.0:
                middle = polar(at, radius + 9.0, start + sector.width_deg / 2)
                canvas.text(middle, "".join(sector.colours), 10, c.secondary)
    for limit, length in reaches.items():
        end = Pose(*place, limit).to_sea(-length, 0.0)
        paint_dashed(canvas, view, place, end, faded(c.secondary, 0.55))


def _paint_aid(
    canvas: Canvas, c: Colours, symbol: tuple[Looks | None, tuple[str, ...], float]
) -> None:
    looks, flares, size = symbol
    canvas.painter.scale(size, size)
    for index, paint in enumerate(flares):
        with canvas.turned((0, 0), 135 + 40 * index):
            flare = ((0, -3), (3.5, -15), (2, -19), (-2, -19), (-3.5, -15))
            canvas.polygon(flare, faded(paint_ink(c, paint), 0.8), faded(c.text, 0.35), 0.6)
    if looks is None:
        star = [polar((0, 0), 2.3 if index % 2 else 6.0, 36 * index) for index in range(10)]
        canvas.polygon(star, c.text)
        return
    height = _HEIGHTS.get(looks.shape, 16)
    # A pole is drawn stouter than it is, or its colours could not be told.
    profile = tuple((max(height * w, 2.2 * (w > 0.05)), height * z) for w, z in BODIES[looks.shape])
    with canvas.turned((0, 0), 15.0 if looks.floating else 0.0):
        _paint_shape(canvas, c, outline_of(profile), looks.paint)
        for outline in topmark_outlines(looks.topmark):
            raised = shapely.transform(outline, lambda xy: 7.0 * xy + (0.0, height + 2.0))
            _paint_shape(canvas, c, raised, looks.topmark_paint)
    canvas.line((-6, 0), (6, 0), c.text)
    canvas.circle((0, 0), 1.8, c.panel, c.text)


def _paint_shape(canvas: Canvas, c: Colours, outline: Geometry, paint: Paintwork) -> None:
    def corners(polygon: Polygon) -> list[tuple[float, float]]:
        return [(x, -y) for x, y in polygon.exterior.coords]

    for patch, colour in patches(outline, paint):
        for polygon in parts(patch, Polygon):
            canvas.polygon(corners(polygon), paint_ink(c, colour))
    for polygon in parts(outline, Polygon):
        canvas.polygon(corners(polygon), None, c.text, 0.4 if c.name == "night" else 0.7)
