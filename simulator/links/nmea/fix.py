"""What her position receiver reads."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from simulator.areas.geography import Projection
from simulator.catalogue.signals import Frame
from simulator.recording.header import Header


@dataclass(frozen=True)
class Fix:
    time: datetime
    latitude: float
    longitude: float
    course: float
    speed: float
    lost: bool  # then only the time may be sent


class Receiver:
    def __init__(self, header: Header) -> None:
        self._projection = header.area.projection or Projection(0.0, 0.0, False)
        self._started = datetime.fromisoformat(header.started).astimezone(UTC)

    def place(self, frame: Frame, key: str) -> tuple[float, float]:
        """From metres, because a frame's single precision holds a longitude only to a metre."""
        north, east = frame[f"{key}.north_m"], frame[f"{key}.east_m"]
        latitude, longitude = self._projection.to_degrees(north, east)
        return max(-90.0, min(latitude, 90.0)), longitude

    def fix(self, frame: Frame) -> Fix:
        time = self._started + timedelta(seconds=round(frame["time_s"], 2))
        course, lost = frame["cog_deg"] % 360.0, bool(frame["order.position.lost"])
        return Fix(time, *self.place(frame, "position"), course, frame["sog_kn"], lost)
