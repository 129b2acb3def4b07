"""Where the bridge's panels stand, how large they are, and where they stood last time."""

from itertools import pairwise

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtWidgets import QMainWindow, QWidget

from simulator.files.settings import Settings
from ui.bridge.docks import Dock
from ui.console.console import Console

_PANEL_DELAY_MS = 150
_LAYOUT_VERSION = 1
Area = Qt.DockWidgetArea


class Panels:
    """`key` names this layout in the settings. `usual` is the tab that stands in front at first."""

    def __init__(
        self,
        window: QMainWindow,
        settings: Settings,
        key: str,
        *,
        conning: Dock,
        view: Dock,
        console: Console,
        tabs: list[Dock],
        usual: Dock,
    ) -> None:
        self._window, self._settings, self._key = window, settings, key
        self._conning, self._view, self._tabs, self._usual = conning, view, tabs, usual
        self._console, self._console_dock = console, Dock("console", "Console", console)
        self._proportioned_for = ""
        window.setCorner(Qt.Corner.TopLeftCorner, Area.LeftDockWidgetArea)
        window.setCorner(Qt.Corner.TopRightCorner, Area.RightDockWidgetArea)
        self._dock_all()

    def add_tab(self, dock: Dock) -> None:
        """It becomes the one in front."""
        self._tabs.append(dock)
        self._usual = dock
        self._dock_all()

    def show_tab(self, content: QWidget) -> None:
        next(tab for tab in self._tabs if tab.widget() is content).raise_()

    @property
    def front_tab(self) -> int:
        return next(
            (i for i, tab in enumerate(self._tabs) if not tab.visibleRegion().isEmpty()), -1
        )

    def raise_tab(self, index: int) -> None:
        self._tabs[index % len(self._tabs)].raise_()

    def next_tab(self) -> None:
        self.raise_tab(self.front_tab + 1)

    def toggle_view(self) -> None:
        self._view.setVisible(self._view.isHidden())
        self._settings.set("view", "off" if self._view.isHidden() else "on")

    def fill_a_screen_with_view(self) -> None:
        self._view.fill_a_screen()

    def put_back(self) -> None:
        for dock in self._homes():
            dock.setFloating(False)
            dock.show()
        self._settings.set("view", "on")
        self._dock_all()
        self._proportion()

    def follow_resize(self) -> None:
        if self._fit() != self._proportioned_for:
            self._proportioned_for = self._fit()
            self._proportion()

    def remember(self) -> None:
        self._settings.set("bridge_geometry", _text(self._window.saveGeometry()))
        self._settings.set(self._key, _text(self._window.saveState(_LAYOUT_VERSION)))
        self._settings.set(f"{self._key}_for", self._fit())

    def show_as_remembered(self) -> None:
        window, settings = self._window, self._settings
        if not window.restoreGeometry(_bytes(settings.get("bridge_geometry", ""))):
            window.setGeometry(window.screen().availableGeometry())
            window.setWindowState(Qt.WindowState.WindowMaximized)
        if window.restoreState(_bytes(settings.get(self._key, "")), _LAYOUT_VERSION):
            self._proportioned_for = settings.get(f"{self._key}_for", "")
        unwanted = self._view if settings.get("view", "on") == "off" else None
        for dock in self._homes():
            dock.setHidden(dock.isFloating() or dock is unwanted)
        window.show()
        self._usual.raise_()
        # A torn-off panel that appears before its window is left lying behind it.
        for dock in self._homes():
            if dock.isFloating() and dock is not unwanted:
                QTimer.singleShot(_PANEL_DELAY_MS, dock, dock.show)

    def _homes(self) -> dict[Dock, Area]:
        """In the order that Tab goes through them."""
        first, *others = self._tabs
        return {
            self._conning: Area.LeftDockWidgetArea,
            first: Area.RightDockWidgetArea,
            self._console_dock: Area.BottomDockWidgetArea,
            **dict.fromkeys(others, Area.RightDockWidgetArea),
            self._view: Area.TopDockWidgetArea,
        }

    def _dock_all(self) -> None:
        for dock, area in self._homes().items():
            self._window.addDockWidget(area, dock)
        for first, second in pairwise(self._tabs):
            self._window.tabifyDockWidget(first, second)
        self._usual.raise_()

    def _proportion(self) -> None:
        window, console = self._window, self._console_dock
        title = console.titleBarWidget().sizeHint().height()
        height = min(self._console.natural_height(window.width()), round(0.27 * window.height()))
        window.resizeDocks([console], [height + title], Qt.Orientation.Vertical)
        window.resizeDocks([self._view], [round(0.3 * window.height())], Qt.Orientation.Vertical)
        widths = [round(share * window.width()) for share in (0.195, 0.31)]
        window.resizeDocks([self._conning, self._tabs[0]], widths, Qt.Orientation.Horizontal)

    def _fit(self) -> str:
        """What the sizes of the panels depend on."""
        width, height = self._window.width(), self._window.height()
        return f"{width}x{height} {self._console.natural_height(width)}"


def _text(data: QByteArray) -> str:
    return bytes(data.toBase64().data()).decode()


def _bytes(text: str) -> QByteArray:
    return QByteArray.fromBase64(text.encode())
