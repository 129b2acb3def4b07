"""What SDL really played, as its disk driver wrote it down."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QSlider
from scipy.signal import butter, sosfiltfilt

from simulator.files.settings import Settings
from simulator.run.feeds.replay import Replay
from simulator.run.take_over.handover import prepare_take_over
from tests.ui.hands import LEFT
from ui.debrief.window import ReplayWindow
from ui.live.window import LiveWindow
from ui.sound.synthesis import RATE

ARC7 = 'model = "arc7-lng"\n'
FULL = ARC7 + 'telegraph = "full-sea-ahead"'


class Ear:
    def __init__(self, qtbot, path):
        self.qtbot, self.path = qtbot, path

    def wait(self, seconds):
        """In the sound's own time. Returns the number of the first sample."""
        start = self.path.stat().st_size // 2
        self.qtbot.waitUntil(
            lambda: self.path.stat().st_size // 2 >= start + seconds * RATE, timeout=30_000
        )
        return start

    def hear(self, window, seconds=0.7, after=0.5):
        self.qtbot.waitUntil(lambda: window.sound.speaker is not None, timeout=30_000)
        self.wait(after)
        start = self.wait(seconds)
        return np.fromfile(self.path, np.int16)[start:][: round(seconds * RATE)].astype(float)


@pytest.fixture
def ear(qtbot, tmp_path, monkeypatch):
    monkeypatch.setenv("SDL_AUDIODRIVER", "disk")
    monkeypatch.setenv("SDL_DISKAUDIOFILE", str(tmp_path / "sound.raw"))
    return Ear(qtbot, tmp_path / "sound.raw")


def band(sound, low, high):
    return sosfiltfilt(butter(4, (low, high), "bandpass", fs=RATE, output="sos"), sound)


def pitch(sound, above=20):
    hz = np.fft.rfftfreq(len(sound), 1 / RATE)
    return hz[np.argmax(np.abs(np.fft.rfft(sound * np.hanning(len(sound)))) * (hz > above))]


def count_beeps(sound):
    loud = np.flatnonzero(np.abs(band(sound, 1300, 1500)) > 1000)
    return (np.diff(loud) > 1000).sum() + 1 if len(loud) else 0


def menu_entry(window, text):
    return next(action for action in window.top_bar.menu.actions() if action.text() == text)


def test_machinery_follows_the_load_and_dies_in_a_blackout(bridge, ear):
    hands = bridge(ARC7 + 'telegraph = "slow-ahead"')
    slow = ear.hear(hands.window)
    hands.window.station.order("load_programme", 0)
    hands.window.station.order("telegraph", "full-sea-ahead")
    hands.until(lambda: hands["pod.port.rpm"] > 115)
    full = ear.hear(hands.window)
    assert full.std() > 1.5 * slow.std() > 150
    assert band(full, 280, 360).std() > 4 * band(slow, 280, 360).std()  # the motors' whine
    for bus in ("port", "stbd"):
        hands.window.station.order(f"bus.{bus}.fault", 1)
    hands.until_signal("plant.blackout", 1)
    hands.window.run.order("run.rate", 1)
    ear.wait(0.3)
    hands.window.station.order("alert.silence", 1)
    hands.until(lambda: not ear.hear(hands.window, 0.5, 0).any())
    assert not hands.window.run.paused


def test_ice_is_heard_above_the_machinery(bridge, ear):
    hands = bridge(FULL + '\nmode = "ice"', rate=20)
    water = ear.hear(hands.window)
    hands.window.station.order("ice.thickness_m", 1.0)
    hands.until(lambda: hands["ice.breaking_m"] > 0.9)
    ice = ear.hear(hands.window)
    assert band(ice, 2000, 6000).std() > 4 * band(water, 2000, 6000).std()


@pytest.mark.parametrize(
    ("model", "low", "high"),
    [("arc7-lng", 70, 200), ("electric-ferry", 130, 350), ("tug-barge", 250, 700)],
)
def test_the_whistle_sounds_while_held_at_the_pitch_for_her_length(
    bridge, ear, qtbot, model, low, high
):
    hands = bridge(f'model = "{model}"', rate=1)
    qtbot.mousePress(hands.find("Whistle"), LEFT)
    blast = ear.hear(hands.window)
    qtbot.mouseRelease(hands.find("Whistle"), LEFT)
    assert low <= pitch(blast) <= high
    assert blast.std() > 4 * ear.hear(hands.window).std()


def test_the_whistles_key_is_held_and_cannot_stick(bridge):
    hands = bridge(rate=1)
    window = hands.window
    for let_go in (
        lambda: QTest.keyRelease(window.windowHandle(), Qt.Key.Key_Backspace),
        window.show_keys,  # which takes the keyboard away
    ):
        QTest.keyPress(window.windowHandle(), Qt.Key.Key_Backspace)
        hands.until_signal("order.whistle", 1)
        QTest.keyRelease(window.windowHandle(), Qt.Key.Key_Backspace)  # as X11 repeats it
        QTest.keyPress(window.windowHandle(), Qt.Key.Key_Backspace)
        hands.qtbot.wait(150)
        assert hands["order.whistle"]
        let_go()
        hands.until_signal("order.whistle", 0)
    assert [entry.value for entry in window.run.log() if entry.name == "whistle"] == [1, 0, 1, 0]


@pytest.mark.parametrize(("order", "beeps"), [("pod.port.jammed", 3), ("controller.lost", 2)])
def test_an_alarm_sounds_three_beeps_and_a_warning_two(bridge, ear, order, beeps):
    hands = bridge(rate=1)
    assert count_beeps(ear.hear(hands.window, after=0)) == 0
    hands.window.station.order(order, 1)
    assert count_beeps(ear.hear(hands.window, 2.5, after=0)) == beeps


def test_volume_mute_and_pause(bridge, ear):
    hands = bridge(FULL, rate=1)
    window = hands.window
    usual = ear.hear(window).std()
    window.top_bar.menu.findChild(QSlider).setValue(40)
    assert ear.hear(window).std() == pytest.approx(usual / 2, rel=0.15)
    hands.press(Qt.Key.Key_Space)
    assert not ear.hear(window).any()
    hands.press(Qt.Key.Key_Space)
    assert ear.hear(window).any()
    menu_entry(window, "Sound").trigger()
    window.station.order("pod.port.jammed", 1)
    assert not ear.hear(window).any()
    again = bridge().window
    assert not menu_entry(again, "Sound").isChecked()
    assert again.top_bar.menu.findChild(QSlider).value() == 40


def test_a_replay_is_heard_and_outlives_the_bridge_before_it(bridge, ear):
    hands = bridge(rate=10)
    hands.window.station.order("whistle", 1)
    live = ear.hear(hands.window)
    hands.until(lambda: hands["time_s"] > 30)
    hands.window.run.close()
    window = ReplayWindow(Replay(hands.window.run.recording_path), Settings())
    window.show()
    ear.hear(window, 0.1)
    hands.window.close()
    replayed = ear.hear(window)
    assert pitch(replayed) == pytest.approx(pitch(live), abs=2)
    assert replayed.std() == pytest.approx(live.std(), rel=0.1)
    window.replay.paused = True
    assert not ear.hear(window).any()


def test_no_sound_device_is_no_error(bridge, monkeypatch):
    monkeypatch.setenv("SDL_AUDIODRIVER", "none-at-all")
    hands = bridge()
    hands.until(lambda: hands.window.sound.no_device)
    hands.window.station.order("pod.port.jammed", 1)
    hands.until(lambda: hands.window.station.alerts and hands["time_s"] > 20)
    assert hands.window.top_bar.alerts.acknowledge.isVisible()


def test_a_run_taken_over_in_a_blast_starts_silent(bridge, qtbot):
    hands = bridge()
    hands.window.station.order("whistle", 1)
    hands.until(lambda: hands["order.whistle"])
    moment = hands["time_s"] + 1
    hands.until(lambda: hands["time_s"] > moment + 1)
    hands.window.close()
    run = prepare_take_over(hands.window.run.recording_path, moment).begin()
    assert run.frame()["order.whistle"]
    window = LiveWindow(run, Settings())
    run.start()
    hands.until(lambda: not run.frame()["order.whistle"])
    window.close()
