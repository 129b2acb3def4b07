import math

import numpy as np
import pytest

from simulator.files.library import shipped_ids
from tests.sailing import sail

SHIPS = shipped_ids("ship")


@pytest.mark.parametrize("name", SHIPS)
@pytest.mark.parametrize("order", ["full-sea-ahead", "slow-ahead"])
def test_it_alters_course_the_short_way_across_north(name, order):
    run = sail(name, heading_deg=20, telegraph=order)
    run.order("autopilot.heading_deg", 340)
    run.wait(1800)
    heading = run.past("heading_total_deg")
    assert heading[-1] == pytest.approx(-20, abs=0.2)
    assert heading.min() > -23
    assert run.past("autopilot.off_course").max() == 0


@pytest.mark.parametrize("name", SHIPS)
def test_it_holds_a_rate_of_turn(name):
    run = sail(name, telegraph="full-ahead")
    run.order("autopilot.rot_deg_min", -8)
    assert run.wait(900)["rot_deg_min"] == pytest.approx(-8, abs=0.1)


def test_the_arc7s_pods_stay_within_ten_degrees_at_speed():
    run = sail(speed_kn=19)
    run.order("autopilot.heading_deg", 120)
    assert np.abs(run.wait(900).past("pod.port.angle_deg")).max() == pytest.approx(10, abs=1e-3)


def test_it_learns_the_helm_that_a_beam_wind_needs():
    run = sail("electric-ferry", {"weather": {"wind_kn": 35, "wind_from_deg": 90}}, speed_kn=14)
    run.order("autopilot.mode", "heading")
    run.wait(900)
    assert run["heading_total_deg"] == pytest.approx(0, abs=0.1)
    assert abs(run["helm_deg"]) > 1


def test_it_raises_an_alert_when_she_cannot_be_steered():
    run = sail("electric-ferry", {"weather": {"wind_kn": 45, "wind_from_deg": 60}}, speed_kn=1)
    run.order("autopilot.mode", "heading")
    run.order("telegraph", "stop")
    assert run["autopilot.off_course"] == 0
    assert run.wait(900).past("autopilot.off_course").max() == 1


def test_a_hand_on_the_wheel_takes_over_and_says_so():
    run = sail(speed_kn=12)
    run.order("autopilot.heading_deg", 90)
    assert "Autopilot off" in run.wait(20).order("helm_deg", -5)
    assert (run.label("order.autopilot.mode"), run.wait(30)["helm_deg"]) == (
        "off",
        pytest.approx(-5),
    )


def test_yawing_is_measured_while_it_lasts():
    run = sail("river-cargo", speed_kn=10)
    for swing in range(16):
        run.order("helm_deg", 2 * (-1) ** swing * (0.5 if swing == 0 else 1))
        run.wait(40)
    heading = run.past("heading_total_deg")[-800:]
    amplitude = np.ptp(heading) / 2
    assert run["yaw.period_s"] == pytest.approx(80, abs=1)
    assert run["yaw.amplitude_deg"] == pytest.approx(amplitude, rel=0.15)
    expected = run["surge_kn"] * 1852 / 3600 * math.radians(run["yaw.amplitude_deg"]) * 80 / math.pi
    assert run["yaw.sweep_m"] == pytest.approx(expected, rel=0.02)
    run.order("autopilot.mode", "heading")
    assert run.wait(1200)["yaw.sweep_m"] == 0


TUG = """
[hull]
length_m = 26
beam_m = 11.5
draught_m = 3.8
block_coefficient = 0.55
service_speed_kn = 13
"""
THRUSTER = (
    '[[pod]]\nid = "{}"\ndiameter_m = 2.5\npower_kw = 2000\nrpm = 245\npropeller = "ka4-70"\n'
)


def stern_first(model, how, tables=None):
    if how == "aft bridge":
        return sail(model, tables, mode="maneuvering", aft_bridge=True, telegraph="full-ahead")
    if how == "reversed":
        return sail(model, tables, mode="maneuvering", telegraph="full-astern")
    run = sail(model, tables, mode="maneuvering")
    for pod in run.engine.scenario.ship.profile.pods:
        run.order(f"{pod.key}.angle_deg", 180)
    run.wait(40).order("telegraph", "full-ahead")
    return run


@pytest.fixture
def tug(tmp_path):
    (tmp_path / "tug.toml").write_text(TUG + THRUSTER.format("port") + THRUSTER.format("stbd"))
    return tmp_path / "tug.toml"


@pytest.mark.parametrize("how", ["aft bridge", "levers", "reversed"])
def test_it_steers_a_tug_stern_first(tug, how):
    run = stern_first(tug, how, {"weather": {"wind_kn": 15, "wind_from_deg": 100}})
    run.order("autopilot.mode", "heading")
    assert np.ptp(run.forget().wait(60).past("heading_total_deg")) < 5
    run.order("autopilot.heading_deg", 90)
    assert run.wait(150)["heading_total_deg"] == pytest.approx(90, abs=1)
    assert run.past("heading_total_deg").max() < 95
    assert run["surge_kn"] < -7
    run.order("autopilot.rot_deg_min", -40)
    assert run.wait(60)["rot_deg_min"] == pytest.approx(-40, abs=2)
    assert run.past("autopilot.overpowered").max() == 0


def test_it_steers_a_tractor_tug_bow_first(tug):
    tug.write_text(tug.read_text().replace("rpm = 245", "rpm = 245\nx_m = 7"))
    run = sail(tug, telegraph="full-ahead")
    run.order("autopilot.heading_deg", 90)
    assert run.wait(200)["heading_total_deg"] == pytest.approx(90, abs=1)
    assert abs(run["sway_kn"]) < 0.5


@pytest.mark.parametrize("how", ["aft bridge", "reversed"])
def test_it_steers_a_large_ship_stern_first(how):
    run = stern_first("arc7-lng", how)
    run.order("autopilot.heading_deg", 30)
    assert run.wait(600)["heading_total_deg"] == pytest.approx(30, abs=0.5)
    assert run.past("heading_total_deg").max() < 32


def test_from_the_aft_bridge_it_does_not_turn_round_pods_that_run_astern(tug):
    run = stern_first(tug, "reversed")
    run.order("aft_bridge", 1)
    run.order("autopilot.mode", "heading")
    assert abs(run.wait(40)["pod.port.angle_deg"]) < 5


@pytest.mark.parametrize("mode", ["heading", "rate"])
def test_it_says_when_she_swings_against_full_helm(mode):
    run = sail("tug-barge", telegraph="full-astern")
    run.order("autopilot.mode", mode)
    assert "autopilot-overpowered" in run.wait(240).raised()
    assert abs(run["order.helm_deg"]) >= 30
    run.order("autopilot.mode", "off")
    assert run["autopilot.overpowered"] == 0
