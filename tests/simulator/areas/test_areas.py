import json
import sys
from pathlib import Path

import numpy as np
import pyproj
import pytest
import shapely

from simulator.areas.charts.contouring import Surface
from simulator.areas.charts.importing import import_chart
from simulator.areas.geography import Projection, position_text
from simulator.areas.raster import depth_grid
from simulator.areas.reading import load_area
from simulator.areas.schema import AreaFile
from simulator.areas.seabed import seabed_of
from simulator.areas.writing import write_area
from simulator.checking.any_file import check_file
from simulator.files.errors import InputError
from simulator.files.library import shipped_ids
from tests.sailing import box, in_area, sail


def test_distances_and_bearings_agree_with_the_ellipsoid():
    geod, projection = pyproj.Geod(ellps="WGS84"), Projection(71.5, 179.99)
    for bearing in (0, 70, 200, 300):
        longitude, latitude, _ = geod.fwd(179.99, 71.5, bearing, 3000)
        north, east = projection.to_metres(np.array([[longitude, latitude]]))[0]
        assert np.hypot(north, east) == pytest.approx(3000, rel=1e-3)
        assert np.degrees(np.arctan2(east, north)) % 360 == pytest.approx(bearing, abs=0.1)
        assert projection.to_degrees(north, east) == pytest.approx((latitude, longitude))
    assert position_text(-33.99999999, -70.5125) == "34°00.000′S  070°30.750′W"


def test_she_can_be_placed_and_read_in_latitude_and_longitude():
    run = sail("electric-ferry", {"area": "ferry-port"}, latitude_deg=57.18, longitude_deg=19.61)
    assert run["north_m"] == pytest.approx(-0.02 * 111_360, rel=1e-3)
    assert (run["latitude_deg"], run["longitude_deg"]) == pytest.approx((57.18, 19.61), abs=1e-5)


def test_the_depth_grid_agrees_with_the_polygons():
    star = (
        shapely.Point(3, 7)
        .buffer(90)
        .difference(shapely.box(-20, -20, 35, 120))
        .difference(shapely.Point(-50, 0).buffer(15))
    )
    table = {"outline_m": shapely.get_coordinates(star).tolist(), "depth_m": 4}
    grid, cells = depth_grid(seabed_of(AreaFile(depth=[table], depth_m=9)))
    north, east = np.indices(cells.shape[:2]) * grid.cell + np.reshape(
        [grid.north, grid.east], (2, 1, 1)
    )
    assert ((cells[..., 0] == 4) == shapely.contains_xy(star, north, east)).all()


def test_contours_of_a_plane():
    points = np.random.default_rng(1).uniform(0, 100, (60, 2))
    points = np.vstack([points, box(0, 0, 100, 100)])
    deep = Surface(np.column_stack([points, 0.2 * points[:, 0]])).deeper_than(15)
    assert deep.area == pytest.approx(25 * 100)


@pytest.mark.parametrize("name", shipped_ids("area"))
def test_a_shipped_area_is_marked_invented_and_is_written_back_whole(name, tmp_path):
    area = load_area(name)
    assert area.invented == area.is_charted
    write_area(area, tmp_path / "copy.toml", overwrite=False)
    assert load_area(str(tmp_path / "copy.toml")).model_dump() == area.model_dump()


def test_the_terminals_channel_is_295_by_15_metres():
    def depth(east):
        return sail("tug-barge", {"area": "arctic-terminal"}, north_m=-2400, east_m=east)["depth_m"]

    assert [depth(east) for east in (-175, -120, 120, 175)] == pytest.approx([9, 15, 15, 9])


def qgis(tmp_path, features, crs="urn:ogc:def:crs:OGC:1.3:CRS84"):
    collection = {
        "type": "FeatureCollection",
        "name": "layer",
        "crs": {"type": "name", "properties": {"name": crs}},
        "features": [
            {"type": "Feature", "properties": keys, "geometry": shape and shape.__geo_interface__}
            for shape, keys in features
        ],
    }
    path = tmp_path / "port.geojson"
    path.write_text(json.dumps(collection), encoding="utf-8-sig")
    return str(path)


@pytest.mark.parametrize("epsg", [4326, 32634, 3857])
def test_geojson_from_qgis_loads_in_any_crs(epsg, tmp_path):
    project = pyproj.Transformer.from_crs(4326, epsg, always_xy=True).transform
    features = [
        (shapely.MultiPolygon([shapely.box(19.5, 57.21, 19.7, 57.3)]), {"id": 1, "Kind": "Land"}),
        (shapely.box(19.5, 57.1, 19.7, 57.21), {"kind": None, "depth": "12.5"}),
        (
            shapely.LineString([(19.6, 57.21, 0), (19.61, 57.21, 0)]),
            {"kind": "quay", "name": "Север"},
        ),
        (shapely.Point(19.6, 57.19), {"kind": "buoy", "mark": "Safe water", "depth_m": None}),
        (shapely.Point(19.6, 57.2), {"kind": "origin"}),
    ]
    moved = [
        (shapely.transform(s, lambda xy: np.column_stack(project(*xy.T))), k) for s, k in features
    ]
    path = qgis(tmp_path, [*moved, (None, {"kind": "land"})], f"urn:ogc:def:crs:EPSG::{epsg}")
    area = load_area(path)
    assert (area.quay[0].name, area.buoy[0].mark) == ("Север", "safe-water")
    assert area.buoy[0].at_m == pytest.approx([-1113.6, 0], abs=0.2)
    run = sail("electric-ferry", {"area": path}, speed_kn=8, east_m=-500).wait(400)
    assert run.past("depth_m")[0] == 12.5
    assert (run["aground"], run.label("contact.kind")) == (1, "shore")


@pytest.mark.parametrize(
    ("features", "words"),
    [
        ([], "has no features"),
        ([(shapely.Point(1, 2), {"kind": "bouy"})], r"feature 1: .*Did you mean buoy"),
        ([(shapely.Point(1, 2), {"kind": "land"})], "must be a polygon"),
        ([(shapely.Point(1, 2), {})], "needs an attribute named kind"),
        (
            [(shapely.box(0, 0, 0.1, 0.1), {"depth_m": "12,5"})],
            "depth_m = '12,5': must be a number",
        ),
        ([(shapely.LineString([(0, 0), (0, 0.1)]), {"kind": "channel"})], "width_m: is missing"),
        ([(shapely.box(5e5, 6e6, 6e5, 7e6), {})], "EPSG:4326"),
    ],
)
def test_bad_geojson_names_the_cause(features, words, tmp_path):
    with pytest.raises(InputError, match=words):
        list(check_file(qgis(tmp_path, features)))


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.geojson", "", "is empty"),
        ("a.geojson", '{"type": "FeatureCollection", "features": [{', "not valid JSON"),
        ("a.geojson", '{"features": [{"geometry": {"type": "Polygon"}}]}', "feature 1"),
        ("a.toml", "", "is an empty area"),
        ("a.toml", "[[land]]\noutline_m = [[0, 0], [1, 1]]", "line 2.*three or more points"),
        ("a.toml", "[[current]]\nspeed_kn = 2", "path_m and width_m"),
        ("a.toml", 'geojson = "gone.geojson"', "line 1.*no file"),
    ],
)
def test_a_broken_or_empty_area_names_the_cause(name, text, words, tmp_path):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=words):
        sail(tables={"area": str(tmp_path / name)})


@pytest.mark.parametrize(
    ("start", "words"),
    [
        ({"east_m": 95}, "would lie on land"),
        ({"east_m": -150}, "draught of 6.5 m, and at 0 m north, -150 m east it is 3 m deep"),
        ({"moored": True}, "quay with bollards"),
        ({"latitude_deg": 3, "longitude_deg": 4}, r"needs an area with an \[origin\]"),
    ],
)
def test_a_start_that_cannot_be_is_refused(start, words, tmp_path):
    area = {
        "land": [{"outline_m": box(-500, 100, 500, 500)}],
        "depth": [{"outline_m": box(-500, -500, 500, -100), "depth_m": 3}],
    }
    with pytest.raises(InputError, match=words):
        in_area(tmp_path, area, **start)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("A.000", b"", "is empty"),
        ("A.000", b"PK\x03\x04" + bytes(200), "not an S-57 cell"),
        ("A.000", b"015823LE1 0900201 ! 3404" + bytes(50), "damaged or cut short"),
        ("A.002", b"015823LE1", "Name its base cell, A.000"),
    ],
)
def test_a_broken_chart_names_the_cause(name, content, words, tmp_path):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=words):
        import_chart(tmp_path / name)


def test_without_the_extra_the_message_names_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match=r"\.\[charts\]"):
        import_chart(Path("A.000"))
