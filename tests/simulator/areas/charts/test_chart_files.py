"""Finding, reading, updating and joining cells, on small ones of our own."""

import zipfile

import numpy as np
import pytest
import shapely
from shapely import LineString, MultiPoint, Point, box
from typer.testing import CliRunner

from icehelm.cli import app
from simulator.areas import writing
from simulator.areas.charts import sources
from simulator.areas.charts.importing import import_chart
from simulator.areas.reading import load_area
from simulator.areas.schema import AreaFile
from simulator.areas.shapes import coverage_of, polygon_of
from simulator.checking.any_file import check_file
from simulator.files.errors import InputError
from tests.chart_cells import CellFile, catalogue, depth_at, s101, sea


def wreck_update(number, north, **about):
    update = CellFile(number, updating=True, **about)
    update.add("WRECKS", Point(north, 0), VALSOU=number)
    return update


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, bytes(content))
    return path


def left_out(area):
    return "\n".join(area.account.left_out)


@pytest.mark.parametrize("case", [str.upper, str.lower])
@pytest.mark.parametrize(
    "source", ["", "ENC_ROOT", "ENC_ROOT/CATALOG.031", "ENC_ROOT/AA/1/0/AA.000", "SET.ZIP"]
)
def test_every_kind_of_download_is_imported_with_its_updates(source, case, tmp_path):
    files = {
        "ENC_ROOT/CATALOG.031": catalogue("AA\\1\\0\\AA.000", "AA\\1\\1\\AA.001", "README.TXT"),
        "ENC_ROOT/AA/1/0/AA.000": sea(),
        "ENC_ROOT/AA/1/1/AA.001": wreck_update(1, 500),
        "__MACOSX/._AA.000": b"not a cell",
    }
    files = {case(name): content for name, content in files.items()}
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(bytes(content))
    if source == "SET.ZIP":
        zipped(tmp_path / case(source), files)
    area = import_chart(tmp_path / case(source))
    assert (depth_at(area, 0, 0), depth_at(area, 500, 0)) == (12, 1)
    assert area.account.left_out == []


def test_a_file_that_the_catalogue_misses_is_named(tmp_path):
    sea().save(tmp_path / "AA.000")
    (tmp_path / "CATALOG.031").write_bytes(catalogue("AA.000", "AA.001", "BB.000"))
    missing = left_out(import_chart(tmp_path / "CATALOG.031"))
    assert "AA.001" in missing
    assert "BB.000" in missing


def test_updates_change_and_delete_and_may_come_from_another_source(tmp_path):
    base, update = sea(), CellFile(1, updating=True)
    update.change(base.add("WRECKS", Point(100, 0), VALSOU=9), "WRECKS", 2, VALSOU=4)
    update.change(base.add("WRECKS", Point(200, 0), VALSOU=9), "WRECKS", 2, VALSOU="\x7f", WATLEV=3)
    update.delete(base.add("WRECKS", Point(300, 0), VALSOU=9), "WRECKS", 2)
    area = import_chart(
        base.save(tmp_path / "a/AA.000"), zipped(tmp_path / "b.zip", {"AA.001": update})
    )
    assert [depth_at(area, north, 0) for north in (100, 200, 300)] == [4, 0, 12]


def test_a_gap_in_the_updates_is_named(tmp_path):
    for number in (1, 3, 4):
        wreck_update(number, 100 * number).save(tmp_path / f"AA.00{number}")
    area = import_chart(sea().save(tmp_path / "AA.000"))
    assert [danger.depth_m for danger in area.danger] == [1]
    assert "AA.002 is missing: 2" in left_out(area)
    assert "AA.002" in area.description


def test_a_reissued_cell_takes_the_updates_that_follow_it(tmp_path):
    sea(depth=30).save(tmp_path / "old/AA.000")
    sea(number=2).save(tmp_path / "AA.000")
    for number in (2, 3, 4):
        wreck_update(number, 100 * number).save(tmp_path / f"AA.00{number}")
    area = import_chart(tmp_path)
    assert [depth_at(area, north, 0) for north in (200, 300, 400)] == [12, 3, 4]
    assert "with 4 updates" in area.description


def test_an_update_that_does_not_fit_is_named(tmp_path):
    base, update = sea(), CellFile(1, updating=True)
    update.change(base.add("WRECKS", Point(0, 0), VALSOU=2), "WRECKS", 5, VALSOU=9)
    update.save(tmp_path / "AA.001")
    wreck_update(2, 500, edition=7).save(tmp_path / "AA.002")
    CellFile(3, updating=True, edition=0).save(tmp_path / "AA.003")
    area = import_chart(base.save(tmp_path / "AA.000"))
    assert [danger.depth_m for danger in area.danger] == [2]
    for words in ("AA.001 does not fit", "edition 7", "AA.003, which withdraws"):
        assert words in left_out(area)


def test_inland_classes_are_read_and_the_unknown_and_the_placeless_are_counted(tmp_path):
    cell = CellFile()
    cell.add("depare", box(-500, -500, 500, 500), DRVAL1=4)
    cell.add("bcnlat", Point(0, 300), catlam=1, COLOUR=3, NOBJNM="Щит")
    cell.add("uwtroc", Point(200, 0), watlev=5)
    cell.add("slcons", LineString([(-400, -99), (-400, 0), (-400, 99)]))
    cell.add(29999, Point(0, 0))
    cell.add("WRECKS", None)
    area = import_chart(cell.save(tmp_path / "AA.000"))
    assert (depth_at(area, 0, 0), depth_at(area, 200, 0)) == (4, 0)
    assert [(each.mark, each.name) for each in area.beacon] == [("port", "Щит")]
    assert [quay.fender_height_m for quay in area.quay] == [1]
    assert sorted(area.account.left_out) == [
        "Objects of the unknown class 29999: 1",
        "Wrecks with no usable position: 1",
    ]


def test_feet_become_metres(tmp_path):
    cell = sea(depth=100, units=(3, 2))
    cell.add("WRECKS", Point(200, 0), VALSOU=10)
    cell.add("SOUNDG", MultiPoint([(400, 0, 50)]))
    cell.add("BRIDGE", box(600, -99, 620, 99), VERCLR=100)
    area = import_chart(cell.save(tmp_path / "AA.000"))
    assert [depth_at(area, north, 0) for north in (0, 200, 400)] == [30.48, 3.05, 15.24]
    assert area.bridge[0].clearance_m == 30.48


def test_the_larger_scale_lies_on_top_and_no_mark_is_doubled(tmp_path):
    coast, port = sea(5, box(-9000, -9000, 9000, 9000), scale=90_000), sea(14)
    coast.add("LNDARE", box(-100, 500, 100, 3000))
    for cell, off in ((coast, 20), (port, 0)):
        cell.add("BOYLAT", Point(off, 0), CATLAM=1)
        cell.add("BOYLAT", Point(990 + off, 0), CATLAM=2)  # one on each side of the limit
    coast.add("BOYLAT", Point(5000, 0), CATLAM=2)
    coast.add("WRECKS", Point(-5000, 0), VALSOU=1)
    area = import_chart(coast.save(tmp_path / "AA.000"), port.save(tmp_path / "BB.000"))
    assert [depth_at(area, 0, east) for east in (-1010, 990, 1010)] == [5, 14, -np.inf]
    assert depth_at(area, -5000, 0) == 1
    assert sorted(buoy.mark for buoy in area.buoy) == ["port", "starboard", "starboard"]
    assert "Objects of AA" in left_out(area)


@pytest.mark.parametrize("gap", [-0.3, 0.0, 0.04, 0.13, 0.6])
def test_a_seam_leaves_no_sliver_across_a_channel(gap, tmp_path):
    """Two cells whose limits all but meet, over one that shows only land."""
    for name, west, east in (("AA", -3000, 0), ("BB", gap, 3000)):
        cell = sea(12, box(-2000, west, 2000, east))
        cell.add("LNDARE", box(-2000, west, -77 - west / 100, east))
        cell.save(tmp_path / f"{name}.000")
    below = CellFile(scale=500_000)
    below.add("LNDARE", box(-5000, -5000, 5000, 5000))
    below.save(tmp_path / "CC.000")
    area = import_chart(tmp_path)
    assert {table.depth_m for table in area.depth} == {12}
    water = shapely.union_all([polygon_of(table) for table in area.depth])
    assert (water.geom_type, len(water.interiors)) == ("Polygon", 0)
    tiles = shapely.union_all([water, *map(polygon_of, area.land)])
    assert tiles.symmetric_difference(coverage_of(area)).area < 1e-6
    assert [table.holes_m for table in area.coverage] == [[]]


def test_the_start_is_in_roomy_deep_water_and_heads_along_it(tmp_path):
    cell = sea(2, box(-3000, -3000, 3000, 3000))
    cell.add(46, box(-150, -3000, 150, 3000), DRVAL1=11)  # a dredged channel, east and west
    cell.add(46, box(1000, -3000, 1008, 3000), DRVAL1=25)  # deeper, but a mere ditch
    for east in range(-2900, 1000, 200):
        cell.add("WRECKS", Point(0, east), VALSOU=3)
    area = import_chart(cell.save(tmp_path / "AA.000"))
    assert area.start.heading_deg % 180 == pytest.approx(90, abs=6)
    deep = next(polygon_of(table) for table in area.depth if table.depth_m == 11)
    assert deep.contains(Point(0, 0).buffer(130))
    assert min(np.hypot(*danger.at_m) for danger in area.danger) > 130


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("AA.000", s101(), "S-101 is not read"),
        ("AA.000", bytes(range(256)), "encrypted by S-63"),
        ("AA.000", bytes(sea())[:-30], "damaged or cut short"),
        ("AA.000", bytes(sea()).rpartition(b" D     ")[0][:-5], "damaged or cut short"),
        ("AA.000", bytes(CellFile()), "no depth areas|damaged"),
        ("AA.000", bytes(sea(units=(2, 1))), "units"),
        ("AA.zip", b"PK\3\4", "not a zip"),
        ("CATALOG.031", catalogue("AA.000"), "none of the cells"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_named(name, content, words, tmp_path):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=words):
        import_chart(tmp_path / name)


def test_a_folder_names_what_it_cannot_read_and_imports_the_rest(tmp_path):
    with pytest.raises(InputError, match="holds no chart cell"):
        import_chart(tmp_path)
    sea().save(tmp_path / "AA.000")
    (tmp_path / "BB.000").write_bytes(s101())
    wreck_update(1, 0).save(tmp_path / "CC.001")
    missing = left_out(import_chart(tmp_path))
    assert "BB, which is an S-101 chart" in missing
    assert "CC.000, is missing" in missing


def test_a_zip_writes_nothing_and_keeps_to_the_limits(tmp_path, monkeypatch):
    (tmp_path / "in").mkdir()
    path = zipped(tmp_path / "in/set.zip", {"../AA.000": sea()})
    assert depth_at(import_chart(path), 0, 0) == 12
    assert [each.name for each in tmp_path.rglob("*.*")] == ["set.zip"]
    with pytest.raises(InputError, match="over 100 cells"):
        import_chart(zipped(path, {f"A{number}.000": b"" for number in range(101)}))
    monkeypatch.setattr(sources, "MOST_BYTES", 2_000_000)
    with pytest.raises(InputError, match="more than 2 MB"):
        import_chart(zipped(path, {"AA.000": bytes(1_500_000), "BB.000": bytes(1_500_000)}))


def test_cells_that_lie_far_apart_are_refused(tmp_path):
    sea().save(tmp_path / "AA.000")
    sea(outline=box(2e6, 0, 2.001e6, 1000)).save(tmp_path / "BB.000")
    with pytest.raises(InputError, match="one port or passage"):
        import_chart(tmp_path)


def test_an_area_that_would_not_open_again_is_not_written(tmp_path, monkeypatch):
    long_quays = AreaFile(quay=[{"path_m": [[-9e5, east], [9e5, east]]} for east in (0, 9)])
    with pytest.raises(InputError, match="fewer charts"):
        writing.write_area(long_quays, tmp_path / "a.toml", overwrite=False)
    with pytest.raises(InputError, match="not GeoJSON"):
        writing.write_area(AreaFile(depth_m=9), tmp_path / "a.geojson", overwrite=False)
    monkeypatch.setattr(writing, "LARGEST_FILE", 20)
    with pytest.raises(InputError, match="fewer charts"):
        writing.write_area(AreaFile(depth_m=9, name="x" * 20), tmp_path / "a.toml", overwrite=False)
    assert not list(tmp_path.iterdir())


def test_any_name_survives_writing(tmp_path):
    area = AreaFile(depth_m=9, name='Kai\x7f "7"\n\\ 港')
    writing.write_area(area, tmp_path / "a.toml", overwrite=False)
    assert load_area(str(tmp_path / "a.toml")).name == area.name


def test_the_command_ends_with_the_account_and_check_repeats_it(tmp_path):
    cell, out = sea(), tmp_path / "port.toml"
    cell.add("WRECKS", Point(500, 0), WATLEV=3)
    cell.add(21, LineString([(0, 0), (9, 9), (20, 9)]))
    paths = cell.save(tmp_path / "AA.000"), sea(scale=50_000).save(tmp_path / "BB.000")
    command = ["import-chart", *map(str, paths), "--out", str(out)]
    lines = CliRunner().invoke(app, command).output.splitlines()
    assert lines[-1] == list(check_file(str(out)))[-1] == "    Overhead cables: 1"
    assert "    Wrecks with no sounding, taken as awash: 1" in lines
    assert "already exists" in str(CliRunner().invoke(app, command).exception)
    assert CliRunner().invoke(app, [*command, "--overwrite"]).exit_code == 0


def test_a_second_download_of_a_cell_finds_its_updates(tmp_path):
    sea().save(tmp_path / "AA5TEST1 (1).000")
    wreck_update(1, 500).save(tmp_path / "AA5TEST1.001")
    for source in (tmp_path, tmp_path / "AA5TEST1 (1).000"):
        assert depth_at(import_chart(source), 500, 0) == 1
