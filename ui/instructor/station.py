"""The instructor's station. All that is done here is recorded as the instructor's orders."""

from collections.abc import Callable

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QBoxLayout, QFrame, QLayout, QLineEdit, QTreeWidgetItem, QWidget

from simulator.basics.units import clock_text
from simulator.catalogue.log import Entry
from simulator.debrief.timeline import Narrator
from ui.bridge.docks import title_bar
from ui.bridge.objectives import Objectives
from ui.bridge.time_controls import LIVE_RATES, TimeControls
from ui.chart.chart import Chart
from ui.console.switch import Switch
from ui.instructor.failures import FailureList
from ui.instructor.order_form import OrderForm
from ui.instructor.traffic import TrafficPanel
from ui.kit.fields import line, story
from ui.kit.station import Station
from ui.kit.widgets import STRETCH, button, caption, column, row

_WEATHER = {
    "weather.wind_kn": "Wind, kn",
    "weather.wind_from_deg": "Wind from, °",
    "weather.current_kn": "Current, kn",
    "weather.current_to_deg": "Current to, °",
    "weather.wave_height_m": "Waves, m",
    "weather.wave_from_deg": "Waves from, °",
    "weather.visibility_m": "Visibility, m",
    "water.tide_m": "Tide, m",
    "ice.thickness_m": "Ice, m",
    "ice.pressure_kn_per_m": "Pressure, kN/m",
}
_MOST_LINES = 300
_LONGEST_TEXT = 2000


def _section(title: str, *parts: QWidget | QLayout) -> QBoxLayout:
    return column(caption(title), *parts, spacing=4)


class InstructorStation(QFrame):
    def __init__(self, station: Station, reset: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("panel")
        self._station, self._narrator = station, Narrator(station.feed.header)
        self._last_order: tuple[str, float] = ("", 0.0)
        self.chart = Chart(station)
        self.chart.zoom(-1)
        self.weather, self.failures = OrderForm(station, _WEATHER), FailureList(station)
        self.log = story("What is happening")
        self.message = line("Message", "A message to the trainee")
        self.bookmark = line("Bookmark", "A word for the debrief")

        flags = (
            ("Gusts", "Gusts about the mean wind", "weather.gusts"),
            ("Snow", "Falling snow", "weather.snow"),
            ("Coach", "Show the trainee the coach's advice", "coach.enabled"),
        )
        switches = [Switch.for_flag(station, *flag, "instructor") for flag in flags]
        again = button("Reset", "End this run, and start the exercise again", reset)
        top = row(TimeControls(station, LIVE_RATES, "instructor"), again, STRETCH, *switches)
        left = column(top, title_bar("Chart", self.chart.framing_buttons), spacing=2)
        left.addWidget(self.chart, 3)
        left.addWidget(Objectives(station))
        left.addLayout(_section("Orders, alerts and advice", self.log), 2)

        right = column(_section("Weather and ice", self.weather), spacing=10)
        right.addLayout(self._text_order(self.message, "message", "Send"))
        right.addLayout(self._text_order(self.bookmark, "bookmark", "Drop a bookmark"))
        header = station.feed.header
        whose = f": {header.vessel_name}" if header.vessels else ""
        mend = button("Clear all failures", "Mend everything", self.failures.clear_all)
        right.addLayout(_section(f"Failures{whose}", self.failures, mend), 1)
        self.traffic = TrafficPanel(station) if station.others else None
        if self.traffic:
            right.addLayout(_section("Traffic", self.traffic), 1)
        layout = row(margin=8, spacing=12)
        layout.addLayout(left, 3)
        layout.addLayout(right, 2)
        self.setLayout(layout)
        for entry in station.log[-_MOST_LINES:]:
            self._note(entry)
        station.listen(self._note)

    def sizeHint(self) -> QSize:
        return QSize(94, 56) * self.fontInfo().pixelSize()

    def _text_order(self, field: QLineEdit, order: str, verb: str) -> QBoxLayout:
        def give() -> None:
            if field.text().strip() or order == "bookmark":
                self._station.order(order, field.text().strip(), "instructor")
                field.clear()

        field.setMaxLength(_LONGEST_TEXT)
        field.returnPressed.connect(give)
        return row(field, button(verb, field.placeholderText(), give))

    def _note(self, entry: Entry) -> None:
        if moment := self._narrator.tell(entry):
            # A lever that is being dragged keeps to one line.
            name, time_s = self._last_order
            if entry.source == "trainee" and entry.name == name and entry.time_s - time_s < 1.5:
                self.log.takeTopLevelItem(0)
            self._last_order = (entry.name if entry.kind == "order" else "", entry.time_s)
            self.log.insertTopLevelItem(
                0, QTreeWidgetItem([clock_text(moment.time_s), moment.text])
            )
            self.log.takeTopLevelItem(_MOST_LINES)
