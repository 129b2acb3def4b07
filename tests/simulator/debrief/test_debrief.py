import csv
import json
import shutil
import subprocess
import sys

import pytest
import tomlkit

from simulator.debrief.library import export_listings, listings_of
from simulator.debrief.report import Report, plot_graphs
from simulator.debrief.timeline import Group, timeline
from simulator.debrief.track_graph import track_graph
from simulator.files import library
from simulator.files.errors import InputError
from simulator.recording.header import Header
from simulator.recording.notes import add_note, remove_note
from simulator.recording.reader import Recording
from simulator.studies.headless import Outputs, simulate
from tests.sailing import sail, scenario

TRAINEE, TITLE = '=Иван "Ваня" <b>Ли</b>', '=1+1, <b>"Север"</b>'
BRIEFING, NOTE = "=Держи <i>курс</i> &amp; 'ход'", '=Поздно; <b>"late"</b>'
EXERCISE = {
    "title": TITLE,
    "briefing": BRIEFING,
    "duration_s": 65,
    "pass_mark": 70,
    "ship": {"model": "arc7-lng", "speed_kn": 10},
    "event": [{"at_s": 20, "set": {"gen.1.tripped": True, "bookmark": "<u>Здесь</u>"}}],
    "criterion": [
        {"title": "Afloat", "never": "aground", "weight": 3},
        {"title": "<b>Сеть</b>", "never": "time_s >= 30"},
    ],
}


def record(path, tables, trainee=""):
    outputs = Outputs(recording=path, trainee=trainee)
    simulate(scenario(tomlkit.dumps(tables)), outputs, lambda _: None)
    return path


@pytest.fixture
def path(tmp_path):
    path = record(tmp_path / "run.icehelm", EXERCISE, TRAINEE)
    add_note(path, 25, NOTE)
    return path


def icehelm(*arguments):
    command = [sys.executable, "-c", "from icehelm.cli import main; main()", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def test_the_timeline_tells_each_thing_at_its_time():
    run = sail(tables={"criterion": [{"title": "Quick", "never": "time_s >= 9"}]}, speed_kn=5)
    for degrees in (1, 2, 3):  # one drag of the wheel
        run.wait(1).order("helm_deg", degrees)
    run.wait(2).order("helm_deg", 0)
    for name, value in [("pod.port.jammed", 1), ("message", "Now <b>What"), ("bookmark", "")]:
        run.wait(1).engine.order(name, value, "instructor")
    run.wait(2).engine.order("pod.port.jammed", 0, "instructor")
    moments = timeline(Header.of(run.engine.scenario), run.wait(5).engine.log)
    assert [(round(moment.time_s), moment.group) for moment in moments] == [
        (3, Group.ORDERS),
        (5, Group.ORDERS),
        (6, Group.FAILURES),
        (6, Group.ALERTS),
        (7, Group.MESSAGES),
        (8, Group.BOOKMARKS),
        (9, Group.CRITERIA),
        (10, Group.FAILURES),
    ]
    texts = [moment.text for moment in moments]
    assert texts[:2] == ["Helm 3°", "Helm 0°"]
    assert texts[4:] == ["Now <b>What", "Bookmark", "Failed: Quick", f"{texts[2]} (cleared)"]


def test_a_failure_that_is_cleared_at_once_is_still_told():
    run = sail()
    for value in (1, 0):
        run.wait(0.5).engine.order("pod.port.pump_lost", value, "instructor")
    moments = timeline(Header.of(run.engine.scenario), run.engine.log)
    assert [moment.time_s for moment in moments if moment.group is Group.FAILURES] == [0.5, 1]


def test_notes_are_kept_in_order_of_time_and_can_be_taken_out(path, tmp_path):
    add_note(path, 3.5, "007")
    with Recording(path) as recording:
        notes = recording.notes()
        assert [(note.time_s, note.text) for note in notes] == [(3.5, "007"), (25, NOTE)]
        remove_note(path, notes[0])
        assert recording.notes() == notes[1:]
    with pytest.raises(InputError, match="cannot be written"):
        add_note(tmp_path / "gone.icehelm", 0, "Lost")
    assert not (tmp_path / "gone.icehelm").exists()


def test_the_library_lists_runs_and_its_csv_holds_no_formula(path, tmp_path):
    free = record(tmp_path / "free.icehelm", {"duration_s": 1, "ship": EXERCISE["ship"]})
    listings = [*listings_of(path), *listings_of(free)]
    assert listings[0].cells[1:3] == (TRAINEE, TITLE)
    export_listings(listings, tmp_path / "list.csv")
    with (tmp_path / "list.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    columns = ("Trainee", "Exercise", "Score", "Result", "File")
    assert [[row[column] for column in columns] for row in rows] == [
        [f"'{TRAINEE}", f"'{TITLE}", "75", "Passed", "run.icehelm"],
        ["", "test", "", "", "free.icehelm"],
    ]


def test_the_report_as_json(path):
    report = json.loads(icehelm("report", path, "--json"))
    assert (report["score"], report["passed"], report["duration_s"]) == (75, True, 65)
    assert (report["title"], report["trainee"]) == (TITLE, TRAINEE)
    assert [(each["deduction"], each["time_s"]) for each in report["criteria"]] == [
        (0, 65),
        (25, 30),
    ]
    assert report["notes"] == [{"time_s": 25, "text": NOTE}]
    assert [each["time_s"] for each in report["failures"]] == [20]


def test_a_demonstration_passes_and_an_idle_trainee_fails_from_the_command_line(tmp_path):
    found = []
    for number, options in enumerate((["--demonstration"], ["--trainee", "Ann"])):
        path = tmp_path / f"{number}.icehelm"
        icehelm("simulate", "ferry-giving-way", "--record", path, *options)
        with Recording(path) as recording:
            report = Report.of(recording).as_json()
        found.append(
            (report["trainee"], report["score"], report["passed"], len(report["contacts"]))
        )
    assert found == [("Demonstration", 100, True, 0), ("Ann", 0, False, 1)]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler's pdftotext")
def test_what_people_typed_stays_plain_text_in_the_pdf(path, tmp_path):
    icehelm("report", path, "--pdf", tmp_path / "report.pdf")
    printed = subprocess.check_output(["pdftotext", tmp_path / "report.pdf", "-"], encoding="utf-8")
    for text in (TRAINEE, TITLE, BRIEFING, NOTE, "<u>Здесь</u>", "<b>Сеть</b>", "75 of 100"):
        assert "".join(text.split()) in "".join(printed.split())


@pytest.mark.parametrize("model", library.shipped_ids("ship"))
def test_every_ship_has_her_track_and_plots(model, tmp_path):
    tables = {"duration_s": 10, "ship": {"model": model, "speed_kn": 5, "heading_deg": 90}}
    with Recording(record(tmp_path / "run.icehelm", tables)) as recording:
        track, speed = track_graph(recording).curves[0], plot_graphs(recording)[0].curves[0]
        columns = [recording.header.catalogue.columns[name] for name in ("north_m", "sog_kn")]
        north, knots = recording.frames(0, 101)[:, columns].T
    assert (track.x[-1], track.y[-1]) == (pytest.approx(5 * 1852 / 360, abs=0.1), north[-1])
    assert (speed.y.min(), speed.y.max()) == (knots.min(), knots.max())


def test_the_plan_shows_what_she_struck_and_where(tmp_path):
    area = {"depth_m": 30, "buoy": [{"at_m": [50, 60]}]}
    area["danger"] = [{"at_m": [150, 0], "depth_m": 2}, {"at_m": [0, 80], "depth_m": 25}]
    (tmp_path / "area.toml").write_text(tomlkit.dumps(area))
    ship = {"model": "electric-ferry", "speed_kn": 6}
    tables = {"duration_s": 40, "area": str(tmp_path / "area.toml"), "ship": ship}
    with Recording(record(tmp_path / "run.icehelm", tables)) as recording:
        curves = track_graph(recording).curves[1:]
    middles = {c.label: ((min(c.y) + max(c.y)) / 2, (min(c.x) + max(c.x)) / 2) for c in curves}
    assert middles == {
        "Safety contour, 7.25 m": pytest.approx((150, 0), abs=0.1),
        "Dangers and bridges": pytest.approx((150, 0), abs=0.1),
        "Marks and piles": (50, 60),
        "Contact": pytest.approx((140, 0), abs=0.5),
    }


def test_the_syllabus_is_a_whole_course():
    names = [name for stage in library.syllabus().values() for name in stage]
    files = [library.find("scenario", name).data for name in names]
    assert len(set(names)) == len(names) >= 15
    assert {file["ship"]["model"] for file in files} == set(library.shipped_ids("ship"))
    for name, file in zip(names, files, strict=True):
        assert all(file.get(key) for key in ("briefing", "criterion", "demonstration")), name
