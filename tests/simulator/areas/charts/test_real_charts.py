"""Imported areas, written and read back, against the same cells as GDAL alone reads them."""

import shutil
import warnings
from functools import cache

import numpy as np
import pyogrio
import pyproj
import pytest
import shapely

from simulator.areas.charts.account import Account
from simulator.areas.charts.cells import read_cells
from simulator.areas.charts.importing import import_chart
from simulator.areas.charts.sources import chart_files
from simulator.areas.reading import load_area
from simulator.areas.shapes import coverage_of, land_of, polygon_of
from simulator.areas.writing import write_area
from simulator.files.errors import InputError
from tests.chart_cells import depths_at
from tests.real_files import real_file
from tests.sailing import sail

CHESAPEAKE, TACOMA, MIAMI, BRAZIL = "US4MD81M.000", "US5WA22M.000", "US5MIACB.000", "RU3HKEH0.000"
HARBURG, HAMBURG, INVENTED = "9H7EL612.000", "9H7EL616.000", "ENC_ROOT/GB5X01NW.000"
every_cell = pytest.mark.parametrize(
    "cell", [CHESAPEAKE, TACOMA, MIAMI, BRAZIL, HARBURG, HAMBURG, INVENTED]
)
SMOOTHING = 0.75  # m, by which an edge may have moved


class Imported:
    def __init__(self, cells, path):
        self._cell, self.path = real_file(f"charts/{cells[0]}"), path
        write_area(import_chart(*(real_file(f"charts/{cell}") for cell in cells)), path, False)
        self.area = load_area(str(path))
        self._project = pyproj.Proj(
            proj="stere",
            lat_0=self.area.origin.latitude_deg,
            lon_0=self.area.origin.longitude_deg,
            ellps="WGS84",
        )
        self.charted = cache(self._charted)

    def in_metres(self, rows):
        east, north = self._project(rows[:, 0], rows[:, 1])
        return np.column_stack([north, east, rows[:, 2:]])

    def place(self, latitude, longitude):
        return self.in_metres(np.array([[longitude, latitude]]))[0]

    def depth_at(self, latitude, longitude):
        return depths_at(self.area, self.place(latitude, longitude))[0]

    def _charted(self, *layers):
        """Pairs of a shape in metres and its attributes."""
        found = []
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for layer in sorted(set(layers) & set(pyogrio.list_layers(self._cell)[:, 0])):
                meta, _, shapes, columns = pyogrio.raw.read(self._cell, layer=layer)
                for shape, *values in zip(shapely.from_wkb(shapes), *columns, strict=True):
                    shape = shape.segmentize(0.002) if shape.length else shape
                    shape = shapely.transform(shape, self.in_metres, include_z=shape.has_z)
                    found.append((shape, dict(zip(meta["fields"], values, strict=True))))
        return found

    def sail(self, model="electric-ferry", tables=None, **start):
        return sail(model, {"area": str(self.path), **(tables or {})}, **start)


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    """Each chart is imported once."""
    return cache(lambda *cells: Imported(cells, tmp_path_factory.mktemp("chart") / "area.toml"))


def spots(shape):
    """Places all over it."""
    if shape.area:
        inner = shape.buffer(-SMOOTHING)
        shape = shape.point_on_surface() if inner.is_empty else inner
    return shapely.get_coordinates([shape, shape.point_on_surface()])


def assert_no_deeper(area, limits, dangers=True):
    """`limits` are pairs of places and the most depth that they may have."""
    places = np.concatenate([np.empty((0, 2)), *(each for each, _ in limits)])
    most = np.repeat([depth for _, depth in limits], [len(each) for each, _ in limits])
    deeper = ~(depths_at(area, places, dangers) <= most + 1e-6)
    assert places[deeper].tolist() == []


@every_cell
def test_no_danger_is_lost(cell, imported):
    chart, limits = imported(cell), []
    for shape, facts in chart.charted("WRECKS", "UWTROC", "OBSTRN", "MARCUL"):
        if facts["WATLEV"] in (1, 2, 7):
            most = -np.inf
        elif np.isfinite(facts["VALSOU"]):
            most = facts["VALSOU"]
        else:
            most = 20.1 if facts.get("CATWRK") == 1 or facts["EXPSOU"] == 1 else 0.0
        limits.append((spots(shape), most))
    solid = chart.charted("OFSPLF", "HULKES", "GATCON", "DAMCON", "LNDARE", "FLODOC")
    limits += [(spots(shape), -np.inf) for shape, _ in solid]
    works = chart.charted("SLCONS", "PILPNT", "MORFAC", "PYLONS", "PONTON")
    limits += [(spots(shape), 0.0) for shape, facts in works if facts.get("WATLEV") in (3, 4, 5)]
    rim = coverage_of(chart.area).buffer(-SMOOTHING)
    shapely.prepare(rim)
    assert_no_deeper(chart.area, [(at[shapely.contains_xy(rim, at)], most) for at, most in limits])

    area = chart.area
    points = [*area.piles_m, *area.bollards_m, *(buoy.at_m for buoy in area.buoy)]
    things = [land_of(area), *(shapely.LineString(quay.path_m) for quay in area.quay)]
    things += [*shapely.points(np.reshape(points, (-1, 2)))]
    dry = [
        s for s, facts in works if facts.get("WATLEV") not in (3, 4, 5) and facts.get("CATMOR") != 6
    ]
    places = shapely.points(shapely.get_coordinates(dry))
    assert set(shapely.STRtree(places).query(things, "dwithin", 1.0)[1]) == set(range(len(places)))
    assert len(limits) > 10


@every_cell
def test_nowhere_is_the_water_deeper_than_charted(cell, imported):
    chart, random = imported(cell), np.random.default_rng(1)
    soundings = [shape for shape, _ in chart.charted("SOUNDG")]
    soundings = shapely.get_coordinates(soundings, include_z=True)
    limits = [(row[None, :2], row[2]) for row in soundings]
    for shape, facts in chart.charted("DEPARE", "DRGARE", "UNSARE"):
        inner = shape.buffer(-SMOOTHING, quad_segs=2)
        if not inner.is_empty:
            south, west, north, east = inner.bounds
            scattered = random.uniform((south, west), (north, east), (200, 2))
            inside = scattered[shapely.contains_xy(inner, scattered)]
            most = np.fmax(facts.get("DRVAL1", 0.0), facts.get("DRVAL2", 0.0))
            limits.append((np.concatenate([inside, shapely.get_coordinates(inner)[::5]]), most))
    assert len(limits) > 50
    assert_no_deeper(chart.area, limits, dangers=False)


@every_cell
def test_nor_is_it_shallower_but_at_a_sounding_or_a_work(cell, imported):
    chart = imported(cell)
    bands = [(s, facts["DRVAL1"]) for s, facts in chart.charted("DEPARE", "DRGARE") if s.area > 500]
    places = shapely.point_on_surface([shape for shape, _ in bands])
    others = chart.charted("SOUNDG", "SLCONS", "PYLONS", "MORFAC", "Generic")
    near = shapely.STRtree(places).query([shape for shape, _ in others], "dwithin", 11.0)[1]
    found = depths_at(chart.area, shapely.get_coordinates(places), dangers=False)
    assert set(np.flatnonzero(found < np.array([least for _, least in bands]) - 1e-6)) <= set(near)


@every_cell
def test_the_ground_fills_the_charted_coverage_and_no_more(cell, imported):
    chart = imported(cell)
    cover = coverage_of(chart.area)
    limits = shapely.union_all([s for s, facts in chart.charted("M_COVR") if facts["CATCOV"] == 1])
    assert cover.symmetric_difference(limits).buffer(-SMOOTHING).is_empty
    ground = shapely.union_all([polygon_of(each) for each in (*chart.area.land, *chart.area.depth)])
    assert cover.difference(ground).area < 1e-6


@every_cell
def test_every_span_and_mark_comes_in(cell, imported):
    chart = imported(cell)
    spans = [(shapely.Polygon(each.outline_m), each.clearance_m) for each in chart.area.bridge]
    for shape, facts in chart.charted("BRIDGE", "bridge"):
        charted = np.fmin(facts["VERCLR"], facts["VERCCL"])
        over = [height for span, height in spans if span.distance(shape.point_on_surface()) < 0.5]
        assert (None if np.isnan(charted) else round(charted, 2)) in over
    for marks, prefix in ((chart.area.buoy, "BOY"), (chart.area.beacon, "BCN")):
        places = shapely.multipoints([mark.at_m for mark in marks])
        charted = chart.charted(*(prefix + sort for sort in ("LAT", "CAR", "ISD", "SAW", "SPP")))
        assert all(places.distance(shape) < 0.1 for shape, _ in charted)


@every_cell
def test_a_ship_floats_at_the_default_start_with_water_ahead(cell, imported):
    """Hamburg's two cells are tidal waters for barges."""
    model = {HAMBURG: "river-cargo", HARBURG: "river-cargo"}.get(cell, "electric-ferry")
    chart = imported(cell)
    assert land_of(chart.area).distance(shapely.Point(0, 0)) > 60
    run = chart.sail(model, {"water": {"tide_m": 2 * (cell == HARBURG)}}, speed_kn=5).wait(100)
    assert (run["aground"], run["contact.count"], run["uncharted"]) == (0, 0, 0)


@pytest.mark.parametrize(
    ("cell", "latitude", "longitude", "depth"),
    [
        (CHESAPEAKE, 38.659922, -76.283025, 2.4),
        (CHESAPEAKE, 38.446441, -76.439901, -np.inf),  # a platform
        (BRAZIL, -5.377033, -35.255686, -np.inf),  # a wreck that is always dry
        (TACOMA, 47.26247, -122.43983, 9.1),  # a danger that is deeper than its depth area
    ],
)
def test_dangers_that_the_first_release_got_wrong(cell, latitude, longitude, depth, imported):
    assert imported(cell).depth_at(latitude, longitude) == depth


def test_a_dangerous_wreck_with_no_sounding_is_taken_as_awash(imported):
    chart = imported(TACOMA)
    place = pytest.approx(chart.place(47.29719, -122.42765), abs=1)
    (wreck,) = (each for each in chart.area.danger if each.at_m and each.at_m == place)
    assert (wreck.kind, wreck.depth_m, wreck.sounded) == ("wreck", 0, False)


def test_beyond_the_coverage_a_town_stays_land_and_the_sea_is_uncharted(imported):
    chart = imported(MIAMI)
    with pytest.raises(InputError, match="on land"):
        chart.sail(latitude_deg=25.81, longitude_deg=-80.23)
    run = chart.sail(latitude_deg=25.7795, longitude_deg=-80.1730, heading_deg=115).wait(5)
    assert run["uncharted"] == 1
    assert 9 < run["depth_m"] < 12


def test_a_missing_update_is_named(imported, tmp_path):
    assert "with 4 updates" in imported(TACOMA).area.description
    for number in (0, 2, 3, 4):
        shutil.copy(real_file(f"charts/US5WA22M.00{number}"), tmp_path)
    account = Account()
    (cell,) = read_cells(chart_files([tmp_path / TACOMA], account), account)
    assert cell.update == 0
    assert account.table.left_out == [
        "Updates that were not applied, because US5WA22M.001 is missing: 3"
    ]


def test_an_inland_chart_has_its_beacons_and_lists_what_is_left_out(imported):
    chart = imported(HARBURG)
    beacons = [shape for shape, facts in chart.charted("Generic") if facts["OBJL"] == 17028]
    places = shapely.multipoints([beacon.at_m for beacon in chart.area.beacon])
    assert (shapely.distance(places, beacons) < 0.1).sum() == 32
    counts = {"notmrk": "Notice boards", "dismar": "Distance marks", "cblohd": "Overhead cables"}
    for layer, words in counts.items():
        assert f"{words}: {len(chart.charted(layer))}" in chart.area.account.left_out


def test_two_cells_of_hamburg_join_with_no_seam(imported):
    chart, south, north = imported(HARBURG, HAMBURG), imported(HARBURG), imported(HAMBURG)
    assert [each.holes_m for each in chart.area.coverage] == [[]]
    assert len(chart.area.beacon) == len(south.area.beacon) + len(north.area.beacon)
    seam = 53.4954361
    longitudes = np.linspace(10.025, 10.1, 1500)
    rows = [
        np.column_stack([longitudes, np.full(1500, seam + off)]) for off in np.arange(-9, 10) * 4e-7
    ]
    depths = np.array([depths_at(chart.area, chart.in_metres(row)) for row in rows])
    assert (depths[0] > 1).sum() > 10
    assert (depths.min(axis=0) == np.minimum(depths[0], depths[-1])).all()


def lie_alongside(chart, quay, place, model, off_m, tide_m=0):
    """Moored on the wet side of the quay, abreast of the place, with the wind pressing her on."""
    line = shapely.LineString(quay.path_m)
    middle = line.project(shapely.Point(place))
    aft, fore = (complex(*line.interpolate(middle + way).coords[0]) for way in (-20, 20))
    along = (fore - aft) / abs(fore - aft)
    sides = [(aft + fore) / 2 + along * side * off_m for side in (1j, -1j)]
    wet = int(depths_at(chart.area, [[side.real, side.imag] for side in sides]).argmax())
    weather = {"wind_kn": 20, "wind_from_deg": np.angle(along * (1j, -1j)[wet], deg=True) % 360}
    start = {"north_m": sides[wet].real, "east_m": sides[wet].imag, "moored": True}
    tables = {"weather": weather, "water": {"tide_m": tide_m}}
    run = chart.sail(model, tables, heading_deg=np.angle(along, deg=True), **start).wait(120)
    assert run.past("aground").max() == 0
    assert abs(complex(run["north_m"], run["east_m"]) - sides[wet]) < 3


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        (MIAMI, "Berth 1 (Bays 0-9)"),
        (MIAMI, "Berth H(V) (Bays 214-219)"),
        (MIAMI, "Berth J (Bays 188-194)"),
        (INVENTED, "Berth 2"),
        (INVENTED, "Berth 3"),
    ],
)
def test_a_ship_moors_at_a_charted_berth(cell, name, imported):
    chart = imported(cell)
    (quay,) = (each for each in chart.area.quay if each.name == name)
    middle = shapely.LineString(quay.path_m).interpolate(0.5, normalized=True)
    assert min(middle.distance(shape) for shape, _ in chart.charted("BERTHS")) < 100
    lie_alongside(chart, quay, middle.coords[0], "electric-ferry", 13)


@pytest.mark.parametrize(
    ("cell", "latitude", "longitude", "tide_m"),
    [
        (HAMBURG, 53.5256, 10.0654, 1),
        (HAMBURG, 53.51761, 10.0548, 1),
        (HAMBURG, 53.5176, 10.0389, 1),
        (INVENTED, -32.49597, 60.93319, 0),
    ],
)
def test_a_ship_moors_at_a_wharf(cell, latitude, longitude, tide_m, imported):
    chart = imported(cell)
    place = shapely.Point(chart.place(latitude, longitude))
    quay = min(chart.area.quay, key=lambda each: place.distance(shapely.LineString(each.path_m)))
    lie_alongside(chart, quay, place.coords[0], "river-cargo", 9, tide_m)


def test_an_exchange_set_is_the_same_by_its_folder_catalogue_or_zip(imported, tmp_path):
    root = real_file("charts/ENC_ROOT")
    archive = shutil.make_archive(tmp_path / "set", "zip", root.parent, root.name)
    for source in (root, root / "CATALOG.031", tmp_path / archive):
        assert import_chart(source) == imported(INVENTED).area


def test_an_s101_cell_is_named_as_such():
    with pytest.raises(InputError, match="S-101 is not read"):
        import_chart(real_file("charts/10100AA_X01NE.000"))
