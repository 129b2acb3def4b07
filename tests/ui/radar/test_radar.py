import math

import numpy as np
import pytest
from PySide6.QtCore import QPointF

from tests.ui.hands import LEFT, where_coloured
from ui.kit.theme import PALETTES

DAY = PALETTES["day"]
ISLAND = "[[land]]\noutline_m = [[900, -300], [900, 300], [1700, 300], [1700, -300]]\n"


def ship(name, north, east, to=(0, 9000), knots=0):
    route = [[north, east], list(to)]
    return f'[[traffic]]\nid = "{name}"\nroute_m = {route}\nspeed_kn = {knots}\n'


@pytest.fixture
def radar(bridge, tmp_path):
    def open_radar(area, tables="", rate=1):
        (tmp_path / "area.toml").write_text(area or "depth_m = 200")
        keys = f'model = "electric-ferry"\nheading_deg = 70\n{tables}'
        hands = bridge(keys, (1900, 1000), rate, f"area = '{tmp_path / 'area.toml'}'")
        hands.press("g", "g")
        hands.until(lambda: hands.window.radar.scan)
        return hands, hands.window.radar

    return open_radar


def echoes(screen, colour=DAY.echo):
    """Their bearings on the screen, and their ranges in metres."""
    rows, columns = where_coloured(screen, colour)
    up, right = screen.height() / 2 - rows - 0.5, columns + 0.5 - screen.width() / 2
    metres = np.hypot(up, right) / screen.radius * screen.scale_nm * 1852
    return np.degrees(np.arctan2(right, up)) % 360, metres


def test_range_and_bearing_agree_with_the_chart(radar):
    hands, screen = radar("[[buoy]]\nat_m = [-900, 1200]")
    bearings, ranges = echoes(screen)
    assert bearings.mean() == pytest.approx(math.degrees(math.atan2(1200, -900)), abs=0.5)
    assert ranges.mean() == pytest.approx(1500, abs=20)

    rows, columns = where_coloured(screen, DAY.echo)
    hands.qtbot.mouseClick(screen, LEFT, pos=QPointF(columns.mean(), rows.mean()).toPoint())
    chart = hands.window.chart
    chart.span_m = 4000
    hands.click("Range")
    hands.qtbot.mouseMove(chart, QPointF(*chart.viewport().to_screen(-900, 1200)).toPoint())
    north, east = np.subtract(*chart.measured[::-1])
    ebl, vrm = (float(text.split()[1].rstrip("°")) for text in screen.marker_reading)
    assert ebl == pytest.approx(math.degrees(math.atan2(east, north)), abs=0.7)
    assert vrm == pytest.approx(math.hypot(north, east) / 1852, abs=0.02)

    hands.qtbot.mouseClick(screen, LEFT, pos=screen.rect().center())
    hands.click("Radar head up")
    hands.click("A longer range")
    bearings, ranges = echoes(screen)
    assert (bearings.mean(), screen.scale_nm) == (pytest.approx(126.9 - 70, abs=0.7), 3)
    assert ranges.mean() == pytest.approx(1500, abs=40)


def test_another_vessel_gives_an_echo_where_she_lies(radar):
    other = '[[vessel]]\nid = "a"\nmodel = "electric-ferry"\nnorth_m = -900\neast_m = 1200'
    bearings, ranges = echoes(radar("", other)[1])
    assert bearings.mean() == pytest.approx(math.degrees(math.atan2(1200, -900)), abs=1.5)
    assert ranges.mean() == pytest.approx(1500, abs=40)


def test_a_touchpad_changes_the_range_by_parts_of_a_notch(radar):
    hands, screen = radar("[[buoy]]\nat_m = [-900, 1200]")
    for _ in range(10):
        hands.scroll("Radar", 0.1)
    assert screen.scale_nm == 0.75
    hands.scroll("Radar", -2)
    assert screen.scale_nm == 3


def test_land_shadows_what_lies_behind_it(radar):
    _, screen = radar(ISLAND, ship("hidden", 2300, 0) + ship("seen", 0, -2300))
    bearings, ranges = echoes(screen)
    north = ranges[(bearings < 5) | (bearings > 355)]
    assert (north.min(), north.max() < 1400) == (pytest.approx(900, abs=20), True)
    assert screen.tracked == ["seen"]
    assert np.median(ranges[abs(bearings - 270) < 5]) == pytest.approx(2300, abs=70)


def test_an_ice_edge_gives_an_echo(radar):
    zone = "[[ice.zone]]\nthickness_m = 1\noutline_m = [[-2e3, -9e4], [-2e3, 9e4], [-9e4, 0]]"
    bearings, ranges = echoes(radar("[[buoy]]\nat_m = [9000, 0]", zone)[1])
    assert -np.median(ranges * np.cos(np.radians(bearings))) == pytest.approx(2000, abs=25)


def test_a_target_is_tracked_and_leaves_a_trail(radar):
    hands, screen = radar("", ship("other", 1852, -6000, (1852, 9000), 12), rate=60)
    hands.until(lambda: hands["time_s"] > 300)
    hands.click("Pause")
    hands.until(lambda: any(entry.name == "run.paused" for entry in hands.window.station.log))
    minutes = (6000 / (12 * 1852 / 3600) - hands["time_s"]) / 60
    assert screen.targets[0].figures[2:] == ["12.0 kn on 090°", f"CPA 1.00 NM in {minutes:.1f} min"]
    shown = screen.grab().toImage()
    hands.click("Trails")
    assert screen.grab().toImage() != shown
