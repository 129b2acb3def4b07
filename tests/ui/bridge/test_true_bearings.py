"""Far from the origin at a high latitude, every instrument gives the true bearing."""

import pyproj
import pytest
from PySide6.QtCore import QPointF

from simulator.areas.geography import Projection
from tests.ui.hands import LEFT
from ui.chart.ruler import measure
from ui.chart.viewport import true_pose

SHIP, MARK = (0, 200_000), (900, 200_300)  # the chart's north leans by 5° there


@pytest.mark.parametrize("version", [1, 2])
def test_ruler_radar_and_view_agree_with_the_geodesic(bridge, tmp_path, version):
    area = tmp_path / "area.toml"
    area.write_text(
        f"format = {version}\ndepth_m = 90\n[origin]\nlatitude_deg = 71\nlongitude_deg = 72"
    )
    projection = Projection(71, 72, conformal=version == 2)
    ends = (degrees for at in (SHIP, MARK) for degrees in projection.to_degrees(*at)[::-1])
    true = pyproj.Geod(ellps="WGS84").inv(*ends)[0]
    keys = f'model = "electric-ferry"\nnorth_m = 0\neast_m = {SHIP[1]}\nheading_deg = {true}'
    hands = bridge(keys, (1900, 1000), 1, f"area = '{area}'")
    assert float(measure(SHIP, MARK, projection)[:5]) == pytest.approx(true, abs=0.06)
    assert true_pose(hands.window.station.frame).to_sea(948.7, 0) == pytest.approx(MARK, abs=1)

    hands.press("g", "g")
    radar = hands.window.radar
    hands.until(lambda: radar.scan)
    hands.qtbot.mouseClick(radar, LEFT, pos=QPointF(*radar.viewport().to_screen(*MARK)).toPoint())
    assert radar.marker[0] == pytest.approx(true, abs=0.7)
    hands.qtbot.mouseClick(radar, LEFT, pos=QPointF(radar.width() / 2, 30).toPoint())
    assert radar.marker[0] == pytest.approx(0, abs=0.3)

    view = hands.find("View")
    hands.qtbot.mouseClick(view, LEFT, pos=view.rect().center())
    assert float(view.reading[:5]) == pytest.approx(true, abs=0.3)


def test_the_editor_draws_the_safety_contour_of_the_bridge(bridge, windows, tmp_path):
    keys = 'model = "tug-barge"\n[water]\ntide_m = 1.5'
    (tmp_path / "exercise.toml").write_text(f"[ship]\n{keys}")
    windows.edit(str(tmp_path / "exercise.toml"))
    hands = bridge(keys)
    ship = hands.window.station.ship
    needed = 1.1 * max(ship.draught_m, ship.barge.draught_m) - 1.5
    assert needed <= windows.editors[-1].chart.safety_contour_m < needed + 0.25
    assert windows.editors[-1].chart.safety_contour_m == hands.window.chart.safety_contour_m
