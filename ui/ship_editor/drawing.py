"""The ship to scale, with her turning circles and the points that her poster has."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from simulator.basics.arrays import Floats
from simulator.ship_editing.sketch import Circle, Sketch
from simulator.ships.profile import ShipProfile
from ui.kit.canvas import LEFT, RIGHT, Canvas, Point, number
from ui.kit.theme import colours, faded

_FIGURES = {
    "advance_l": "Advance",
    "transfer_l": "Transfer",
    "tactical_diameter_l": "Tactical diameter",
}
_DRAWN_TO_DEG = 400
_MARGIN = 12


def _turned_deg(circle: Circle) -> Floats:
    """How far her course has come round, at each point of the track."""
    steps = np.diff(circle.track, axis=0, append=circle.track[-1:])
    courses = np.unwrap(np.arctan2(steps[:-1, 0], steps[:-1, 1]))
    return np.asarray(np.degrees(circle.side * np.append(courses, courses[-1])))


def _marks(circle: Circle) -> dict[int, Point]:
    """Where she is when her heading has changed by 0°, 90° and 180°."""
    figures, track = circle.figures, circle.track[_turned_deg(circle) < 180]
    track = track[track[:, 0].size // 2 :]
    across = circle.side * figures["tactical_diameter_l"]
    ahead = float(track[np.abs(track[:, 0] - across).argmin(), 1])
    quarter = (circle.side * figures["transfer_l"], figures["advance_l"])
    return {0: (0.0, 0.0), 90: quarter, 180: (across, ahead)}


def measured_points(circle: Circle) -> list[Point]:
    """Where the poster gives one coordinate of a point, the other is ours."""
    ours, measured, points = _marks(circle), circle.measured, []
    if measured.keys() & {"advance_l", "transfer_l"}:
        both = circle.figures | measured
        points.append((circle.side * both["transfer_l"], both["advance_l"]))
    if "tactical_diameter_l" in measured:
        points.append((circle.side * measured["tactical_diameter_l"], ours[180][1]))
    return points


def hull_side(ship: ShipProfile) -> list[Point]:
    """In metres forward of midship and above the water."""
    half, stem = ship.length_overall_m / 2, ship.length_m / 2
    deck, keel = ship.topsides.freeboard_m, -ship.draught_m
    stern = [(-0.8 * stem, keel), (-0.92 * stem, 0.1 * keel), (-half, 0.1 * deck), (-half, deck)]
    if ship.double_ended:
        stern[2] = (-stem, 0.0)
        return [*((-x, height) for x, height in reversed(stern)), *stern]
    return [(half, 1.15 * deck), (stem, 0.0), (0.97 * stem, keel), *stern]


def house(ship: ShipProfile) -> tuple[float, float]:
    """Its after and its forward end."""
    front, length = ship.topsides.bridge_x_m, ship.length_overall_m
    if ship.double_ended:
        return min(-front, front - 0.04 * length), front
    return max(front - (0.6 if front > 0 else 0.11) * length, -0.47 * length), front


class ShipDrawing(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.ship: ShipProfile | None = None
        self.sketch: Sketch | None = None
        self.outdated = False
        self.setAccessibleName("The ship and her turning circles")
        self.setMinimumSize(28 * self.fontInfo().pixelSize(), 300)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def paintEvent(self, event: QPaintEvent) -> None:
        size = self.fontInfo().pixelSize()
        place = QRectF(self.rect()).adjusted(_MARGIN, 4, -_MARGIN, -4)
        side_view = QRectF(place.left(), place.top(), place.width(), 0.22 * place.height())
        table_top = place.bottom() - 7.6 * size
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            painter.setOpacity(0.35 if self.outdated else 1.0)
            if self.ship:
                self._side_view(canvas, self.ship, side_view)
            if self.sketch and self.sketch.circles:
                top = side_view.bottom() + 6
                sea = QRectF(place.left(), top, place.width(), table_top - top - 4)
                self._circles(canvas, self.sketch, sea)
                self._table(canvas, self.sketch, place, table_top)

    def _side_view(self, canvas: Canvas, ship: ShipProfile, place: QRectF) -> None:
        c, size, top = colours(), self.fontInfo().pixelSize(), ship.topsides
        half, deck, keel = ship.length_overall_m / 2, top.freeboard_m, -ship.draught_m
        room = (place.width() - 4.5 * size, place.height() - 1.6 * size)
        scale = min(room[0] / (2 * half), room[1] / (ship.air_draught_m - keel))
        middle = place.center().x() - 2.2 * size
        water = place.bottom() - 1.6 * size + keel * scale

        def at(x: float, height: float) -> Point:
            return middle + x * scale, water - height * scale

        canvas.box((place.left(), water), (place.right(), water - keel * scale + 3), c.sea)
        (back, front), roof = house(ship), top.eye_height_m + 1.0
        mast = (back + front) / 2 if ship.double_ended else front - 0.04 * half
        canvas.box(at(back, roof), at(front, deck), c.deck, c.text)
        canvas.line(at(mast, roof), at(mast, ship.air_draught_m), c.text)
        canvas.polygon((at(*point) for point in hull_side(ship)), c.deck, c.text, 1.2)
        canvas.line((place.left(), water), (place.right(), water), c.contour, 1)
        for unit in ship.units:
            low, high = max(keel, 0.95 * keel), min(0.95 * keel + unit.diameter_m, 0.0)
            canvas.line(at(unit.x_m, low), at(unit.x_m, high), c.neutral, 3)
        for thruster in ship.thrusters:
            radius = max(0.16 * ship.draught_m * scale, 2)
            canvas.circle(at(thruster.x_m, 0.6 * keel), radius, None, c.neutral, 1.5)
        for height, y in (
            (ship.air_draught_m, at(0, ship.air_draught_m)[1] + 5),
            (-keel, water + 8),
        ):
            canvas.text((place.right() - 2, y), f"{height:.1f} m", size - 1, c.secondary, RIGHT)
        facts = f"{2 * half:.1f} × {ship.beam_m:.1f} m  ·  {number(ship.displacement_t)} t"
        canvas.text((place.center().x(), place.bottom() - 0.5 * size), facts, size, c.secondary)

    def _circles(self, canvas: Canvas, sketch: Sketch, place: QRectF) -> None:
        c, size, ship = colours(), self.fontInfo().pixelSize(), sketch.ship.profile
        tracks = [each.track[_turned_deg(each) < _DRAWN_TO_DEG] for each in sketch.circles]
        points = [point for each in sketch.circles for point in measured_points(each)]
        everything = np.vstack([*tracks, *points, (0.0, 0.0)])
        low, high = everything.min(axis=0) - 0.6, everything.max(axis=0) + 0.6
        scale = min(place.width() / (high - low)[0], (place.height() - size) / (high - low)[1])
        middle = (low + high) / 2

        def at(x: float, y: float) -> Point:
            centre = place.center()
            return centre.x() + (x - middle[0]) * scale, centre.y() - (y - middle[1]) * scale

        painter, length = canvas.painter, ship.whole_length_m
        painter.save()
        painter.setClipRect(place)
        painter.fillRect(place, QColor(c.sea))
        reach = math.ceil(max(place.width(), place.height()) / scale + np.abs(middle).max())
        for line in range(-reach, reach):
            canvas.line(at(line, -reach), at(line, reach), c.grid, 1 if line else 2)
            canvas.line(at(-reach, line), at(reach, line), c.grid, 1 if line else 2)
        hull = [(y / length * scale, -x / length * scale) for x, y in ship.outline()]
        for circle in sketch.circles:
            for turned, point in _marks(circle).items():
                with canvas.turned(at(*point), circle.side * turned):
                    canvas.polygon(hull, faded(c.deck, 0.5), c.secondary)
        # Over her outlines, which on a tug are as large as her circles.
        for circle, track in zip(sketch.circles, tracks, strict=True):
            canvas.ink(None, c.of_side(circle.side), 2)
            painter.drawPolyline([QPointF(*at(*p)) for p in track[:: 1 + len(track) // 300]])
        for point in points:
            self._measured_mark(canvas, at(*point))
        painter.restore()
        y = place.bottom() - 0.8 * size
        square = f"A square is one length, {length:.0f} m"
        canvas.text((place.left() + 6, y), square, size - 1, c.secondary, LEFT)
        if points:
            used = canvas.text((place.right() - 6, y), "Measured", size - 1, c.secondary, RIGHT)
            self._measured_mark(canvas, (place.right() - used - 17, y))

    @staticmethod
    def _measured_mark(canvas: Canvas, point: Point) -> None:
        canvas.circle(point, 5.5, None, colours().violet, 2)
        canvas.circle(point, 1.8, colours().violet)

    def _table(self, canvas: Canvas, sketch: Sketch, place: QRectF, top: float) -> None:
        c, size = colours(), self.fontInfo().pixelSize()
        length, step = sketch.ship.profile.whole_length_m, 1.5 * size
        width = (place.width() - 8.6 * size) / 2
        for index, title in enumerate(_FIGURES.values()):
            y = top + (index + 2.5) * step
            canvas.text((place.left(), y), title, size, c.text, LEFT)
            canvas.line((place.left(), y - step / 2), (place.right(), y - step / 2), c.divider)
        for circle in sketch.circles:
            right = place.right() - (width if circle.side < 0 else 0)
            ours, side = right - 0.36 * width, "Port" if circle.side < 0 else "Stbd"
            title = f"{side} {circle.helm_deg:g}°, {circle.speed_kn:.3g} kn"
            colour = c.text if c.name == "night" else c.of_side(circle.side)
            canvas.text((right, top + step / 2), title, size, colour, RIGHT, True)
            canvas.text((ours, top + 1.5 * step), "Ours", size - 1, c.secondary, RIGHT)
            canvas.text((right, top + 1.5 * step), "Meas.", size - 1, c.secondary, RIGHT)
            for index, key in enumerate(_FIGURES):
                y, value = top + (index + 2.5) * step, circle.figures[key]
                text = f"{number(value, 2)} L"
                if width > 11.5 * size:
                    text = f"{number(value * length)} m  {text}"
                canvas.text((ours, y), text, size, c.text, RIGHT)
                measured = f"{number(circle.measured[key], 2)} L" if key in circle.measured else "–"
                canvas.text((right, y), measured, size, c.violet, RIGHT)
