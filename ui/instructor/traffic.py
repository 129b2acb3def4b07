"""The other ships, and the helm and engine of the one that is chosen."""

from PySide6.QtWidgets import QHeaderView, QTreeWidgetItem, QWidget

from simulator.basics.units import NAUTICAL_MILE
from ui.chart.course import approach_text
from ui.instructor.order_form import OrderForm
from ui.kit.fields import table
from ui.kit.station import Station
from ui.kit.widgets import button, column, row


class TrafficPanel(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station, self._targets = station, station.feed.header.course.traffic
        self._second = -1
        self.list = table("Traffic", ("Ship", "Range, NM", "Closest approach"))
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self._items = [QTreeWidgetItem(self.list, [t.name or t.id]) for t in self._targets]
        titles = {"heading_deg": "Heading, °", "speed_kn": "Speed, kn"}
        self.helm = OrderForm(station, titles, f"traffic.{self._targets[0].id}.")
        self._route = button(
            "On her route", "Put her back on her route", self._resume, checkable=True
        )
        self.list.setCurrentItem(self._items[0])
        self.list.currentItemChanged.connect(self._choose)
        self.setLayout(column(self.list, row(self.helm, self._route)))
        station.watch(self._look)

    def _choose(self) -> None:
        self.helm.prefix = f"traffic.{self._targets[self.list.currentIndex().row()].id}."

    def _resume(self) -> None:
        self._station.order(f"{self.helm.prefix}on_route", 1, "instructor")

    def _look(self) -> None:
        frame = self._station.frame
        self._route.setChecked(bool(frame[f"order.{self.helm.prefix}on_route"]))
        second = int(frame["time_s"] / self._station.feed.rate)
        if self.isVisible() and second != self._second:
            self._second = second
            for item, target in zip(self._items, self._targets, strict=True):
                item.setText(1, f"{frame[f'traffic.{target.id}.range_m'] / NAUTICAL_MILE:.2f}")
                item.setText(2, approach_text(frame, target))
