import numpy as np
import pytest
from PySide6.QtCore import Qt

from simulator.files.settings import Settings
from simulator.run.feeds.replay import Replay
from simulator.studies.headless import Outputs, simulate
from tests.sailing import scenario
from tests.ui.hands import Hands, where_coloured
from ui.chart.ice import shade
from ui.debrief.window import ReplayWindow
from ui.kit.theme import PALETTES

DAY = PALETTES["day"]
FULL_POWER = 'model = "arc7-lng"\nmode = "ice"\ntelegraph = "full-sea-ahead"\n'


def test_a_zone_is_drawn_where_it_lies_and_darker_when_thicker(bridge):
    zone = "[[ice.zone]]\nthickness_m = 2\noutline_m = [[-9e3, 200], [9e3, 200], [0, 9e3]]"
    chart = bridge(f'model = "arc7-lng"\n[ice]\nthickness_m = 0.3\n{zone}').find("Chart")
    thin, thick = (where_coloured(chart, shade(DAY, metres))[1] for metres in (0.3, 2))
    assert np.median(thin) < chart.width() / 2 < np.percentile(thick, 2)
    assert len(thick) > 0.2 * chart.width() * chart.height()


def test_seeking_shows_the_channel_as_it_was_then(qtbot, tmp_path):
    path = tmp_path / "run.icehelm"
    text = f"duration_s = 200\n[ship]\n{FULL_POWER}[ice]\nthickness_m = 1"
    simulate(scenario(text), Outputs(recording=path), lambda share: None)
    replay = Replay(path)
    replay.paused = True
    window = ReplayWindow(replay, Settings())
    with qtbot.waitExposed(window):
        window.show()
    hands = Hands(qtbot, window)

    def channel_length(time_s):
        replay.seek(time_s)
        hands.until_signal("time_s", time_s)
        chart = hands.find("Chart")
        rows, columns = where_coloured(chart, DAY.brash)
        return len(set(rows[abs(columns - chart.width() / 2) < 6]))

    late, early, again = channel_length(120), channel_length(30), channel_length(120)
    assert late == again > early + 30


def test_one_key_turns_chart_wheel_and_levers_round(bridge):
    hands = bridge('model = "arc7-lng"\nmode = "ice"\n[ice]\nthickness_m = 0.5')
    port, stbd = (hands.find(f"{side} pod azimuth") for side in ("Port", "Stbd"))

    def left_edge(widget):
        return widget.mapTo(hands.window, widget.rect().topLeft()).x()

    assert left_edge(port) < left_edge(stbd)
    hands.press("v")
    hands.until(lambda: left_edge(port) > left_edge(stbd))
    hands.press("m")
    hands.until(lambda: abs(hands["pod.port.angle_deg"]) > 179.9)
    hands.press("w", "w", "w", "w", "w")
    hands.until(lambda: hands["surge_kn"] < -3)
    hands.press("d", "d")
    hands.until(lambda: hands["heading_total_deg"] > 2)
    hands.press(Qt.Key.Key_Space)
    hands.until(lambda: hands.window.station.feed.paused)
    assert hands.find("Chart").viewport().up_deg == pytest.approx(hands["heading_deg"] + 180)
