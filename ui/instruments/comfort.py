"""Estimated heel, and the worst propeller's vibration."""

from ui.instruments.instrument import Instrument
from ui.kit.canvas import LEFT, RIGHT, Canvas
from ui.kit.station import Station
from ui.kit.theme import Colours


class Comfort(Instrument[tuple[str, str]]):
    SIZE = (260, 24)

    def __init__(self, station: Station) -> None:
        tip = "Both are estimates. Vibration is 100 % at the limit for steady running."
        super().__init__(station, "Heel and vibration", tip)

    def read(self) -> tuple[str, str]:
        frame = self.station.frame
        heel = round(frame["heel_deg"], 1)
        side = "P " if heel < 0 else "S " if heel else ""
        return f"{side}{abs(heel):.1f}°", f"{frame['vibration_pct']:.0f} %"

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.text((8, 12), "HEEL", 11, c.secondary, LEFT)
        canvas.text((124, 12), "VIBRATION", 11, c.secondary, LEFT)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: tuple[str, str]) -> None:
        canvas.text((44, 12), reading[0], 13, c.text, LEFT, bold=True)
        canvas.text((252, 12), reading[1], 13, c.text, RIGHT, bold=True)
