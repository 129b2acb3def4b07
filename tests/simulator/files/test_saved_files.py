"""Files as people really save them give the same result as clean ones."""

import codecs
import re

import pytest

from simulator.areas.reading import load_area
from simulator.checking.any_file import check_file
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.scenarios.scenario import load_scenario
from simulator.ships.ship import read_ship_file
from tests.sailing import OWN_SHIP
from tests.samples import AREA, GEOJSON, SCENARIO

SHIP = OWN_SHIP.replace("My ship", "Title").replace('"main"', '"centre"').replace("= 30", "= 45.0")
SHIP += "\n[mode.maneuvering]\nramp_s = 40.0\n"
SAMPLES = {"run.toml": SCENARIO, "ship.toml": SHIP, "area.toml": AREA, "area.geojson": GEOJSON}
WESTERN, CYRILLIC = "Manœuvre à 12°", "Ледовая проводка"


def content(path):
    if path.name == "ship.toml":
        return read_ship_file(Document.read(path))
    if path.name != "run.toml":
        return load_area(str(path))
    loaded = load_scenario(str(path))
    orders = [event.orders for event in loaded.events]
    return loaded.title, loaded.ship.profile, loaded.state.words.tobytes(), orders, loaded.end_tick


def saved(folder, name, raw):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(raw)
    return folder / name


def in_capitals(text):
    """All but free text, and a light's character, whose m and M differ."""
    return re.sub(r'("Title"|"Fl.*?"|"Iso.*?"|"W 3.*")|\w+', lambda m: m[1] or m[0].upper(), text)


def as_typed(text):
    text = text.replace("maneuvering", "manoeuvring").replace("centre", "center")
    return re.sub(r"(\d)\.0\b", r"\1", text.replace(" 45.0", " 045").replace("draught", "draft"))


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(
    ("title", "encoding", "mark", "change"),
    [
        (WESTERN, "utf-8", codecs.BOM_UTF8, in_capitals),
        (CYRILLIC, "utf-16-le", codecs.BOM_UTF16_LE, as_typed),
        (WESTERN, "utf-16-be", b"", str),
        (WESTERN, "cp1252", b"", str),
        (CYRILLIC, "cp1251", b"", str),
        ("Юг", "cp1251", b"", str),
    ],
)
def test_a_file_from_windows_reads_as_a_clean_one(tmp_path, name, title, encoding, mark, change):
    clean = saved(tmp_path, name, SAMPLES[name].replace("Title", title).encode())
    text = change(SAMPLES[name]).replace("Title", title).replace("\n", "\r\n")
    path = saved(tmp_path / "Мои задачи", name, mark + text.encode(encoding))
    assert content(path) == content(clean)


def test_linked_files_are_found_as_windows_finds_them(tmp_path):
    saved(tmp_path / "Мои суда", "Буксир 1.toml", SHIP.encode())
    saved(tmp_path, "Новый порт.geojson", GEOJSON.encode())
    text = "area = 'НОВЫЙ порт.GeoJSON'\n[ship]\nmodel = 'мои суда\\буксир 1.TOML'"
    loaded = load_scenario(str(saved(tmp_path, "задача 1.toml", text.encode("cp1251"))))
    assert (loaded.ship.profile.beam_m, loaded.area.quay[0].name) == (45, "Title")
    assert "a valid ship" in next(check_file("KVLCC2"))


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("ship.toml", "9.5", "9,5", "decimal point"),
        ("ship.toml", "9.5", '"9,5"', "decimal point"),
        ("ship.toml", "11000", "11,000", "decimal point"),
        ("ship.toml", "rpm = 110", "rpm = 110\nRPM = 120", "RPM is given twice"),
        ("run.toml", "helm_deg = 10.0", "helm_deg = 10,5", "decimal point"),
        ("run.toml", "speed_kn > 5", "speed_kn > 5,5", "decimal point"),
        ("area.toml", "[600, 300],", "\n[600,5, 300],", "decimal point"),
        ("area.geojson", "12.5", "12,5", "decimal point"),
        ("area.geojson", "12.5", '"12,5"', "feature 4.*decimal point"),
        ("area.geojson", "12.5", '12.5, "DEPTH_M": 3', "depth_m is given twice"),
        ("area.geojson", "12.5", "true", "depth_m = True: must be a number"),
        ("area.geojson", "[19.603, 57.203]", "[19,603, 57,203]", "feature 5.*decimal point"),
        ("area.geojson", "[19.603, 57.203]", '["19.6", "57.2"]', "two numbers without quotes"),
        ("area.geojson", "[19.603, 57.203]", "[19.603, null]", "two numbers"),
        ("area.geojson", "[19.603, 57.203]", "[19.603, NaN]", "two numbers"),
        ("area.geojson", "[19.603, 57.203]", "[57.203, 19.603]", "more than 1,000 km"),
        ("area.geojson", '"MultiPolygon"', '"Polygon"', "each ring of a polygon"),
        ("area.geojson", '"MultiPolygon"', '"Circle"', "type must be Point, LineString"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause_and_line(tmp_path, name, old, new, cause):
    text = SAMPLES[name]
    line = text[: text.index(old)].count("\n") + new.count("\n") + 1
    with pytest.raises(InputError, match=rf"{name}, line {line}: .*{cause}"):
        content(saved(tmp_path, name, text.replace(old, new, 1).encode()))
