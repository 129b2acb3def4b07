"""The alerts that stand, and the history of all alerts and advice."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QHeaderView, QTabWidget, QTreeWidget, QTreeWidgetItem, QWidget

from simulator.basics.units import clock_text
from simulator.watch.board import Alert
from ui.kit.canvas import Canvas
from ui.kit.station import Station
from ui.kit.theme import colours
from ui.kit.widgets import STRETCH, button, column, row
from ui.watch.symbols import paint_symbol

_LONGEST_HISTORY = 500


def _icon(alert: Alert) -> QIcon:
    pixmap = QPixmap(40, 40)
    pixmap.setDevicePixelRatio(2)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        paint_symbol(Canvas(painter), colours(), (10, 10), alert)
    return QIcon(pixmap)


def _table(name: str, *headings: str) -> QTreeWidget:
    table = QTreeWidget()
    table.setRootIsDecorated(False)
    table.setAccessibleName(name)
    table.setHeaderLabels(["Priority", "Raised", *headings, ""])
    table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    return table


def _item(alert: Alert, *cells: str) -> QTreeWidgetItem:
    rule = alert.rule
    item = QTreeWidgetItem(
        [rule.priority.capitalize(), clock_text(alert.raised_s), *cells, rule.text]
    )
    item.setIcon(0, _icon(alert))
    item.setData(0, Qt.ItemDataRole.UserRole, rule.id)
    return item


def _when(seconds: float | None) -> str:
    return "" if seconds is None else clock_text(seconds)


class AlertList(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self._shown: object = None
        self.standing = _table("Standing alerts", "State")
        self.history = _table("History", "Acknowledged", "Over")
        self.standing.itemActivated.connect(self._acknowledge)
        tabs = QTabWidget()
        tabs.addTab(self.standing, "Standing")
        tabs.addTab(self.history, "History")
        self._buttons = [
            button(
                "Silence", "Silence the alerts for 30 s", lambda: station.order("alert.silence", 1)
            ),
            button("Acknowledge", "Acknowledge the chosen alert", self._acknowledge),
        ]
        self.setLayout(column(tabs, row(STRETCH, *self._buttons), margin=8))
        self.setMinimumSize(QSize(72, 25) * self.fontInfo().pixelSize())
        station.watch(self._look)

    def _acknowledge(self) -> None:
        if item := self.standing.currentItem():
            self._station.order("alert.acknowledge", item.data(0, Qt.ItemDataRole.UserRole))

    def _look(self) -> None:
        if not self.isVisible():
            return
        station, now = self._station, self._station.frame["time_s"]
        history = [
            alert
            for alert in station.board.history[-_LONGEST_HISTORY:]
            if station.coached or alert.rule.priority != "advice"
        ]
        states = [alert.state(now) for alert in station.alerts]
        shown = (states, [(a.acknowledged_s, a.cleared_s) for a in history], colours().name)
        for each in self._buttons:
            each.setEnabled(
                station.has_the_con and any(a.wants_acknowledging for a in station.alerts)
            )
        if shown == self._shown:
            return
        self._shown = shown
        self.standing.clear()
        self.standing.addTopLevelItems(
            [_item(a, state.capitalize()) for a, state in zip(station.alerts, states, strict=True)]
        )
        if first := self.standing.topLevelItem(0):
            self.standing.setCurrentItem(first)
        self.history.clear()
        self.history.addTopLevelItems(
            [_item(a, _when(a.acknowledged_s), _when(a.cleared_s)) for a in reversed(history)]
        )
