import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulator.files.library import shipped_ids
from simulator.run.engine import Engine
from simulator.scenarios import assessment
from simulator.scenarios.scenario import load_scenario
from tests.sailing import Sailing, sail, scenario

SCRIPT = """
duration_s = 40
[ship]
model = "arc7-lng"
speed_kn = 15
[[event]]
at_s = 3.05
set = { helm_deg = 20 }
[[event]]
when = "rot_deg_min > 10"
set = { helm_deg = -20, telegraph = "stop" }
[[criterion]]
never = "heading_deg > 2"
"""


def whole_run(strides):
    engine, parts = Engine(scenario(SCRIPT)), []
    while not engine.finished:
        parts.append(engine.advance(strides[len(parts) % len(strides)]))
    return np.concatenate(parts), engine.log


@settings(max_examples=12)
@given(st.lists(st.integers(1, 700), min_size=1, max_size=5))
def test_a_run_is_the_same_however_its_ticks_are_split(strides):
    (frames, log), (expected, expected_log) = whole_run(strides), whole_run([10_000])
    assert np.array_equal(frames, expected)
    assert sorted(log, key=lambda e: e.tick) == sorted(expected_log, key=lambda e: e.tick)


def test_frames_run_from_zero_to_the_end_at_ten_hertz():
    assert whole_run([333])[0][:, 0] == pytest.approx(np.arange(401) / 10)


def test_an_event_fires_once_in_the_first_frame_where_its_condition_holds():
    run = Sailing(scenario(SCRIPT)).wait(40)
    first = np.argmax(run.past("rot_deg_min") > 10)
    assert run.past("order.helm_deg")[first - 1 : first + 1] == pytest.approx([20, -20])
    assert [entry.tick for entry in run.engine.log if entry.kind == "order"] == [
        305,
        *[10 * first] * 2,
    ]


@pytest.mark.parametrize(
    "event",
    [
        'set = { pod.port.rpm = 20, telegraph = "half-ahead", pod.stbd.rpm = 30 }',
        '[event.set]\npod.port.rpm = 20\ntelegraph = "half-ahead"\npod.stbd.rpm = 30',
        'set.pod.port.rpm = 20\nset.telegraph = "half-ahead"\nset."pod.stbd.rpm" = 30',
    ],
)
def test_orders_apply_in_the_order_written(event):
    first = '[[event]]\nat_s = 9\nset = { telegraph = "stop", helm_deg = 1, pod.port.rpm = 1 }'
    run = Sailing(scenario(f'[ship]\nmodel = "arc7-lng"\n{first}\n[[event]]\nat_s = 0\n{event}'))
    assert (run["order.pod.port.rpm"], run["order.pod.stbd.rpm"]) == pytest.approx((75, 30))


def test_criteria_pass_or_fail_at_their_time():
    rules = [
        'never = "time_s > 2"',
        'always = "speed_kn < 1"',
        'at_end = "time_s >= 5"',
        'at_end = "aground"',
    ]
    text = 'duration_s = 5\n[ship]\nmodel = "arc7-lng"\n' + "".join(
        f"[[criterion]]\n{r}\n" for r in rules
    )
    verdicts = assessment.verdicts(Sailing(scenario(text)).wait(9).engine.log)
    assert [(verdicts[i].kind, verdicts[i].time_s) for i in range(4)] == [
        ("failed", 2.1),
        ("passed", 5),
        ("passed", 5),
        ("failed", 5),
    ]


@pytest.mark.parametrize("name", shipped_ids("ship"))
@pytest.mark.parametrize(
    "start",
    [
        {"speed_kn": 5},
        {"speed_kn": -2},
        {"telegraph": "full-sea-ahead"},
        {"telegraph": "slow-ahead", "mode": "maneuvering"},
    ],
)
def test_a_run_starts_trimmed(name, start):
    run = sail(name, **start).wait(2)
    unit = run.engine.scenario.ship.profile.units[0].key
    if "speed_kn" in start:
        assert run.past("surge_kn")[0] == pytest.approx(start["speed_kn"])
    for signal in (
        "surge_kn",
        f"{unit}.rpm",
        f"{unit}.torque_pct",
        "gen.1.load_pct",
        "bus.port.frequency_hz",
    ):
        assert np.ptp(run.past(signal)) < 0.01 * abs(run[signal])


def test_the_arc7_holds_her_starting_speed():
    assert sail(speed_kn=17.3).wait(1800).past("speed_kn") == pytest.approx(17.3, abs=1e-3)


def test_a_start_that_the_mode_cannot_hold_is_explained():
    run = sail(speed_kn=20, mode="maneuvering")
    assert run["speed_kn"] == pytest.approx(20)
    assert "holds only 1" in run.engine.log[0].value


@pytest.mark.parametrize("name", shipped_ids("ship"))
def test_a_ship_that_the_ice_has_stopped_lies_still_for_good(name):
    run = sail(name, telegraph="full-ahead")
    run.order("ice.thickness_m", 3)
    run.order("ice.pressure_kn_per_m", 1000)
    run.order(f"{run.engine.scenario.ship.profile.units[0].key}.emergency_stop", 1)
    run.order("telegraph", "stop")
    assert run.wait(900)["sog_kn"] < 1e-3


def test_signal_names_are_unique_and_include_the_public_ones():
    names = [signal.name for signal in load_scenario("crash-stop-pod-way").wiring.catalogue.signals]
    public = (
        "time_s north_m east_m heading_deg surge_kn sway_kn speed_kn sog_kn cog_deg rot_deg_min "
        "mode helm_deg pod.port.angle_deg pod.centre.rpm pod.stbd.power_kw pod.port.torque_pct "
        "pod.port.thrust_tf gen.6.online gen.1.power_kw gen.1.load_pct bus.port.voltage_v "
        "bus.port.frequency_hz plant.hotel_kw plant.loss_kw plant.blackout dc.port.voltage_v "
        "dc.port.power_kw dc.port.brake_kw ukc_m squat_m aground order.mode order.helm_deg "
        "order.telegraph order.pod.port.angle_deg order.autopilot.heading_deg order.gen.1.tripped "
        "order.weather.wind_kn"
    )
    assert len(names) == len(set(names))
    assert set(public.split()) <= set(names)
