import numpy as np
import pytest

from tests.sailing import in_ice, sail


@pytest.mark.parametrize("order", ["pod.port.tripped", "pod.port.emergency_stop"])
def test_a_stopped_drive_windmills_and_takes_half_a_minute_to_restart(order):
    run = sail(speed_kn=14)
    rpm = run["pod.port.rpm"]
    run.order(order, 1)
    assert run.wait(0.1)["pod.port.torque_pct"] == 0
    assert 20 < run.wait(60)["pod.port.rpm"] < 0.8 * rpm
    run.order(order, 0)
    assert run.wait(29)["pod.port.power_kw"] == 0
    assert run.wait(30)["pod.port.rpm"] == pytest.approx(rpm, abs=0.5)
    assert run.past("pod.stbd.power_kw").min() > 1000


def with_a_warm_resistor(heat, telegraph):
    run = sail(telegraph="full-sea-ahead")
    run.engine.state.units[0].link.resistor_heat = heat
    run.order("telegraph", telegraph)
    return run


def test_an_overheated_resistor_lets_the_dc_bus_rise_until_the_drive_trips():
    run = with_a_warm_resistor(0.9, "full-astern")
    run.until("dc.port.brake_kw > 1500").engine.state.units[0].link.resistor_heat = 0.9999
    run.until("pod.port.state == over-voltage", 1).wait(1)
    assert {"resistor-hot-port", "over-voltage-port"} <= set(run.raised())
    assert run.label("pod.stbd.state") == "running"
    assert run.wait(60).label("pod.port.state") == "running"


def test_routine_slowing_spares_a_warm_resistor():
    run = with_a_warm_resistor(0.93, "dead-slow-ahead").wait(900)
    assert run.past("pod.port.state").max() == 0
    assert run.past("dc.port.brake_kw").sum() < 0.7 * run.past("dc.stbd.brake_kw").sum()


def test_a_motor_that_is_too_hot_trips_until_it_has_cooled():
    run = in_ice(2.5)
    run.engine.state.units[0].drive.heat = (161 - 45) / 60
    run.wait(900)
    assert run.raised()[:2] == ["too-hot-port", "motor-hot-port"]
    cooled = 1800 * np.log((161 - 45) / (135 - 45))
    assert run.forget().wait(1).label("pod.port.state") == "running"
    cleared = next(e for e in run.engine.log if (e.kind, e.name) == ("cleared", "too-hot-port"))
    assert cleared.time_s == pytest.approx(cooled + 7, abs=1)


def test_a_lost_pump_halves_the_rate_and_a_jam_stops_it():
    run = sail(speed_kn=10)
    run.order("pod.port.pump_lost", 1)
    run.order("pod.stbd.jammed", 1)
    run.order("helm_deg", -30)
    run.wait(8)
    angles = [run[f"pod.{pod}.angle_deg"] for pod in ("centre", "port", "stbd")]
    assert angles == pytest.approx([20, 10, 0], abs=0.01)


def test_a_tiller_turns_the_gear_while_held_and_works_when_the_wheel_does_not():
    run = sail("kvlcc2", speed_kn=10)
    run.order("steering.follow_up_lost", 1)
    run.order("helm_deg", -20)
    assert run.wait(10)["rudder.main.angle_deg"] == 0
    run.order("rudder.main.tiller", 1)
    rate = run.wait(1)["rudder.main.angle_deg"]
    run.wait(3).order("rudder.main.tiller", 0)
    assert run.wait(20)["rudder.main.angle_deg"] == pytest.approx(4 * rate)
    assert run["rot_deg_min"] > 1
    run.order("rudder.main.tiller", 1)
    assert run.wait(60)["rudder.main.angle_deg"] == pytest.approx(35)
    run.order("steering.follow_up_lost", 0)
    run.order("helm_deg", -5)
    assert run.wait(60)["rudder.main.angle_deg"] == pytest.approx(-5)


def test_a_tripped_thruster_runs_down():
    run = sail("electric-ferry")
    run.order("thruster.bow.pitch_pct", 100)
    assert run.wait(20)["thruster.bow.thrust_tf"] > 20
    run.order("thruster.bow.tripped", 1)
    assert (run.wait(10)["thruster.bow.thrust_tf"], run["thruster.bow.current_a"]) == (0, 0)


def test_the_autopilot_follows_a_drifting_gyro_off_her_course():
    run = sail(speed_kn=16, heading_deg=90)
    run.order("autopilot.mode", "heading")
    run.order("gyro.drift_deg_min", 1)
    run.wait(600)
    assert run["gyro.error_deg"] == pytest.approx(10)
    assert run["gyro.heading_deg"] == pytest.approx(90, abs=1)
    assert run["heading_deg"] == pytest.approx(80, abs=1)


def test_dead_reckoning_does_not_feel_the_current():
    run = sail(tables={"weather": {"current_kn": 2, "current_to_deg": 90}}, speed_kn=10)
    run.order("position.lost", 1)
    run.wait(360)
    assert run["east_m"] == pytest.approx(0.2 * 1852, rel=1e-3)
    assert run["position.east_m"] == pytest.approx(0, abs=0.1)
    assert run["position.north_m"] == pytest.approx(1852, rel=1e-3)
    run.order("position.lost", 0)
    assert run.wait(1)["position.east_m"] == run["east_m"]


def test_she_heels_outward_in_a_steady_turn_by_the_textbook_formula():
    """tan φ = V r (KG − d/2) / (g GM), less the little that her pods and added mass take."""
    run = sail(speed_kn=19)
    run.order("helm_deg", 12)
    run.wait(900)
    stability = run.engine.state.vessel.stability
    inward = run["speed_kn"] * 0.5144 * np.radians(run["rot_deg_min"] / 60)
    textbook = np.degrees(inward * (stability.gravity_height - 11.755 / 2) / (9.81 * 4.5))
    assert -run["heel_deg"] == pytest.approx(textbook, rel=0.15)


def test_vibration_is_within_its_limit_only_in_good_practice():
    def worst(start, **orders):
        run = sail(**start)
        for name, value in orders.items():
            run.order(name, value)
        return run.wait(30).past("vibration_pct").max()

    full = {"telegraph": "full-sea-ahead"}
    assert worst(full) < worst(full, helm_deg=10) < 100 < worst(full, helm_deg=35)
    assert worst({}, telegraph="half-ahead") < 100 < worst({}, telegraph="full-sea-ahead")
    assert worst(full, telegraph="full-astern") > 100
