"""Sailing without an exercise."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QFileDialog, QFormLayout, QWidget

from simulator.files import library
from simulator.ships.profile import TELEGRAPH_ORDERS
from ui.kit.fields import NumberBox
from ui.kit.launcher import Launcher
from ui.kit.ship_choice import ShipChoices, loadings_of, name_of
from ui.kit.widgets import STRETCH, button, choice_list, column, label, panel, primary_button, row

_AREAS = "Areas (*.toml *.geojson *.json);;All files (*)"
_WEATHER = (
    ("wind_kn", "Wind", " kn", 80, 0),
    ("wind_from_deg", "Wind from", "°", 359, 0),
    ("wave_height_m", "Waves", " m", 12, 1),
    ("current_kn", "Current", " kn", 8, 1),
    ("current_to_deg", "Current to", "°", 359, 0),
)


class FreeSailingPage(QWidget):
    def __init__(self, launcher: Launcher) -> None:
        super().__init__()
        self._launcher = launcher
        self._ships = ShipChoices(self)
        self._ships.changed.connect(self._list_ships)
        self.list = choice_list("Ships", self._ships.titles)
        self.list.currentRowChanged.connect(self._describe)
        self.list.itemDoubleClicked.connect(self._sail)
        self._name = label("", "strong", scale=1.5)
        self._size = label("", "secondary")
        self._description = label(wrap=True, scale=1.1)
        self.loading, self.telegraph = QComboBox(), QComboBox()
        for order in TELEGRAPH_ORDERS[: TELEGRAPH_ORDERS.index("stop") + 1]:
            self.telegraph.addItem(order.replace("-", " ").capitalize(), order)
        self.telegraph.setCurrentIndex(self.telegraph.findData("half-ahead"))
        form = QFormLayout()
        form.setHorizontalSpacing(24)
        form.addRow("Loading", self.loading)
        self.area = QComboBox()
        for name in sorted(library.shipped_ids("area"), key=lambda name: name != "open-sea"):
            self.area.addItem(library.find("area", name).data["name"], name)
        own_area = button("Your own…", "Open an area file, or GeoJSON", self._add_area)
        form.addRow("Area", row(self.area, own_area))
        form.addRow("Telegraph", self.telegraph)
        self.weather: dict[str, NumberBox] = {}
        for key, title, suffix, most, decimals in _WEATHER:
            field = NumberBox(suffix=suffix, decimals=decimals, maximum=most)
            field.setWrapping(suffix == "°")
            form.addRow(title, field)
            self.weather[key] = field
        self.start_button = primary_button("Take the con", "Open the bridge", self._sail)
        details = column(
            column(self._name, self._size, spacing=3),
            self._description,
            row(form, STRETCH),
            STRETCH,
            row(STRETCH, self.start_button),
            margin=20,
            spacing=18,
        )
        layout = row(margin=12, spacing=12)
        own = button("Your own ship…", "Open a ship file", self._ships.ask_for_file)
        new = button("New ship…", "Make one from her pilot card", lambda: launcher.edit_ship(None))
        edit = button("Edit…", "Open her in the ship editor. A shipped one is copied", self._edit)
        layout.addLayout(column(self.list, row(new, edit, own)), 2)
        layout.addWidget(panel(details), 3)
        self.setLayout(layout)
        self.list.setCurrentRow(0)

    def _list_ships(self, chosen: int) -> None:
        with QSignalBlocker(self.list):
            self.list.clear()
            self.list.addItems(self._ships.titles)
        self.list.setCurrentRow(chosen)

    def _edit(self) -> None:
        self._launcher.edit_ship(self._ships.chosen.name)

    def _add_area(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, "Open an area", str(Path.home()), _AREAS)
        if name:
            self.area.addItem(Path(name).stem, name)
            self.area.setCurrentIndex(self.area.count() - 1)

    def _describe(self, index: int) -> None:
        ship = self._ships.choose(index)
        file = ship.data
        hull = file["hull"]
        self._name.setText(name_of(ship))
        self._size.setText(
            f"{hull['length_m']:g} × {hull['beam_m']:g} × {hull['draught_m']:.1f} m  ·  "
            f"{hull['service_speed_kn']:g} kn"
        )
        self._description.setText(file.get("description", ""))
        self.loading.clear()
        self.loading.addItems(loadings_of(ship))

    def _sail(self) -> None:
        from simulator.scenarios.free_sailing import free_sailing

        telegraph = self.telegraph.currentData()
        ship: dict[str, Any] = {
            "model": self._ships.chosen.name,
            "loading": self.loading.currentText(),
            "telegraph": telegraph,
            "mode": "maneuvering" if telegraph == "stop" else "sea",
        }
        weather = {key: field.value() for key, field in self.weather.items()}
        area = self.area.currentData()
        self._launcher.sail_with(
            lambda: free_sailing("Free sailing", ship, area=area, weather=weather)
        )
