"""The console: the controls that this ship has, and no others."""

from PySide6.QtWidgets import QFrame

from simulator.catalogue.log import Entry
from ui.console.balloon import say
from ui.console.boards import (
    HEIGHT,
    AutopilotBoard,
    ConsoleBoard,
    SwitchBoard,
    TelegraphBoard,
    ThrusterBoard,
    TowBoard,
    WheelBoard,
)
from ui.console.linkage import Linkage
from ui.console.unit_board import UnitBoard
from ui.kit.station import Station
from ui.kit.widgets import row

_WIDEST_ROW = 1700  # design units: more than this at 1366 pixels would be too small to read


class Console(QFrame):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self.setObjectName("console")
        ship, linkage = station.ship, Linkage(station)
        wheel, telegraph = WheelBoard(station), TelegraphBoard(station)
        thrusters = [ThrusterBoard(station, thruster) for thruster in ship.thrusters]
        units = [UnitBoard(station, u, linkage) for u in sorted(ship.units, key=lambda u: u.y_m)]
        self.autopilot = AutopilotBoard(station)
        switches = SwitchBoard(station, linkage)
        self._boards: list[ConsoleBoard] = [wheel, self.autopilot, *units, switches, telegraph]
        self._boards += [*thrusters, *([TowBoard(station, ship.barge)] if ship.barge else [])]
        self.wheel, self.telegraph = wheel.wheel, telegraph.telegraph
        self.whistle = wheel.whistle
        self.thrusters = [board.lever for board in thrusters]
        self._design_width = sum(board.design.width() for board in self._boards)

        layout = row(spacing=3)
        for board in self._boards:
            board.setMinimumSize(board.minimumSize() * min(_WIDEST_ROW / self._design_width, 1.0))
            layout.addWidget(board, board.design.width())
        self.setLayout(layout)
        self.aft_bridge = switches.aft_bridge
        self._station, self._row, self.units, self._aft = station, layout, units, False
        station.watch(self._face_the_trainees_way)
        station.listen(self._explain)

    def natural_height(self, width: int) -> int:
        return round(HEIGHT * width / self._design_width)

    def _face_the_trainees_way(self) -> None:
        """Looking aft, the starboard pod is on the left."""
        if self._aft != self._station.aft:
            self._aft, first = self._station.aft, self._boards.index(self.units[0])
            for board in self.units if self._aft else reversed(self.units):
                self._row.removeWidget(board)
                self._row.insertWidget(first, board, board.design.width())

    def _explain(self, entry: Entry) -> None:
        for board in self._boards if entry.kind == "notice" else ():
            if entry.name.startswith(board.orders):
                say(board, str(entry.value))
