"""The ship's yawing, and the sweep that it causes."""

from ui.instruments.instrument import Instrument
from ui.kit.canvas import LEFT, RIGHT, Canvas
from ui.kit.station import Station
from ui.kit.theme import Colours


class Yaw(Instrument[tuple[str, str]]):
    SIZE = (260, 24)

    def __init__(self, station: Station) -> None:
        tip = "Amplitude and period of her yawing, and how far it carries her sideways"
        super().__init__(station, "Yaw", tip)

    def read(self) -> tuple[str, str]:
        frame = self.station.frame
        if not frame["yaw.period_s"]:
            return "steady" if abs(frame["rot_deg_min"]) < 1.0 else "–", "–"
        swing = f"±{frame['yaw.amplitude_deg']:.1f}°  {frame['yaw.period_s']:.0f} s"
        return swing, f"{frame['yaw.sweep_m']:.{1 if frame['yaw.sweep_m'] < 10 else 0}f} m"

    def paint_face(self, canvas: Canvas, c: Colours) -> None:
        canvas.line((8, 1), (252, 1), c.divider)
        canvas.text((8, 13), "YAW", 11, c.secondary, LEFT)
        canvas.text((156, 13), "SWEEP", 11, c.secondary, LEFT)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: tuple[str, str]) -> None:
        canvas.text((40, 13), reading[0], 13, c.text, LEFT, bold=True)
        canvas.text((252, 13), reading[1], 13, c.text, RIGHT, bold=True)
