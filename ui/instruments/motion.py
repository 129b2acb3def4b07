"""Speeds ahead and sideways on a plan of the ship, with the wind and the water under her keel."""

from collections.abc import Hashable
from typing import NamedTuple

from simulator.ships.outline import hull_outline
from ui.instruments.instrument import Instrument
from ui.kit.canvas import LEFT, RIGHT, Canvas, compass_text, number
from ui.kit.station import Station
from ui.kit.theme import Colours

_KEEL, _MIDSHIP = 58.0, 92.0
_CLEARANCE = ("UKC", "m")
_ROWS = (("SOG", "kn"), ("STW", "kn"), ("WIND", "kn"), ("FROM", "°R"), _CLEARANCE)
_FIRST_ROW, _ROW_HEIGHT = 24.0, 34.0


class _Reading(NamedTuple):
    bow: float
    ahead: float
    stern: float
    figures: tuple[str, ...]
    aground: bool


class Motion(Instrument[_Reading]):
    SIZE = (260, 184)

    def __init__(self, station: Station) -> None:
        tip = (
            "Knots over the ground: sideways at bow and stern, and ahead.\n"
            "Speeds over the ground and through the water, relative wind, under-keel clearance."
        )
        super().__init__(station, "Speeds", tip)

    def read(self) -> _Reading:
        frame = self.station.frame
        wind, clearance = frame["wind.relative_kn"], frame["ukc_m"]
        sense = -1.0 if self.station.aft else 1.0
        ends = (frame["bow_sway_kn"], frame["stern_sway_kn"])
        leading, trailing = reversed(ends) if self.station.aft else ends
        figures = (
            "–" if frame["order.position.lost"] else number(frame["sog_kn"], 1),
            number(sense * frame["surge_kn"], 1),
            number(wind),
            compass_text(frame["wind.relative_deg"] + self.station.facing_deg, 0)
            if wind >= 0.5
            else "–",
            number(clearance, 1 if clearance < 100 else 0),
        )
        return _Reading(
            round(sense * leading, 2),
            round(sense * frame["ground_surge_kn"], 1),
            round(sense * trailing, 2),
            figures,
            bool(frame["aground"]),
        )

    def face_variant(self) -> Hashable:
        return self.station.aft

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        with canvas.turned(
            (_KEEL, _MIDSHIP + (10 if self.station.aft else 0)), self.station.facing_deg
        ):
            length = 170.0 - (12 if self.station.aft else 0)
            plan = hull_outline(length, 58.0, 0.65, self.station.ship.double_ended)
            canvas.polygon(((y, -x) for x, y in plan), c.face, c.frame, 1.5)
        for index, (name, unit) in enumerate(_ROWS):
            y = _FIRST_ROW + index * _ROW_HEIGHT
            canvas.text((124, y + 2), name, 11, c.secondary, LEFT)
            canvas.text((234, y + 3), unit, 10, c.secondary, LEFT)
            if index:
                canvas.line((124, y - 17), (252, y - 17), c.divider)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: _Reading) -> None:
        for y, speed in ((46.0, reading.bow), (152.0, reading.stern)):
            canvas.text((_KEEL, y), number(abs(speed), 2), 15, c.text, bold=True)
            for side in (-1, 1):
                fill = c.of_side(side) if speed * side > 0 else None
                canvas.triangle((_KEEL + 49 * side, y), 90 * side, 16, fill, fill or c.divider)
        canvas.text((_KEEL, 99), number(abs(reading.ahead), 1), 18, c.actual, bold=True)
        for sense, angle in ((1, 0), (-1, 180)):
            fill = c.actual if reading.ahead * sense > 0 else None
            canvas.triangle((_KEEL, 99 - 29 * sense), angle, 16, fill, fill or c.divider)
        for index, figure in enumerate(reading.figures):
            alarmed = reading.aground and _ROWS[index] is _CLEARANCE
            at = (230.0, _FIRST_ROW + index * _ROW_HEIGHT)
            canvas.text(at, figure, 19, c.alarm if alarmed else c.text, RIGHT, bold=True)
