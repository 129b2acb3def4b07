import math

import numpy as np
import pytest

from simulator.physics.propulsion.blades import load_blades
from simulator.physics.propulsion.propeller import load_propeller
from simulator.run.predictor import predict
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.running import run_trial
from tests.machinery import LENGTH, pitched, tanker, under_way
from tests.sailing import sail

RATED = 180 * math.pi / 30
KINDS = [
    {"machinery": machinery, "pitch_control": control}
    for machinery in ("diesel", "electric")
    for control in ("combinator", "constant-rpm")
]


def loads(propeller, pitch, inflow, speed=RATED):
    propeller.pitch.actual = pitch
    load_blades(propeller, inflow, speed)
    return propeller.thrust, propeller.torque


def propeller_of(ship):
    return ship.state.copy().units[0].propeller


@pytest.mark.parametrize("inflow", [-3, 0, 2, 5, 9])
def test_at_full_pitch_it_is_the_fixed_propeller(inflow):
    fixed = propeller_of(tanker())
    load_propeller(fixed, inflow, RATED)
    assert loads(propeller_of(pitched()), 1, inflow) == pytest.approx((fixed.thrust, fixed.torque))


def test_at_the_bollard_a_finer_pitch_is_like_the_series_propeller_of_that_pitch():
    turned = propeller_of(pitched(pitch_ratio=1.2))
    for ratio in (0.6, 0.9):
        series = propeller_of(tanker(pitch_ratio=ratio))
        load_propeller(series, 0, RATED)
        assert loads(turned, ratio / 1.2, 0) == pytest.approx(
            (series.thrust, series.torque), rel=0.12
        )


@pytest.mark.parametrize("series", ["b-series", "ka4-70"])
def test_it_is_continuous_and_never_gives_out_more_power_than_it_takes(series):
    propeller, pitches = propeller_of(pitched(propeller=series)), np.linspace(-1, 1, 101)
    for inflow, speed in ((0, RATED), (5, RATED), (-3, RATED), (7, 5), (-3, 2), (5, 0)):
        thrust, torque = np.array([loads(propeller, each, inflow, speed) for each in pitches]).T
        assert (torque * speed - thrust * inflow > 0).all()
        for curve in (thrust, torque):
            assert np.abs(np.diff(curve)).max() < 0.07 * np.abs(curve).max()


@pytest.mark.parametrize(("control", "rpm"), [("combinator", 110), ("constant-rpm", 180)])
def test_at_stop_the_shaft_turns_and_takes_power_but_she_lies_still(control, rpm):
    voyage = under_way(pitched(pitch_control=control, idle_rpm=110), telegraph="stop")
    voyage.sail(60)
    assert voyage.now["shaft.main.rpm"] == pytest.approx(rpm, abs=0.1)
    assert 0.1 < voyage.now["shaft.main.power_kw"] / (2800 * (rpm / 180) ** 3) < 0.3
    assert voyage.now["distance_m"] < 0.01


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_a_crash_stop_needs_no_reversing_and_neither_stalls_nor_races_the_engine(kind):
    voyage = under_way(pitched(pitch_time_s=12, **kind), telegraph="full-sea-ahead")
    assert voyage.start["surge_kn"] == pytest.approx(14.5, abs=0.05)
    voyage.order("telegraph", "full-astern")
    voyage.until("surge_kn <= 0", "stop")
    rpm, pitch = voyage.series("shaft.main.rpm"), voyage.series("shaft.main.pitch_pct")
    assert 0.8 * voyage.now["order.shaft.main.rpm"] < rpm.min() < rpm.max() < 1.1 * 180
    assert np.abs(np.diff(pitch)).max() == pytest.approx(100 / 12 / 10, rel=1e-3)
    assert pitch[-1] < -40
    direct = run_trial("crash-stop", Plan(tanker(drive="direct")))
    assert voyage.now["distance_m"] < 0.9 * direct["track_reach_m"]


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_the_load_control_sheds_pitch_and_keeps_the_rpm(kind):
    voyage = under_way(pitched(**kind), telegraph="stop")
    voyage.order("telegraph", "full-sea-ahead")
    voyage.sail(90)
    assert voyage.now["shaft.main.load_control"] == 1
    assert voyage.now["shaft.main.pitch_pct"] < 95
    assert voyage.now["shaft.main.rpm"] == pytest.approx(180, abs=1)
    voyage.order("shaft.main.power_kw", 1400)
    voyage.sail(60)
    assert voyage.now["shaft.main.power_kw"] == pytest.approx(1400, rel=0.04)
    assert voyage.now["shaft.main.rpm"] == pytest.approx(180, abs=1)


def test_with_too_few_generators_it_sheds_pitch_steadily_and_the_lights_stay_on():
    ship = pitched({"generator": [{"power_kw": 1400}] * 3}, machinery="electric")
    voyage = under_way(ship, telegraph="full-sea-ahead")
    voyage.order("gen.1.tripped", 1)
    voyage.sail(120)
    assert not voyage.series("plant.blackout").any()
    assert voyage.now["shaft.main.load_control"] == 1
    assert voyage.series("shaft.main.rpm")[-300:] == pytest.approx(180, abs=1)
    assert np.ptp(voyage.series("shaft.main.pitch_pct")[-100:]) < 1


def test_at_zero_pitch_she_slows_sooner_and_steers_far_worse_than_with_a_stopped_engine():
    found = []
    for ship in (tanker(), pitched()):
        voyage = under_way(ship, speed_kn=8)
        voyage.order("telegraph", "stop")
        voyage.sail(30)
        voyage.order("helm_deg", 20)
        voyage.sail(8)
        found.append((voyage.now["surge_kn"], -voyage.now["rudder.main.force_y_tf"]))
    (fixed_speed, fixed_force), (speed, force) = found
    assert speed < fixed_speed
    assert 0 < force < 0.2 * fixed_force


@pytest.mark.parametrize(
    ("keys", "swing"), [({}, 1), ({"hand": "left"}, 1), ({"hand": "right"}, -1)]
)
def test_astern_a_left_handed_one_cants_her_as_a_right_handed_fixed_one_does(keys, swing):
    voyage = under_way(pitched(**keys), telegraph="stop")
    voyage.order("telegraph", "half-astern")
    voyage.sail(60)
    assert swing * voyage.now["heading_total_deg"] > 1
    assert voyage.now["surge_kn"] < 0 < voyage.series("shaft.main.rpm").min()


def test_twins_turn_inward_so_the_one_going_astern_helps_to_twist_her():
    ship = pitched(ids=("port", "stbd"))
    hands = {each.key: each.value for each in ship.estimates if each.key.endswith("hand")}
    assert hands == {"shaft.port.hand": "right", "shaft.stbd.hand": "left"}
    voyage = under_way(ship, telegraph="stop")
    voyage.order("shaft.stbd.pitch_pct", -50)
    voyage.sail(20)
    assert voyage.now["shaft.stbd.force_y_tf"] < 0


def test_in_a_blackout_the_pitch_stays_and_the_engine_restarts_at_zero_pitch():
    voyage = under_way(pitched(), telegraph="half-ahead")
    for bus in ("port", "stbd"):
        voyage.order(f"bus.{bus}.fault", 1)
    voyage.sail(1)
    voyage.order("telegraph", "half-astern")
    voyage.sail(30)
    assert voyage.now["shaft.main.pitch_pct"] == pytest.approx(
        voyage.start["shaft.main.pitch_pct"], abs=2
    )
    for bus in ("port", "stbd"):
        voyage.order(f"bus.{bus}.fault", 0)
    voyage.until("shaft.main.state == running", "restart")
    assert abs(voyage.now["shaft.main.pitch_pct"]) < 1
    voyage.sail(60)
    assert voyage.now["shaft.main.thrust_tf"] < -5
    assert voyage.series("shaft.main.rpm").min() >= 0


def test_a_stuck_pitch_drives_her_on_until_the_shaft_is_stopped(tmp_path):
    (tmp_path / "ship.toml").write_text(pitched().document.text)
    run = sail(tmp_path / "ship.toml", telegraph="half-ahead")
    run.order("shaft.main.pitch_jammed", 1)
    run.order("telegraph", "half-astern")
    assert run.wait(30)["shaft.main.thrust_tf"] > 5
    assert run.raised() == ["pitch-jammed-main"]
    run.order("shaft.main.emergency_stop", 1)
    assert run.wait(30)["shaft.main.thrust_tf"] < 0


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_the_predictor_follows_her_through_a_stop(kind):
    voyage = under_way(pitched(pitch_time_s=4, **kind), speed_kn=12)
    voyage.order("telegraph", "full-astern")
    north, east, _ = predict(voyage.engine.state.copy(), 150)[-1]
    voyage.sail(150)
    assert math.dist((north, east), (voyage.now["north_m"], voyage.now["east_m"])) < 0.1 * LENGTH
