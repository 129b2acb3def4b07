"""The most pressing alert, with the buttons that acknowledge and silence it."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from ui.kit.canvas import LEFT, RIGHT, Canvas, text_width
from ui.kit.station import Station
from ui.kit.theme import colours
from ui.kit.widgets import button
from ui.watch.symbols import is_lit, paint_symbol


class AlertLine(QWidget):
    def __init__(self, station: Station, open_list: Callable[[], None]) -> None:
        super().__init__()
        self._station, self._open_list = station, open_list
        self.standing = ""  # from the window itself; it outranks the alerts
        self.idle_text = "No alerts"
        self.text = ""
        self._shown: object = None
        self.acknowledge = button("ACK", "Acknowledge this alert (K)", self._acknowledge)
        self.silence = button(
            "Silence", "Silence the alerts for 30 s (J)", lambda: station.order("alert.silence", 1)
        )
        self.setAccessibleName("Alerts")
        self.setToolTip("Click for the list of alerts and their history (N)")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.setMinimumWidth(120)
        station.watch(self._look)

    def _acknowledge(self) -> None:
        for alert in self._station.alerts[:1]:
            self._station.order("alert.acknowledge", alert.rule.id)

    def _look(self) -> None:
        station = self._station
        alerts = [] if self.standing else station.alerts
        self.text = self.standing or (alerts[0].rule.text if alerts else "")
        waiting = station.has_the_con and bool(alerts) and alerts[0].wants_acknowledging
        self.acknowledge.setVisible(waiting)
        self.silence.setVisible(waiting)
        self.silence.setEnabled(any(alert.sounds(station.frame["time_s"]) for alert in alerts))
        shown = (self.text, len(alerts), [(is_lit(a), a.cleared_s) for a in alerts[:1]])
        if shown != self._shown:
            self._shown = shown
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._open_list()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, y, size = colours(), self.height() / 2, self.fontInfo().pixelSize()
        alerts = [] if self.standing else self._station.alerts
        x, right = 10.0, self.width() - 6.0
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            canvas.box((0.5, 0.5), (self.width() - 0.5, self.height() - 0.5), c.face, c.divider, 4)
            if not alerts:
                text, colour = self.text or self.idle_text, c.text if self.text else c.secondary
                canvas.text((x, y), text, size, colour, LEFT, room=right - x)
                return
            paint_symbol(canvas, c, (15, y), alerts[0], is_lit(alerts[0]))
            x = 30.0
            if len(alerts) > 1:
                right -= (
                    canvas.text((right, y), f"+{len(alerts) - 1}", size, c.text, RIGHT, True) + 6
                )
            # What has happened, and under it what to do.
            what, remedy = alerts[0].rule.in_parts
            if text_width(alerts[0].rule.text, size, bold=True) <= right - x or not remedy:
                x += canvas.text(
                    (x, y), what + ": " * bool(remedy), size, c.text, LEFT, True, right - x
                )
                canvas.text((x, y), remedy, size, c.text, LEFT)
            else:
                canvas.text((x, 0.53 * y), what, size - 1, c.text, LEFT, True, right - x)
                remedy = remedy[:1].upper() + remedy[1:]
                canvas.text((x, 1.44 * y), remedy, size - 2, c.text, LEFT, room=right - x)
