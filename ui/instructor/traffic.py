"""The other ships, and the helm and engine of the one that is chosen."""

from PySide6.QtWidgets import QHeaderView, QTreeWidgetItem, QWidget

from simulator.basics.units import NAUTICAL_MILE
from simulator.catalogue.vessel_names import echo_of
from simulator.ships.profile import TELEGRAPH_ORDERS
from ui.chart.other_ships import approach_text
from ui.instructor.order_form import OrderForm
from ui.kit.fields import menu, table
from ui.kit.station import Station
from ui.kit.widgets import button, column, row


class TrafficPanel(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station, self._second = station, -1
        self.list = table("Traffic", ("Ship", "Range, NM", "Closest approach"))
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self._items = [QTreeWidgetItem(self.list, [ship.name]) for ship in station.others]
        self.list.setColumnWidth(0, 14 * self.fontInfo().pixelSize())
        self.helm = OrderForm(station, {"heading_deg": "Heading, °", "speed_kn": "Speed, kn"})
        self.autopilot = OrderForm(station, {"autopilot.heading_deg": "Heading, °"})
        orders = ((order.replace("-", " ").capitalize(), order) for order in TELEGRAPH_ORDERS)
        self.telegraph = menu("Her telegraph", orders, self._ring)
        self.telegraph.setPlaceholderText("By her levers")
        self.telegraph.setMinimumContentsLength(12)
        self._route = button(
            "On her route", "Put her back on her route", self._resume, checkable=True
        )
        self.setLayout(
            column(self.list, row(self.helm, self.autopilot, self.telegraph, self._route))
        )
        self.list.setCurrentItem(self._items[0])
        self.list.currentItemChanged.connect(self._choose)
        self._choose()
        station.watch(self._look)

    def _choose(self) -> None:
        ship = self._chosen = self._station.others[self.list.currentIndex().row()]
        is_vessel = ship.profile is not None
        (self.autopilot if is_vessel else self.helm).prefix = ship.prefix
        self.helm.setHidden(is_vessel)
        self.autopilot.setHidden(not is_vessel)
        self.telegraph.setHidden(not is_vessel)
        vessels = self._station.feed.header.every_vessel
        self._route.setEnabled(not is_vessel or bool(vessels[ship.number].route_m))

    def _give(self, name: str, value: float | str) -> None:
        self._station.order(self._chosen.prefix + name, value, "instructor")

    def _ring(self) -> None:
        self._give("telegraph", self.telegraph.currentData())

    def _resume(self) -> None:
        if self._chosen.profile:
            self._give("autopilot.mode", "track")
        else:
            self._give("on_route", 1)

    def _look(self) -> None:
        frame, prefix = self._station.frame, self._chosen.prefix
        if self._chosen.profile:
            mode = frame.label(echo_of(f"{prefix}autopilot.mode"))
            self._route.setChecked(mode == "track")
            self.autopilot.in_force = mode in ("heading", "track")
            rung = int(self._station.ordered(f"{prefix}telegraph"))
            if not self.telegraph.view().isVisible():
                self.telegraph.setCurrentIndex(rung if rung < len(TELEGRAPH_ORDERS) else -1)
        else:
            self._route.setChecked(bool(frame[echo_of(f"{prefix}on_route")]))
        second = int(frame["time_s"] / self._station.feed.rate)
        if self.isVisible() and second != self._second:
            self._second = second
            for item, ship in zip(self._items, self._station.others, strict=True):
                item.setText(1, f"{ship.range_m(frame) / NAUTICAL_MILE:.2f}")
                item.setText(2, approach_text(frame, ship))
