"""The strip above the panels: exercise, time, mode and alerts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QMenu

from simulator.catalogue.log import Entry
from simulator.ships.profile import ModeProfile
from ui.bridge.time_controls import LIVE_RATES, REPLAY_RATES, TimeControls
from ui.console.balloon import say
from ui.console.switch import Switch
from ui.kit.fields import menu
from ui.kit.palette_button import PaletteButton
from ui.kit.station import Station
from ui.kit.widgets import ElidedLabel, button, label, row
from ui.watch.alert_line import AlertLine

MODE_KEYS = {"sea": "F2", "maneuvering": "F3", "ice": "F4"}


def _describe(mode: ModeProfile) -> str:
    control = "Power" if mode.holds_power else "Speed"
    return (
        f"{mode.title} ({MODE_KEYS[mode.name]}): {control} control, up to {mode.rpm:.0f} rpm, "
        f"{mode.power_kw:,.0f} kW, {mode.torque_pct:.0f} % torque and {mode.lever_deg:.0f}°"
    )


class TopBar(QFrame):
    def __init__(
        self, station: Station, palette: PaletteButton, list_alerts: Callable[[], None]
    ) -> None:
        super().__init__()
        self._station = station
        title = ElidedLabel(station.feed.header.title, "strong")
        title.setMaximumWidth(19 * self.fontInfo().pixelSize())
        rates = LIVE_RATES if station.has_the_con else REPLAY_RATES
        self.time = TimeControls(station, rates, "trainee")
        self.status = label("", "caption")
        self.status.setAccessibleName("Recording status")
        self.modes = {
            name: Switch(
                station,
                name.upper(),
                _describe(mode),
                partial(self._in_mode, name),
                partial(station.order, "mode", name),
            )
            for name, mode in station.ship.modes.items()
        }
        self.alerts = AlertLine(station, list_alerts)
        self.menu = QMenu(self)
        menu_button = button("Menu", "Briefing, keys and layout", lambda: None)
        menu_button.setMenu(self.menu)
        self.tools = row(palette, menu_button, spacing=3)
        modes = row(*self.modes.values(), spacing=3)
        header = station.feed.header
        self.bridges = menu("Bridge", ((each.name, each.id) for each in header.vessels))
        self.bridges.setToolTip("Step to the bridge of another vessel (F10)")
        self.bridges.setCurrentIndex(header.number)
        self.bridges.setMinimumContentsLength(13)
        self.bridges.view().setMinimumWidth(self.bridges.view().sizeHintForColumn(0) + 24)
        self.bridges.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        # With several vessels it matters more whose bridge this is. The window has the title.
        layout = row(
            self.bridges if header.vessels else title, self.time, self.status, modes, spacing=10
        )
        layout.addLayout(
            row(self.alerts, self.alerts.acknowledge, self.alerts.silence, spacing=3), 1
        )
        layout.addLayout(self.tools)
        layout.setContentsMargins(8, 4, 6, 4)
        self.setLayout(layout)
        station.listen(self._explain)

    def _in_mode(self, name: str) -> bool:
        return self._station.mode.name == name

    def _explain(self, entry: Entry) -> None:
        if entry.kind == "notice" and entry.name == "mode":
            say(self.modes["maneuvering"], str(entry.value))
