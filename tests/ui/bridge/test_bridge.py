from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QDockWidget, QLabel, QWidget

from simulator.files.library import shipped_ids
from simulator.files.settings import Settings
from tests.ui.hands import pixels, where_coloured
from ui.console.control import Control
from ui.instruments.board import Board
from ui.kit.theme import PALETTES
from ui.live.window import LiveWindow
from ui.papers.card_window import PilotCardWindow
from ui.plant.series import thinned

DAY = PALETTES["day"]


def test_the_plots_have_curves_in_them(bridge):
    hands = bridge('model = "arc7-lng"\ntelegraph = "full-sea-ahead"')
    hands.until(lambda: hands["time_s"] > 30)
    hands.window.station.order("pod.port.power_kw", 2000)
    hands.until(lambda: hands["time_s"] > 100)
    hands.press(Qt.Key.Key_Space)
    generators, *drives = hands.window.plant.plots
    assert len(where_coloured(generators.graph, DAY.violet)[0]) > 20
    for plot in drives:
        rows, columns = where_coloured(plot.graph, DAY.port)
        assert np.ptp(columns) > plot.graph.width() / 3
        assert rows[columns.argmin()] != rows[columns.argmax()]
    hands.until(lambda: drives[2].legend.values[0] == "2.0")


def test_the_cursor_reads_the_past_on_every_plot(bridge, qtbot):
    hands = bridge('model = "arc7-lng"\ntelegraph = "half-ahead"')
    hands.until(lambda: hands["time_s"] > 125)
    hands.window.station.order("telegraph", "stop")
    plots = hands.window.plant.plots
    hands.until(lambda: plots[3].legend.values[0] == "0.0")
    hands.press(Qt.Key.Key_Space)
    qtbot.mouseMove(plots[0].graph.viewport(), QPoint(60, 20))
    hands.until(lambda: plots[3].legend.values[0] == "2.2")


def test_thinning_keeps_a_peak_of_one_frame():
    values = np.zeros((18_000, 1), np.float32)
    values[12_345] = 9
    rows, points = thinned(values, 77, 700)
    assert len(points) < 720
    assert (points.max(), rows[points.argmax()]) == (9, pytest.approx(12_345, abs=60))


def test_the_chart_draws_the_hull_to_scale_on_her_heading(bridge):
    hands = bridge('model = "arc7-lng"\nheading_deg = 90')
    chart = hands.window.chart
    hands.press(Qt.Key.Key_F8)
    hands.until(lambda: chart.height() > 350)
    for span in (chart.span_m, chart.span_m / 1.3):
        rows, columns = where_coloured(chart, DAY.deck)
        metres = span / chart.height()
        assert (np.ptp(columns) * metres, np.ptp(rows) * metres) == pytest.approx((299, 50), abs=17)
        hands.scroll("Chart", 1)
    hands.click("Head up")
    rows, columns = where_coloured(chart, DAY.deck)
    assert np.ptp(rows) > 4 * np.ptp(columns)


def test_the_pivot_point_lies_forward_in_a_turn_and_forces_show_on_demand(bridge):
    hands = bridge()
    hands.click("Head up")
    hands.press("d", "d", "d", "d")
    hands.until(lambda: hands["heading_deg"] > 30)
    hands.press(Qt.Key.Key_Space)
    chart = hands.window.chart
    rows, _ = where_coloured(chart, DAY.violet)
    ahead = (chart.height() / 2 - rows.mean()) * chart.span_m / chart.height()
    assert ahead == pytest.approx(hands["pivot_m"], abs=8)
    assert 60 < ahead < 160
    plain = len(where_coloured(chart, DAY.actual)[0])
    hands.press("f")
    assert len(where_coloured(chart, DAY.actual)[0]) > plain + 60


def test_pause_and_time_compression(bridge, qtbot):
    hands = bridge(rate=1)
    hands.press(*"]" * 9)
    hands.until(lambda: hands.window.run.rate == 60)
    hands.until(lambda: hands["time_s"] > 20)
    hands.click("Pause")
    qtbot.wait(200)
    stopped_at = hands["time_s"]
    qtbot.wait(200)
    assert hands["time_s"] == stopped_at


def test_the_palettes_change_every_panel_and_are_remembered(bridge):
    hands = bridge()
    hands.press(Qt.Key.Key_F8)  # the view keeps the exercise's own daylight
    hands.qtbot.wait(100)
    brightness = [pixels(hands.window).mean()]
    for _ in range(2):
        hands.click("Palette")
        hands.qtbot.wait(400)
        brightness.append(pixels(hands.window).mean())
    assert brightness[0] > 200 > 60 > brightness[1] > 15 > brightness[2]
    assert pixels(hands.window).min(axis=2).max() < 200  # nothing white is left at night
    assert Settings().get("palette", "") == "night"


@pytest.mark.parametrize("name", shipped_ids("ship"))
@pytest.mark.parametrize("size", [(1366, 700), (1920, 1030)])
def test_everything_fits_and_has_a_name_and_a_tip(bridge, name, size):
    window = bridge(f'model = "{name}"', size).window
    assert window.size().toTuple() == size
    controls = [*window.findChildren(Control), *window.findChildren(QAbstractButton)]
    tabs = {window.findChild(QDockWidget, name) for name in ("plant", "deck", "radar")}
    for front in tabs:
        front.raise_()
        QApplication.processEvents()
        behind = {child for tab in tabs - {front} for child in tab.findChildren(QWidget)}
        for control in (c for c in controls if c.isVisible() and c not in behind):
            assert window.rect().contains(QRect(control.mapTo(window, QPoint()), control.size()))
            assert control.accessibleName()
            assert control.toolTip()
    for first, second in combinations(window.findChildren(Board), 2):
        places = [QRect(board.mapTo(window, QPoint()), board.size()) for board in (first, second)]
        assert not places[0].intersects(places[1])


def test_a_torn_off_panel_is_remembered(bridge, qtbot):
    hands = bridge()
    hands.click("Tear the plant panel off, or put it back")
    run = hands.window.run
    hands.window.close()
    again = LiveWindow(run, Settings())
    again.open_as_last_time()
    assert [dock.objectName() for dock in again.findChildren(QDockWidget) if dock.isFloating()] == [
        "plant"
    ]


def test_f1_lists_the_keys_and_i_opens_the_pilot_card(bridge):
    hands = bridge()
    hands.press("i")
    card = hands.window.findChild(PilotCardWindow)
    hands.until(lambda: card.card)
    assert ("Full sea ahead", "135", "20.0", "21.4") in card.card.orders.rows
    card.close()
    hands.window.activateWindow()
    hands.until(hands.window.isActiveWindow)
    hands.press(Qt.Key.Key_F1)
    sheet = next(d for d in hands.window.findChildren(QDialog) if d.windowTitle() == "Keys")
    assert "Midships" in [label.text() for label in sheet.findChildren(QLabel)]


def test_alerts_messages_and_the_end_of_the_run(bridge):
    trips = ", ".join(f"gen.{number}.tripped = 1" for number in range(1, 5))
    events = '[[event]]\nat_s = 1\nmessage = "<b>Stand by</b>"\n'
    events += f"[[event]]\nat_s = 60\nset = {{ {trips} }}"
    criterion = '[[criterion]]\ntitle = "Lights on"\nnever = "plant.blackout"'
    hands = bridge(
        f'model = "electric-ferry"\n{events}\n{criterion}', top="duration_s = 120", rate=30
    )
    line = hands.window.top_bar.alerts
    hands.until(lambda: hands.window.coach.message.text() == "0:00:01  <b>Stand by</b>")
    hands.until(lambda: line.text.startswith("Blackout"))
    hands.until(lambda: "Failed: 0 of 100" in line.text)
    assert hands.window.objectives.lines[0].text() == "✗  Failed at 0:01:00: Lights on"
    assert not hands.find("Sea").isEnabled()
