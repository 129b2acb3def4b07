"""The bridge window. A live run and a replay show the same panels."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QByteArray, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QKeySequence, QResizeEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QMainWindow, QToolBar, QWidget

from simulator.assessment import briefed
from simulator.feeds.feed import Feed
from simulator.settings import Settings
from ui.bridge.conning import Conning
from ui.bridge.docks import Dock, title_bar
from ui.bridge.keys import Binding, KeySheet, viewing_keys
from ui.bridge.objectives import Objectives
from ui.bridge.side_window import SideWindow
from ui.bridge.top_bar import TopBar
from ui.chart.chart import Chart
from ui.console.console import Console
from ui.deck.panel import DeckPanel
from ui.help import show_manual
from ui.palette_button import PaletteButton
from ui.plant.panel import PlantPanel
from ui.plant.switchboard import Switchboard
from ui.plant.trends import Trends
from ui.radar.screen import RadarScreen
from ui.station import Station
from ui.view.panel import View
from ui.watch.alert_list import AlertList
from ui.watch.coach_card import CoachCard
from ui.widgets import button, column, panel, show_text

FRAME_MS = 30
_PANEL_DELAY_MS = 150
_LAYOUT_VERSION = 1
Area = Qt.DockWidgetArea


class BridgeWindow(QMainWindow):
    LAYOUT = "bridge_layout"  # its key in the settings
    closed = Signal()

    def __init__(self, feed: Feed, settings: Settings) -> None:
        super().__init__()
        self.setWindowTitle(f"{feed.header.title} · {feed.header.ship.name} · Icehelm")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAnimated(False)
        self._settings = settings
        self._proportioned_for: object = None
        station = self.station = Station(feed)
        self.palette_button = PaletteButton(settings)
        self.alert_list = SideWindow(self, "Alerts", lambda: AlertList(station))
        self.switchboard = SideWindow(self, "Switchboard", lambda: Switchboard(station))
        self.trends = SideWindow(self, "Trends", lambda: Trends(station, settings))
        self.top_bar = TopBar(station, self.palette_button, self.alert_list.toggle)
        self.chart, self.objectives = Chart(station), Objectives(station)
        self.plant, self.console = PlantPanel(station), Console(station)
        self.deck = DeckPanel(station)
        self.view, self.radar = View(station), RadarScreen(station)
        self.coach = CoachCard(station, self.chart)
        self._lay_out()
        self._bind_keys()
        self._timer = QTimer(self, interval=FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self.refresh)

    def refresh(self) -> None:
        self.station.refresh()

    def bindings(self) -> Iterator[Binding]:
        yield from viewing_keys(self.top_bar, self.chart)
        sides = (self.switchboard.toggle, self.trends.toggle, self.alert_list.toggle)
        yield Binding(("L", "T", "N"), "Single-line diagram, trends, list of alerts", sides)
        yield Binding(("G",), "The next panel: plant, deck, radar, debrief", (self._swap_panels,))
        view = self.view
        yield Binding(
            ("1", "2"),
            "Look left, right",
            (partial(view.look_round, -1), partial(view.look_round, 1)),
        )
        looking = (
            view.next_viewpoint,
            view.binoculars.click,
            self._view_dock.fill_a_screen,
            self._toggle_view,
        )
        yield Binding(
            ("F5", "F6", "F7", "F8"),
            "View: next viewpoint, binoculars, fill a screen, hide",
            looking,
        )
        yield Binding(("B", "F1"), "Briefing, this list", (self.show_briefing, self.show_keys))
        yield Binding(("F9",), "Day, dusk or night", (self.palette_button.click,))
        yield Binding(("F11",), "Full screen", (self._toggle_full_screen,))

    def show_briefing(self) -> None:
        header = self.station.feed.header
        parts = [header.briefing or "This run has no briefing."]
        if header.criteria:
            parts += ["\n".join(f"•  {line}" for line in briefed(header.criteria))]
            parts += [f"The pass mark is {header.pass_mark:g}."]
        show_text(self, header.title, "\n\n".join(parts))

    def show_keys(self) -> None:
        sheet = KeySheet(self, list(self.bindings()), self.station.has_the_con)
        sheet.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        sheet.show()

    def add_bar(self, content: QWidget, area: Qt.ToolBarArea) -> None:
        bar = QToolBar(movable=False)
        bar.setObjectName(str(area.value))
        bar.addWidget(content)
        self.addToolBar(area, bar)

    def reset_layout(self) -> None:
        for dock in self._homes:
            dock.setFloating(False)
            dock.show()
        self._settings.set("view", "on")
        self._dock_all()
        self._proportion()

    def add_panel(self, title: str, content: QWidget) -> None:
        """As another tab beside the plant, and the one in front."""
        self._homes[Dock(title, content)] = Area.RightDockWidgetArea
        self._dock_all()

    def show_panel(self, title: str) -> None:
        next(dock for dock in self._homes if dock.windowTitle() == title).raise_()

    def _tabs(self) -> list[Dock]:
        return [dock for dock, area in self._homes.items() if area == Area.RightDockWidgetArea]

    def _dock_all(self) -> None:
        for dock, area in self._homes.items():
            self.addDockWidget(area, dock)
        for first, second in pairwise(self._tabs()):
            self.tabifyDockWidget(first, second)
        self._raise_usual_panel()

    def _raise_usual_panel(self) -> None:
        plant, deck, _, *added = self._tabs()
        in_harbour = self.station.feed.header.area.quay or self.station.ship.deck.tugs
        (added[-1] if added else deck if in_harbour else plant).raise_()

    def _swap_panels(self) -> None:
        tabs = self._tabs()
        front = next((i for i, tab in enumerate(tabs) if not tab.visibleRegion().isEmpty()), -1)
        tabs[(front + 1) % len(tabs)].raise_()

    def _lay_out(self) -> None:
        self.add_bar(self.top_bar, Qt.ToolBarArea.TopToolBarArea)
        middle = column(title_bar("Chart", self.chart.buttons), spacing=0)
        middle.addWidget(self.chart, 1)
        middle.addWidget(self.objectives)
        self.setCentralWidget(panel(middle))
        openers = [
            button("Diagram", "The single-line diagram (L)", self.switchboard.toggle, flat=True),
            button("Trends", "Plot any signals (T)", self.trends.toggle, flat=True),
        ]
        self._view_dock = Dock(
            "View", self.view, [*self.view.viewpoints.values(), self.view.binoculars], fills=True
        )
        self.setCorner(Qt.Corner.TopLeftCorner, Area.LeftDockWidgetArea)
        self.setCorner(Qt.Corner.TopRightCorner, Area.RightDockWidgetArea)
        self._homes = {
            Dock("Conning", Conning(self.station)): Area.LeftDockWidgetArea,
            Dock(
                "Plant", self.plant, [*openers, *self.plant.stack.buttons]
            ): Area.RightDockWidgetArea,
            Dock("Console", self.console): Area.BottomDockWidgetArea,
            Dock("Deck", self.deck): Area.RightDockWidgetArea,
            Dock("Radar", self.radar, self.radar.buttons): Area.RightDockWidgetArea,
            self._view_dock: Area.TopDockWidgetArea,
        }
        self._dock_all()
        menu = self.top_bar.menu
        menu.addAction("Briefing\tB", self.show_briefing)
        menu.addAction("Alerts\tN", self.alert_list.toggle)
        menu.addAction("Keys\tF1", self.show_keys)
        menu.addAction("Help", lambda: show_manual(self, "bridge.md"))
        menu.addAction("Full screen\tF11", self._toggle_full_screen)
        menu.addAction("Show or hide the view\tF8", self._toggle_view)
        menu.addAction("Put the panels back", self.reset_layout)

    def _bind_keys(self) -> None:
        for binding in self.bindings():
            for key, action in zip(binding.keys, binding.actions, strict=True):
                # She can still be conned while the diagram has the keyboard.
                for window in (self, self.switchboard, self.alert_list):
                    QShortcut(QKeySequence(key), window).activated.connect(action)

    def _toggle_view(self) -> None:
        self._view_dock.setVisible(self._view_dock.isHidden())
        self._settings.set("view", "off" if self._view_dock.isHidden() else "on")

    def _toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _proportion(self) -> None:
        conning, plant, console, *_ = self._homes
        title = console.titleBarWidget().sizeHint().height()
        height = min(self.console.natural_height(self.width()), round(0.27 * self.height()))
        self.resizeDocks([console], [height + title], Qt.Orientation.Vertical)
        self.resizeDocks([self._view_dock], [round(0.3 * self.height())], Qt.Orientation.Vertical)
        widths = [round(share * self.width()) for share in (0.195, 0.31)]
        self.resizeDocks([conning, plant], widths, Qt.Orientation.Horizontal)

    def open_as_last_time(self) -> None:
        settings = self._settings
        if not self.restoreGeometry(_bytes(settings.get("bridge_geometry", ""))):
            self.setGeometry(self.screen().availableGeometry())
            self.setWindowState(Qt.WindowState.WindowMaximized)
        if self.restoreState(_bytes(settings.get(self.LAYOUT, "")), _LAYOUT_VERSION):
            self._proportioned_for = settings.get(f"{self.LAYOUT}_for", "")
        unwanted = self._view_dock if settings.get("view", "on") == "off" else None
        for dock in self._homes:
            dock.setHidden(dock.isFloating() or dock is unwanted)
        self.show()
        self._raise_usual_panel()
        # A torn-off panel that appears before its window is left lying behind it.
        for dock in (each for each in self._homes if each.isFloating() and each is not unwanted):
            QTimer.singleShot(_PANEL_DELAY_MS, dock, dock.show)

    def _fit(self) -> str:
        """What the sizes of the panels depend on."""
        return f"{self.width()}x{self.height()} {self.console.natural_height(self.width())}"

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._fit() != self._proportioned_for:
            self._proportioned_for = self._fit()
            self._proportion()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        self._timer.start()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._timer.stop()
        self.view.let_go()
        self.station.feed.close()
        self.remember_layout()
        self.closed.emit()

    def remember_layout(self) -> None:
        self._settings.set("bridge_geometry", _text(self.saveGeometry()))
        self._settings.set(self.LAYOUT, _text(self.saveState(_LAYOUT_VERSION)))
        self._settings.set(f"{self.LAYOUT}_for", self._fit())


def _text(data: QByteArray) -> str:
    return bytes(data.toBase64().data()).decode()


def _bytes(text: str) -> QByteArray:
    return QByteArray.fromBase64(text.encode())
