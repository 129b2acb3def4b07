"""GeoJSON that GDAL made of the layers of an S-57 chart."""

import json
import subprocess
import sys

import pytest
import shapely
from shapely import MultiPoint, Point, box

from simulator.areas.charts.catalogue import class_acronyms
from simulator.areas.charts.gdal_layers import CLASSES
from simulator.areas.charts.importing import import_chart
from simulator.areas.geojson.reading import import_geojson
from simulator.areas.reading import load_area
from simulator.files.errors import InputError
from tests.geojson_files import ground, load, said, write
from tests.real_files import real_file
from tests.sailing import sail

BAND, SHORE = box(-80.2, 25.7, -80.18, 25.72), box(-80.22, 25.7, -80.2, 25.72)
DEPTHS = {"DRVAL1": 9.1, "DRVAL2": 10.9}


def test_the_numbers_of_the_classes_are_gdals():
    pytest.importorskip("pyogrio")
    assert CLASSES.items() <= class_acronyms().items()
    assert set(range(1, 160)) <= CLASSES.keys()


@pytest.mark.parametrize(
    ("keys", "name", "members"),
    [
        (DEPTHS | {"OBJL": 42}, "port", {}),
        (DEPTHS | {"OBJL": "17003"}, "port", {"name": "Generic"}),
        (DEPTHS, "port", {"name": "DRGARE"}),
        (DEPTHS, "US5XX01M_depare", {}),
        ({"drval1": "9.1", "drval2": "10.9"}, "port", {}),
    ],
)
def test_a_depth_area_is_water_with_no_data_beyond(tmp_path, keys, name, members):
    area = load(tmp_path, [(BAND, keys)], name, **members)
    assert (ground(area, -80.19, 25.71), ground(area, -80.17, 25.71)) == (9.1, "no data")
    assert (area.format, area.land) == (2, [])


@pytest.mark.parametrize(
    "keys", [{"OBJL": 119}, {"OBJL": 51}, {"CATREA": "4"}, {"RCID": 7}, {"OBJL": 9999}], ids=str
)
def test_a_zone_of_a_chart_is_not_land(tmp_path, keys):
    area = load(tmp_path, [(BAND, keys)])
    assert (area.is_charted, len(area.account.left_out)) == (False, 1)


@pytest.mark.parametrize("green", [["4"], [4], "4", "(1:4)", 4])
def test_layers_join_and_a_buoy_finds_its_light(tmp_path, green):
    at = Point(-80.19, 25.705)
    layers = {
        "DEPARE": [(BAND, DEPTHS)],
        "LNDARE": [(SHORE, {})],
        "BOYLAT": [(at, {"CATLAM": 1, "COLOUR": green})],
        "LIGHTS": [(at, {"LITCHR": 2, "SIGPER": 4, "COLOUR": green, "CATLIT": []})],
        "WRECKS": [(Point(-80.185, 25.715), {"VALSOU": 2.4, "WATLEV": 3})],
        "SOUNDG": [(MultiPoint([(-80.195, 25.71, 9.7)]), {})],
    }
    area = import_chart(*(write(tmp_path, features, name) for name, features in layers.items()))
    assert (area.buoyage, area.buoy[0].mark, area.buoy[0].light) == ("b", "port", "Fl G 4s")
    assert (area.danger[0].kind, area.danger[0].depth_m, area.soundings_m[0][2]) == (
        "wreck",
        2.4,
        9.7,
    )
    assert [ground(area, east, 25.71) for east in (-80.23, -80.21, -80.19)] == [
        "no data",
        "land",
        9.1,
    ]
    assert area.account.left_out == []


def test_soundings_alone_make_a_bottom(tmp_path):
    places = [(10 + east / 200, 55 + north / 200, 6.5) for east in range(5) for north in range(5)]
    area = load(tmp_path, [(MultiPoint(places), {"OBJL": 129})])
    assert 4 <= ground(area, 10.012, 55.012) <= 6.5
    assert ground(area, 10.05, 55.01) == "no data"
    assert said(area.account.guessed, "made from the soundings")


def test_ground_that_the_user_adds_is_not_beyond_the_data(tmp_path):
    area = load(tmp_path, [(BAND, DEPTHS), (SHORE, {"kind": "depth", "depth_m": 5})])
    assert [ground(area, east, 25.71) for east in (-80.23, -80.21, -80.19)] == ["no data", 5, 9.1]
    line = shapely.LineString([(-80.18, 25.71), (-80.16, 25.71)])
    area = load(tmp_path, [(BAND, DEPTHS), (line, {"kind": "channel", "width": 90, "depth": 7})])
    assert [ground(area, -80.17, north) for north in (25.71, 25.711)] == [7, "no data"]


def test_a_chart_across_180_degrees(tmp_path):
    halves = [(box(179.99, -17, 180, -16.98), DEPTHS), (box(-180, -17, -179.99, -16.98), DEPTHS)]
    area = load(tmp_path, halves)
    assert (len(area.depth), ground(area, 180, -16.99)) == (1, 9.1)
    assert abs(area.origin.longitude_deg) > 179.995


def test_a_stray_feature_is_named(tmp_path):
    with pytest.raises(InputError, match=r"feature 2: lies more than 1,000 km"):
        load(tmp_path, [(BAND, DEPTHS), (Point(0, 0), {"OBJL": 159})])


def test_no_gdal_is_needed(tmp_path):
    path = write(tmp_path, [(SHORE, {"OBJL": 71})])
    code = "import sys; sys.modules['pyogrio'] = None; from simulator.areas.reading import *; "
    code += "print(len(load_area(sys.argv[1]).land))"
    assert subprocess.check_output([sys.executable, "-c", code, path], text=True) == "1\n"


def test_miamis_depth_areas_are_as_deep_as_exported():
    path = real_file("charts/ogr-US5MIACB-DEPARE.geojson")
    area = import_geojson([path, real_file("charts/ogr-US5MIACB-LNDARE.geojson")])
    bands = [
        (shapely.geometry.shape(each["geometry"]), each["properties"]["DRVAL1"])
        for each in json.loads(path.read_text())["features"]
    ]
    for shape, depth in sorted(bands, key=lambda band: -band[0].area)[:60:3]:
        assert ground(area, *shapely.maximum_inscribed_circle(shape).coords[0]) == depth
    assert load_area(str(path)).land == []
    assert sail("electric-ferry", {"area": str(path)})["aground"] == 0


def test_miamis_buoys():
    area = load_area(str(real_file("charts/ogr-US5MIACB-BOYLAT.geojson")))
    assert (len(area.buoy), area.buoyage, area.coverage) == (4, "b", [])
    assert (area.buoy[0].mark, area.buoy[0].name[-7:]) == ("starboard", "Buoy 12")
    assert said(area.account.guessed, "LIGHTS")
