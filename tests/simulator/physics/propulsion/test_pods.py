import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from simulator.basics.units import KNOT, RPM
from simulator.physics.layout.records import fill
from simulator.physics.step import run_unobserved
from simulator.presentation.drawing import to_svg
from simulator.studies.calculators.pod_wash import thrust_kept, thrust_polars
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.stops import pod_way_stop
from tests.sailing import PODS, sail


def at_the_bollard(angles, rpm=None):
    """Her hull is held, as in a towing tank, while the pods settle."""
    run = sail(mode="maneuvering")
    for pod, angle, turns in zip(PODS, angles, rpm or (80, 80, 80), strict=True):
        run.order(f"pod.{pod}.angle_deg", angle)
        run.order(f"pod.{pod}.rpm", turns)
    run.engine.state.vessel.hulls[0].surge_mass *= 1e6
    run.engine.state.vessel.hulls[0].sway_mass *= 1e6
    run.engine.state.vessel.hulls[0].yaw_inertia *= 1e6
    return run.wait(60)


def test_a_pod_to_starboard_pushes_the_bow_to_port():
    run = sail(speed_kn=10)
    run.order_pods("angle_deg", 20)
    run.wait(40)
    assert run["rot_deg_min"] < -5
    assert run["stern_sway_kn"] > 0.5


def test_starboard_helm_turns_the_pods_to_negative_angles():
    run = sail(speed_kn=10)
    run.order("helm_deg", 15)
    run.wait(40)
    assert [run[f"pod.{pod}.angle_deg"] for pod in PODS] == pytest.approx([-15] * 3)
    assert run["helm_deg"] == pytest.approx(15)
    assert run["rot_deg_min"] > 5


def test_a_pod_turns_by_the_shortest_way():
    run = sail(mode="maneuvering")
    run.order("pod.port.angle_deg", 150)
    run.wait(40).order("pod.port.angle_deg", -150)
    run.wait(20)
    assert np.abs(run.past("pod.port.angle_deg")[400:]).min() > 149
    assert run["pod.port.angle_deg"] == pytest.approx(-150)


@pytest.mark.parametrize(
    ("mode", "fast", "rate"),
    [("sea", 0, 2.5), ("sea", 1, 5), ("maneuvering", 0, 5), ("maneuvering", 1, 7.5)],
)
def test_steering_rates(mode, fast, rate):
    run = sail(mode=mode)
    run.order("fast_steering", fast)
    run.order("pod.port.angle_deg", 30)
    assert run.wait(3)["pod.port.angle_deg"] == pytest.approx(3 * rate, abs=0.01)


def test_wash_on_the_hull_costs_half_the_thrust():
    clear = at_the_bollard((0, 0, 0), (0, 80, 0))["pod.centre.thrust_tf"]
    onto_hull = at_the_bollard((0, 180, 0), (0, 80, 0))["pod.centre.thrust_tf"]
    assert clear == pytest.approx(0.445 * 1025 * (80 / 60) ** 2 * 5.65**4 / 9806.65, rel=0.01)
    assert onto_hull / clear == pytest.approx(0.5, abs=0.01)


def test_wash_on_another_pod_costs_what_the_abs_formula_says():
    # Both side pods push to starboard, so the starboard one washes the port one, 26 m away.
    run = at_the_bollard((90, 0, 90), (80, 0, 80))
    kept = 1 - 0.75 ** ((26 / 5.65) ** (2 / 3))
    assert run["pod.port.thrust_tf"] / run["pod.stbd.thrust_tf"] == pytest.approx(kept, abs=0.01)


def test_an_idle_pod_steers_and_brakes_by_its_strut():
    straight, angled = sail(speed_kn=12, mode="maneuvering"), sail(speed_kn=12, mode="maneuvering")
    for run in (straight, angled):
        run.order("telegraph", "stop")
    angled.order("pod.port.angle_deg", -40)
    angled.order("pod.stbd.angle_deg", 40)
    assert angled.wait(60)["speed_kn"] < straight.wait(60)["speed_kn"]
    # About what a flat plate of the pod's side area would feel at 40°.
    plate_tf = 1.15 * 0.5 * 1025 * (0.85 * angled["speed_kn"] * KNOT) ** 2 * 1.5 * 5.65**2 / 9806.65
    force_tf = np.hypot(angled["pod.port.force_x_tf"], angled["pod.port.force_y_tf"])
    assert force_tf == pytest.approx(plate_tf, rel=0.2)
    assert angled["pod.port.force_x_tf"] < -0.5 * plate_tf
    assert angled["pod.port.force_y_tf"] == pytest.approx(-angled["pod.stbd.force_y_tf"])
    assert angled["pod.port.force_y_tf"] < -20


def test_pods_turned_round_drive_her_astern_on_positive_rpm():
    run = sail(mode="maneuvering")
    run.order_pods("angle_deg", 180)
    run.wait(40).order("telegraph", "half-ahead")
    assert run.wait(300)["surge_kn"] < -3


@cache
def arc7():
    return load_ship("arc7-lng")


def held_at(knots, angles, rpm):
    """The pods' forces at this very moment, with no time to settle."""
    state = arc7().state.copy()
    state.world.captive, state.vessel.motion.u = 1, knots * KNOT
    for unit, angle, turns in zip(state.units, np.radians(angles), rpm, strict=True):
        fill(unit.steering, cos=np.cos(angle), sin=np.sin(angle))
        unit.drive.speed = turns * RPM
    run_unobserved(state, 0)
    return state.units


def test_passing_water_carries_the_wash_aft():
    # At rest the port pod's wash strikes the centre pod, 13 m inboard and 8 m aft, at −58°.
    angles = np.arange(-30, -180, -2)

    def striking(knots):
        losses = [held_at(knots, (a, 0, 0), (100, 0, 0))[1].pod.neighbour_loss for a in angles]
        assert max(losses) > 0.2
        return angles[np.argmax(losses)]

    at_rest, slow, fast = (striking(knots) for knots in (0, 4, 10))
    assert at_rest == pytest.approx(-np.degrees(np.arctan2(13, 8)), abs=1.5)
    assert at_rest - 5 > slow > fast + 5


def test_a_wash_cannot_run_far_against_the_water():
    on_hull = [held_at(knots, (0, 180, 0), (0, 90, 0))[1].pod.on_hull for knots in range(0, 14)]
    assert on_hull[0] == pytest.approx(1)
    assert (np.diff(on_hull) <= 0).all()
    assert on_hull[-1] == 0


def test_propellers_that_barely_turn_do_not_wash_each_other():
    def struck(rpm):
        return at_the_bollard((90, 0, 90), (rpm, 0, rpm))["pod.port.struck_pct"]

    assert struck(1) < 2 < 30 < struck(20)


def test_a_locked_propeller_washes_nothing():
    assert [unit.pod.loss for unit in held_at(-8, (0, 0, 0), (0, 0, 0))] == [0, 0, 0]


@pytest.mark.parametrize("knots", [20, 5])
def test_the_inward_stop_is_the_quicker(knots):
    plan = Plan(arc7(), knots)
    outward, inward = (pod_way_stop(plan, inward)["time_s"] for inward in (False, True))
    assert 0.5 < outward - inward < 10


def test_a_slow_pod_way_stop_does_not_first_drive_her_on():
    stop = pod_way_stop(Plan(arc7(), 4), inward=True)
    speeds = next(graph for graph in stop.graphs if graph.title == "Speed").curves[0].y
    assert np.max(speeds) < 4.02


def test_a_pod_steers_much_less_with_no_thrust_and_less_still_when_stopped():
    # At 12 kn 80 rpm drives her, and at 42 rpm a pod at 35° gives no thrust.
    units = held_at(12, (35, 35, 35), (80, 42, 0))
    working, windmilling, stopped = (unit.force.y for unit in units)
    assert abs(units[1].thrust) < 0.1 * units[0].thrust
    assert 0.25 < windmilling / working < 0.5
    assert 0 < stopped < 0.7 * windmilling


def test_the_polar_at_the_lever_is_the_one_that_the_kernel_sails():
    ship = arc7()
    for index, pod in enumerate(ship.profile.pods):
        sailed = thrust_kept(ship, [index])[0][:-1:5] / 100  # every 15°
        assert pod.thrust_kept[::3] == pytest.approx(sailed, abs=1e-3)
        assert (max(pod.thrust_kept), min(pod.thrust_kept)) == pytest.approx((1, 0.5), abs=0.01)


def test_the_booklets_polar_has_ahead_at_the_top_and_half_thrust_halfway_out():
    alone = thrust_polars(arc7())[0]
    centre_pod = replace(alone, curves=(replace(alone.curves[1], label=""),))
    drawn = re.findall(r'<polyline points="([^"]+)"', to_svg(centre_pod, 300, 300))[-1]
    x, y = np.array([point.split(",") for point in drawn.split()], float).T
    ahead, abeam, astern = y[0], y[30], y[60]  # every 3°
    assert x[30] > x[0] == x[60]
    assert (astern - abeam) / (abeam - ahead) == pytest.approx(0.5, abs=0.01)
