"""A list that switches each failure of this ship on and off."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from simulator.catalogue.orders import order_book
from ui.kit.station import Station

_GYRO_DRIFT = 2.0  # °/min
Check = Qt.CheckState


class FailureList(QTreeWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self.setObjectName("figures")
        self.setAccessibleName("Failures")
        self.setHeaderHidden(True)
        self._station = station
        self._kinds = order_book(station.ship)
        self.switches: dict[str, QTreeWidgetItem] = {}
        groups: dict[str, QTreeWidgetItem] = {}
        for name, kind in self._kinds.items():
            if kind.failure is None:
                continue
            group, what = kind.failure.of, kind.failure.what
            if group not in groups:
                groups[group] = QTreeWidgetItem(self, [group])
            item = self.switches[name] = QTreeWidgetItem(groups[group], [what.capitalize()])
            item.setData(0, Qt.ItemDataRole.UserRole, name)
            item.setCheckState(0, Check.Unchecked)
        self.expandAll()
        self.itemChanged.connect(self._switch)
        station.watch(self._look)

    def clear_all(self) -> None:
        for item in self.switches.values():
            item.setCheckState(0, Check.Unchecked)

    def _switch(self, item: QTreeWidgetItem) -> None:
        name, on = item.data(0, Qt.ItemDataRole.UserRole), item.checkState(0) == Check.Checked
        if on != bool(self._station.ordered(name)):
            self._station.order(
                name, on * (_GYRO_DRIFT if self._kinds[name].limits else 1.0), "instructor"
            )

    def _look(self) -> None:
        for name, item in self.switches.items() if self.isVisible() else ():
            item.setCheckState(0, Check.Checked if self._station.ordered(name) else Check.Unchecked)
