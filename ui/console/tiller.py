"""A non-follow-up button: the gear turns for as long as it is held."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from simulator.ships.profile import UnitProfile
from ui.kit.station import Station

_MARKS = {
    "pod": {-1: ("↺", "anticlockwise"), 1: ("↻", "clockwise")},
    "shaft": {-1: ("◀", "to port"), 1: ("▶", "to starboard")},
}


class Tiller(QPushButton):
    def __init__(self, station: Station, unit: UnitProfile, way: int) -> None:
        mark, words = _MARKS[unit.kind][way]
        super().__init__(mark)
        order, gear = f"{unit.gear}.tiller", unit.gear.split(".")[0]
        self.setAccessibleName(f"{unit.id.capitalize()} tiller {words}")
        self.setToolTip(f"Non-follow-up: hold it to turn the {gear} {words}. For emergencies.")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.pressed.connect(lambda: station.order(order, way))
        self.released.connect(lambda: station.order(order, 0))
        station.watch(lambda: self.setEnabled(station.has_the_con))
