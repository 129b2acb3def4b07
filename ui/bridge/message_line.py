"""The one thing that the trainee most needs to know: an alert, or else the latest message."""

from typing import Literal, NamedTuple

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from simulator.units import clock_text
from ui.instruments.canvas import LEFT, Canvas
from ui.station import Station
from ui.theme import colours

Priority = Literal["alarm", "warning", "caution", "message"]
_HOT_MOTOR_C = 145.0
_MESSAGE_LIFE_S = 90.0
_MESSAGE_OVER_CAUTION_S = 15.0
# A signal that is 1 while the alert stands, the most urgent first.
_ALERTS: tuple[tuple[str, Priority, str], ...] = (
    ("plant.blackout", "alarm", "Blackout: no propulsion and no steering"),
    ("aground", "alarm", "Aground: stop the propellers"),
    ("autopilot.off_course", "warning", "Off course: check the steering, or steer by hand"),
    ("ice.beset", "warning", "Held by the ice: back off, or swing loaded pods"),
    ("plant.limiting", "caution", "Power limited by the plant: ease the levers"),
)


class Message(NamedTuple):
    priority: Priority
    text: str


class MessageLine(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self.standing: Message | None = None  # from the window itself; it outranks the rest
        self.message: Message | None = None
        self.idle_text = "No alerts"
        self.setAccessibleName("Alerts and messages")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.setMinimumWidth(120)
        station.watch(self._look)

    def _look(self) -> None:
        message = self.standing or self._most_urgent()
        if message != self.message:
            self.message = message
            self.update()

    def _most_urgent(self) -> Message | None:
        frame = self._station.frame
        alert = next((Message(rank, text) for name, rank, text in _ALERTS if frame.get(name)), None)
        hot = (
            u for u in self._station.ship.units if frame[f"{u.key}.temperature_c"] > _HOT_MOTOR_C
        )
        if not alert and (unit := next(hot, None)):
            alert = Message("caution", f"The {unit.id} motor is hot: ease its torque")
        if alert and alert.priority != "caution":
            return alert
        life = _MESSAGE_OVER_CAUTION_S if alert else _MESSAGE_LIFE_S
        for entry in reversed(self._station.log):
            if frame["time_s"] - entry.time_s > life:
                break
            if entry.kind == "message":
                return Message("message", f"{clock_text(entry.time_s)}  {entry.value}")
        return alert

    def paintEvent(self, event: QPaintEvent) -> None:
        c, y, size = colours(), self.height() / 2, self.fontInfo().pixelSize()
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            canvas.box((0.5, 0.5), (self.width() - 0.5, self.height() - 0.5), c.face, c.divider, 4)
            if self.message is None:
                canvas.text(
                    (10, y), self.idle_text, size, c.secondary, LEFT, room=self.width() - 16
                )
                return
            priority, x = self.message.priority, 28
            if priority == "alarm":
                canvas.triangle((15, y - 7), 0, 16, c.alarm)
            elif priority == "warning":
                canvas.circle((15, y), 7, c.warning)
            elif priority == "caution":
                canvas.box((9, y - 6), (21, y + 6), c.caution, c.frame)
            else:
                x = 10
            text, room = " ".join(self.message.text.split()), self.width() - x - 6
            canvas.text((x, y), text, size, c.text, LEFT, priority == "alarm", room)
