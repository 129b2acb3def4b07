"""The compass, with heading and course in figures beside it."""

from collections.abc import Hashable
from typing import NamedTuple

from ui.instruments.instrument import Instrument
from ui.kit.canvas import LEFT, Canvas, compass_text, polar
from ui.kit.station import Station
from ui.kit.theme import Colours

_CENTRE, _RADIUS = (86.0, 86.0), 76.0
_ARROW = ((0, -62), (9, -42), (3, -44), (3, 34), (-3, 34), (-3, -44), (-9, -42))
_LEAST_WAY_KN = 0.1


class _Reading(NamedTuple):
    heading: float
    course: float | None
    set_heading: float | None


class Compass(Instrument[_Reading]):
    SIZE = (260, 172)

    def __init__(self, station: Station) -> None:
        super().__init__(station, "Compass", "Heading (filled arrow) and course made good (hollow)")

    def read(self) -> _Reading:
        frame, facing = self.station.frame, self.station.facing_deg
        known = frame["sog_kn"] >= _LEAST_WAY_KN and not frame["order.position.lost"]
        course = round(frame["cog_deg"], 1) if known else None
        steered = frame.label("order.autopilot.mode") in ("heading", "track")
        set_heading = frame["order.autopilot.heading_deg"] + facing if steered else None
        return _Reading(round(frame["gyro.heading_deg"] + facing, 1), course, set_heading)

    def face_variant(self) -> Hashable:
        return self.station.aft

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.circle(_CENTRE, _RADIUS, c.face, c.frame, 1.5)
        for angle in range(0, 360, 5):
            length = 9 if angle % 30 == 0 else 6 if angle % 10 == 0 else 3
            colour = c.secondary if angle % 30 == 0 else c.frame
            canvas.tick(_CENTRE, (_RADIUS - length, _RADIUS), angle, colour)
        for angle in range(0, 360, 30):
            at = polar(_CENTRE, _RADIUS - 20, angle)
            if angle % 90:
                canvas.text(at, f"{angle:03}", 9, c.secondary)
            else:
                canvas.text(at, "NESW"[angle // 90], 12, c.text, bold=True)
        canvas.text((176, 38), "STERN °" if self.station.aft else "HDG °", 11, c.secondary, LEFT)
        canvas.text((176, 102), "COG °", 11, c.secondary, LEFT)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: _Reading) -> None:
        if reading.course is not None:
            with canvas.turned(_CENTRE, reading.course):
                canvas.line((0, 0), (0, -58), c.actual, 1.2, dashed=True)
                canvas.triangle((0, -_RADIUS + 1), 0, 17, c.face, c.actual)
        with canvas.turned(_CENTRE, reading.heading):
            canvas.polygon(_ARROW, c.actual)
        canvas.circle(_CENTRE, 5, c.face, c.actual, 2)
        if reading.set_heading is not None:
            tip = polar(_CENTRE, _RADIUS - 1, reading.set_heading)
            canvas.triangle(tip, reading.set_heading + 180, 11, c.order)
        canvas.text((175, 61), compass_text(reading.heading), 25, c.actual, LEFT, bold=True)
        course = "– – –" if reading.course is None else compass_text(reading.course)
        canvas.text((175, 122), course, 19, c.text, LEFT, bold=True)
