"""The bridge window. A live run and a replay show the same panels."""

from collections.abc import Iterator

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QKeySequence, QResizeEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QMainWindow, QPushButton, QToolBar, QWidget

from simulator.files.settings import Settings
from simulator.recording.header import Header
from simulator.run.feeds.feed import Feed
from simulator.scenarios.assessment import briefed
from ui.bridge.conning import Conning
from ui.bridge.docks import Dock, title_bar
from ui.bridge.habits import Habits
from ui.bridge.keys import Binding, KeySheet, panel_keys, time_and_chart_keys
from ui.bridge.objectives import Objectives
from ui.bridge.panels import Panels
from ui.bridge.side_window import SideWindow
from ui.bridge.top_bar import TopBar
from ui.chart.chart import Chart
from ui.console.console import Console
from ui.deck.panel import DeckPanel
from ui.help.opening import show_manual
from ui.kit.palette_button import PaletteButton
from ui.kit.station import Station
from ui.kit.widgets import button, column, panel, show_text
from ui.plant.panel import PlantPanel
from ui.plant.switchboard import Switchboard
from ui.plant.trends import Trends
from ui.radar.screen import RadarScreen
from ui.view.panel import View
from ui.watch.alert_list import AlertList
from ui.watch.coach_card import CoachCard

FRAME_MS = 30


def _ship_name(header: Header) -> str:
    return header.vessel_name if header.vessels else header.ship.name


class BridgeWindow(QMainWindow):
    LAYOUT = "bridge_layout"  # its key in the settings
    closed = Signal()
    bridge_wanted = Signal(str)  # the vessel's id

    def __init__(self, feed: Feed, settings: Settings) -> None:
        super().__init__()
        self.setWindowTitle(f"{feed.header.title} · {_ship_name(feed.header)} · Icehelm")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAnimated(False)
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
        self.panels = self._dock_panels(settings)
        self._fill_menu()
        self._bind_keys()
        self._keeps_feed = False
        self.top_bar.bridges.activated.connect(self._step_to)
        self._timer = QTimer(self, interval=FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self.refresh)

    def refresh(self) -> None:
        self.station.refresh()

    def bindings(self) -> Iterator[Binding]:
        yield from time_and_chart_keys(self.top_bar, self.chart)
        sides = (self.switchboard.toggle, self.trends.toggle, self.alert_list.toggle)
        yield Binding(("L", "T", "N"), "Single-line diagram, trends, list of alerts", sides)
        yield from panel_keys(self.panels, self.view)
        yield Binding(("B", "F1"), "Briefing, this list", (self.show_briefing, self.show_keys))
        yield Binding(("F9",), "Day, dusk or night", (self.palette_button.click,))
        if self.station.feed.header.vessels:
            yield Binding(("F10",), "The next vessel's bridge", (self.step_to_the_next,))
        yield Binding(("F11",), "Full screen", (self._toggle_full_screen,))

    def habits(self) -> Habits:
        sides = dict(enumerate(self.findChildren(SideWindow)))
        return Habits(
            self.panels.front_tab,
            self.view.lookout.viewpoint,
            [each.isChecked() for each in self._switches()],
            self.chart.span_m,
            self.radar.scale_nm,
            {index: side.geometry() for index, side in sides.items() if side.isVisible()},
            next((index for index, side in sides.items() if side.isActiveWindow()), None),
        )

    def take_up(self, habits: Habits) -> None:
        self.panels.raise_tab(habits.tab)
        self.view.go_to(habits.viewpoint)
        for switch, on in zip(self._switches(), habits.switches, strict=True):
            switch.setChecked(on)
        self.chart.span_m, self.radar.scale_nm = habits.chart_span_m, habits.radar_scale_nm
        for index, side in enumerate(self.findChildren(SideWindow)):
            if index in habits.side_windows:
                side.reopen(habits.side_windows[index], index == habits.in_side_window)

    def _switches(self) -> list[QPushButton]:
        chart, radar = self.chart, self.radar
        on_chart = [chart.forces, chart.swept, chart.predictor, chart.head_up]
        return [*on_chart, radar.rings, radar.trails, radar.head_up]

    def leave(self) -> None:
        """The feed goes on to another window, and this one will read it no more."""
        self._timer.stop()
        self._keeps_feed = True

    def step_to_the_next(self) -> None:
        self._step_to(self.station.feed.header.number + 1)

    def _step_to(self, number: int) -> None:
        header = self.station.feed.header
        if (vessel := header.ids[number % len(header.ids)]) != header.vessel:
            self.bridge_wanted.emit(vessel)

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

    def open_as_last_time(self) -> None:
        self.panels.show_as_remembered()

    def _lay_out(self) -> None:
        self.add_bar(self.top_bar, Qt.ToolBarArea.TopToolBarArea)
        middle = column(title_bar("Chart", self.chart.buttons), spacing=0)
        middle.addWidget(self.chart, 1)
        middle.addWidget(self.objectives)
        self.setCentralWidget(panel(middle))

    def _dock_panels(self, settings: Settings) -> Panels:
        station = self.station
        openers = [
            button("Diagram", "The single-line diagram (L)", self.switchboard.toggle, flat=True),
            button("Trends", "Plot any signals (T)", self.trends.toggle, flat=True),
        ]
        viewpoints = [*self.view.viewpoints.values(), self.view.binoculars]
        plant = Dock("plant", "Plant", self.plant, [*openers, *self.plant.stack.buttons])
        deck = Dock("deck", "Deck", self.deck)
        in_harbour = station.feed.header.area.quay or station.ship.deck.tugs
        return Panels(
            self,
            settings,
            self.LAYOUT,
            conning=Dock("conning", "Conning", Conning(station)),
            view=Dock("view", "View", self.view, viewpoints, fills=True),
            console=self.console,
            tabs=[plant, deck, Dock("radar", "Radar", self.radar, self.radar.buttons)],
            usual=deck if in_harbour else plant,
        )

    def _fill_menu(self) -> None:
        menu = self.top_bar.menu
        menu.addAction("Briefing\tB", self.show_briefing)
        menu.addAction("Alerts\tN", self.alert_list.toggle)
        menu.addAction("Keys\tF1", self.show_keys)
        menu.addAction("Help", lambda: show_manual(self, "bridge.md"))
        menu.addAction("Full screen\tF11", self._toggle_full_screen)
        menu.addAction("Show or hide the view\tF8", self.panels.toggle_view)
        menu.addAction("Put the panels back", self.panels.put_back)

    def _bind_keys(self) -> None:
        for binding in self.bindings():
            for key, action in zip(binding.keys, binding.actions, strict=True):
                # She can still be conned while the diagram has the keyboard.
                for window in (self, self.switchboard, self.alert_list):
                    QShortcut(QKeySequence(key), window).activated.connect(action)

    def _toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.panels.follow_resize()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        self._timer.start()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._timer.stop()
        self.view.let_go()
        if not self._keeps_feed:
            self.station.feed.close()
        self.panels.remember()
        self.closed.emit()
