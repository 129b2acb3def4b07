"""Each rule of handling in ice: doing it, against not doing it."""

import numpy as np
import pytest

from tests.sailing import PODS, in_ice


def ridge(keel, north=600):
    return {
        "thickness_m": 0.5,
        "ridge": [{"path_m": [[north, -3e3], [north, 3e3]], "keel_m": keel}],
    }


def mean_speed(run, seconds=600):
    return run.wait(300).forget().wait(seconds).past("speed_kn").mean()


def test_heavy_ice_is_for_going_stern_first():
    assert mean_speed(in_ice(1.5, aft_bridge=True)) > 2 * mean_speed(in_ice(1.5))


def test_the_relief_from_flushing_goes_when_the_pods_stop():
    washed = in_ice(1.5, aft_bridge=True, speed_kn=-5)
    idle = in_ice(1.5, aft_bridge=True, speed_kn=-5, telegraph="stop")
    assert idle["ice.flush_pct"] == 0
    assert washed["ice.resistance_tf"] < 0.7 * idle["ice.resistance_tf"]
    assert washed["ice.flush_pct"] > 80
    washed.order("telegraph", "stop")
    assert washed.wait(15)["ice.flush_pct"] < 5  # the shafts are still running down


def test_side_pods_a_little_outward_help_only_when_slow():
    def speed(thickness, toe):
        run = in_ice(thickness, aft_bridge=True)
        run.order("pod.port.angle_deg", toe - 180)
        run.order("pod.stbd.angle_deg", 180 - toe)
        return mean_speed(run)

    straight = speed(2.3, 0)
    assert all(speed(2.3, toe) > straight + 0.2 for toe in (5, 10, 15))
    assert speed(2.3, 35) < straight
    assert speed(1.0, 10) < speed(1.0, 0)


def test_stern_first_she_grows_course_unstable_with_speed():
    def swing_left(knots, stern_first):
        run = in_ice(0, aft_bridge=stern_first, telegraph=None, speed_kn=knots)
        run.engine.state.vessel.motion.r = np.radians(0.1 / 60)
        return run.wait(240)["rot_deg_min"] / 0.1

    assert swing_left(-3, True) < 1 < swing_left(-6, True) < swing_left(-12, True)
    assert swing_left(12, False) < 1


def test_ramming_works_on_kinetic_energy():
    def reach(knots):
        run = in_ice(ridge(25, north=300), speed_kn=knots).wait(200)
        assert run["ice.beset"] == 1
        return run["north_m"]

    assert reach(4) + 5 < reach(7) < reach(10) - 5


def test_rams_wear_a_ridge_down_and_pushing_does_not():
    pushing, ramming = in_ice(ridge(24)).wait(400), in_ice(ridge(24)).wait(400)
    reaches = [ramming["north_m"]]
    while reaches[-1] < 800 and len(reaches) < 8:
        ramming.order("telegraph", "full-astern")
        ramming.until(f"north_m < {reaches[-1] - 200}").order("telegraph", "full-sea-ahead")
        reaches.append(ramming.until("surge_kn > 1").until("ice.beset or north_m > 800")["north_m"])
    assert 3 <= len(reaches) < 8
    assert (np.diff(reaches) > 5).all()
    assert pushing.wait(3000)["north_m"] == pytest.approx(reaches[0], abs=0.5)


def test_stern_first_she_mills_slowly_through_a_ridge_that_stops_her_bow():
    bow = in_ice(ridge(16, north=250), speed_kn=2).wait(2400)
    stern = in_ice(ridge(16, north=250), speed_kn=-2, aft_bridge=True, heading_deg=180).wait(2400)
    assert bow["north_m"] < 150
    assert stern["north_m"] > 600
    in_the_keel = stern.past("ice.keel_m") > 8
    assert 0.02 < stern.past("speed_kn")[in_the_keel].min() < 1


def test_swinging_loaded_pods_frees_her_and_swinging_idle_ones_does_not():
    def made_good(loaded, helm):
        ice = {"thickness_m": 1.2, "pressure_kn_per_m": 130}
        run = in_ice(ice, aft_bridge=True, telegraph="stop")
        run.order("telegraph", "full-sea-ahead" if loaded else "stop")
        for swing in range(16):
            run.wait(12).order("helm_deg", helm * (-1) ** swing)
        run.order("helm_deg", 0)
        run.wait(7).order("telegraph", "full-sea-ahead")  # once the pods are still
        return run.wait(400)["distance_m"]

    assert made_good(True, 30) > 200
    assert made_good(True, 0) < 1
    assert made_good(False, 30) < 1


def test_milling_shows_on_motor_dc_bus_and_generator():
    signals = {"pod.port.torque_pct": 20, "dc.port.voltage_v": 10, "gen.1.load_pct": 2}
    milling, clear = in_ice(1.5, aft_bridge=True).wait(300), in_ice(0, aft_bridge=True).wait(300)
    for name, least in signals.items():
        assert np.ptp(milling.past(name)) > least > 20 * np.ptp(clear.past(name)), name
    pulses = [milling.past(f"pod.{pod}.milling_pct") > 0 for pod in PODS]
    assert all(0.05 < each.mean() < 0.6 for each in pulses)
    assert (pulses[0] != pulses[2]).any()


def test_sea_mode_lets_the_rpm_collapse_where_ice_mode_holds_it():
    def milled(mode):
        run = in_ice(1.3, mode=mode).wait(1800)
        return run.past("pod.port.rpm").min() / np.median(run.past("pod.port.rpm")), run

    (sea_rpm, sea), (ice_rpm, ice) = milled("sea"), milled("ice")
    assert sea_rpm < 0.6 < 0.7 < ice_rpm
    assert sea.past("pod.port.torque_pct").max() <= 100.01
    assert 140 < ice.past("pod.port.torque_pct").max() <= 180.01


def test_over_torque_heats_the_motor():
    def after_an_hour(mode):
        run = in_ice(2.5, mode=mode, telegraph="stop")
        run.order("telegraph", "full-sea-ahead")
        run.order_pods("power_kw", 15000)
        return run.wait(3600)

    sea, ice = after_an_hour("sea"), after_an_hour("ice")
    for run in (sea, ice):  # 60 K at rated torque, with a time constant of half an hour
        rise = 60 * (run["pod.port.torque_pct"] / 100) ** 2 * (1 - np.exp(-2))
        assert run["pod.port.temperature_c"] == pytest.approx(45 + rise, abs=0.5)
    assert ice["pod.port.temperature_c"] > sea["pod.port.temperature_c"] + 15


@pytest.mark.parametrize("helm", [-10, 10])
def test_on_the_aft_bridge_the_wheel_turns_her_the_way_it_is_put(helm):
    run = in_ice(0.5, aft_bridge=True)
    run.order("helm_deg", helm)
    assert run.wait(60)["helm_deg"] == pytest.approx(helm)
    assert run["surge_kn"] < -5
    assert run["heading_total_deg"] * np.sign(helm) > 3


def test_the_autopilot_holds_her_stern_first():
    run = in_ice({"thickness_m": 1.0, "variation_pct": 20}, aft_bridge=True)
    run.order("autopilot.heading_deg", 20)
    assert run.wait(900).forget().wait(600).past("heading_deg") == pytest.approx(20, abs=1)


def test_sea_mode_and_the_aft_bridge_exclude_each_other():
    assert "leave Sea mode first" in in_ice(0, mode="sea").order("aft_bridge", 1)
    assert "forward bridge first" in in_ice(0, aft_bridge=True).order("mode", "sea")


def test_full_astern_backs_her_out_of_ice_that_has_stopped_her():
    run = in_ice(2.1, speed_kn=3).wait(300)
    run.order("telegraph", "full-astern")
    assert run.wait(300)["surge_kn"] < -1


def test_she_starts_moving_in_a_channel_under_pressure():
    channel = {"path_m": [[-1000, 0], [9000, 0]], "width_m": 60}
    ice = {"thickness_m": 1.5, "pressure_kn_per_m": 30, "channel": [channel]}
    assert in_ice(ice, telegraph="full-ahead")["speed_kn"] > 2
