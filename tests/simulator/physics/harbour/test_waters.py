"""Gusts, waves, currents, tide, shoals and banks."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from tests.sailing import box, in_area, sail

KNOT, TONNE = 1852 / 3600, 9806.65
# A container model of L 3.864, B 0.55, d 0.18 m and Cb 0.588, fifty times its size.
MODEL = """
[hull]
length_m = 193.2
beam_m = 27.5
draught_m = 9
block_coefficient = 0.588
service_speed_kn = 20
[[shaft]]
id = "main"
diameter_m = 6.5
power_kw = 16000
rpm = 110
"""


def test_gusts_have_the_strength_of_the_froya_spectrum_and_follow_the_seed():
    def wind(seed):
        weather = {"wind_kn": 20 / KNOT, "gusts": True}
        return (
            sail(tables={"weather": weather, "seed": seed}).wait(7200).past("wind.true_kn") * KNOT
        )

    def spectrum(f):
        return 320 * 2**2 / (1 + (172 * f * 2**-0.75) ** 0.468) ** 3.561

    first = wind(1)
    assert first.mean() == pytest.approx(20, rel=0.02)
    assert first.std() == pytest.approx(math.sqrt(quad(spectrum, 1 / 600, 0.2)[0]), rel=0.1)
    assert (first == wind(1)).all()
    assert np.abs(first - wind(2)).max() > 3


def in_waves(from_deg, **start):
    waves = {"wave_height_m": 3, "wave_period_s": 7, "wave_from_deg": from_deg}
    return sail(tables={"weather": waves}, **start)


def test_wave_drift_agrees_with_the_formulas():
    pressure, bow = 1025 * 9.80665 * 3**2, 25 / math.tan(math.radians(40))
    head = pressure * 50 * math.sqrt(50 / bow) / 16
    assert in_waves(0)["wave.force_x_tf"] * TONNE == pytest.approx(-head, rel=1e-3)
    for from_deg, side in ((90, -1), (270, 1)):
        beam = side * 0.5 * pressure * 299 * 0.09
        assert in_waves(from_deg)["wave.force_y_tf"] * TONNE == pytest.approx(beam, rel=1e-3)


def test_a_quartering_sea_makes_her_yaw_and_a_head_sea_slows_her():
    def sailed(from_deg):
        waves = {"wave_height_m": 4, "wave_from_deg": from_deg}
        run = sail("electric-ferry", {"weather": waves}, telegraph="full-ahead")
        run.order("autopilot.heading_deg", 0)
        return run.wait(300).forget().wait(600)

    head, quartering = sailed(0), sailed(140)
    assert np.ptp(head.past("heading_total_deg")) < 0.1
    assert 1 < np.ptp(quartering.past("heading_total_deg")) < 15
    assert quartering["yaw.period_s"] > 0
    assert head["speed_kn"] < sail("electric-ferry", telegraph="full-ahead")["speed_kn"] - 0.5


@pytest.mark.parametrize("heading", [0, 70, 200])
def test_in_a_uniform_current_field_her_track_through_the_water_is_that_in_still_water(
    heading, tmp_path
):
    patch = {"outline_m": box(-9e3, -9e3, 9e3, 9e3), "speed_kn": 3, "to_deg": 120}
    start = {"heading_deg": heading, "speed_kn": 12}
    carried = in_area(tmp_path, {"current": [patch], "depth_m": 1000}, **start)
    still = sail("electric-ferry", **start)
    for run in (carried, still):
        run.order("helm_deg", 20)
        run.wait(400)
    set_m = 3 * KNOT * 400 * np.exp(1j * math.radians(120))
    assert carried["north_m"] - set_m.real == pytest.approx(still["north_m"], abs=0.05)
    assert carried["east_m"] - set_m.imag == pytest.approx(still["east_m"], abs=0.05)


@pytest.mark.parametrize("side", [-1, 1])
def test_a_current_on_the_bow_alone_swings_her_and_does_not_snatch_her(side, tmp_path):
    patch = {"outline_m": box(200, -2e3, 3e3, 2e3), "speed_kn": 2, "to_deg": 90 * side}
    run = in_area(tmp_path, {"current": [patch]}, speed_kn=5).until("north_m > 200")
    assert side * run["rot_deg_min"] > 3
    assert np.abs(np.diff(run.past("sog_kn"))).max() < 0.01
    assert 0 < side * run["sog_kn"] * math.sin(math.radians(run["cog_deg"])) < 2


def test_she_grounds_on_a_shoal_stays_there_and_floats_off_with_the_tide(tmp_path):
    shoal = {"outline_m": box(300, -2e3, 3e3, 2e3), "depth_m": 4}
    run = in_area(tmp_path, {"depth": [shoal], "depth_m": 20}, speed_kn=6).until("aground").wait(60)
    assert (run["aground"], run["ukc_m"], run.label("contact.kind")) == (1, 0, "bottom")
    assert run["contact.speed_m_s"] == pytest.approx(6 * KNOT, rel=0.03)
    assert run["contact.north_m"] == pytest.approx(300, abs=6)
    assert np.ptp(run.forget().wait(600).past("north_m")) < 0.01
    run.order("telegraph", "stop")
    run.order("water.tide_rise_m_h", 3)
    run.until("not aground")
    assert run["order.water.tide_m"] == pytest.approx(6.5 - 4, abs=0.02)


def beside_a_bank(folder, nearness, depth_m=13.5):
    (folder / "model.toml").write_text(MODEL)
    y = 27.5 / 2 / nearness
    bank = box(-500, *sorted([y, math.copysign(300, y)])[:1], 500, max(y, math.copysign(300, y)))
    area = {"land": [{"outline_m": bank}], "depth_m": depth_m}
    run = in_area(folder, area, folder / "model.toml", speed_kn=8, telegraph="stop")
    scale = 0.5 * 1025 * 193.2 * 9 * (8 * KNOT) ** 2 / TONNE
    return 1000 * run["bank.force_y_tf"] / scale, 1000 * run["bank.moment_tf_m"] / scale / 193.2


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(
    ("nearness", "force", "moment"), [(0.44, 24, -9.8), (0.67, 41, -15), (0.78, 51, -17.6)]
)
def test_a_bank_draws_her_in_and_pushes_her_bow_away_as_measured(
    side, nearness, force, moment, tmp_path
):
    """The law is fitted to these model tests."""
    ours = beside_a_bank(tmp_path, side * nearness)
    assert ours == pytest.approx((side * force, side * moment), rel=0.15)


def test_in_very_shallow_water_the_suction_turns_into_repulsion(tmp_path):
    assert beside_a_bank(tmp_path, 0.5, depth_m=10.3)[0] < 0


def test_a_canal_adds_to_the_squat_by_its_blockage_and_its_banks_cancel(tmp_path):
    banks = [{"outline_m": box(-900, 100, 900, 400)}, {"outline_m": box(-900, -400, 900, -100)}]
    canal = in_area(tmp_path, {"land": banks, "depth_m": 15}, "arc7-lng", speed_kn=7)
    open_water = sail(tables={"water": {"depth_m": 15}}, speed_kn=7)
    blockage = 50 * 11.755 / (200 * 15)
    assert canal["squat_m"] / open_water["squat_m"] == pytest.approx(
        7.45 * blockage + 0.76, rel=0.03
    )
    assert canal["bank.force_y_tf"] == pytest.approx(0, abs=0.5)
