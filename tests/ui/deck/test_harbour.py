import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor

from tests.ui.hands import LEFT, where_coloured
from ui.chart.ruler import measure
from ui.kit.theme import PALETTES

DAY = PALETTES["day"]
PORT = 'area = "ferry-port"'
FERRY = 'model = "electric-ferry"\nmode = "maneuvering"\n'


def colour_at(chart, north, east):
    x, y = chart.viewport().to_screen(north, east)
    return QColor(chart.grab().toImage().pixel(round(x), round(y))).name().upper()


@pytest.mark.parametrize("head_up", [False, True])
def test_land_depths_and_marks_are_drawn_where_they_lie(bridge, head_up):
    hands = bridge(FERRY + "north_m = -700\nheading_deg = 60", top=PORT, size=(1900, 1000))
    chart = hands.find("Chart")
    chart.head_up.setChecked(head_up)
    chart.span_m = 1900
    places = {
        (-60, 450): DAY.land,
        (-420, 450): DAY.shallow,
        (-800, 400): DAY.sea,
        (-1200, 300): DAY.deep,
    }
    assert {place: colour_at(chart, *place) for place in places} == places
    assert colour_at(chart, -420, 450) == DAY.shallow
    for colour, east in ((DAY.red_mark, -110), (DAY.green_mark, 110)):
        x, y = chart.viewport().to_screen(-950, east)
        rows, columns = where_coloured(chart, colour)
        assert np.hypot(columns - x, rows - y).min() < 8


def test_the_safety_contour_follows_the_tide(bridge):
    hands = bridge(FERRY + "north_m = -700", top=PORT)
    chart = hands.find("Chart")
    chart.span_m = 1500
    assert colour_at(chart, -420, 450) == DAY.shallow
    hands.window.station.order("water.tide_m", 3)
    hands.until(lambda: colour_at(chart, -420, 450) == DAY.sea)


def test_range_and_bearing_from_the_ship_and_between_two_places(bridge, qtbot):
    hands = bridge(FERRY, top=PORT)
    chart = hands.find("Chart")
    chart.span_m = chart.height()  # a metre to the pixel
    middle = QPoint(chart.width() // 2, chart.height() // 2)
    hands.click("Range")
    qtbot.mouseMove(chart, middle + QPoint(100, -100))
    hands.until(lambda: chart.measured)
    assert np.subtract(*chart.measured[::-1]) == pytest.approx([100, 100], abs=1)
    qtbot.mousePress(chart, LEFT, pos=middle + QPoint(50, 0))
    qtbot.mouseMove(chart, middle + QPoint(20, 40))
    qtbot.mouseRelease(chart, LEFT, pos=middle + QPoint(20, 40))
    assert measure(*chart.measured) == "216.9°  50 m  0.03 NM"


def test_she_is_heaved_alongside_from_the_deck_panel(bridge):
    hands = bridge(FERRY + "north_m = 200\neast_m = 175", top=PORT)
    chart = hands.find("Chart")
    hands.click("Dock")
    before = len(where_coloured(chart, DAY.actual)[0])
    hands.click("All lines heave")
    hands.until(lambda: hands["berth.bow_m"] < 0.3 and hands["line.head.tension_tf"] > 10)
    assert hands.find("Head load").read().text.endswith(" tf")
    assert len(where_coloured(chart, DAY.actual)[0]) > before + 30
    hands.click("Head line let go")
    hands.until_signal("lines.fast", 5)


def test_anchors_and_tugs_are_worked_from_the_deck_panel(bridge):
    hands = bridge(FERRY + '[[tug]]\nstation = "aft"', top=PORT)
    hands.click("All lines fast")
    hands.until(lambda: "No bollard" in hands.notice())
    hands.click("Port anchor let go")
    hands.until(lambda: hands.window.station.frame.label("anchor.port.state") == "holding")
    hands.click("Port anchor veer")
    hands.until_signal("anchor.port.chain_m", 55)
    for name in ("Tug 1 pull", "Tug 1 moves her to port", "Tug 1 at 50 % power"):
        hands.click(name)
    hands.until(lambda: hands["rot_deg_min"] > 2 and hands["tugs.force_y_tf"] < -20)
    hands.press("g", "g", Qt.Key.Key_Space)
    hands.until(lambda: not hands.window.plant.visibleRegion().isEmpty())


def test_the_swept_path_is_wider_than_the_ship_in_a_turn(bridge):
    hands = bridge(FERRY + "speed_kn = 12", rate=30)
    hands.window.station.order("helm_deg", 30)
    hands.until(lambda: hands["heading_total_deg"] > 80)
    hands.press(Qt.Key.Key_Space)
    chart = hands.find("Chart")
    north, east, heading, _ = hands.window.run.track()[-18]
    quarter = complex(north, east) + complex(-55, -7) * np.exp(1j * np.radians(heading))
    bare = colour_at(chart, quarter.real, quarter.imag)
    hands.press("u")
    assert colour_at(chart, quarter.real, quarter.imag) != bare
