import gc

import pytest
from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtWidgets import QFileDialog

from simulator.files.settings import Settings
from simulator.run.engine import Engine
from simulator.run.feeds.live import LiveRun
from tests.sailing import scenario
from tests.ui.hands import Hands
from ui.app.windows import Windows
from ui.bridge.window import BridgeWindow
from ui.editor.window import EditorWindow
from ui.kit.theme import apply_style
from ui.live.window import LiveWindow
from ui.ship_editor.window import ShipEditorWindow
from ui.start.window import StartWindow


@pytest.fixture(autouse=True)
def _styled_and_tidy(qapp):
    apply_style("day")
    gc.disable()  # as in the app: see ui/kit/garbage.py
    yield
    for window in qapp.topLevelWidgets():
        if isinstance(window, EditorWindow | ShipEditorWindow):
            window.deleteLater()  # closing it would ask about changes
        if isinstance(window, BridgeWindow | StartWindow):
            window.close()
            window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.enable()


@pytest.fixture
def bridge(qtbot):
    """Opens the bridge on the keys of a [ship] table, with time compressed."""

    def open_bridge(keys='model = "arc7-lng"\nspeed_kn = 12', size=(1366, 700), rate=60, top=""):
        run = LiveRun(Engine(scenario(f"{top}\n[ship]\n{keys}")))
        run._clock.rate = rate  # not by an order, which would stand in the log
        window = LiveWindow(run, Settings())
        window.resize(*size)
        with qtbot.waitActive(window, timeout=30_000):
            window.show()
            window.activateWindow()
        run.start()
        return Hands(qtbot, window)

    return open_bridge


@pytest.fixture
def windows(qtbot):
    app = Windows()
    qtbot.waitExposed(app.show_start())
    qtbot.waitUntil(lambda: app.loader.ready, timeout=300_000)
    return app


@pytest.fixture
def choose_file(monkeypatch):
    def choose(path):
        for dialog in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(path), ""))

    return choose
