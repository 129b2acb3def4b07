"""The rate-of-turn indicator."""

from simulator.ships.figures import bounded
from ui.instruments.instrument import Instrument
from ui.kit.canvas import Canvas, number, polar
from ui.kit.station import Station
from ui.kit.theme import Colours

_CENTRE, _RADII, _SPAN = (130.0, 290.0), (258.0, 270.0), 24.0


class RateOfTurn(Instrument[float]):
    SIZE = (260, 76)

    def __init__(self, station: Station) -> None:
        super().__init__(station, "Rate of turn", "Rate of turn: red to port, green to starboard")
        length = station.ship.length_m
        self._most = 60 if length > 200 else 120 if length > 80 else 300

    def read(self) -> float:
        return round(self.station.frame["rot_deg_min"], 1)

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.band(_CENTRE, _RADII, (-_SPAN, _SPAN), c.face, c.frame)
        for step in range(-6, 7):
            angle, major = step * _SPAN / 6, step % 3 == 0
            canvas.tick(_CENTRE, (_RADII[1], _RADII[1] + (6 if major else 3)), angle, c.secondary)
            if major:
                at = polar(_CENTRE, _RADII[1] + 13, angle)
                canvas.text(at, f"{abs(step) * self._most // 6}", 10, c.secondary)
        canvas.text((130, 68), "ROT °/min", 10, c.secondary)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: float) -> None:
        angle = _SPAN * bounded(reading / self._most, -1.0, 1.0)
        canvas.band(_CENTRE, _RADII, (0.0, angle), c.of_side(reading))
        canvas.tick(_CENTRE, _RADII, 0.0, c.text, 1.5)
        canvas.text((130, 50), number(abs(reading), 1), 20, c.text, bold=True)
        if reading:
            side = 1 if reading > 0 else -1
            canvas.triangle((130 + 50 * side, 50), 90 * side, 13, c.of_side(reading))
