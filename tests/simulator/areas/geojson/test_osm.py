import json

import numpy as np
import pytest
import shapely
from shapely import LineString, Point, box

from simulator.areas.charts.osm_tags import measure
from simulator.areas.lights import read_light
from simulator.areas.reading import load_area
from simulator.areas.shapes import land_of
from tests.geojson_files import ground, load, metres, said, write
from tests.real_files import real_file
from tests.sailing import sail

WATER, COAST = {"natural": "water"}, {"natural": "coastline"}
BASIN = box(4.40, 51.89, 4.42, 51.90)


def seamark(sort, **keys):
    return {"seamark:type": sort} | {f"seamark:{sort}:{key}": each for key, each in keys.items()}


def light(number="", **keys):
    return {f"seamark:light:{number and f'{number}:'}{key}": each for key, each in keys.items()}


@pytest.mark.parametrize(
    "saved",
    [
        lambda tags: {"@id": "way/1", "type": "multipolygon"} | tags,
        lambda tags: {"type": "way", "id": 1, "tags": tags, "relations": [], "meta": {}},
        lambda tags: {"osm_id": "1", "other_tags": ",".join(f'"{k}"=>"{tags[k]}"' for k in tags)},
        lambda tags: {"osm_way_id": "1", "landuse": None, "other_tags": json.dumps(tags)},
        lambda tags: {key.upper(): value.title() for key, value in tags.items()},
    ],
    ids=["overpass", "osmtogeojson", "ogr2ogr", "ogr2ogr with json", "capitals"],
)
def test_tags_are_found_where_each_exporter_puts_them(tmp_path, saved):
    area = load(tmp_path, [(BASIN, saved(WATER | {"depth": "30 ft"}))])
    assert (area.land, ground(area, 4.41, 51.895)) == ([], 9.14)


@pytest.mark.parametrize(
    "tags",
    [
        WATER,
        {"waterway": "riverbank"},
        {"waterway": "dock", "landuse": "industrial"},
        {"landuse": "basin"},
        {"seamark:type": "harbour_basin"},
        {"seamark:type": "fairway"},
        {"fclass": "water", "osm_id": "7"},
    ],
    ids=str,
)
def test_water_with_no_depth_is_water_and_says_what_was_assumed(tmp_path, tags):
    area = load(tmp_path, [(BASIN, tags)])
    assert (ground(area, 4.41, 51.895), ground(area, 4.43, 51.895)) == (15, "no data")
    assert said(area.account.guessed, "15 m deep")
    assert said(area.account.guessed, "no data")


def test_the_user_can_replace_the_assumed_depth_but_not_a_given_one(tmp_path):
    fairway = (box(4.40, 51.89, 4.405, 51.90), seamark("fairway", minimum_depth="12"))
    path = write(tmp_path, [(BASIN, WATER), fairway])
    (tmp_path / "area.toml").write_text('geojson = "port.geojson"\ndepth_m = 7')
    area = load_area(str(tmp_path / "area.toml"))
    assert (ground(area, 4.402, 51.895), ground(area, 4.41, 51.895)) == (12, 7)
    assert not said(area.account.guessed, "m deep")
    tables = {"area": str(path), "water": {"depth_m": 21}}
    depths = [
        sail("electric-ferry", tables, latitude_deg=51.895, longitude_deg=east)["depth_m"]
        for east in (4.402, 4.412)
    ]
    assert depths == [12, 21]


@pytest.mark.parametrize(
    "tags",
    [
        {"type": "boundary", "landuse": "industrial", "industrial": "port"},
        {"boundary": "administrative", "place": "city"},
        {"landuse": "harbour"},
        {"leisure": "marina"},
        {"natural": "bay"},
        {"seamark:type": "anchorage", "depth": "4"},
        {"seamark:type": "restricted_area", "landuse": "military"},
        {"amenity": "ferry_terminal"},
        {"@id": "way/5"},
    ],
    ids=str,
)
def test_a_zone_is_neither_land_nor_depth(tmp_path, tags):
    area = load(tmp_path, [(BASIN, tags)])
    assert (area.is_charted, len(area.account.left_out)) == (False, 1)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "outer", [{"landuse": "industrial"}, {"place": "island"}, {"kind": "land"}, {}], ids=str
)
def test_water_in_land_is_water_and_an_island_in_that_is_land(tmp_path, outer, order):
    nested = [outer, WATER, {"place": "islet"}, WATER | {"depth": "2"}]
    sizes = (0.04, 0.02, 0.006, 0.002)
    features = [(Point(4, 52).buffer(size), tags) for size, tags in zip(sizes, nested, strict=True)]
    area = load(tmp_path, features[::order])
    found = [ground(area, 4 + east, 52) for east in (0.03, 0.01, 0.004, 0)]
    assert [each == "land" for each in found] == [True, False, True, False]


def test_a_land_use_that_laps_over_a_river_leaves_it_water(tmp_path):
    works = (box(4.405, 51.897, 4.41, 51.903), {"landuse": "industrial"})
    area = load(tmp_path, [(BASIN, WATER), works])
    assert (ground(area, 4.407, 51.898), ground(area, 4.407, 51.902)) == (15, "land")


def test_a_pond_on_an_island_does_not_make_the_sea_land(tmp_path):
    area = load(tmp_path, [(BASIN, {"place": "island"}), (BASIN.centroid.buffer(0.001), WATER)])
    assert ground(area, 4.43, 51.895) == 15


def test_a_canal_with_a_width_is_water_and_one_without_is_listed(tmp_path):
    canal = {"waterway": "canal", "width": "100 m", "depth": "5"}
    lines = [(LineString([(4.39, north), (4.43, north)]), canal) for north in (51.895, 51.898)]
    lines[1] = (lines[1][0], {"waterway": "canal"})
    area = load(tmp_path, [(BASIN, {"landuse": "farmland"}), *lines])
    across = [ground(area, 4.41, 51.895 + north / 111_250) for north in (45, 55, 333)]
    assert across == [5, "land", "land"]
    assert said(area.account.left_out, "no width")


@pytest.mark.parametrize("turn", range(0, 360, 40))
def test_the_land_is_on_the_left_of_an_open_coastline(tmp_path, turn):
    def turned(shape):
        return shapely.affinity.rotate(shape, turn, origin=(10, 0))

    east = np.linspace(9.97, 10.03, 31)
    points = np.column_stack([east, 0.004 * np.sin(300 * east)])
    # Out of order, and with a way missing, as an extract may have them.
    ways = [LineString(points[a:b]) for a, b in ((22, 31), (0, 11), (10, 21))]
    island = Point(10, -0.012).buffer(0.002).exterior.reverse()
    area = load(tmp_path, [(turned(LineString(way)), COAST) for way in (*ways, island)])
    for along in np.linspace(9.975, 10.025, 7):
        sides = [ground(area, *turned(Point(along, north)).coords[0]) for north in (0.007, -0.007)]
        assert sides == ["land", 15]
    assert ground(area, *turned(Point(10, -0.012)).coords[0]) == "land"
    assert said(area.account.guessed, "Gaps in the coastline")
    assert land_of(area).distance(Point(0, 0)) > 500


def test_a_strait_between_two_coastlines_stays_open(tmp_path):
    north, south = LineString([(5, 60.004), (5.1, 60.004)]), LineString([(5.09, 60), (5.01, 60)])
    area = load(tmp_path, [(north, COAST), (south, COAST)])
    assert [ground(area, 5.05, at) for at in (59.99, 60.002, 60.01)] == ["land", 15, "land"]
    assert [ground(area, at, 60.002) for at in (4.99, 5.11)] == [15, 15]


def test_coastlines_that_disagree_are_announced(tmp_path):
    lines = [LineString([(5, north), (5.1, north)]) for north in (60, 60.02)]
    assert said(load(tmp_path, [(line, COAST) for line in lines]).account.guessed, "disagree")


def test_a_way_that_osmium_writes_twice_counts_once(tmp_path):
    wreck, tags = box(4.41, 51.895, 4.411, 51.896), seamark("wreck", depth="3")
    twice = [(LineString(wreck.exterior), tags), (shapely.MultiPolygon([wreck]), tags)]
    assert [len(each.outline_m) for each in load(tmp_path, twice).danger] == [4]


def test_a_buoy_has_its_side_its_light_and_its_region(tmp_path):
    port = seamark("buoy_lateral", category="port", colour="green", shape="can")
    south = seamark("buoy_cardinal", category="south") | {"seamark:name": "Süd"}
    features = [
        (Point(-1.148, 44.665), port | light(character="Fl", colour="green", period="2.5")),
        (Point(-1.14, 44.66), south | light(character="Q+LFl", group="6", period="15")),
    ]
    area = load(tmp_path, features)
    assert (area.buoyage, area.coverage) == ("b", [])
    assert [(each.mark, each.light, each.name) for each in area.buoy] == [
        ("port", "Fl G 2.5s", ""),
        ("south", "Q(6)+LFl 15s", "Süd"),
    ]
    assert area.buoy[0].at_m == pytest.approx(metres(area, -1.148, 44.665), abs=0.1)


def test_numbered_sectors_are_one_light(tmp_path):
    tags = seamark("light_major") | light(character="Oc(2)", period="9", height="16 m")
    tags |= light(1, colour="red", sector_start="340", sector_end="357", range="9")
    tags |= light(2, colour="white", sector_start="357", sector_end="003", range="9")
    (found,) = load(tmp_path, [(Point(11, 54), tags)]).light
    assert found.light == "Oc(2) WR 9s 16m 9M"
    shown = read_light(found.light, found.sectors)
    assert [shown.colour_on(bearing) for bearing in (350, 0, 90)] == ["R", "W", None]


@pytest.mark.parametrize(
    ("tags", "kind", "depth"),
    [
        (seamark("wreck", category="dangerous") | {"depth": "2 fathoms"}, "wreck", 3.66),
        (seamark("wreck", category="hull_showing"), "wreck", None),
        (seamark("rock", water_level="awash"), "rock", 0),
        (seamark("rock") | {"depth_m": 4}, "rock", 4),
        (seamark("platform"), "platform", None),
        ({"natural": "rock"}, "rock", -2),
        (seamark("obstruction") | {"depth": "deep"}, "obstruction", -2),
    ],
    ids=str,
)
def test_dangers_come_in_on_the_safe_side(tmp_path, tags, kind, depth):
    area = load(tmp_path, [(Point(4.41, 51.895), tags)])
    assert [(each.kind, each.depth_m) for each in area.danger] == [(kind, depth)]
    assert said(area.account.left_out, "depth=deep") == (tags.get("depth") == "deep")


def test_piers_breakwaters_and_bridges(tmp_path):
    def across(east):
        return LineString([(east, 51.889), (east, 51.901)])

    features = [
        (BASIN, WATER),
        (LineString([(4.401, 51.89), (4.401, 51.892)]), {"man_made": "pier", "name": "Pier"}),
        (LineString([(4.403, 51.89), (4.403, 51.892)]), {"man_made": "breakwater", "name": "Mole"}),
        (across(4.415), {"highway": "primary", "bridge": "yes", "maxheight": "4"}),
        (Point(4.415, 51.895), seamark("bridge", clearance_height="24.5")),
        (across(4.418), {"type": "bridge", "railway": "rail", "bridge": "movable"}),
        (across(4.43), {"highway": "primary"}),
    ]
    area = load(tmp_path, features)
    assert {each.name: each.fender_height_m for each in area.quay} == {"Pier": 1, "Mole": 0}
    assert [(each.clearance_m, each.opens) for each in area.bridge] == [(24.5, False), (None, True)]
    assert area.account.left_out == ["Lines tagged highway: 1"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *(("12", 12), ("12.5m", 12.5), ("12,5 m", 12.5), ("-0.4", -0.4), ("40'", 12.19)),
        *(("10'6\"", 3.2), ("3-5", 3), ("7;4", 4), ("250 cm", 2.5)),
        *(("1,000", None), ("12 furlongs", None), ("nan", None), ("", None)),
    ],
)
def test_measures(text, expected):
    assert measure(text) == expected


def test_the_reported_files():
    area = load_area(str(real_file("faults/osm-water-becomes-land.geojson")))
    assert [ground(area, east, 51.892) for east in (4.33, 4.38, 4.41)] == [9.1, 12, 12]
    assert said(area.account.guessed, "12 m deep")
    area = load_area(str(real_file("faults/osm-seamark-buoy.geojson")))
    assert (area.buoy[0].mark, area.buoy[0].light, len(area.quay)) == ("port", "Fl R 2.5s", 1)
    area = load_area(str(real_file("faults/osm-type-multipolygon.geojson")))
    assert ground(area, 4.41, 51.895) == "land"
    area = load_area(str(real_file("charts/osm-port-of-los-angeles.geojson")))
    assert area.land == []
    assert said(area.account.left_out, "neither land nor water")
