"""Opens the app's windows, for the measures that need them."""

from PySide6.QtCore import QEventLoop, QTimer

from icehelm.screen import start_qt
from simulator.scenarios.scenario import Scenario
from ui.app.windows import Windows
from ui.kit import garbage
from ui.live.window import LiveWindow


def start_app() -> Windows:
    start_qt()
    windows = Windows()
    garbage.collect_on_this_thread(windows)
    return windows


def spin(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def open_bridge(windows: Windows, scenario: Scenario) -> LiveWindow:
    before = windows.bridge
    windows.sail(scenario)
    while windows.bridge is before or not isinstance(windows.bridge, LiveWindow):
        spin(0.1)
    spin(1.0)
    return windows.bridge
