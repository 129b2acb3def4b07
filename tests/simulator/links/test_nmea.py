import re
from datetime import datetime, timedelta

import pytest
from pyproj import Geod

from simulator.links.nmea.choice import SENTENCES, read_choice
from simulator.links.nmea.fix import Fix
from simulator.links.nmea.sentences import position_sentences
from simulator.links.nmea.talker import Talker
from simulator.recording.header import Header
from simulator.scenarios.scenario import load_scenario
from tests.nmea_tools import HEMISPHERES, metres_off, reports, round_of, sentences, under_way
from tests.sailing import Sailing, in_area, sail


@pytest.mark.parametrize("origin", [*HEMISPHERES, (-17.0, 179.999)])
def test_pynmea2_and_pyais_read_the_true_position_course_and_speed(tmp_path, origin):
    run = under_way(tmp_path, origin)
    data = round_of(run)
    assert all(len(line) <= 82 and line.endswith(b"\r\n") for line in data.splitlines(True))
    (gga,), (rmc,), (vtg,) = (sentences(data, kind) for kind in ("GGA", "RMC", "VTG"))
    (own,), (target,) = reports(data, "VDO", 1), reports(data, "VDM", 1)
    for place in ((gga.latitude, gga.longitude), (rmc.latitude, rmc.longitude)):
        assert metres_off(*place, origin, run["north_m"], run["east_m"]) < 0.1
    assert metres_off(own.lat, own.lon, origin, run["north_m"], run["east_m"]) < 0.3
    assert abs(run["cog_deg"] - run["heading_deg"]) > 2
    assert [rmc.true_course, vtg.true_track, own.course] == pytest.approx(
        [run["cog_deg"]] * 3, abs=0.051
    )
    assert [rmc.spd_over_grnd, float(vtg.spd_over_grnd_kts)] == pytest.approx(
        [run["sog_kn"]] * 2, abs=0.006
    )
    assert vtg.spd_over_grnd_kmph == pytest.approx(run["sog_kn"] * 1.852, abs=0.006)
    assert (own.speed, own.heading) == (round(run["sog_kn"], 1), round(run["heading_deg"]))
    code = round(4.733 * run["rot_deg_min"] ** 0.5)  # all that AIS holds of a rate of turn
    assert own.turn == round((code / 4.733) ** 2) > 0
    hers = (run["traffic.t.north_m"], run["traffic.t.east_m"])
    assert metres_off(target.lat, target.lon, origin, *hers) < 0.3
    assert (target.course, target.speed, target.heading) == (270, 8.2, 270)
    assert target.mmsi != own.mmsi


def test_the_instruments_of_a_turn_to_starboard_in_wind_and_current():
    weather = {"wind_kn": 20, "wind_from_deg": 300, "current_kn": 2, "current_to_deg": 90}
    run = sail(tables={"weather": weather, "water": {"depth_m": 25}}, speed_kn=12)
    run.order("helm_deg", 10)
    run.order("pod.port.rpm", 40)
    data = round_of(run.wait(60))
    (hdt,), (rot,), (vhw,), (vbw,), (dpt,), (rsa,) = (
        sentences(data, kind) for kind in ("HDT", "ROT", "VHW", "VBW", "DPT", "RSA")
    )
    assert float(hdt.heading) == float(vhw.heading_true) == round(run["heading_deg"], 1)
    assert float(rot.rate_of_turn) == round(run["rot_deg_min"], 1) > 0
    assert float(vhw.water_speed_knots) == round(run["surge_kn"], 2)
    water, ground = (complex(*map(float, vbw.data[at : at + 2])) for at in (0, 3))
    assert water == pytest.approx(complex(run["surge_kn"], run["sway_kn"]), abs=0.01)
    assert (abs(ground), abs(ground - water)) == pytest.approx((run["sog_kn"], 2), abs=0.02)
    assert float(dpt.depth) == round(run["ukc_m"], 1)
    assert float(dpt.depth + dpt.offset) == pytest.approx(25, abs=0.11)
    assert (float(rsa.rsa_starboard), float(rsa.rsa_port)) == (10, 10)
    felt, true = sentences(data, "MWV")
    assert (felt.reference, true.reference) == ("R", "T")
    assert float(felt.wind_speed) == pytest.approx(run["wind.relative_kn"], abs=0.051)
    assert float(felt.wind_angle) == pytest.approx(run["wind.relative_deg"] % 360, abs=0.051)
    assert float(true.wind_speed) == 20
    assert float(true.wind_angle) == pytest.approx(300 - run["heading_deg"], abs=0.051)
    shafts = {int(each.engine_no): float(each.speed) for each in sentences(data, "RPM")}
    pods = enumerate(("centre", "stbd", "port"))
    assert shafts == {number: round(run[f"pod.{pod}.rpm"], 1) for number, pod in pods}


def test_a_single_rudder_to_port():
    run = sail("kvlcc2", speed_kn=10)
    run.order("helm_deg", -15)
    data = round_of(run.wait(30))
    assert sentences(data, "RSA")[0].data == ["-15.0", "A", "", "V"]
    assert reports(data, "VDO", 1)[0].turn < 0


def test_with_no_origin_she_is_where_the_signals_put_her():
    run = sail(speed_kn=12, heading_deg=200).wait(60)
    (gga,) = sentences(round_of(run), "GGA")
    assert (gga.latitude, gga.longitude) == pytest.approx(
        (run["latitude_deg"], run["longitude_deg"]), abs=1e-6
    )
    assert (gga.lat_dir, gga.lon_dir) == ("S", "W")


@pytest.mark.parametrize(
    ("simulated", "marks"), [(True, (8, "V", "S", "S")), (False, (1, "A", "A", "A"))]
)
def test_the_fix_is_marked_as_asked(simulated, marks):
    data = round_of(sail(), simulated)
    (gga,), (rmc,), (vtg,) = (sentences(data, kind) for kind in ("GGA", "RMC", "VTG"))
    assert (gga.gps_qual, rmc.status, rmc.mode_indicator, vtg.faa_mode) == marks


def test_a_drifting_gyro_misleads_the_plotter_as_it_does_the_bridge(tmp_path):
    run = under_way(tmp_path, HEMISPHERES[0])
    run.order("gyro.drift_deg_min", 5)
    (hdt,) = sentences(round_of(run.wait(60)), "HDT")
    assert float(hdt.heading) == pytest.approx(run["heading_deg"] + 5, abs=0.06)


def ais_fields(data, kind, *spans):
    """Of message 1, straight from its bits, because pyais mends what is out of range."""
    line = next(line for line in data.decode().split() if re.match(f"!AI{kind},1,1,,.,1", line))
    values = (ord(letter) - 48 for letter in line.split(",")[5])
    bits = "".join(f"{value - 8 * (value > 40):06b}" for value in values)
    assert len(bits) == 168
    return [int(bits[start : start + length], 2) for start, length in spans]


@pytest.mark.parametrize("simulated", [True, False])
def test_with_the_position_lost_no_sentence_gives_a_fix(tmp_path, simulated):
    run = under_way(tmp_path, HEMISPHERES[0])
    run.order("position.lost", 1)
    data = round_of(run.wait(5), simulated)
    (gga,), (rmc,), (vtg,) = (sentences(data, kind) for kind in ("GGA", "RMC", "VTG"))
    assert (gga.gps_qual, rmc.status, rmc.mode_indicator, vtg.faa_mode) == (0, "V", "N", "N")
    assert not any((gga.lat, gga.lon, *rmc.data[2:8], vtg.true_track, vtg.spd_over_grnd_kts))
    # Speed, accuracy, longitude, latitude, course and second.
    own = ais_fields(data, "VDO", (50, 10), (60, 1), (61, 28), (89, 27), (116, 12), (137, 6))
    assert own == [1023, 0, 181 * 600_000, 91 * 600_000, 3600, 63]
    assert reports(data, "VDO", 1)[0].heading == round(run["heading_deg"])
    assert reports(data, "VDM", 1)[0].lat == pytest.approx(57.19, abs=0.01)
    run.order("position.lost", 0)
    assert sentences(round_of(run.wait(1)), "GGA")[0].latitude == pytest.approx(57.2, abs=0.01)


@pytest.mark.parametrize("kind", ["VDO", "VDM"])
def test_a_position_report_holds_only_values_that_are_defined(kind):
    traffic = [{"id": "t", "speed_kn": 50, "route_m": [[900, 0], [90_000, -1]]}]
    data = round_of(sail(tables={"traffic": traffic}, speed_kn=9, heading_deg=359.99))
    status, speed, course, heading, second, manoeuvre, spare = ais_fields(
        data, kind, (38, 4), (50, 10), (116, 12), (128, 9), (137, 6), (143, 2), (145, 3)
    )
    assert (status, course, heading, manoeuvre, spare) == (0, 0, 0, 0, 0)
    assert speed == {"VDO": 90, "VDM": 500}[kind]
    assert second < 60


@pytest.mark.parametrize(
    ("name", "sent"),
    [
        ("Bjørn Ærø", "BJORN AERO"),
        ("Северная звезда", "SEVERNAYA ZVEZDA"),
        ("Großer Łoś", "GROSSER LOS"),
        ("Щёлково и Щучье озеро", "SHCHELKOVO I SHCHUCH"),
        ("A{1}~ & [2], *$!?_^", "A1 & [2], *$!?_^"),
        ("@@", "T"),
    ],
)
def test_a_name_is_spelt_in_the_letters_that_ais_has(name, sent):
    run = sail(tables={"traffic": [{"id": "t", "name": name, "route_m": [[900, 0], [900, 9]]}]})
    assert reports(round_of(run), "VDM", 5)[0].shipname == sent


def test_each_sentence_can_be_chosen_alone():
    run = Sailing(load_scenario("ferry-giving-way"))
    header, frame = Header.of(run.engine.scenario), run.engine.frame()
    alone = {name: list(Talker(header).round(frame, True, read_choice(name))) for name in SENTENCES}
    assert all({line[3:6].decode() for line in alone[name]} == {name} for name in alone)
    assert sum(map(len, alone.values())) == len(round_of(run).splitlines())
    assert read_choice(" gpgga, Hdt;ais") == {"GGA", "HDT", "VDO", "VDM"}


def test_rounding_carries_over_minutes_and_north():
    fix = Fix(datetime(2031, 2, 3, 4, 5, 6, 70_000), 9.99999999, -0.5, 359.97, 1, False)
    rmc = next(line for line in position_sentences(fix, True) if "RMC" in line)
    assert rmc.startswith("$GPRMC,040506.07,V,1000.00000,N,00030.00000,W,1.00,0.0,030231,")


def test_the_clock_is_the_start_of_the_run_plus_its_time():
    run = sail().wait(90)
    header = Header(
        **vars(Header.of(run.engine.scenario)) | {"started": "2030-01-01T01:59:00+02:00"}
    )
    data = b"".join(Talker(header).round(run.engine.frame(), True))
    expected = datetime.fromisoformat(header.started) + timedelta(seconds=90)
    assert sentences(data, "ZDA")[0].datetime == sentences(data, "RMC")[0].datetime == expected


def test_static_reports_give_names_and_sizes_within_what_ais_holds():
    route = [[900, 0], [900, 900]]
    traffic = [
        {"id": "a", "name": "Éclair @ sea, with a very long name", "length_m": 85, "beam_m": 13},
        {"id": "volga", "name": "Волга", "length_m": 500, "beam_m": 130},
    ]
    run = sail(tables={"traffic": [each | {"route_m": route} for each in traffic]})
    data, ship = round_of(run), run.engine.scenario.ship.profile
    (own,), (first, second) = reports(data, "VDO", 5), reports(data, "VDM", 5)
    assert (own.shipname, own.ship_type) == (ship.name.upper()[:20].strip(), 80)
    assert (own.to_bow + own.to_stern, own.draught) == (
        round(ship.length_overall_m),
        round(ship.draught_m, 1),
    )
    assert (first.shipname, second.shipname) == ("ECLAIR  SEA, WITH A", "VOLGA")
    assert (first.to_bow + first.to_stern, first.to_port + first.to_starboard) == (85, 13)
    assert (second.to_bow, second.to_port) == (250, 63)


def test_every_ship_keeps_reporting():
    run = Sailing(load_scenario("ferry-giving-way"))
    talker = Talker(Header.of(run.engine.scenario))
    rounds = [b"".join(talker.round(run.engine.frame(), True)) for _ in range(31)]
    later = b"".join(rounds[1:])
    assert [len(reports(later, *kind)) for kind in (("VDO", 1), ("VDO", 5))] == [30, 1]
    assert len(reports(later, "VDM", 1)) == 30
    assert {each.shipname for each in reports(later, "VDM", 5)} == {"CONTAINER SHIP", "COASTER"}
    kinds = set(re.findall(r"\$..(...)", later.decode()))
    assert " ".join(sorted(kinds)) == "DPT GGA HDT MWV RMC ROT RPM RSA VBW VHW VTG ZDA"


def test_her_status_follows_her_lines():
    run = Sailing(load_scenario("harbour-3-ferry-leaving"))
    assert reports(round_of(run), "VDO", 1)[0].status.name == "Moored"
    run.order("lines.action", "let-go")
    assert reports(round_of(run.wait(5)), "VDO", 1)[0].status.name == "UnderWayUsingEngine"


def test_far_from_the_origin_each_course_is_the_way_that_the_positions_move(tmp_path):
    area = {"depth_m": 200, "origin": {"latitude_deg": 71, "longitude_deg": 72}}
    tables = {"traffic": [{"id": "t", "route_m": [[0, 52_000], [9000, 52_000]]}]}
    run = in_area(tmp_path, area, "arc7-lng", tables, east_m=50_000, speed_kn=12, heading_deg=30)
    before, after = round_of(run.wait(1)), round_of(run.wait(60))
    for kind in ("VDO", "VDM"):
        (start,), (end,) = reports(before, kind, 1), reports(after, kind, 1)
        made_good = Geod(ellps="WGS84").inv(start.lon, start.lat, end.lon, end.lat)[0]
        assert end.course == pytest.approx(made_good, abs=0.15)
    assert float(sentences(after, "HDT")[0].heading) == pytest.approx(30, abs=0.1)
