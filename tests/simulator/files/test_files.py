import pytest

from simulator.checking.any_file import check_file
from simulator.files.errors import InputError
from simulator.files.settings import Settings
from simulator.scenarios.scenario import load_scenario
from tests.sailing import OWN_SHIP, scenario

SHIP = '[ship]\nmodel = "arc7-lng"\n'


def test_slips_that_can_mean_one_thing_are_understood():
    start = scenario(
        '[Ship]\nModel = “ARC7-LNG”\nheading_deg\u00a0= 045\nnorth_m = −.5\nmode = "Manoeuvring"\n'
        'telegraph = "Half Ahead"\nload_programme = True'
    ).file.ship
    assert (start.heading_deg, start.north_m, start.load_programme) == (45, -0.5, True)
    assert (start.mode, start.telegraph) == ("maneuvering", "half-ahead")


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        (SHIP + "speed_knots = 3", ["line 3", "ship.speed_knots", "Did you mean speed_kn?"]),
        (SHIP + 'speed_kn = "fast"', ["line 3", '"fast"', "a number from -30 to 50"]),
        (SHIP + "speed_kn = 40", ["speed_kn = 40", "service speed is 20 kn"]),
        (SHIP + "speed_kn = nan", ["speed_kn = nan", "a number"]),
        (SHIP + "speed_kn = 12,5", ["line 3", "decimal point"]),
        (SHIP + "speed_kn = 1O", ["line 3", "1O"]),
        (SHIP + "mode = ice", ["line 3", "double quotes"]),
        (SHIP + 'mode = "harbour"', ["sea, maneuvering or ice"]),
        (SHIP + 'loading = "balast"', ["loaded or ballast", "Did you mean ballast?"]),
        (SHIP + "duration_s = 5", ["belongs at the top"]),
        (SHIP + "wind_kn = 5", ["belongs under [weather]"]),
        (SHIP + 'model = "kvlcc2"', ["line 3", "twice"]),
        (SHIP + "[water]\ndepth_m = 9", ["line 4", "draught of 11.755 m"]),
        (SHIP + "[tow]\ntoe_in_deg = 9", ["no [barge]"]),
        (SHIP + "[ice]\nthickness_m = 150", ["line 4", "= 150", "from 0 to 10"]),
        (SHIP + "[[ice.ridge]]\nkeel_m = 9\npath_m = [[0, 0]]", ["line 5", "two or more points"]),
        (
            SHIP + "[[ice.zone]]\nthickness_m = 1\noutline_m = [[0, 0], [9, 9], [5]]",
            ["line 5", "[north_m, east_m]"],
        ),
        (SHIP + "aft_bridge = true", ["aft_bridge"]),
        (SHIP + "[event]\nat_s = 1", ["[[event]]"]),
        (SHIP + "[[event]]\nset = { helm_deg = 1 }", ["event[1]", "at_s or when"]),
        (
            SHIP + "[[event]]\nat_s = 1\nset = { pod.prt.rpm = 1 }",
            ["line 5", "Did you mean pod.port.rpm?"],
        ),
        (SHIP + "[[event]]\nat_s = 1\nset = { pod.port.rpm = 900 }", ["= 900", "from -270 to 270"]),
        (SHIP + "[[event]]\nat_s = 1\nset = { helm_deg = true }", ["= true", "a number"]),
        (SHIP + "[[event]]\nat_s = 1\nset = { thruster.bow.pitch_pct = 9 }", ["no such order"]),
        (
            SHIP + '[[event]]\nwhen = "sped_kn < 1"\nmessage = "x"',
            ["line 4", "Did you mean speed_kn?"],
        ),
        (SHIP + '[[criterion]]\ntitle = "x"', ["needs exactly one of never, always, stay_in"]),
        ('[ship]\nmodel = "electric-ferry"\nmode = "ice"', ["sea or maneuvering for this ship"]),
        ('[ship]\nmodel = "arc7"', ["line 2", "Did you mean arc7-lng?"]),
        ("format = 2\n" + SHIP, ["line 1", "Upgrade"]),
        ('briefing = """\na\nb\n"""\n[ship]\n', ["line 5", "ship.model", "missing"]),
        ("", ["ship", "missing"]),
    ],
)
def test_a_bad_scenario_names_the_file_the_place_and_what_is_allowed(text, parts):
    with pytest.raises(InputError) as raised:
        scenario(text)
    for part in ["test.toml", *parts]:
        assert part in str(raised.value)


@pytest.mark.parametrize(
    ("old", "new", "parts"),
    [
        ("length_m", "lenght_m", ["line 5", "Did you mean length_m?"]),
        ("0.72", "72", ["block_coefficient = 72", "from 0.3 to 1"]),
        ("beam_m = 30", "beam_m = 120", ["beam_m = 120", "for a length of 180 m"]),
        ("rpm = 110", "rpm = 750", ["shaft[1].rpm = 750", "propeller's own rpm"]),
        ("power_kw = 11000", "power_kw = 11\npitch_ratio = 1", ["shaft[1].rpm", "power in kW"]),
        ("x_m = 78", "x_m = 170", ["thruster[1].x_m = 170", "forward of midship"]),
        ('id = "main"', 'id = "main engine"', ["letters, digits"]),
        ("[[shaft]]", "[[shafts]]", ["Did you mean shaft?"]),
    ],
)
def test_a_bad_ship_names_the_cause(tmp_path, old, new, parts):
    path = tmp_path / "mine.toml"
    path.write_text(OWN_SHIP.replace(old, new))
    with pytest.raises(InputError) as raised:
        list(check_file(str(path)))
    for part in ["mine.toml", *parts]:
        assert part in str(raised.value)


@pytest.mark.parametrize(
    "title",
    [
        "破冰船航行练习".encode("gbk"),
        "얼음 항해 연습 과정".encode("cp949"),
        "Vélo ".encode() + b"\xe9",
    ],
)
def test_an_encoding_that_cannot_be_told_is_not_guessed(tmp_path, title):
    (tmp_path / "x.toml").write_bytes(b'format = 1\ntitle = "' + title + b'"\n' + SHIP.encode())
    with pytest.raises(InputError, match=r"line 2.*UTF-8"):
        load_scenario(str(tmp_path / "x.toml"))


def test_a_binary_file_is_refused(tmp_path):
    (tmp_path / "x.toml").write_bytes(b"PK\x03\x04\x00\x00\xff\xfe" + bytes(range(256)))
    with pytest.raises(InputError, match="not a text file"):
        load_scenario(str(tmp_path / "x.toml"))


def test_settings_keep_unknown_keys_and_set_a_damaged_file_aside(data_folder):
    data_folder.mkdir()
    path = data_folder / "settings.json"
    path.write_text('{"format": 1, "from_the_future": [1]}')
    Settings().set("palette", "night")
    assert (Settings().get("palette", "day"), Settings().get("from_the_future", [])) == (
        "night",
        [1],
    )
    path.write_text("{broken")
    assert Settings().get("palette", "day") == "day"
    assert (data_folder / "settings.damaged").read_text() == "{broken"
