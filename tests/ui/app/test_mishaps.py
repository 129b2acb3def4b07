"""What the user sees when something goes wrong, and what is left after closing."""

import shutil
import socket
import threading
import time

import pytest
from PySide6.QtWidgets import QApplication, QMessageBox

from simulator.files.settings import Settings
from simulator.links.nmea.address import read_address
from simulator.links.nmea.transmitter import Transmitter
from simulator.recording import tail
from simulator.recording.locks import locked
from simulator.recording.reader import Recording
from simulator.run.engine import Engine
from simulator.run.feeds import lookahead
from tests.folders import STORED
from tests.sailing import scenario
from tests.ui.hands import Hands
from ui.app.windows import Windows
from ui.debrief.window import ReplayWindow

FIXTURES = STORED / "format-1"


def fail(*_):
    raise ZeroDivisionError("a slip")


def told(hands):
    hands.until(lambda: hands.window.findChild(QMessageBox))
    (box,) = hands.window.findChildren(QMessageBox)
    return box.text()


def test_the_next_start_offers_a_killed_run_once_and_never_a_live_one(qtbot, data_folder, tmp_path):
    def start():
        app = Windows()
        app.show_start()
        qtbot.waitUntil(lambda: app.loader.ready, timeout=300_000)
        return app, app.start.findChild(QMessageBox)

    path = shutil.copy(FIXTURES / "killed.icehelm", tmp_path / "run.icehelm")
    with locked(path):
        assert start()[1] is None
        (claim,) = data_folder.glob("running/*")
        left_by_a_kill = claim.read_bytes()
    claim.write_bytes(left_by_a_kill)
    app, offer = start()
    assert "Format 1" in offer.text()
    assert tail.length(path) == 0
    next(each for each in offer.buttons() if each.text() == "Replay it").click()
    assert isinstance(app.bridge, ReplayWindow)
    assert start()[1] is None


def test_the_ship_waits_for_a_stalled_window(bridge):
    hands = bridge(rate=1)
    run = hands.window.run
    hands.until(lambda: hands["time_s"] > 0.1)
    hands.window.refresh()
    before = run.frame()["time_s"]
    time.sleep(1.2)
    assert run.frame()["time_s"] - before < 0.7
    hands.until(lambda: hands["time_s"] > before + 0.8)


def test_an_error_in_the_physics_is_told_and_the_run_is_saved(bridge, monkeypatch):
    hands = bridge()
    run = hands.window.run
    hands.until(lambda: hands["time_s"] > 5)
    monkeypatch.setattr(Engine, "advance", fail)
    text = told(hands)
    assert "ZeroDivisionError: a slip" in text
    assert str(run.recording_path) in text
    assert (run.paused, hands.window.top_bar.status.text()) == (True, "SAVED")
    with Recording(run.recording_path) as recording:
        assert recording.duration_s > hands["time_s"] - 0.11


def test_an_error_in_the_predictor_is_told_and_the_run_goes_on(bridge, monkeypatch):
    hands = bridge()
    run = hands.window.run
    hands.until(lambda: run.prediction() is not None)
    monkeypatch.setattr(lookahead, "predict", fail)
    assert "without the predictor" in told(hands)
    then = hands["time_s"]
    hands.until(lambda: hands["time_s"] > then + 5)
    assert run.prediction() is None


def test_a_recording_that_fails_is_told_once_and_the_run_goes_on(bridge):
    hands = bridge()
    hands.window.run.recording_path.unlink()
    assert "is not being recorded" in told(hands)
    then = hands["time_s"]
    hands.until(lambda: hands["time_s"] > then + 5)
    assert "no such file" in told(hands)
    assert QApplication.activeModalWidget() is None
    assert hands.window.top_bar.status.text() == "NOT RECORDING"


def test_closing_leaves_no_thread_behind(windows, qtbot):
    before = set(threading.enumerate())
    with socket.socket(type=socket.SOCK_DGRAM) as plotter:
        plotter.bind(("127.0.0.1", 0))
        address = read_address(f"udp://127.0.0.1:{plotter.getsockname()[1]}")
        windows.nmea.switch_on(Transmitter(address))
        windows.edit("crash-stop-reversing")
        windows.sail(scenario('[ship]\nmodel = "kvlcc2"\nspeed_kn = 10'))
        live = windows.bridge
        live.show_controllers()
        qtbot.waitUntil(lambda: live.sound.speaker is not None, timeout=30_000)
        assert len(set(threading.enumerate()) - before) >= 4
        live.close()
        windows.replay(live.run.recording_path)
        hands = Hands(qtbot, windows.bridge)
        hands.click("Take over from here")  # and does not wait for it
        windows.bridge.close()
        windows.editors[0].close()
        windows.nmea.switch_off()
    qtbot.waitUntil(lambda: set(threading.enumerate()) <= before, timeout=10_000)


@pytest.mark.parametrize("module", ["ui.sound.soundscape", "ui.controllers.controller_hub"])
def test_closing_waits_until_pygame_has_loaded(bridge, monkeypatch, module):
    loaders = []

    def load_slowly():
        loaders.append(threading.current_thread())
        time.sleep(2.0)

    monkeypatch.setattr(f"{module}.load_pygame", load_slowly)
    wheel = {"inputs": ["axis 1"], "inverted": [False], "dead_zone": 0.05}
    devices = {"unplugged": {"name": "Levers", "mappings": {"wheel": wheel}}}
    Settings().set("controllers", {"format": 1, "devices": devices})
    hands = bridge(rate=1)
    hands.until(lambda: loaders)
    hands.window.close()
    assert not loaders[0].is_alive()
