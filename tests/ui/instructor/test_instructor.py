import csv
import threading
import tomllib

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QLabel, QMessageBox

from simulator.files.user_folders import recordings_folder
from simulator.recording.notes import add_note
from simulator.scenarios.scenario import load_scenario
from simulator.studies.headless import Outputs, simulate
from tests.folders import STORED
from tests.sailing import scenario
from tests.ui.hands import LEFT, NO_KEYS, Hands, where_coloured
from ui.bridge.time_controls import TimeControls
from ui.kit.theme import PALETTES
from ui.live.window import LiveWindow
from ui.start.window import Page

AWKWARD = '=<b>Поворот</b> "A"'
TRAFFIC = '[[traffic]]\nid = "other"\nroute_m = [[3000, -3000], [3000, 9000]]'


class Editor(Hands):
    def __init__(self, qtbot, windows, name=None):
        windows.edit(name)
        super().__init__(qtbot, windows.editors[-1])

    def tab(self, title):
        tabs = self.window.tabs
        index = next(i for i in range(tabs.count()) if tabs.tabText(i) == title)
        self.qtbot.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(index).center())

    def at(self, north, east):
        return QPointF(*self.window.chart.viewport().to_screen(north, east)).toPoint()

    def draw(self, what, *points):
        self.click(what)
        for point in points:
            self.qtbot.mouseClick(self.window.chart, LEFT, pos=self.at(*point))
        self.qtbot.keyClick(self.window.chart, Qt.Key.Key_Return)

    def pull(self, start, end):
        chart = self.window.chart
        self.qtbot.mousePress(chart, LEFT, pos=self.at(*start))
        self.qtbot.mouseMove(chart, self.at(*end))
        self.qtbot.mouseRelease(chart, LEFT, pos=self.at(*end))

    def verdict(self):
        self.until(lambda: self.window.session.is_checked)
        return self.window.verdict.text()

    @property
    def data(self):
        return tomllib.loads(self.window.editing.document.text)


def rows(tree):
    return {
        tree.topLevelItem(i).text(1): tree.topLevelItem(i) for i in range(tree.topLevelItemCount())
    }


def record(name, path, demonstration=False, trainee=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    outputs = Outputs(recording=path, trainee=trainee)
    simulate(load_scenario(name, demonstration), outputs, lambda _: None)
    return path


def test_an_exercise_goes_from_the_editor_to_the_debrief(windows, qtbot, tmp_path, choose_file):
    editor = Editor(qtbot, windows)
    editor.fill("Title", AWKWARD)
    editor.fill("Length, s", "120")
    editor.tab("Ship")
    editor.fill("Speed, kn", "12,5")
    editor.draw("Gate", (300, -400), (300, 400))
    editor.tab("Criteria")
    editor.click("New criterion")
    editor.choose("Rule", "Pass a gate")
    editor.fill("Weight", "3")
    editor.click("New criterion")
    editor.fill("Title", "Keep the first set")
    editor.choose("Rule", "This must never be")
    editor.choose("Condition: signal", "gen.1.online")
    editor.fill("Condition: value", "false")
    editor.click("Condition: add")
    assert editor.verdict() == "✓  Ready to sail"
    choose_file(tmp_path / "mine.toml")
    editor.click("Save")
    editor.window.close()

    start = Hands(qtbot, windows.start)
    start.click("Instructor")
    recent = start.find("Recent files")
    qtbot.mouseClick(recent.viewport(), LEFT, pos=QPoint(20, 10))
    start.click("Take the con")
    bridge = Hands(qtbot, windows.bridge)
    assert bridge["speed_kn"] == pytest.approx(12.5, abs=0.01)
    bridge.window.instructor.toggle()
    station = bridge.window.instructor.content
    bridge.click_item(station.failures.switches["gen.1.tripped"])
    bridge.until(lambda: not bridge["gen.1.online"])
    bridge.window.run.order("run.rate", 60)
    bridge.until(lambda: "Debrief" in bridge.names())
    result = bridge.window.findChild(QMessageBox)
    assert result.text().startswith("Failed: 75 of 100")
    assert "Keep the first set (broken at 0:00:0" in result.text()
    result.accept()
    bridge.click("Debrief")

    debrief = Hands(qtbot, windows.bridge)
    debrief.click("Pause")
    assert debrief.find("Result").text() == "Failed: 75 of 100"
    debrief.window.replay.seek(100)
    debrief.until(lambda: debrief["time_s"] == 100)
    debrief.click_item(rows(debrief.find("Timeline"))["Generator 1: trips"])
    debrief.until(lambda: debrief["time_s"] < 10)
    assert debrief["order.gen.1.tripped"] == 1
    titles = [each for each in debrief.window.findChildren(QLabel) if AWKWARD in each.text()]
    assert {each.textFormat() for each in titles} == {Qt.TextFormat.PlainText}


def test_the_ship_and_what_is_drawn_can_be_dragged_and_undone(windows, qtbot):
    editor = Editor(qtbot, windows)
    editor.draw("Zone", (500, 500), (1200, 500), (1200, 1200))
    editor.pull((1200, 1200), (1500, 1400))
    assert editor.data["zone"][0]["outline_m"][2] == pytest.approx([1500, 1400], abs=15)
    editor.pull((0, 0), (-800, -600))
    editor.pull(editor.window.chart.pose_points()[1], (-800, 600))
    ship = editor.data["ship"]
    assert (ship["north_m"], ship["east_m"]) == pytest.approx((-800, -600), abs=15)
    assert ship["heading_deg"] == pytest.approx(90, abs=1)
    for _ in range(3):
        editor.click("Undo")
    assert editor.data["ship"] == {"model": "arc7-lng"}
    assert editor.data["zone"][0]["outline_m"][2] == pytest.approx([1200, 1200], abs=15)
    editor.click("Redo")
    assert editor.data["zone"][0]["outline_m"][2] == pytest.approx([1500, 1400], abs=15)


def test_an_error_stands_by_its_field_and_an_event_is_tried_unsaved(windows, qtbot):
    editor = Editor(qtbot, windows)
    editor.tab("Weather")
    editor.fill("Wind, kn", "fresh")
    assert editor.verdict().startswith("✗")
    assert editor.find("Problem with Wind, kn").text() == "Must be a number from 0 to 120."
    assert not editor.find("Try it now").isEnabled()
    editor.fill("Wind, kn", "10")
    editor.tab("Events")
    editor.click("New event")
    editor.fill("At, s", "0,2")
    editor.choose("Order", "weather.wind_kn")
    editor.fill("Its value", "33")
    editor.click("Add the order")
    assert editor.verdict().startswith("✓")
    editor.click("Try it now")
    Hands(qtbot, windows.bridge).until_signal("order.weather.wind_kn", 33)


def test_an_exercise_is_set_in_fresh_water(windows, qtbot):
    editor = Editor(qtbot, windows)
    editor.tab("Weather")
    editor.fill("Water density, kg/m³", "1000")
    editor.click("Try it now")
    assert windows.bridge.station.ship.draught_m == pytest.approx(11.755 + 0.26, abs=0.02)


def test_the_editor_asks_before_losing_changes(windows, qtbot, tmp_path, monkeypatch):
    path = tmp_path / "mine.toml"
    path.write_text('# For Monday\ntitle = "Old"\n[ship]\nmodel = "kvlcc2"\n')
    editor = Editor(qtbot, windows, str(path))
    editor.fill("Title", "New")
    answers = [QMessageBox.StandardButton.Save, QMessageBox.StandardButton.Cancel]
    monkeypatch.setattr(QMessageBox, "question", lambda *_: answers.pop())
    assert not editor.window.close()
    assert "Old" in path.read_text()
    assert editor.window.close()
    assert path.read_text().startswith('# For Monday\ntitle = "New"')


def test_a_dropped_exercise_opens_and_is_remembered(windows, qtbot, tmp_path):
    path = tmp_path / "моё задание.toml"
    path.write_text('[ship]\nmodel = "river-cargo"')
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(path)])
    drop = QDropEvent(QPointF(50, 50), Qt.DropAction.CopyAction, dropped, LEFT, NO_KEYS)
    windows.start.dropEvent(drop)
    start = Hands(qtbot, windows.start)
    assert start.find("Recent files").item(0).text().startswith("моё задание.toml")
    start.click("Take the con")
    assert "River" in windows.bridge.station.ship.name


def test_all_that_is_done_at_the_station_is_recorded_as_orders(windows, qtbot):
    windows.sail(scenario(f'[ship]\nmodel = "arc7-lng"\nspeed_kn = 10\n{TRAFFIC}'))
    first = windows.bridge
    first.instructor.toggle()
    hands, station = Hands(qtbot, first), Hands(qtbot, first.instructor.content)
    station.enter("Visibility, m", "400")
    station.enter("Ice, m", "0,3")
    station.enter("Heading, °", "120")
    station.enter("Message", AWKWARD)
    station.enter("Bookmark", "Here")
    station.click_item(station.window.failures.switches["pod.port.jammed"])
    hands.until_signal("order.pod.port.jammed", 1)
    station.click("Clear all failures")
    station.click("Pause")
    hands.until(lambda: first.run.log()[-1].name == "run.paused")
    assert first.coach.message.text().endswith(AWKWARD)
    run = first.run
    station.click("Reset")
    hands.until(lambda: windows.bridge is not first)
    assert (windows.bridge.run.paused, windows.bridge.station.frame["time_s"]) == (True, 0)
    assert [
        (e.name, e.value) for e in run.log() if (e.kind, e.source) == ("order", "instructor")
    ] == [
        ("weather.visibility_m", 400),
        ("ice.thickness_m", 0.3),
        ("traffic.other.heading_deg", 120),
        ("message", AWKWARD),
        ("bookmark", "Here"),
        ("pod.port.jammed", 1),
        ("pod.port.jammed", 0),
        ("run.paused", 1),
        ("run.reset", 1),
    ]


def test_the_debrief_keeps_notes_shows_a_ghost_and_hands_over(windows, qtbot, tmp_path):
    path = record("ferry-giving-way", tmp_path / "idle.icehelm")
    windows.replay(path)
    hands, violet = Hands(qtbot, windows.bridge), PALETTES["day"].violet
    hands.click("Pause")
    hands.window.replay.seek(300)
    hands.until(lambda: hands["time_s"] == 300)
    hands.click("A tenth of a second on (.)")
    hands.until_signal("time_s", 300.1)
    hands.enter("Note", AWKWARD)
    assert rows(hands.find("Timeline"))[f"Note: {AWKWARD}"].text(0) == "0:05:00"

    alone = len(where_coloured(hands.window.chart, violet)[0])
    hands.click("Lay the demonstration over")
    hands.until(lambda: hands.window.station.ghost)
    ghost = hands.window.station.ghost.frame()
    assert ghost["time_s"] == hands["time_s"]
    assert ghost["east_m"] > hands["east_m"] + 500
    assert len(where_coloured(hands.window.chart, violet)[0]) > alone + 5

    north, stored = hands["north_m"], path.read_bytes()
    hands.click("Take over from here")
    hands.until(lambda: isinstance(windows.bridge, LiveWindow))
    assert windows.bridge.station.frame["north_m"] == north
    assert windows.bridge.run.recording_path != path
    windows.bridge.close()
    assert path.read_bytes() == stored


def test_a_pause_and_a_rate_are_logged_as_whose_they_were(bridge, qtbot):
    hands = bridge(rate=1)
    hands.press(Qt.Key.Key_Space, "]")
    hands.window.instructor.toggle()
    station = Hands(qtbot, hands.window.instructor)
    hands.until(station.find("Pause").isChecked)
    station.click("Pause")
    hands.window.instructor.findChild(TimeControls).faster.click()
    run = hands.window.run
    run.close()
    assert [(e.source, e.name, e.value) for e in run.log() if e.name.startswith("run.")] == [
        ("trainee", "run.paused", 1),
        ("trainee", "run.rate", 2),
        ("instructor", "run.paused", 0),
        ("instructor", "run.rate", 5),
    ]


@pytest.mark.parametrize("worked_out", [False, True])
def test_closing_the_debrief_during_a_take_over_leaves_nothing(
    windows, qtbot, data_folder, worked_out
):
    def wait_for_the_job():
        for thread in threading.enumerate():
            if thread.name == "icehelm-job":
                thread.join()

    windows.replay(STORED / "release-1/traffic.icehelm")
    windows.bridge.replay.seek(100)
    windows.bridge.take_over()
    if worked_out:
        wait_for_the_job()
    windows.bridge.close()
    wait_for_the_job()
    qtbot.wait(100)
    assert windows.bridge is None
    assert [*data_folder.rglob("*.icehelm"), *data_folder.rglob("*.claim")] == []


def test_remove_takes_only_a_note_that_is_chosen(windows, qtbot, tmp_path):
    path = tmp_path / "run.icehelm"
    short = scenario('duration_s = 30\n[ship]\nmodel = "kvlcc2"')
    simulate(short, Outputs(recording=path), lambda _: None)
    add_note(path, 10, "First")
    add_note(path, 20, "Second")
    windows.replay(path)
    hands = Hands(qtbot, windows.bridge)
    hands.click("Pause")
    hands.choose("Show", "Notes")
    for chosen, left in (("Note: First", ["Note: Second"]), ("Note: Second", [])):
        hands.click_item(rows(hands.find("Timeline"))[chosen])
        for _ in range(2):
            hands.click("Remove")
            hands.window.refresh()
        assert list(rows(hands.find("Timeline"))) == left


def test_the_library_is_searched_and_exported(windows, qtbot, tmp_path, choose_file):
    record("ferry-giving-way", recordings_folder() / "a.icehelm", trainee=AWKWARD)
    record("ferry-giving-way", recordings_folder() / "b.icehelm", demonstration=True)
    start = Hands(qtbot, windows.start)
    start.click("Recordings")
    start.until(
        lambda: set(rows(start.window.pages[Page.RECORDINGS].table)) == {AWKWARD, "Demonstration"}
    )
    start.fill("Search", "поворот")
    choose_file(tmp_path / "runs.csv")
    start.click("Export the list…")
    with (tmp_path / "runs.csv").open(encoding="utf-8-sig", newline="") as file:
        (listed,) = csv.DictReader(file)
    assert (listed["Trainee"], listed["Score"]) == (f"'{AWKWARD}", "0")


def test_the_editor_places_a_vessel_and_gives_her_a_route(windows, qtbot):
    editor = Editor(qtbot, windows)
    editor.draw("Vessel", (600, 500))
    editor.choose("Ship", "Electric")
    editor.fill("Name", AWKWARD)
    editor.draw("Route", (600, 500), (600, -700))
    assert editor.verdict() == "✓  Ready to sail"
    (vessel,) = editor.data["vessel"]
    assert (vessel["model"], vessel["name"]) == ("electric-ferry", AWKWARD)
    assert vessel["route_m"][-1] == pytest.approx([600, -700], abs=25)
    editor.click("Try it now")
    bridge = Hands(qtbot, windows.bridge)
    bridge.window.run.order("run.rate", 60)
    bridge.until(lambda: bridge[f"vessel.{vessel['id']}.east_m"] < -300)
    assert bridge[f"vessel.{vessel['id']}.north_m"] == pytest.approx(600, abs=120)
