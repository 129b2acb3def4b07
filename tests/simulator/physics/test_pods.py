import numpy as np
import pytest

from tests.sailing import PODS, sail


def at_the_bollard(angles, rpm=None):
    """Her hull is held, as in a towing tank, while the pods settle."""
    run = sail(mode="maneuvering")
    for pod, angle, turns in zip(PODS, angles, rpm or (80, 80, 80), strict=True):
        run.order(f"pod.{pod}.angle_deg", angle)
        run.order(f"pod.{pod}.rpm", turns)
    run.engine.state.sim.hulls[0].surge_mass *= 1e6
    run.engine.state.sim.hulls[0].sway_mass *= 1e6
    run.engine.state.sim.hulls[0].yaw_inertia *= 1e6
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
    assert angled.wait(60)["speed_kn"] < straight.wait(60)["speed_kn"] - 1
    assert angled["pod.port.force_y_tf"] == pytest.approx(-angled["pod.stbd.force_y_tf"])
    assert angled["pod.port.force_y_tf"] < -20


def test_pods_turned_round_drive_her_astern_on_positive_rpm():
    run = sail(mode="maneuvering")
    run.order_pods("angle_deg", 180)
    run.wait(40).order("telegraph", "half-ahead")
    assert run.wait(300)["surge_kn"] < -3
