import numpy as np
import pytest

from tests.sailing import PODS, sail


def at_the_bollard(mode):
    run = sail(mode=mode)
    run.engine.state.vessel.hulls[0].surge_mass *= 1e6
    run.order("telegraph", "full-sea-ahead")
    return run.wait(90)


def test_sea_mode_stops_levers_at_30_degrees_and_the_wheel_at_35():
    run = sail()
    assert run.order("pod.port.angle_deg", 90) == "Sea mode limits pods to 30°"
    assert run.wait(20)["pod.port.angle_deg"] == pytest.approx(30)
    assert run.order("helm_deg", 35) is None
    assert run.order("helm_deg", 50) == "Sea mode limits the helm to 35°"
    assert run.wait(40)["pod.port.angle_deg"] == pytest.approx(-35)


@pytest.mark.parametrize("mode", ["maneuvering", "ice"])
def test_the_other_modes_leave_the_pods_free(mode):
    run = sail(mode=mode)
    assert run.order("pod.port.angle_deg", -135) is None
    assert run.wait(40)["pod.port.angle_deg"] == pytest.approx(-135)


def test_each_mode_has_its_own_limit_at_the_bollard():
    assert at_the_bollard("sea")["pod.port.torque_pct"] == pytest.approx(100)
    assert at_the_bollard("maneuvering")["pod.port.power_kw"] == pytest.approx(10_000, rel=1e-3)
    ice = at_the_bollard("ice")
    assert 110 < ice["pod.port.torque_pct"] < 180
    assert ice["pod.port.power_kw"] == pytest.approx(ice["order.pod.port.power_kw"], rel=1e-3)


def test_ice_mode_gives_180_percent_torque_to_a_shaft_that_is_held_back():
    run = sail(mode="ice")
    run.engine.state.units[0].propeller.torque_curve[:] *= 6
    run.order("pod.port.power_kw", 15_000)
    assert run.wait(60)["pod.port.torque_pct"] == pytest.approx(180)


def test_ice_mode_passes_on_the_power_that_one_pod_cannot_take():
    run = sail(mode="ice")
    run.engine.state.units[0].propeller.torque_curve[:] *= 30
    run.order_pods("power_kw", 10_000)
    run.wait(90)
    assert run["pod.port.power_kw"] < 8000
    assert run.total("pod.", ".power_kw") == pytest.approx(30_000, rel=0.01)


def test_ice_mode_dumps_a_sudden_surplus_so_that_the_engines_unload_gently():
    drops = {}
    for mode in ("sea", "ice"):
        run = sail(telegraph="full-ahead", mode=mode)
        run.order("telegraph", "stop")
        run.wait(10)
        load = run.past("gen.1.load_pct")
        drops[mode] = (
            load[0] - load[15],
            run.past("dc.port.brake_kw").max(),
        )
    assert drops["ice"][0] < 0.6 * drops["sea"][0]
    assert drops["ice"][1] > 1000 > drops["sea"][1]


def test_ice_mode_ramps_faster():
    sea, ice = sail(mode="sea"), sail(mode="ice")
    for run in (sea, ice):
        run.order("telegraph", "half-ahead")
        run.wait(4)
    assert ice["pod.port.rpm"] > 1.3 * sea["pod.port.rpm"]


def test_maneuvering_mode_reduces_the_rpm_and_says_so():
    run = sail(mode="maneuvering")
    assert run.order("pod.port.rpm", 135) == "Maneuvering mode limits propellers to 120 rpm"
    assert run["order.pod.port.rpm"] == pytest.approx(120)


def test_sea_mode_changes_over_from_speed_to_power_and_back():
    run = sail(telegraph="full-sea-ahead")
    assert (run["pod.port.on_power"], run["pod.port.rpm"]) == (0, pytest.approx(135))
    run.order("weather.wind_kn", 70)
    run.wait(900)
    assert (run["pod.port.on_power"], run["pod.port.power_kw"]) == (1, pytest.approx(14_500))
    assert run["pod.port.rpm"] < 134.5
    run.order("weather.wind_kn", 0)
    assert (run.wait(900)["pod.port.on_power"], run["pod.port.rpm"]) == (
        0,
        pytest.approx(135, abs=0.01),
    )


def test_only_sea_mode_unloads_the_centre_pod():
    sea, maneuvering = (sail(telegraph="full-ahead", mode=mode) for mode in ("sea", "maneuvering"))
    assert 0.85 < sea["pod.centre.power_kw"] / sea["pod.port.power_kw"] < 0.97
    assert maneuvering["pod.centre.power_kw"] == pytest.approx(maneuvering["pod.port.power_kw"])


def test_a_power_order_caps_a_speed_order():
    run = sail(telegraph="full-sea-ahead")
    run.order("pod.port.power_kw", 6000)
    run.order("telegraph", "full-sea-ahead")
    assert run.wait(60)["pod.port.power_kw"] == pytest.approx(6000, abs=1)


def test_an_rpm_order_in_ice_mode_stands_for_its_power_in_open_water():
    steady = sail(telegraph="half-ahead", mode="maneuvering")["pod.port.power_kw"]
    run = sail(mode="ice")
    run.order_pods("rpm", 75)
    assert run.wait(30)["pod.port.power_kw"] == pytest.approx(steady, rel=0.005)
    assert run["pod.port.rpm"] < 70
    assert run.wait(3600)["pod.port.rpm"] == pytest.approx(75, abs=0.2)


def test_the_load_programme_slows_loading_but_not_a_stop():
    quick, slow = sail(telegraph="full-ahead"), sail(telegraph="full-ahead", load_programme=True)
    for run in (quick, slow):
        run.order("telegraph", "full-sea-ahead")
        run.wait(150)
    assert quick["pod.port.rpm"] > 120
    assert slow["pod.port.rpm"] == pytest.approx(94.5 + 40.5 * 150 / 600, abs=0.5)
    slow.order("telegraph", "full-astern")
    assert slow.wait(60)["pod.port.rpm"] < 0


@pytest.mark.parametrize("before", ["sea", "maneuvering", "ice"])
@pytest.mark.parametrize("after", ["sea", "maneuvering", "ice"])
@pytest.mark.parametrize("order", ["full-sea-ahead", "half-ahead", "half-astern", "stop"])
def test_a_mode_change_never_jerks_a_pod(before, after, order):
    run = sail(telegraph=order, mode=before)
    run.order("helm_deg", 10)
    run.wait(10).order("mode", after)
    run.wait(40)
    for pod in PODS:
        assert np.abs(np.diff(run.past(f"pod.{pod}.rpm"))).max() < 1
        assert np.abs(np.diff(run.past(f"pod.{pod}.torque_pct"))).max() < 7
        assert run.past(f"pod.{pod}.angle_deg")[100:] == pytest.approx(-10, abs=1e-3)
    if order != "full-sea-ahead":
        assert np.ptp(run.past("pod.port.rpm")) < 3


def test_sea_mode_is_refused_with_a_pod_turned_and_says_why():
    run = sail(mode="maneuvering")
    run.order("pod.stbd.angle_deg", 90)
    assert (
        run.wait(30).order("mode", "sea") == "Sea mode refused: bring the stbd pod within 35° first"
    )
    assert run.label("mode") == "maneuvering"
    run.order("pod.stbd.angle_deg", 0)
    assert run.wait(30).order("mode", "sea") is None
    assert run.label("mode") == "sea"
