"""What each kind of charted object becomes, on small features of our own."""

import numpy as np
import pytest
import shapely
from shapely import LineString, MultiPoint, Point, Polygon, box

from simulator.areas.charts.features import Feature, feature_of
from simulator.areas.shapes import bollards_of, coverage_of, fenders_of, polygon_of
from simulator.areas.writing import write_area
from tests.chart_cells import depth_at, depths_at, feature, translated
from tests.sailing import sail

SOLID = -np.inf
SEA = box(-1000, -1000, 1000, 1000)
SHAPES = Point(0, 0), LineString([(-50, 0), (50, 0)]), box(-20, -20, 20, 20)


def water(least=30, most=50, outline=SEA):
    return feature("DEPARE", outline, DRVAL1=least, DRVAL2=most)


def test_attributes_are_understood_however_gdal_gives_them():
    for colours in ("3,1", ["3", "1"], np.array(["3", "1"]), "(2:3,1)", [3.0, 1.0]):
        raw = {"COLOUR": colours, "catlam": np.float64(2), "VALSOU": "4.5", "OBJNAM": 7}
        raw |= {"DRVAL1": np.nan, "WATLEV": "", "LITVIS": [], "HEIGHT": "tall"}
        made = feature_of("boylat", Point(0, 0), raw)
        assert made.code == "BOYLAT"
        assert made.attributes == {"COLOUR": (3, 1), "CATLAM": 2, "VALSOU": 4.5, "OBJNAM": "7"}


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.geom_type)
@pytest.mark.parametrize(
    ("code", "attributes", "depth", "sounded"),
    [
        ("WRECKS", {"VALSOU": 2.4}, 2.4, True),
        ("WRECKS", {"VALSOU": 44}, 30, True),
        ("WRECKS", {"CATWRK": 2, "WATLEV": 3}, 0, False),
        ("WRECKS", {"CATWRK": 1, "WATLEV": 3}, 20.1, False),
        ("WRECKS", {"CATWRK": 1, "WATLEV": 4}, -2, False),
        ("WRECKS", {"CATWRK": 4, "VALSOU": 9}, SOLID, True),
        ("WRECKS", {"WATLEV": 2}, SOLID, True),
        ("UWTROC", {"WATLEV": 5}, 0, False),
        ("UWTROC", {"WATLEV": 4, "VALSOU": -1.2}, -1.2, True),
        ("UWTROC", {}, -2, False),
        ("OBSTRN", {"WATLEV": 3, "CATOBS": 6}, 0, False),
        ("OBSTRN", {"WATLEV": 3, "EXPSOU": 1}, 20.1, False),
        ("OBSTRN", {"WATLEV": 3, "EXPSOU": 2}, 0, False),
        ("OBSTRN", {"WATLEV": 7}, SOLID, True),
        ("MARCUL", {"WATLEV": 3}, 0, False),
        ("PIPSOL", {"DRVAL1": 7}, 7, True),
        ("SLCONS", {"CATSLC": 7, "WATLEV": 4}, -2, False),
        ("PILPNT", {"WATLEV": 3}, 0, False),
        ("CAUSWY", {"WATLEV": 4}, -2, False),
        *((code, {}, SOLID, True) for code in ("OFSPLF", "HULKES", "DAMCON", "GATCON", "LNDARE")),
        ("LNDMRK", {"CATLMK": 19}, SOLID, True),
    ],
)
def test_a_danger_is_judged_on_the_safe_side(code, attributes, depth, sounded, shape):
    area = translated(water(), feature(code, shape, **attributes))
    assert (depth_at(area, 0, 0), depth_at(area, 0, 40)) == (depth, 30)
    assert all(danger.sounded == sounded for danger in area.danger)
    assert any("no sounding" in line for line in area.account.guessed) != sounded
    assert area.account.left_out == []


def test_what_stands_on_land_is_no_danger_and_is_counted():
    land = feature("LNDARE", box(1000, -1000, 2000, 1000))
    area = translated(water(), land, feature("LNDMRK", Point(1500, 0), CATLMK=19))
    assert (area.danger, area.account.left_out) == ([], ["Landmarks: 1"])


def test_a_danger_too_small_for_the_grid_is_kept():
    area = translated(water(), feature("UWTROC", box(0, 0, 0.03, 0.03), VALSOU=1))
    assert depth_at(area, 0, 0) == 1


def test_soundings_deepen_a_band_but_never_past_its_range_or_a_sounding():
    random = np.random.default_rng(5)
    rows = np.column_stack(
        [random.uniform(-990, 990, (300, 2)), random.uniform(8, 26, 300).round(1)]
    )
    area = translated(water(10, 20), feature("SOUNDG", MultiPoint(rows)))
    assert (depths_at(area, rows[:, :2]) <= rows[:, 2]).all()
    everywhere = depths_at(area, random.uniform(-999, 999, (3000, 2)))
    assert 13 < everywhere.mean() < everywhere.max() <= 20


def test_unknown_depths_are_none_unless_sounded():
    soundings = MultiPoint([(north, east, 3.4) for north in (-900, -100) for east in (-900, 900)])
    area = translated(
        feature("DEPARE", box(-1000, -1000, 500, 1000)),
        feature("UNSARE", box(500, -1000, 700, 1000)),
        feature("M_COVR", SEA, CATCOV=1),
        feature("M_COVR", box(1000, -1000, 2000, 1000), CATCOV=2),
        feature("SOUNDG", soundings),
    )
    found = [depth_at(area, north, 0) for north in (-500, 490, 600, 900, 1500)]
    assert found == pytest.approx([3, 0, 0, 0, np.nan], nan_ok=True)
    for words in ("no least depth", "Unsurveyed", "Blank"):
        assert any(words in line for line in area.account.guessed)


@pytest.mark.parametrize("seed", range(3))
def test_the_ground_tiles_the_coverage_with_no_gap_or_overlap(seed):
    random = np.random.default_rng(seed)
    cells = shapely.voronoi_polygons(MultiPoint(random.uniform(-300, 300, (60, 2))), extend_to=SEA)
    shapes = [(cell & SEA).segmentize(random.uniform(20, 90)) for cell in cells.geoms]
    depths = random.integers(3, 9, len(shapes))
    area = translated(*(water(int(d), 99, shape) for d, shape in zip(depths, shapes, strict=True)))
    tiles = [polygon_of(table) for table in area.depth]
    assert shapely.coverage_is_valid(tiles)
    assert shapely.area(tiles).sum() == pytest.approx(coverage_of(area).area, abs=1e-3)
    assert coverage_of(area).hausdorff_distance(SEA) < 0.5
    assert (depths_at(area, shapely.get_coordinates(shapely.centroid(shapes))) == depths).all()


@pytest.mark.parametrize(
    "lone",
    [
        feature("BOYLAT", Point(0, 0), CATLAM=1),
        feature("LNDARE", SEA),
        feature("LNDARE", Polygon([(0, 0), (99, 99), (0, 99), (99, 0)])),
        feature("DRGARE", SEA, DRVAL1=9),
        feature("WRECKS", Point(0, 0), EXPSOU=1, WATLEV=3),
        feature("SOUNDG", Point(0, 0, 5)),
        feature("BRIDGE", Point(0, 0)),
        feature("SLCONS", LineString([(0, 0), (0, 99)]), CATSLC=10),
        feature("BERTHS", LineString([(0, 0), (0, 99)])),
        feature("MORFAC", Point(0, 0), CATMOR=7),
    ],
    ids=lambda each: each.code,
)
def test_one_object_alone_is_taken_and_sets_no_limits(lone):
    area = translated(lone)
    assert (area.is_charted, area.coverage, area.account.left_out) == (True, [], [])


def test_nothing_is_dropped_in_silence():
    area = translated(
        Feature("UWTROC", Point()),
        Feature("UWTROC", Point(500_000, 6_000_000)),
        feature("DEPARE", LineString([(0, 0), (9, 9)])),
        feature("SOUNDG", Point(0, 0)),
        feature("TSSLPT", SEA),
    )
    assert sorted(area.account.left_out) == [
        "Depth areas that have no outline: 1",
        "Rocks with no usable position: 2",
        "Soundings with no depth: 1",
        "Traffic lanes: 1",
    ]


def test_each_span_has_its_own_clearance_and_piers_are_solid():
    spans = [{"VERCLR": 21}, {"CATBRG": 4, "VERCCL": 6, "VERCOP": 40}, {"CATBRG": 5}, {"CATBRG": 6}]
    area = translated(
        water(),
        *(
            feature("BRIDGE", LineString([(0, 99 * n), (0, 99 * n + 99)]), **keys)
            for n, keys in enumerate(spans)
        ),
        feature("PYLONS", box(-6, 96, 6, 102), WATLEV=4),
        feature("PYLONS", Point(0, 198)),
    )
    found = [(each.clearance_m, each.opens, each.open_clearance_m) for each in area.bridge]
    assert found == [(21, False, None), (6, True, 40), (None, True, None), (0, False, None)]
    assert (depth_at(area, 0, 99), depth_at(area, 0, 50), area.piles_m) == (SOLID, 30, [[0, 198]])


def harbour(*more):
    """Land lies north of a straight shore."""
    land = feature("LNDARE", box(0, -1000, 500, 1000))
    return translated(water(9, 10, box(-1000, -1000, 0, 1000)), land, *more)


SHORE = LineString([(0, -150), (0, 150)])


@pytest.mark.parametrize(
    "quay",
    [
        *(feature("SLCONS", SHORE, CATSLC=category) for category in (4, 6, 15, 16, None)),
        feature("BERTHS", Point(25, 0)),
        feature("BERTHS", LineString([(-3, -150), (-3, 150)])),
        feature("BERTHS", box(-30, -150, 0, 150)),
    ],
)
def test_a_ship_can_lie_moored_at_a_wharf_or_a_berth(quay, tmp_path):
    write_area(harbour(quay), tmp_path / "port.toml", overwrite=False)
    tables = {"area": str(tmp_path / "port.toml"), "weather": {"wind_kn": 20, "wind_from_deg": 180}}
    run = sail("electric-ferry", tables, north_m=-14, east_m=0, heading_deg=90, moored=True)
    assert (run.wait(60)["aground"], run["depth_m"]) == (0, pytest.approx(9))
    assert abs(run["north_m"] + 14) < 3


def test_berths_share_a_wharf_by_name_and_keep_their_depth():
    area = harbour(
        feature("SLCONS", LineString([(0, -500), (0, 500)]), CATSLC=15),
        feature("BERTHS", Point(20, -60), OBJNAM="7", DRVAL1=6),
        feature("BERTHS", Point(-20, 60), OBJNAM="Coal quay", DRVAL1=14),
        feature("BERTHS", Point(-600, 0)),
    )
    reaches = {quay.name: sorted(east for _, east in quay.path_m) for quay in area.quay}
    assert (reaches["Berth 7"], reaches["Coal quay"]) == ([-210, 0], [0, 210])
    assert len(fenders_of(area)) == pytest.approx(1000 / 12, abs=2)
    assert [depth_at(area, -10, east) for east in (-60, 60)] == [6, 9]
    assert [line[:6] for line in area.account.left_out] == ["Berths"]


def test_a_breakwater_is_hard_and_a_dolphin_takes_a_line():
    area = harbour(
        feature("SLCONS", LineString([(0, 0), (-200, 0)]), CATSLC=1),
        feature("SLCONS", LineString([(-300, 0), (-400, 0)]), CATSLC=10),
        feature("MORFAC", Point(-50, 300), CATMOR=1),
    )
    assert [quay.fender_height_m for quay in area.quay] == [0, 0]
    assert bollards_of(area).tolist() == area.piles_m == [[-50, 300]]


@pytest.mark.parametrize(
    ("told", "region"),
    [
        (feature("M_NSYS", SEA, MARSYS=2), "b"),
        (feature("BOYLAT", Point(0, 0), CATLAM=1, COLOUR=4), "b"),
        (feature("BOYLAT", Point(0, 0), CATLAM=1), "a"),
    ],
)
def test_the_buoyage_is_as_stated_or_as_painted(told, region):
    assert translated(told).buoyage == region


@pytest.mark.parametrize(
    ("charted", "colours"), [({"COLOUR": (1, 5)}, ["white", "blue"]), ({}, ["white"])]
)
def test_a_mooring_buoy_does_not_look_like_a_special_mark(charted, colours):
    (buoy,) = translated(water(), feature("MORFAC", Point(0, 0), CATMOR=7, **charted)).buoy
    assert (buoy.body_colours, buoy.body_shape, buoy.topmark_shape) == (colours, "barrel", "none")
