import numpy as np
import pytest
from PySide6.QtCore import Qt

from simulator.files.settings import Settings
from simulator.run.feeds.replay import Replay
from tests.ui.hands import LEFT, pixels, where_coloured
from ui.debrief.window import ReplayWindow
from ui.kit.theme import PALETTES

DAY = PALETTES["day"]
FULL = 'model = "arc7-lng"\ntelegraph = "full-sea-ahead"'


def test_an_alarm_is_shown_acknowledged_and_recorded(bridge, qtbot):
    hands = bridge(rate=1)
    window, line = hands.window, hands.window.top_bar.alerts
    window.station.order("pod.port.jammed", 1, "instructor")
    hands.until(lambda: line.text.startswith("Port pod jammed"))
    hands.until(lambda: len(where_coloured(line, DAY.alarm)[0]) > 40)
    hands.click("Silence")
    hands.until(lambda: not line.silence.isEnabled())
    hands.click("ACK")
    hands.until(lambda: not line.acknowledge.isVisible())
    hands.press("n")
    hands.until(lambda: window.alert_list.content.standing.topLevelItemCount() == 1)
    assert window.alert_list.content.standing.topLevelItem(0).text(2) == "Acknowledged"
    hands.until(lambda: hands["time_s"] > window.station.alerts[0].acknowledged_s + 0.2)

    window.run.close()
    replay = ReplayWindow(Replay(window.run.recording_path), Settings())
    replay.replay.seek(1e9)
    replay.refresh()
    assert replay.station.alerts == window.station.alerts
    replay.replay.paused = True
    replay.replay.seek(replay.station.alerts[0].raised_s)
    replay.refresh()
    assert replay.station.alerts[0].wants_acknowledging


@pytest.mark.parametrize("coach", [True, False])
def test_the_coach_advises_unless_it_is_off_and_the_log_has_it_either_way(bridge, coach):
    hands = bridge(FULL, top=f"coach = {str(coach).lower()}", rate=10)
    hands.press("d", "d", "d")
    hands.until(lambda: hands.window.station.board.advice)
    hands.window.refresh()
    assert hands.window.coach.isVisible() == coach
    assert ("within 10°" in hands.window.coach.advice.text()) == coach


def test_guidance_ticks_itself_off(bridge):
    hands = bridge(FULL, rate=1)
    card = hands.window.coach
    next(a for a in hands.window.top_bar.menu.actions() if "Guide me" in a.text()).trigger()
    hands.until(lambda: card.step.text() == "▸  Select Maneuvering")
    hands.click("Maneuvering")
    hands.until(lambda: "Centre pod free" in card.step.text())
    hands.click("End the guidance")
    hands.until(card.isHidden)


def test_tillers_and_emergency_stops_are_on_the_console(bridge, qtbot):
    hands = bridge(rate=10)
    tiller = hands.find("Port tiller clockwise")
    qtbot.mousePress(tiller, LEFT)
    hands.until(lambda: hands["pod.port.angle_deg"] > 3)
    qtbot.mouseRelease(tiller, LEFT)
    hands.until_signal("pod.port.slew_deg_s", 0)
    assert hands["pod.stbd.angle_deg"] == 0
    hands.click("Stbd pod emergency stop")
    hands.until_signal("pod.stbd.power_kw", 0)
    assert hands.find("stbd nameplate").read() == "EMERGENCY STOP"


def test_a_lever_hatches_the_wash_and_shows_the_way_round(bridge):
    hands = bridge('model = "arc7-lng"\nmode = "maneuvering"', size=(1900, 1000))
    hands.press(Qt.Key.Key_Space)
    port, stbd = hands.find("Port pod azimuth"), hands.find("Stbd pod azimuth")
    for lever, side in ((port, -1), (stbd, 1)):
        red, green, blue = np.moveaxis(pixels(lever), 2, 0)
        rows, violet = np.nonzero((red > green + 30) & (blue > green + 40))
        reach = np.hypot(rows - lever.height() / 2, violet - lever.width() / 2) / lever.scale
        violet = violet[reach > 56]  # on the ring
        assert (side * (violet - lever.width() / 2) > 0).all()
        assert len(violet) > 20
    for degrees in (170, -170):
        hands.window.station.order("pod.port.angle_deg", degrees)
        hands.until_signal("order.pod.port.angle_deg", degrees)
        rows, columns = where_coloured(port, DAY.order)
        abeam = columns[abs(rows - port.height() / 2) < 10] - port.width() / 2
        assert set(np.sign(abeam)) == {np.sign(degrees)}


def test_a_lever_plots_the_thrust_that_its_pod_keeps(bridge):
    hands = bridge('model = "arc7-lng"\nmode = "maneuvering"', size=(1366, 768))
    lever = hands.find("Port pod azimuth")

    def inside_the_plot(degrees):
        turn, reach = np.radians(degrees), 39 * lever.scale
        x, y = 80 * lever.scale + reach * np.sin(turn), 83 * lever.scale - reach * np.cos(turn)
        red, green, _ = pixels(lever)[round(y), round(x)]
        return red < green + 10

    # Only turned outward does her wash strike the hull.
    assert (inside_the_plot(150), inside_the_plot(-150)) == (True, False)
    assert lever.read().kept == 1


def test_the_diagram_works_the_sets_and_the_tie(bridge):
    hands = bridge()
    hands.click("Diagram")
    diagram = hands.find("Single-line diagram")
    alive = len(where_coloured(diagram, DAY.running)[0])
    hands.click("Generator 3 run")
    hands.until_signal("gen.3.online", 1)
    assert len(where_coloured(diagram, DAY.running)[0]) > alive
    hands.click("Tie")
    hands.until_signal("plant.tie_closed", 0)
    hands.window.station.order("bus.port.fault", 1)
    hands.until(lambda: hands["gen.1.online"] == hands["gen.3.online"] == 0)
    columns = where_coloured(diagram, DAY.running)[1]
    assert columns.min() > 0.45 * diagram.width()


def test_a_trend_of_any_signal_keeps_its_peak_when_zoomed_out(bridge, qtbot):
    hands = bridge('model = "electric-ferry"')
    hands.click("Trends")
    trends = hands.window.trends.content
    hands.click("Clear")
    qtbot.keyClicks(hands.find("Search the signals"), "bow current")
    shown = [name for name, item in trends.items.items() if not item.isHidden()]
    assert shown == ["thruster.bow.current_a"]
    trends.items[shown[0]].setCheckState(0, Qt.CheckState.Checked)
    hands.click("Bow thruster motor")
    hands.until(lambda: hands["time_s"] > 200)
    trends.stack.buttons[-1].click()
    column = hands.window.station.catalogue.columns[shown[0]]
    peak = hands.window.run.history(1800, [column]).max()
    assert trends.stack.plots[0].curves[0].yData.max() == peak > 400
    assert Settings().get("trends", "") == shown[0]


def test_the_ghost_hulls_answer_an_order_before_the_ship_does(bridge):
    hands = bridge(rate=1)
    hands.press(Qt.Key.Key_F8, Qt.Key.Key_Space, "z", "z", "z")  # F8 gives the chart its height
    run, chart = hands.window.run, hands.find("Chart")

    def ink_to_starboard():
        # Less the edges where the north arrow and the position are written.
        red = pixels(chart)[:-40, chart.width() // 2 + 30 : -80, 0]
        return (red < 160).sum()

    hands.until(lambda: run.prediction() is not None)
    assert ink_to_starboard() == 0
    hands.press("d", "d", "d")
    hands.until(lambda: run.prediction()[120, 1] > 100)
    hands.until(lambda: ink_to_starboard() > 50)
    assert hands["rot_deg_min"] == 0
