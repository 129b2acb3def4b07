"""Buttons that are lit by the ship's state, never by the click alone."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from simulator.catalogue.log import Source
from ui.kit.station import Station


class Switch(QPushButton):
    def __init__(
        self,
        station: Station,
        text: str,
        tip: str,
        is_on: Callable[[], bool],
        press: Callable[[], None],
    ) -> None:
        super().__init__(text)
        self.setCheckable(True)
        self.setToolTip(tip)
        self.setAccessibleName(text.capitalize())
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicked.connect(lambda: press())
        self._station, self._is_on = station, is_on
        station.watch(self._look)

    @classmethod
    def for_flag(
        cls, station: Station, text: str, tip: str, order: str, source: Source = "trainee"
    ) -> "Switch":
        return cls(
            station,
            text,
            tip,
            lambda: bool(station.frame[f"order.{order}"]),
            lambda: station.order(order, 0.0 if station.ordered(order) else 1.0, source),
        )

    def nextCheckState(self) -> None:
        """A refused order must leave the lamp as it was."""

    def _look(self) -> None:
        self.setChecked(self._is_on())
        self.setEnabled(self._station.has_the_con)
