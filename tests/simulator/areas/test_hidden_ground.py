"""No shoal that a user has drawn is lost in silence."""

import json

import pytest
import tomlkit

from simulator.areas.charts.importing import import_chart
from simulator.checking.any_file import check_file
from tests.sailing import box, sail


def patch(half_deg, depth_m):
    ring = [[10 + half_deg * x, half_deg * y] for x, y in box(-1, -1, 1, 1)]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": {"depth_m": depth_m}, "geometry": geometry}


@pytest.mark.parametrize("order", [1, -1])
def test_a_shoal_in_geojson_counts_whatever_the_order_of_its_features(tmp_path, order):
    path = tmp_path / "bay.geojson"
    path.write_text(json.dumps({"features": [patch(0.002, 8), patch(0.02, 20)][::order]}))
    run = sail("electric-ferry", {"area": str(path)}, latitude_deg=0, longitude_deg=10)
    assert run["ukc_m"] == pytest.approx(8 - 6.5)
    assert ("put on top: 1" in "".join(check_file(str(path)))) == (order == 1)


def test_check_names_a_hidden_shoal_and_the_soundings_that_make_shoals(tmp_path):
    area = {
        "depth": [{"outline_m": box(0, -9, 20, 9), "depth_m": 2}],
        "channel": [{"path_m": [[-900, 0], [900, 0]], "width_m": 200, "depth_m": 12}],
        "soundings_m": [[300, 0, 11], [400, 0, 12], [500, 0, 14]],
    }
    (tmp_path / "area.toml").write_text(tomlkit.dumps(area))
    hidden, sounded = list(check_file(str(tmp_path / "area.toml")))[-2:]
    assert "count nowhere" in hidden
    assert "(2 m)" in hidden
    assert sounded.endswith("a shoal only 20 m across: 1")


def test_a_folder_of_layers_is_joined_with_its_shoal_on_top(tmp_path):
    for name, feature in (("a", patch(0.002, 8)), ("b", patch(0.02, 20))):
        (tmp_path / f"{name}.geojson").write_text(json.dumps({"features": [feature]}))
    assert [table.depth_m for table in import_chart(tmp_path).depth] == [20, 8]
