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
