"""Plots of any signals."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QFrame, QLineEdit, QTreeWidget, QTreeWidgetItem

from simulator.files.settings import Settings
from ui.kit.station import Station
from ui.kit.widgets import STRETCH, button, column, label, row
from ui.plant.series import trend_plots
from ui.plant.stack import PlotStack

_AT_FIRST = "bus.port.frequency_hz bus.port.voltage_v plant.spare_kw plant.fuel_kg_h"
_MOST_PLOTS = 8
Check = Qt.CheckState


class Trends(QFrame):
    def __init__(self, station: Station, settings: Settings) -> None:
        super().__init__()
        self.setObjectName("panel")
        self._catalogue, self._settings = station.catalogue, settings
        remembered = settings.get("trends", _AT_FIRST).split()
        self._chosen = [name for name in remembered if name in station.catalogue]
        self.stack = PlotStack(station, margin=5)
        self._note = label(style="secondary")
        search = QLineEdit(placeholderText="Search the signals", clearButtonEnabled=True)
        search.setAccessibleName("Search the signals")
        search.textChanged.connect(self._filter)
        self.choices = QTreeWidget()
        self.choices.setRootIsDecorated(False)
        self.choices.setHeaderHidden(True)
        self.choices.setObjectName("figures")
        self.choices.setAccessibleName("Signals")
        self.items = {}
        for signal in station.catalogue.signals:
            item = self.items[signal.name] = QTreeWidgetItem(self.choices, [signal.name])
            item.setToolTip(0, signal.description)
            item.setCheckState(0, Check.Checked if signal.name in self._chosen else Check.Unchecked)
        self.choices.itemChanged.connect(self._choose)

        clear = button("Clear", "Take all signals off", self._clear, flat=True)
        plots = column(row(clear, self._note, STRETCH, *self.stack.buttons, spacing=2))
        plots.addWidget(self.stack, 1)
        layout = row(margin=8, spacing=10)
        layout.addLayout(column(search, self.choices), 1)
        layout.addLayout(plots, 3)
        self.setLayout(layout)
        self._show_chosen()

    def sizeHint(self) -> QSize:
        return QSize(84, 44) * self.fontInfo().pixelSize()

    def _filter(self, text: str) -> None:
        for name, item in self.items.items():
            words = f"{name} {item.toolTip(0)}".lower()
            item.setHidden(not all(word in words for word in text.lower().split()))

    def _clear(self) -> None:
        for name in self._chosen:
            self.items[name].setCheckState(0, Check.Unchecked)

    def _choose(self, item: QTreeWidgetItem) -> None:
        others = [name for name in self._chosen if name != item.text(0)]
        self._chosen = [*others, item.text(0)] if item.checkState(0) == Check.Checked else others
        self._settings.set("trends", " ".join(self._chosen))
        self._show_chosen()

    def _show_chosen(self) -> None:
        plans = trend_plots([self._catalogue[name] for name in self._chosen])
        self.stack.show_plans(plans[-_MOST_PLOTS:])
        crowded = (
            f"Only the last {_MOST_PLOTS} units are shown." if len(plans) > _MOST_PLOTS else ""
        )
        self._note.setText(crowded if plans else "Tick a signal to plot it.")
