"""A menu that switches each failure of this ship on and off."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from simulator.orders import order_book
from ui.station import Station

_GYRO_DRIFT = 2.0  # °/min


class FailureMenu(QMenu):
    def __init__(self, station: Station, parent: QMenu) -> None:
        super().__init__("Failures", parent)
        self._station = station
        self.switches: dict[str, QAction] = {}
        groups: dict[str, QMenu] = {}
        for kind in order_book(station.ship).values():
            if kind.failure:
                group, what = kind.failure.split(": ")
                if group not in groups:
                    groups[group] = self.addMenu(group)
                action = self.switches[kind.name] = groups[group].addAction(what.capitalize())
                action.setCheckable(True)
                action.triggered.connect(
                    partial(self._switch, kind.name, _GYRO_DRIFT if kind.limits else 1.0)
                )
        self.aboutToShow.connect(self._show_states)

    def _switch(self, name: str, value: float, *_: object) -> None:
        self._station.order(name, 0.0 if self._station.ordered(name) else value)

    def _show_states(self) -> None:
        for name, action in self.switches.items():
            action.setChecked(bool(self._station.ordered(name)))
