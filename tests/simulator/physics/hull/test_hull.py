import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulator.files.library import shipped_ids
from simulator.physics.hull.water_force import cross_flow, hull_force
from simulator.physics.step import run_unobserved
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.turns import turning
from tests.sailing import sail

SHIPS = {name: load_ship(name) for name in shipped_ids("ship")}
speeds = st.floats(-8, 8)


@given(speeds, speeds)
def test_the_cross_flow_integral_equals_a_sum_over_strips(sway, spin):
    x = (np.arange(4000) + 0.5) / 4000 - 0.5
    flow = (sway + spin * x) * np.abs(sway + spin * x)
    assert cross_flow(sway, spin) == pytest.approx((flow.mean(), (flow * x).mean()), abs=1e-5)


def test_spinning_on_the_spot_gives_the_published_moment():
    hull = SHIPS["arc7-lng"].state.copy().vessel.hulls[0]
    hull.n_r = 0.0
    spin = hull.length * 0.01
    scale = 0.5 * 1025 * hull.length**2 * hull.draught
    expected = -scale * hull.cross_drag * hull.cross_n**2 * spin**2 / 32
    assert hull_force(hull, 0.0, 0.0, 0.01) == pytest.approx((0, 0, expected))


def test_the_tanker_under_way_follows_the_mmg_polynomials():
    hull = load_ship("kvlcc2", "model-test").state.vessel.hulls[0]
    v, r, speed = -0.2, 0.4, 7.0
    x = -0.022 - 0.04 * v**2 + 0.002 * v * r + 0.011 * r**2 + 0.771 * v**4
    y = -0.315 * v + 0.083 * r - 1.607 * v**3 + 0.379 * v**2 * r - 0.391 * v * r**2 + 0.008 * r**3
    n = -0.137 * v - 0.049 * r - 0.03 * v**3 - 0.294 * v**2 * r + 0.055 * v * r**2 - 0.013 * r**3
    scale = 0.5 * 1025 * 320 * 20.8 * speed**2
    ours = hull_force(hull, speed * math.sqrt(1 - v**2), speed * v, r * speed / 320)
    assert ours == pytest.approx((scale * x, scale * y, scale * 320 * n))


@pytest.mark.parametrize("name", SHIPS)
@pytest.mark.parametrize("spin", [0.0, 2.0])
def test_forces_have_no_jump_at_any_drift_angle(name, spin):
    hull = SHIPS[name].state.vessel.hulls[0]
    angles = np.linspace(-math.pi, math.pi, 3601)
    forces = np.array(
        [hull_force(hull, 4 * math.cos(a), 4 * math.sin(a), spin / hull.length) for a in angles]
    )
    steps = np.abs(np.diff(forces, axis=0)).max(axis=0)
    assert (steps < 0.02 * np.abs(forces).max(axis=0)).all()


@given(st.sampled_from(sorted(set(SHIPS) - {"tug-barge"})), speeds, speeds, speeds)
def test_the_water_takes_energy_out_of_any_motion(name, u, v, spin):
    state = SHIPS[name].state.copy()
    vessel, hull = state.vessel, state.vessel.hulls[0]
    vessel.unit_count = vessel.thruster_count = 0
    state.world.water.depth, vessel.windage.side_area, vessel.windage.front_area = 1000, 1e-9, 1e-9
    vessel.motion.u, vessel.motion.v, vessel.motion.r = u, v, spin / hull.length
    run_unobserved(state, 0)
    force = vessel.total_force
    assert force.x * u + force.y * v + force.n * vessel.motion.r <= 0


@pytest.mark.parametrize("name", SHIPS)
def test_a_ship_at_rest_stays_at_rest(name):
    run = sail(name, heading_deg=123).wait(120)
    assert (run["north_m"], run["east_m"], run["heading_deg"]) == pytest.approx((0, 0, 123))


def test_sway_dies_away():
    run = sail("electric-ferry")
    run.engine.state.vessel.motion.v = 0.5
    # Drag that goes with the square of the speed would leave her v / (1 + k v t), for ever.
    hull = run.engine.state.vessel.hulls[0]
    k = 0.5 * 1025 * 140 * 6.5 * hull.cross_drag / hull.sway_mass
    assert run.wait(7200)["speed_kn"] * 0.5144 < 0.4 * 0.5 / (1 + k * 0.5 * 7200)


@pytest.mark.parametrize("heading", [0, 70, 200, 315])
def test_she_goes_where_she_heads_at_the_speed_she_shows(heading):
    run = sail(heading_deg=heading, speed_kn=10).wait(360)
    assert run["north_m"] == pytest.approx(1852 * math.cos(math.radians(heading)), abs=0.1)
    assert run["east_m"] == pytest.approx(1852 * math.sin(math.radians(heading)), abs=0.1)
    assert run["distance_m"] == pytest.approx(1852, abs=0.1)


def test_a_turning_circle_widens_as_the_water_shoals():
    depths = (1000, 3 * 20.8, 2 * 20.8, 1.5 * 20.8, 1.2 * 20.8)
    circles = [turning(Plan(SHIPS["kvlcc2"], 7, depth_m=h))["tactical_diameter_l"] for h in depths]
    assert circles == sorted(circles)
    assert 1.4 < circles[-1] / circles[0] < 2.1


def test_squat_follows_the_icorels_formula():
    run = sail("kvlcc2", {"water": {"depth_m": 30}}, speed_kn=10)
    froude = 10 * 1852 / 3600 / math.sqrt(9.80665 * 30)
    squat = 2.4 * 312_600 / 320**2 * froude**2 / math.sqrt(1 - froude**2)
    assert (run["squat_m"], run["ukc_m"]) == pytest.approx((squat, 30 - 20.8 - squat), rel=1e-3)
