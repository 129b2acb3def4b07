import gc
import weakref

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from simulator.studies.headless import Outputs, simulate
from tests.sailing import scenario
from tests.ui.hands import Hands, where_coloured
from ui.debrief.window import ReplayWindow
from ui.kit.theme import PALETTES

NAME = "<b>Færge</b> & Co"
TWO = f"""
duration_s = 60
[ship]
model = "arc7-lng"
speed_kn = 12
[[vessel]]
id = "ferry"
name = "{NAME}"
model = "electric-ferry"
east_m = 2000
heading_deg = 90
speed_kn = 6
[[criterion]]
title = "The ferry is slow"
vessel = "ferry"
never = "speed_kn > 8"
[[criterion]]
title = "The carrier is slow"
never = "speed_kn > 8"
"""


def step(hands, windows, act):
    act()
    hands.until(lambda: windows.bridge is not hands.window)
    return Hands(hands.qtbot, windows.bridge)


def test_live_she_steps_to_the_other_bridge_and_its_controls_work_that_ship(windows, qtbot):
    windows.sail(scenario(TWO))
    carrier = Hands(qtbot, windows.bridge)
    carrier.press("f", "g")
    carrier.click("Aft")
    ferry = step(carrier, windows, lambda: carrier.choose("Bridge", NAME))
    assert ferry.window.chart.forces.isChecked()
    assert ferry.find("Aft").isChecked()
    assert not ferry.window.deck.visibleRegion().isEmpty()
    assert NAME in ferry.window.windowTitle()
    assert "Centre pod speed in figures" not in ferry.names()
    assert (ferry["heading_deg"], ferry["speed_kn"]) == pytest.approx((90, 6), abs=0.2)
    ferry.press("d", "d")
    ferry.until(lambda: ferry["order.helm_deg"] == 10)

    carrier = step(ferry, windows, lambda: ferry.press(Qt.Key.Key_F10))
    assert "Centre pod speed in figures" in carrier.names()
    assert carrier["order.helm_deg"] == 0
    carrier.until(lambda: carrier["vessel.ferry.heading_deg"] > 90.5)
    assert not windows.start.isVisible()
    carrier.click("End")
    carrier.until(lambda: "Debrief" in carrier.names())
    result = carrier.window.findChild(QMessageBox).text()
    assert "The carrier is slow" in result
    assert f"{NAME}. " in result


def test_a_bridge_that_is_left_is_freed(windows, qtbot):
    windows.sail(scenario(TWO))
    first = weakref.ref(windows.bridge.station)
    for _ in range(3):
        windows.bridge.step_to_the_next()
        qtbot.wait(200)
    gc.unfreeze()
    gc.collect()
    assert first() is None


def test_the_debrief_is_of_the_vessel_that_she_conned(windows, qtbot):
    windows.sail(scenario(TWO), vessel="ferry")
    ferry = Hands(qtbot, windows.bridge)
    ferry.until(lambda: ferry["time_s"] > 0.3)
    ferry.click("End")
    ferry.until(lambda: "Debrief" in ferry.names())
    ferry.window.findChild(QMessageBox).accept()
    assert step(ferry, windows, lambda: ferry.click("Debrief"))["heading_deg"] == pytest.approx(90)


def test_a_replay_keeps_its_moment_on_the_other_bridge_and_is_taken_over_there(
    windows, qtbot, tmp_path
):
    simulate(scenario(TWO), Outputs(recording=tmp_path / "two.icehelm"), lambda _: None)
    windows.replay(tmp_path / "two.icehelm")
    carrier = Hands(qtbot, windows.bridge)
    carrier.click("Pause")
    carrier.window.replay.seek(40)
    ferry = step(carrier, windows, lambda: carrier.press(Qt.Key.Key_F10))
    assert isinstance(ferry.window, ReplayWindow)
    assert ferry["time_s"] == 40
    assert ferry["east_m"] == pytest.approx(2000 + 40 * 6 * 1852 / 3600, abs=2)
    live = step(ferry, windows, lambda: ferry.click("Take over from here"))
    assert live["heading_deg"] == pytest.approx(90, abs=0.5)
    assert live["vessel.own.north_m"] == pytest.approx(40 * 12 * 1852 / 3600, abs=5)


def test_the_deck_runs_a_line_to_the_vessel_that_is_chosen(bridge):
    others = "".join(
        f'[[vessel]]\nid = "{name}"\nmodel = "electric-ferry"\neast_m = {east}\n'
        for name, east in (("near", -30), ("far", 45), ("distant", 5000))
    )
    hands = bridge(f'model = "electric-ferry"\n{others}', (1900, 1000), rate=10)
    switch, seen = hands.find("Lines go to"), []
    for _ in range(7):
        seen.append(switch.text())
        hands.click("Lines go to")
        hands.until(lambda: switch.text() != seen[-1])
    assert [text[4:] for text in seen[:5]] == ["NEAREST", "SHORE", "NEAR", "FAR", "NEAREST"]
    hands.click("Fore breast line fast")
    hands.until(lambda: hands.window.station.frame.label("line.fore-breast.state") == "fast")
    assert hands.window.station.frame.label("line.fore-breast.to") == "far"


def test_the_instructor_steers_a_vessel_that_nobody_cons(bridge):
    other = '[[vessel]]\nid = "ferry"\nmodel = "electric-ferry"\neast_m = 3000'
    hands = bridge(f'model = "arc7-lng"\n{other}')
    hands.window.instructor.toggle()
    traffic = hands.window.instructor.content.traffic
    station = Hands(hands.qtbot, hands.window.instructor)
    station.window = traffic
    station.choose("Her telegraph", "Half ahead")
    station.enter("Heading, °", "70")
    hands.until(lambda: abs(hands["vessel.ferry.heading_deg"] - 70) < 2)
    assert hands["vessel.ferry.east_m"] > 3020
    assert (hands["speed_kn"], hands["heading_deg"]) == (0, 0)


def test_a_passing_ships_force_is_an_arrow_toward_her(bridge):
    other = '[[vessel]]\nid = "big"\nmodel = "kvlcc2"\neast_m = 130\nspeed_kn = 14'
    hands = bridge(f'model = "arc7-lng"\nspeed_kn = 14\n{other}', (1900, 1000), rate=1)
    chart, colour = hands.window.chart, PALETTES["day"].danger
    hands.until(lambda: hands["interaction.force_y_tf"] > 10)
    assert not len(where_coloured(chart, colour)[1])
    hands.press("f")
    columns = where_coloured(chart, colour)[1]
    near_her = columns[columns > chart.width() / 4]  # the legend is at the left
    assert near_her.mean() > chart.width() / 2 + 5
