import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMessageBox

from simulator.scenarios.scenario import load_scenario
from simulator.studies.headless import Outputs, simulate
from tests.sailing import OWN_SHIP
from tests.ui.hands import LEFT, Hands, where_coloured
from ui.debrief.window import ReplayWindow
from ui.kit.theme import PALETTES
from ui.start.window import Page


def test_one_click_leads_to_the_bridge_and_the_run_can_be_replayed(windows, qtbot):
    start = Hands(qtbot, windows.start)
    start.click("Take the con")
    hands = Hands(qtbot, windows.bridge)
    assert not windows.start.isVisible()
    hands.until(lambda: hands["time_s"] > 0.3)
    hands.click("End")
    hands.until(lambda: "Debrief" in hands.names())
    windows.bridge.findChild(QMessageBox).accept()
    hands.click("Debrief")
    assert isinstance(windows.bridge, ReplayWindow)
    Hands(qtbot, windows.bridge).click("Close")

    start.click("Recordings")
    table = windows.start.pages[Page.RECORDINGS].table
    start.until(table.topLevelItemCount)
    assert table.topLevelItem(0).text(2) == "First watch on the Arc7"
    start.click("Replay")
    assert windows.bridge.replay.duration_s >= 0.3


def test_a_replay_seeks_and_shows_the_same_instruments(windows, qtbot, tmp_path):
    path = tmp_path / "stop.icehelm"
    simulate(load_scenario("crash-stop-reversing"), Outputs(recording=path), lambda share: None)
    windows.replay(path)
    hands, bar = Hands(qtbot, windows.bridge), windows.bridge.seek_bar
    hands.until(lambda: hands["time_s"] > 0.1)
    hands.click("Pause")
    hands.press("g")
    qtbot.mouseClick(bar, LEFT, pos=QPoint(round(bar.x_of(100)), 15))
    hands.until(lambda: abs(hands["time_s"] - 100) < 1)
    torque = windows.bridge.plant.plots[4]
    hands.until(lambda: torque.legend.values[0] == "−100")
    assert len(where_coloured(torque.graph, PALETTES["day"].port)[0]) > 10
    assert hands.find("Port pod speed in figures").read()[0] == "−135"

    sought = hands["time_s"]
    qtbot.keyClick(bar, Qt.Key.Key_Left)
    hands.until_signal("time_s", sought - 5)
    hands.click("Wheel", (150, 60))
    qtbot.keyClick(bar, Qt.Key.Key_Home)
    hands.until_signal("time_s", 0)
    assert (hands["order.helm_deg"], hands["speed_kn"]) == (0, pytest.approx(20, abs=0.6))


def test_a_bad_file_gets_a_dialog_and_a_mended_one_sails(windows, qtbot, tmp_path, choose_file):
    path, start = tmp_path / "mine.toml", Hands(qtbot, windows.start)
    path.write_text('title = "<i>A & B</i>"\n[ship]\nmodel = "kvlcc2"\nheading = 10')
    choose_file(path)
    start.click("Instructor")
    start.click("Open a file…")
    dialog = windows.start.findChild(QMessageBox)
    assert "line 4" in dialog.text()
    assert "Did you mean heading_deg?" in dialog.text()
    dialog.accept()
    path.write_text(path.read_text().replace("heading", "heading_deg"))
    start.click("Check again")
    start.click("Take the con")
    assert windows.bridge.station.frame["heading_deg"] == pytest.approx(10)
    assert windows.bridge.windowTitle().startswith("<i>A & B</i>")


def test_free_sailing_with_a_ship_of_ones_own(windows, qtbot, tmp_path, choose_file):
    (tmp_path / "mine.toml").write_text(OWN_SHIP)
    choose_file(tmp_path / "mine.toml")
    start = Hands(qtbot, windows.start)
    start.click("Free sailing")
    start.click("Your own ship…")
    windows.start.pages[Page.FREE_SAILING].weather["wind_kn"].setValue(20)
    start.click("Take the con")
    hands = Hands(qtbot, windows.bridge)
    assert (windows.bridge.station.ship.name, hands["order.weather.wind_kn"]) == (
        "My ship",
        pytest.approx(20),
    )
    assert {"Main shaft speed", "Bow thruster"} <= hands.names()


def test_a_sea_trial_shows_its_track_and_figures(windows, qtbot):
    start = Hands(qtbot, windows.start)
    start.click("Sea trials")
    page = windows.start.pages[Page.SEA_TRIALS]
    qtbot.keyClicks(page.ship, "KV")
    start.click("Run")
    start.until(lambda: page.result)
    first = page.measures.topLevelItem(0)
    assert (first.text(0), first.text(2), page.result.conditions["ship"]) == (
        "Advance",
        "4.5: met",
        "KVLCC2 tanker",
    )
    assert len(where_coloured(page.track, "#2D548B")[0]) > 200


def test_the_calculators_answer(windows, qtbot):
    start = Hands(qtbot, windows.start)
    start.click("Calculators")
    page = windows.start.pages[Page.CALCULATORS]
    start.click("Work it out")
    start.until(lambda: page.tow_plan.plan)
    assert page.tow_plan.holding.topLevelItem(0).text(3) == "2.797"
    page.tabs.setCurrentIndex(1)
    page.yaw_sweep.period.setValue(120)
    assert page.yaw_sweep.answer.text() == "Sweep 20.6 m"
