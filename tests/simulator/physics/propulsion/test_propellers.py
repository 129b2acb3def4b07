import math

import numpy as np
import pytest

from simulator.physics.propulsion.propeller import load_propeller
from simulator.ships.propeller_curves import b4_70, b_series, four_quadrants, ka4_70
from simulator.studies.trials.plan import load_ship
from tests.sailing import sail


def coefficients(advance, turns=2.0):
    propeller = load_ship("arc7-lng").state.units[0].propeller
    load_propeller(propeller, advance * turns * 5.65, turns * math.tau)
    scale = 1025 * turns**2 * 5.65**4
    return propeller.thrust / scale, propeller.torque / scale / 5.65


def test_the_b4_70_gives_its_published_values():
    assert coefficients(0) == pytest.approx((0.445, 0.0666), rel=0.005)
    assert coefficients(0, turns=-2.0) == pytest.approx((-0.347, -0.0628), rel=0.005)
    assert coefficients(1.025)[0] == pytest.approx(0, abs=0.002)
    assert coefficients(1.103)[1] == pytest.approx(0, abs=0.0003)


def test_the_ducted_propeller_gives_its_published_bollard_values():
    curves = ka4_70(1.0)
    assert (curves.thrust(0), curves.torque(0)) == pytest.approx((0.526, 0.0442), rel=0.005)


def test_the_series_at_pitch_one_agrees_with_the_measured_four_quadrants():
    for borrowed, measured in zip(four_quadrants(b_series(1.0)), b4_70(), strict=True):
        assert np.abs(borrowed - measured).max() < 0.1 * np.abs(measured).max()


@pytest.mark.parametrize("series", [b_series, ka4_70])
@pytest.mark.parametrize("pitch", [0.5, 0.9, 1.4])
def test_other_pitches_have_no_jump_between_the_quadrants(series, pitch):
    for curve in four_quadrants(series(pitch)):
        assert np.abs(np.diff(curve)).max() < 0.06 * np.abs(curve).max()
        assert curve[0] == pytest.approx(curve[-1])


def test_a_propeller_without_power_windmills_at_its_torque_free_advance():
    run = sail(speed_kn=16)
    run.order("telegraph", "stop")
    run.wait(120)
    advance = run["surge_kn"] * 1852 / 3600 * 0.85 / (run["pod.port.rpm"] / 60 * 5.65)
    assert advance == pytest.approx(1.103, abs=0.02)
    assert run["pod.port.power_kw"] == 0
    assert run["pod.port.thrust_tf"] < 0


def test_zero_rpm_holds_the_shaft_and_brakes_harder_than_windmilling():
    held, free = sail(speed_kn=10), sail(speed_kn=10)
    held.order_pods("rpm", 0)
    free.order_pods("power_kw", 0)
    assert held.wait(120)["pod.port.rpm"] == pytest.approx(0, abs=0.2)
    assert held["speed_kn"] < free.wait(120)["speed_kn"] - 0.5
