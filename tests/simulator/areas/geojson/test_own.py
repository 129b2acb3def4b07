"""GeoJSON in Icehelm's own attributes, and what a user is told of any GeoJSON."""

import pytest
from shapely import LineString, Point, box

from simulator.areas.geojson.reading import import_geojson
from simulator.areas.reading import load_area
from simulator.areas.shapes import land_of
from simulator.checking.any_file import check_file
from simulator.files.errors import InputError
from tests.geojson_files import ground, load, said, write
from tests.real_files import real_file
from tests.sailing import sail

SHORE, BAY = box(19.5, 70.21, 19.9, 70.3), box(19.5, 70.1, 19.9, 70.21)
DRAWN = [(SHORE, {}), (BAY, {"depth": 12}), (Point(19.89, 70.11), {"type": "buoy"})]
# As the first release read them.
ORIGIN, BUOY_M = (70.1545, 19.7), [-4964.6, 7217.2]
ISLAND_ORIGIN = (70.2095, 19.69912)


@pytest.mark.parametrize("labels", [{}, {"natural": "water", "depth_m": 12, "type": "way"}])
def test_a_file_in_our_own_terms_keeps_its_released_positions(tmp_path, labels):
    area = load(tmp_path, [DRAWN[0], (BAY, DRAWN[1][1] | labels), DRAWN[2]])
    assert (area.format, area.coverage, area.buoy[0].at_m) == (1, [], BUOY_M)
    assert (area.origin.latitude_deg, area.origin.longitude_deg) == ORIGIN


def test_tagged_land_keeps_its_released_origin_and_gets_room_to_start(tmp_path):
    area = load(tmp_path, [(SHORE, {"place": "island"})])
    assert (area.origin.latitude_deg, area.origin.longitude_deg) == ISLAND_ORIGIN
    assert land_of(area).distance(Point(area.start.north_m, area.start.east_m)) > 500


@pytest.mark.parametrize(
    ("head", "origin", "keys", "expected"),
    [
        ("format = 1", True, {"kind": "land"}, 1),
        ("format = 1", True, {"place": "island"}, 1),
        ("", True, {"place": "island"}, 1),
        ("format = 1", False, {"kind": "land"}, 1),
        ("format = 1", False, {"place": "island"}, 1),
        ("format = 2", False, {"kind": "land"}, 2),
        ("format = 2", True, {"kind": "land"}, 2),
    ],
)
def test_the_format_is_that_of_the_projection_used(tmp_path, head, origin, keys, expected):
    write(tmp_path, [(SHORE, keys)])
    table = "[origin]\nlatitude_deg = 70.2\nlongitude_deg = 19.0" * origin
    (tmp_path / "area.toml").write_text(f'{head}\ngeojson = "port.geojson"\n{table}')
    area = load_area(str(tmp_path / "area.toml"))
    assert area.format == expected
    # A metre inside its corner, and a metre outside. The two projections differ by far more.
    assert [ground(area, 19.89997, 70.3 + step) for step in (-1e-5, 1e-5)] == ["land", 200]


def test_an_import_is_conformal_and_starts_no_run_with_a_notice(tmp_path):
    area = import_geojson([write(tmp_path, DRAWN)])
    assert (area.format, area.name, area.account.notice) == (2, "port", "")


def test_land_split_at_180_degrees_is_joined_with_room_beside_it(tmp_path):
    west, east = box(179.98, -16.8, 180, -16.79), box(-180, -16.803, -179.98, -16.793)
    path = write(tmp_path, [(west, {"kind": "land"}), (east, {})])
    area = load_area(str(path))
    assert (len(area.land), ground(area, 180, -16.795)) == (1, "land")
    assert land_of(area).area == pytest.approx(4263 * 1107, rel=0.005)
    assert 500 < land_of(area).distance(Point(0, 0)) < 3000
    assert sail("kvlcc2", {"area": str(path)})["aground"] == 0


def test_the_reported_file_at_180_degrees():
    area = load_area(str(real_file("faults/date-line.geojson")))
    assert (len(area.land), ground(area, -179.99, -16.795)) == (1, "land")


def test_dangers_bridges_and_a_coverage(tmp_path):
    span = box(19.6, 70.15, 19.601, 70.16)
    features = [
        (BAY, {"kind": "coverage"}),
        (Point(19.7, 70.15), {"kind": "danger", "danger": "Rock", "depth": "2", "sounded": 0}),
        (LineString([(19.8, 70.15), (19.801, 70.15)]), {"kind": "wreck", "radius_m": 4}),
        (span, {"kind": "bridge", "clearance_m": 8, "opens": "yes"}),
        (Point(19.7, 70.12), {"kind": "buoy", "body_colours": "red, white"}),
    ]
    area = load(tmp_path, features)
    assert [(each.kind, each.depth_m, each.sounded, each.radius_m) for each in area.danger] == [
        ("rock", 2, False, 10),
        ("wreck", None, True, 4),
    ]
    assert (area.bridge[0].clearance_m, area.bridge[0].opens) == (8, True)
    assert area.buoy[0].body_colours == ["red", "white"]
    assert (ground(area, 19.7, 70.2), ground(area, 19.7, 70.22)) == (200, "no data")
    assert (area.account.guessed, area.account.left_out) == ([], [])
    with pytest.raises(InputError, match=r"feature 1 \(danger\): danger = 'reef': must be wreck"):
        load(tmp_path, [(span, {"kind": "danger", "danger": "reef"})])


@pytest.mark.parametrize("slip", ["dept_m", "Depth (m)", "water_depth", "depth_ft"])
def test_a_slip_that_turns_water_into_land_is_named(tmp_path, slip):
    account = load(tmp_path, [(BAY, {slip: 12, "fid": 1, "remark": "x"}), (None, {})]).account
    assert said(account.guessed, "taken as land", "feature 1")
    assert said(account.left_out, slip, "meant as depth_m")
    assert said(account.left_out, "no geometry", "feature 2")
    assert len(account.left_out) == 2


def test_a_depth_area_that_land_hides_is_named(tmp_path):
    dock = (SHORE.centroid.buffer(0.01), {"depth_m": 9})
    area = load(tmp_path, [(SHORE, {"kind": "land"}), DRAWN[1], dock])
    assert [said([each], "wholly in land", "feature 3") for each in area.account.guessed] == [True]


def test_a_layer_of_the_users_may_have_the_name_of_a_charts_class(tmp_path):
    area = load(tmp_path, [(BAY, {"depth_m": 5, "DRVAL1": 4}), (SHORE, {})], name="bridge")
    assert (area.format, area.bridge, ground(area, 19.7, 70.15)) == (1, [], 5)


def test_a_key_of_another_kind_is_listed(tmp_path):
    account = load(tmp_path, [(BAY, {"kind": "land", "depth_m": 12, "name": "Bay"})]).account
    assert [said([each], "depth_m", "land") for each in account.left_out] == [True]


@pytest.mark.parametrize("name", ["port.geojson", "area.toml"])
def test_whoever_only_names_it_in_a_scenario_hears_of_the_guesses(tmp_path, name):
    write(tmp_path, DRAWN)
    (tmp_path / "area.toml").write_text('geojson = "port.geojson"\n[account]\nguessed = ["Mine"]')
    (tmp_path / "run.toml").write_text(f'area = "{name}"\n[ship]\nmodel = "electric-ferry"')
    lines = list(check_file(str(tmp_path / "run.toml")))
    assert said(lines, "taken as land")
    assert said(lines, "Mine") == (name == "area.toml")
    log = sail("electric-ferry", {"area": str(tmp_path / name)}).engine.log
    assert ["taken as land" in each.value for each in log if each.kind == "notice"] == [True]


def test_a_file_with_nothing_guessed_gives_no_notice(tmp_path):
    path = write(tmp_path, [(SHORE, {"kind": "land"}), DRAWN[1]])
    log = sail("electric-ferry", {"area": str(path)}).engine.log
    assert [each for each in log if each.kind == "notice"] == []


@pytest.mark.parametrize("keys", [{"kind": "land"}, {"building": "yes"}, {"man_made": "pier"}])
def test_a_foreign_tag_does_not_move_the_origin_that_a_scenario_counts_from(tmp_path, keys):
    """The first release put it here. The file is symmetric, so the least change would move it."""
    features = [
        (box(10, 60, 10.1, 60.02), {"kind": "land"}),
        (box(10, 59.98, 10.1, 60), {"kind": "depth", "depth_m": 12}),
        (box(10.02, 59.95, 10.022, 59.951), keys),
    ]
    area = load(tmp_path, features)
    assert (area.format, area.origin.latitude_deg, area.origin.longitude_deg) == (
        1,
        59.97459,
        10.04944,
    )
