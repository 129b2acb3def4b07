import math

import numpy as np
import pytest

from simulator.physics.layout.records import fill
from simulator.physics.step import run_unobserved
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.running import run_trial
from tests.machinery import LENGTH, tanker, under_way

TO_70 = {"steering": {"max_angle_deg": 70}}


def forces(ship, helms, surge=0.0, rpm=120):
    """The force ahead and the force to port at each helm, with the propeller's own force ahead."""
    state = ship.state.copy()
    unit = state.units[0]
    state.world.water.depth, state.vessel.motion.u = 1000, surge
    unit.drive.speed = rpm * math.pi / 30
    found = []
    for helm in np.radians(helms):
        fill(unit.steering, angle=helm, cos=math.cos(helm), sin=math.sin(helm))
        run_unobserved(state, 0)
        found.append((unit.force.x + unit.rudder_force.x, -unit.rudder_force.y))
    return *np.array(found).T, unit.force.x


def test_a_flap_gives_two_thirds_more_lift_than_a_plain_blade_and_peaks_sooner():
    helms = np.arange(71)
    plain, flap = (
        forces(tanker(rudder_type=kind), helms, surge=7, rpm=100)[1]
        for kind in ("conventional", "flap")
    )
    assert 1.6 <= flap.max() / plain.max() <= 1.7
    assert 28 <= flap.argmax() <= 36 < plain.argmax()


@pytest.mark.parametrize(("kind", "helm", "side"), [("schilling", 70, 0.65), ("flap", 45, 0.5)])
def test_hard_over_at_rest_a_high_lift_rudder_pushes_sideways_and_hardly_ahead(kind, helm, side):
    (ahead,), (abeam,), thrust = forces(tanker(rudder_type=kind), [helm])
    assert abeam / thrust == pytest.approx(side, abs=0.03)
    assert 0 < ahead / thrust < 0.2


@pytest.mark.parametrize("steering", ["rudder", "four-part-rudder"])
def test_a_conventional_rudder_stalls(steering):
    _, abeam, _ = forces(tanker(TO_70, steering=steering), [35, 70])
    assert abeam[1] < 0.6 * abeam[0]


@pytest.mark.parametrize("kind", ["schilling", "flap"])
def test_the_force_is_smooth_and_mirrored_and_no_greater_going_astern(kind):
    ship, helms = tanker(rudder_type=kind), np.linspace(-70, 70, 281)
    for surge in (0, 7):
        ahead, abeam, _ = forces(ship, helms, surge)
        assert np.abs(np.diff([ahead, abeam])).max() < 0.04 * abeam.max()
        assert abeam == pytest.approx(-abeam[::-1], abs=1e-6)
    astern = [forces(each, [20], -2, -80)[1] for each in (ship, tanker())]
    assert astern[0] == pytest.approx(astern[1])


def test_a_file_states_what_the_blade_does():
    stated = tanker(rudder_type="schilling", rudder={"lift_gain": 1.5, "side_thrust": 0.4})
    _, abeam, thrust = forces(stated, [10, 70])
    assert abeam[0] == pytest.approx(1.5 * forces(tanker(), [10])[1][0])
    assert abeam[1] / thrust == pytest.approx(0.4, abs=0.02)


def test_at_70_degrees_she_turns_short_round_where_a_plain_blade_drives_her_ahead():
    runs = {}
    for kind in ("schilling", "conventional"):
        voyage = under_way(tanker(TO_70, rudder_type=kind), telegraph="stop")
        voyage.order("helm_deg", 70)
        voyage.sail(30)
        voyage.order("telegraph", "half-ahead")
        voyage.until("heading_total_deg >= 180", "turn")
        runs[kind] = voyage
    assert runs["schilling"].now["distance_m"] < 0.8 * LENGTH
    assert np.abs(runs["schilling"].series("surge_kn")).max() < 1
    assert runs["conventional"].now["distance_m"] > 3 * LENGTH


def test_a_turning_trial_takes_all_her_helm_and_costs_most_of_her_speed():
    ship = tanker(rudder_type="schilling")
    usual, hard = (run_trial("turning", Plan(ship, helm_deg=helm)) for helm in (None, 70))
    assert "35°" in usual.title
    assert hard["tactical_diameter_l"] < usual["tactical_diameter_l"]
    assert hard["steady_speed_kn"] < 0.6 * usual["steady_speed_kn"]
