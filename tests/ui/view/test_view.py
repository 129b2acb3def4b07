"""Here the painted view is tested. The last test runs them all again with OpenGL, under Xvfb."""

import math
import os
import shutil
import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication

from simulator.files.document import Document
from simulator.files.settings import Settings
from simulator.run.feeds.replay import Replay
from simulator.scenarios.scenario import read_scenario
from simulator.studies.headless import Outputs, simulate
from tests.ui.hands import LEFT, Hands, pixels
from ui.debrief.window import ReplayWindow
from ui.view.camera import Viewpoint
from ui.view.painted import PaintedView

WITH_OPENGL = os.environ.get("QT_QPA_PLATFORM") == "xcb"
needs_opengl = pytest.mark.skipif(not WITH_OPENGL, reason="is run under Xvfb by the last test")


def buoy(bearing_deg, range_m=350, keys='mark = "starboard"', table="buoy"):
    turn = math.radians(bearing_deg)
    return f"[[{table}]]\nat_m = [{range_m * math.cos(turn)}, {range_m * math.sin(turn)}]\n{keys}\n"


class Watch(Hands):
    def at(self, time_s):
        self.window.replay.seek(time_s)
        self.window.refresh()
        return self

    def picture(self):
        return pixels(self.window.view.picture)

    def green(self, least=40):
        """The columns of the pixels that are plainly green."""
        red, green, blue = np.moveaxis(self.picture(), 2, 0)
        return np.nonzero((green > red + least) & (green > blue + least))

    def off_the_middle_deg(self, columns):
        """From the lens alone: 70° across, with a pitch that is too small to matter here."""
        half = self.window.view.width() / 2
        return math.degrees(
            math.atan((columns.mean() + 0.5 - half) / half * math.tan(math.radians(35)))
        )


@pytest.fixture
def watch(qtbot, tmp_path):
    """Replays a run of the Arc7 in an area, paused."""

    def open_replay(area="", top="duration_s = 12", ship="heading_deg = 60", tables=""):
        (tmp_path / "area.toml").write_text(area or "depth_m = 200")
        text = f'area = "area.toml"\n{top}\n[ship]\nmodel = "arc7-lng"\n{ship}\n{tables}'
        path = tmp_path / "run.icehelm"
        outputs = Outputs(recording=path, overwrite=True)
        simulate(read_scenario(Document("test", text, tmp_path)), outputs, lambda _: None)
        window = ReplayWindow(Replay(path), Settings())
        window.replay.paused = True
        window.resize(1900, 1000)
        window.show()
        qtbot.waitExposed(window)
        assert isinstance(window.view.picture, PaintedView) != WITH_OPENGL
        return Watch(qtbot, window).at(0)

    return open_replay


def test_a_buoy_appears_on_its_bearing_from_the_forward_and_the_aft_bridge(watch):
    # From midship, on a heading of 060°. The two bridges stand 88 m and 114 m abaft it.
    hands = watch(buoy(85) + buoy(228))
    for viewpoint, bearing_deg, abaft_m, facing in (("Centre", 85, 88, 60), ("Aft", 228, 114, 240)):
        hands.click(viewpoint)
        off = math.radians(bearing_deg - 60)
        true = 60 + math.degrees(math.atan2(350 * math.sin(off), 350 * math.cos(off) + abaft_m))
        rows, columns = hands.green()
        assert hands.off_the_middle_deg(columns) == pytest.approx(true % 360 - facing, abs=0.4)
        at = QPoint(round(columns.mean()), round(rows.mean()))
        hands.qtbot.mouseClick(hands.find("View"), LEFT, pos=at)
        assert float(hands.find("View").reading[:5]) == pytest.approx(true % 360, abs=0.2)


def test_binoculars_enlarge_it_and_looking_round_moves_it(watch):
    hands = watch(buoy(85))
    small = len(hands.green()[1])
    hands.press("2")
    assert hands.off_the_middle_deg(hands.green()[1]) == pytest.approx(20.1 - 15, abs=0.4)
    hands.window.view.lookout.look_round(5, -5)
    hands.click("Binoculars")
    assert len(hands.green()[1]) > 25 * small


def test_fog_hides_it(watch):
    hands = watch(buoy(85), tables="[[event]]\nat_s = 5\nset = { weather.visibility_m = 200 }")
    assert len(hands.green()[1]) > 10
    rows, columns = hands.green()
    picture = hands.at(6).picture()
    assert np.abs(picture[rows, columns] - picture[rows, columns + 30]).max() <= 3


def test_its_light_flashes_its_character_by_night_only(watch):
    area = buoy(85, keys='mark = "starboard"\nlight = "Fl(2) G 6s"')
    hands = watch(area, "duration_s = 12\ntime_of_day_h = 0")
    lit = "".join("#" if len(hands.at(0.2 + step / 2).green(90)[1]) else "." for step in range(20))
    assert lit == "#..#........#..#...."
    by_day = watch(area)
    assert len(by_day.at(0.2).green()[1]) == len(by_day.at(3.2).green()[1])


@pytest.mark.parametrize(
    ("sectors", "seen"), [("G 070-090", True), ("G 250-270, R 070-090", False)]
)
def test_a_sector_is_seen_only_on_its_bearings(watch, sectors, seen):
    area = buoy(85, 900, f'light = "F"\nsectors = "{sectors}"', "light")
    assert bool(len(watch(area, "duration_s = 1\ntime_of_day_h = 0").green(90)[1])) == seen


@pytest.mark.parametrize(("to_east", "seen"), [(9000, True), (-9000, False)])
def test_a_ship_that_crosses_to_starboard_shows_her_green_light(watch, to_east, seen):
    other = f'[[traffic]]\nid = "a"\nroute_m = [[1200, 400], [1200, {to_east}]]'
    hands = watch("", "duration_s = 1\ntime_of_day_h = 0", "", other)
    assert bool(len(hands.green(90)[1])) == seen


def test_a_vessel_puts_out_her_sidelight_when_her_anchor_holds(watch):
    other = (
        '[[vessel]]\nid = "a"\nmodel = "electric-ferry"\nnorth_m = 900\nheading_deg = 90\n'
        "[[event]]\nat_s = 2\nset = { vessel.a.anchor.port.chain_m = 100 }"
    )
    hands = watch("depth_m = 25", "duration_s = 90\ntime_of_day_h = 0", "", other)
    assert len(hands.green(90)[1])
    assert hands.at(89).window.station.frame.label("vessel.a.anchor.port.state") == "holding"
    assert not len(hands.green(90)[1])


@pytest.mark.parametrize(
    "table",
    ["[ice]", "[[ice.zone]]\noutline_m = [[-9e3, -9e3], [-9e3, 9e3], [9e3, 9e3], [9e3, -9e3]]"],
    ids=["everywhere", "in a zone"],
)
def test_the_aft_bridge_looks_down_her_channel_when_she_goes_ahead(watch, table):
    ship = 'mode = "ice"\ntelegraph = "full-ahead"'
    hands = watch("", "duration_s = 200", ship, f"{table}\nthickness_m = 0.5").at(200)
    hands.click("Aft")
    picture = hands.picture().mean(axis=2)
    (height, width), half = picture.shape, 14
    rows = picture[round(0.45 * height) : round(0.55 * height)]
    channel, ice = rows[:, width // 2 + 6 : width // 2 + 6 + 2 * half], rows[:, : width // 6]
    assert ice.mean() > 190
    assert channel.mean() < ice.mean() - 30


def test_the_view_follows_her_to_the_aft_bridge(bridge):
    hands = bridge('model = "arc7-lng"\nmode = "maneuvering"\nheading_deg = 30', rate=1)
    hands.press("v")
    hands.until(lambda: hands.window.view.lookout.viewpoint is Viewpoint.AFT)
    assert hands.window.view.camera().bearing_deg == pytest.approx(210, abs=0.5)
    assert ("OpenGL" in hands.find("View").notice) != WITH_OPENGL


@needs_opengl
def test_the_searchlight_lights_the_ice_and_snow_falls(watch):
    tables = "[ice]\nthickness_m = 1\n[[event]]\nat_s = 5\nset = { weather.snow = true }"
    hands = watch("", "duration_s = 9\ntime_of_day_h = 0", tables=tables)
    picture = hands.picture().mean(axis=2)
    row = picture[round(0.36 * len(picture))]
    assert row[len(row) // 2 + 60] > 3 * row[20]
    assert np.abs(hands.at(1).picture() - hands.at(2).picture())[100:].max() < 10
    assert (
        np.abs(hands.at(6).picture() - hands.at(7).picture())[100:].max(axis=2) > 20
    ).sum() > 100


@needs_opengl
@pytest.mark.parametrize("kind", ["software", "card"])
def test_it_still_draws_when_it_fills_a_screen_and_comes_back(watch, monkeypatch, kind):
    monkeypatch.setattr("ui.view.panel.opengl_kind", lambda: kind)
    hands = watch(buoy(85))
    for floating in (True, False):
        hands.click("Full")
        assert (hands.window.view.window() is not hands.window) == floating
        hands.qtbot.wait(200)  # so that the picture from before the move is gone
        hands.until(lambda: len(hands.green()[1]) > 10)


@pytest.mark.skipif(WITH_OPENGL or not shutil.which("xvfb-run"), reason="needs Xvfb to start")
def test_all_this_with_opengl_under_xvfb():
    assert QGuiApplication.platformName() == "offscreen"
    xvfb = ["xvfb-run", "-a", "-s", "-screen 0 1920x1080x24"]
    done = subprocess.run(
        [
            *xvfb,
            sys.executable,
            "-m",
            "pytest",
            "-q",
            "--tb=short",
            "-p",
            "no:cacheprovider",
            __file__,
        ],
        env={**os.environ, "QT_QPA_PLATFORM": "xcb", "LIBGL_ALWAYS_SOFTWARE": "1"},
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "1 skipped" in done.stdout
