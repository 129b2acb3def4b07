"""Speed lost, squat, the walk astern and the sheer off a bank, as the water shoals."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import brentq

from simulator.physics.harbour.seabed import squat
from simulator.physics.hull.shallow import shoaling
from simulator.physics.hull.water_force import hull_force
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.turns import zigzag
from simulator.studies.trials.voyage import Voyage
from tests.fleet import own_ship
from tests.sailing import box, in_area, sail

KNOT, G = 1852 / 3600, 9.80665
OWN = {
    "ro-pax": own_ship(170, 6.1, 4.3, 0.62, 0.277, "twin"),
    "coaster": own_ship(90, 6.5, 2.6, 0.74, 0.2, "single"),
}


def ship(name):
    return load_ship(OWN.get(name, name))


def grows(values):
    return all(first < second for first, second in pairwise(values))


def in_depth(built, draughts, **start):
    return Voyage(Plan(built, depth_m=draughts * built.profile.deepest_draught_m, start=start))


@pytest.mark.parametrize("order", ["full-sea-ahead", "slow-ahead"])
@pytest.mark.parametrize("name", ["arc7-lng", "kvlcc2", "electric-ferry", "river-cargo", *OWN])
def test_she_loses_speed_steadily_and_about_as_lackenby_says(name, order):
    built = ship(name)
    deep, *speeds = (
        in_depth(built, draughts, telegraph=order).start["surge_kn"]
        for draughts in (100, 4, 2, 1.5, 1.2)
    )
    lost = [1 - speed / deep for speed in speeds]
    assert grows([0, *lost])
    depth, section = 2 * built.profile.draught_m, built.profile.beam_m * built.profile.draught_m
    by_waves = 1 - math.sqrt(math.tanh(G * depth / (deep * KNOT) ** 2))
    assert 0.4 < lost[1] / (0.1242 * (section / depth**2 - 0.05) + by_waves) < 1.3


@pytest.mark.parametrize("start", [{}, {"telegraph": "full-sea-ahead"}])
def test_a_ship_that_starts_above_the_critical_speed_is_told_so_and_slows_firmly(start):
    voyage = in_depth(ship("ro-pax"), 1.5, speed_kn=22, **start)
    voyage.sail(400)
    speed, critical = voyage.series("surge_kn") * KNOT, math.sqrt(G * 9.72)
    assert speed[0] / critical > 1.1
    assert 0.7 < speed[-1] / critical < 0.9
    assert speed.min() == pytest.approx(speed[-1], rel=0.01)
    assert -np.gradient(speed, voyage.series("time_s")).min() < 0.05 * G
    assert "9.7 m of water" in voyage.notices[0]


def test_a_ship_at_the_speed_that_she_can_hold_gets_no_notice():
    assert not in_depth(ship("ro-pax"), 1.5, telegraph="full-sea-ahead").notices


def test_in_a_canal_she_stays_below_schijfs_limit(tmp_path):
    banks = [{"outline_m": box(-900, west, 900, west + 360)} for west in (-400, 40)]
    run = in_area(tmp_path, {"land": banks, "depth_m": 12}, telegraph="full-sea-ahead")
    profile = run.engine.scenario.ship.profile
    blockage = profile.beam_m * profile.draught_m / (80 * 12)
    limit = brentq(lambda f: 1 - blockage + f**2 / 2 - 1.5 * f ** (2 / 3), 0, 1)
    share = run["surge_kn"] * KNOT / math.sqrt(G * 12) / limit
    assert 0.75 < share < 1
    assert run["critical_speed_pct"] == pytest.approx(100 * share, rel=0.03)


def test_squat_goes_on_growing_without_a_jump_and_within_bounds():
    hull = ship("ro-pax").state.vessel.hulls[0]
    sunk = np.array([squat(hull, f * math.sqrt(G * 10), 10) for f in np.arange(0.5, 2, 0.005)])
    assert 0 < np.diff(sunk).min() < np.diff(sunk).max() < 0.02
    assert squat(hull, 1000, 10) < 0.5 * hull.draught


def test_squat_does_not_jump_with_the_block_and_is_never_less_than_published():
    hull, coefficients = ship("coaster").state.vessel.hulls[0], []
    for block in np.arange(0.5, 0.9, 0.002):
        hull.block = block
        volume_per_area = block * hull.beam * hull.draught / hull.length
        coefficients.append(squat(hull, 0.6 * math.sqrt(G * 10), 10) / volume_per_area / 0.45)
        published = 1.7 if block < 0.7 else 2.0 if block < 0.8 else 2.4
        assert published - 1e-9 < coefficients[-1] < 1.2 * published
    assert np.diff(coefficients).max() < 0.01


@pytest.mark.parametrize(
    ("draughts", "measured"), [(2, (1.01, 1.73, 0.97)), (1.5, (1.89, 2.61, 1.22))]
)
def test_the_linear_forces_grow_as_on_tanker_models(draughts, measured):
    hull = ship("kvlcc2").state.vessel.hulls[0]

    def derivatives():
        return np.array([*hull_force(hull, 4, 1e-4, 0)[1:], hull_force(hull, 4, 0, 1e-7)[2]])

    deep = derivatives()
    hull.shoaling = shoaling(1, draughts)
    assert derivatives() / deep == pytest.approx(measured, rel=0.1)


def test_a_tanker_is_hardest_to_check_at_middling_depths():
    """Free models overshot by 8.0° at 1.5 draughts and by 4.3° at 1.2."""
    deep, middling, shallow = (
        zigzag(Plan(ship("kvlcc2"), 7, 20, 5, depth_m=20.8 * draughts))["overshoot_1_deg"]
        for draughts in (40, 1.5, 1.2)
    )
    assert middling > deep
    assert (middling, shallow) == pytest.approx((8.0, 4.3), rel=0.25)


@pytest.mark.parametrize("speed_kn", [0, 4])
@pytest.mark.parametrize("name", ["kvlcc2", "coaster"])
def test_a_single_screw_swings_her_further_astern_as_the_water_shoals(name, speed_kn):
    built = ship(name)

    def swing(draughts):
        voyage = in_depth(built, draughts, speed_kn=speed_kn)
        voyage.order("telegraph", "half-astern")
        voyage.sail(900 if speed_kn else built.profile.length_m / 2, f"surge_kn < {speed_kn - 4}")
        return voyage.now["heading_total_deg"]

    swings = [swing(draughts) for draughts in (40, 3, 2, 1.5, 1.2)]
    assert grows([0, *swings])
    assert swings[-1] > 1.7 * swings[0]


@pytest.mark.parametrize("name", ["arc7-lng", "kvlcc2", "electric-ferry", "river-cargo"])
def test_her_bow_sheers_off_a_bank_and_more_as_the_water_shoals(name, tmp_path):
    profile = sail(name).engine.scenario.ship.profile
    length, beam = profile.length_m, profile.beam_m

    def sheer(draughts):
        bank = {"outline_m": box(-length, 1.5 * beam, 3 * length, 4 * beam)}
        area = {"land": [bank], "depth_m": draughts * profile.draught_m}
        run = in_area(tmp_path, area, name, speed_kn=5)
        return -run.wait(length / (5 * KNOT))["heading_total_deg"]

    assert grows([0, *map(sheer, (3, 1.5, 1.25, 1.15, 1.1))])
