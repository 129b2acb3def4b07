import math

import pytest

from simulator.physics.propulsion.thruster import pitch_coefficients, suction
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.voyage import Voyage
from tests.sailing import sail

SHAFTED = ["electric-ferry", "kvlcc2", "river-cargo", "tug-barge"]


@pytest.mark.parametrize("name", SHAFTED)
@pytest.mark.parametrize("side", [-1, 1])
def test_a_kick_ahead_steers_a_ship_at_rest(name, side):
    run = sail(name, mode="maneuvering")
    run.order("helm_deg", 35 * side)
    run.wait(20).order("telegraph", "half-ahead")
    assert side * run.wait(60)["rot_deg_min"] > 1


def test_a_rudder_hardly_answers_with_the_engine_astern_and_headway_on():
    forces = {}
    for order in ("half-ahead", "half-astern"):
        run = sail("electric-ferry", speed_kn=5, telegraph=order)
        run.engine.state.vessel.hulls[0].yaw_inertia *= 1e6
        run.order("helm_deg", 20)
        forces[order] = run.wait(9)["rudder.port.force_y_tf"]
    assert abs(forces["half-astern"]) < 0.05 * abs(forces["half-ahead"])


def test_a_nozzle_steers_astern():
    run = sail("river-cargo", mode="maneuvering")
    run.order("helm_deg", 30)
    run.order("telegraph", "half-astern")
    assert run.wait(60)["rot_deg_min"] < -3


def test_the_four_parts_add_up_to_the_side_force():
    run = sail("river-cargo", speed_kn=8)
    run.order("helm_deg", 25)
    run.wait(40)
    parts = [run[f"rudder.port.{part}_tf"] for part in ("lift", "drift", "race", "stabilising")]
    assert sum(parts) == pytest.approx(run["rudder.port.force_y_tf"], rel=1e-5)
    assert parts[0] < parts[2] < 0 < parts[1]


def test_a_right_handed_screw_astern_swings_the_bow_to_starboard():
    run = sail("kvlcc2")
    run.order("telegraph", "half-astern")
    assert run.wait(200)["rot_deg_min"] > 0.3


def test_the_thruster_has_the_studys_coefficients_at_full_pitch():
    thrust, torque = pitch_coefficients(1.0)
    advance = math.sqrt(4 * thrust / math.pi)
    assert thrust == pytest.approx(0.0314 + 0.3417 - 0.0706 + 0.05 * advance)
    assert torque == pytest.approx(0.0434 + 0.025 - 0.0179 + 0.005 * advance)


def test_fine_pitch_gives_a_little_thrust_and_never_negative_torque():
    curves = [pitch_coefficients(step / 100) for step in range(101)]
    assert curves == sorted(curves)
    assert curves[0][0] == 0
    assert curves[0][1] > 0


def test_suction_follows_the_polynomials_and_is_held_beyond_them():
    assert suction(0.5) == pytest.approx((0.28219 / 1.0373, 0.59625 / 1.0403), rel=1e-4)
    assert suction(3.0) == suction(1.0)


def test_the_thruster_swings_the_ferry_with_its_rated_power():
    run = sail("electric-ferry", mode="maneuvering")
    run.order("thruster.bow.pitch_pct", 100)
    run.wait(14)
    assert run["thruster.bow.power_kw"] == pytest.approx(0.17 * 10_500, rel=0.03)
    assert run["thruster.bow.thrust_tf"] * 9.80665 / 1785 == pytest.approx(0.15, abs=0.01)
    assert run.wait(60)["rot_deg_min"] > 10


def test_way_on_takes_most_of_the_thrusters_force():
    run = sail("electric-ferry", speed_kn=7)
    run.order("thruster.bow.pitch_pct", 100)
    assert 4 < run.wait(14)["thruster.bow.thrust_tf"] < 10


def test_a_thruster_is_weakest_at_four_to_six_knots_and_her_circle_widens_with_speed():
    """Wärtsilä's encyclopedia gives the speeds. KMW measured about half of the moment there."""
    moments, radii = {}, []
    for knots in (2, 3, 5, 8, 12):
        voyage = Voyage(Plan(load_ship("electric-ferry"), knots))
        voyage.order("thruster.bow.pitch_pct", 100)
        voyage.sail(20)
        moments[knots] = float(voyage.engine.state.thrusters[0].force.n)
        voyage.sail(200)
        radii.append(voyage.now["speed_kn"] / voyage.now["rot_deg_min"])
    assert min(moments, key=moments.get) == 5
    assert 0.4 < moments[5] / (0.15 * 1785e3 * 59) < 0.65
    assert radii == sorted(radii)
