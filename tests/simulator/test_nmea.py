import re
from datetime import datetime, timedelta

import pytest

from simulator.nmea.fix import Fix
from simulator.nmea.sentences import position_sentences
from simulator.nmea.talker import Talker
from simulator.recording.header import Header
from simulator.scenarios.scenario import load_scenario
from tests.nmea_tools import HEMISPHERES, metres_off, reports, round_of, sentences, under_way
from tests.sailing import Sailing, sail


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


@pytest.mark.parametrize(("simulated", "marks"), [(True, (8, "S", "S")), (False, (1, "A", "A"))])
def test_the_fix_is_marked_as_asked(simulated, marks):
    data = round_of(sail(), simulated)
    (gga,), (rmc,), (vtg,) = (sentences(data, kind) for kind in ("GGA", "RMC", "VTG"))
    assert (gga.gps_qual, rmc.mode_indicator, vtg.faa_mode) == marks


def test_failed_instruments_mislead_the_plotter_as_they_do_the_bridge(tmp_path):
    origin = HEMISPHERES[0]
    run = under_way(tmp_path, origin)
    run.order("position.lost", 1)
    run.order("gyro.drift_deg_min", 5)
    data = round_of(run.wait(60))
    (gga,), (rmc,), (hdt,) = (sentences(data, kind) for kind in ("GGA", "RMC", "HDT"))
    (own,), (target,) = reports(data, "VDO", 1), reports(data, "VDM", 1)
    assert (gga.gps_qual, rmc.status, rmc.mode_indicator, own.second) == (6, "V", "E", 62)
    place = (gga.latitude, gga.longitude, origin)
    assert metres_off(*place, run["position.north_m"], run["position.east_m"]) < 0.1
    assert metres_off(*place, run["north_m"], run["east_m"]) > 20
    assert float(hdt.heading) == rmc.true_course == pytest.approx(run["heading_deg"] + 5, abs=0.06)
    assert rmc.spd_over_grnd == round(run["surge_kn"], 2)
    assert target.second < 60


def test_rounding_carries_over_minutes_and_north():
    fix = Fix(datetime(2031, 2, 3, 4, 5, 6, 70_000), 9.99999999, -0.5, 359.97, 1, False)
    rmc = next(line for line in position_sentences(fix, True) if "RMC" in line)
    assert rmc.startswith("$GPRMC,040506.07,A,1000.00000,N,00030.00000,W,1.00,0.0,030231,")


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
