import numpy as np
import pytest

from tests.sailing import sail


def consumed(run):
    motors = sum(run.total(kind, ".power_kw") for kind in ("pod.", "shaft.", "thruster."))
    return motors + run["plant.hotel_kw"] + run["plant.loss_kw"] + run.total("dc.", ".brake_kw")


@pytest.mark.parametrize(
    ("start", "orders"),
    [
        ({"telegraph": "full-sea-ahead"}, {}),
        ({"telegraph": "half-ahead", "mode": "ice"}, {}),
        ({}, {}),
        ({"speed_kn": 18}, {"pod.centre.rpm": 40}),
        ({"model": "electric-ferry", "speed_kn": 8}, {"thruster.bow.pitch_pct": 80}),
    ],
)
def test_generated_power_equals_what_is_used(start, orders):
    run = sail(**start)
    for name, value in orders.items():
        run.order(name, value)
    run.wait(60)
    assert run.total("gen.", ".power_kw") == pytest.approx(consumed(run), rel=1e-3)


def test_losses_are_those_of_the_stated_efficiencies():
    run = sail(telegraph="full-ahead")
    shafts = run.total("pod.", ".power_kw")
    assert run["plant.loss_kw"] == pytest.approx(
        shafts / (0.99 * 0.98 * 0.98 * 0.97) - shafts, rel=1e-3
    )
    assert run["gen.1.power_kw"] == pytest.approx(0.95 * 117 * run["gen.1.load_pct"], rel=1e-3)


def test_frequency_droops_two_percent_from_no_load_to_full():
    light, heavy = sail(), sail(telegraph="full-sea-ahead")
    load = (heavy["gen.1.load_pct"] - light["gen.1.load_pct"]) / 100
    drop = light["bus.main.frequency_hz"] - heavy["bus.main.frequency_hz"]
    assert drop / 60 / load == pytest.approx(0.02, rel=0.02)
    assert heavy["bus.main.voltage_v"] == pytest.approx(6600, rel=0.01)


def test_a_turn_loads_the_motors_and_the_generators():
    run = sail("electric-ferry", telegraph="full-ahead")
    torque, load = run["shaft.port.torque_pct"], run["gen.1.load_pct"]
    run.order("helm_deg", 30)
    run.wait(300)
    assert run["shaft.port.torque_pct"] > 1.05 * torque
    assert run["gen.1.load_pct"] > 1.05 * load


def test_lost_generators_limit_the_propellers_and_not_the_hotel():
    run = sail(telegraph="full-sea-ahead")
    for number in (1, 2, 5):
        run.order(f"gen.{number}.tripped", 1)
    run.wait(120)
    assert run.past("plant.blackout").max() == 0
    assert (run["gen.1.online"], run["plant.limiting"], run["plant.hotel_kw"]) == (0, 1, 4000)
    assert run["gen.6.load_pct"] == pytest.approx(100, abs=0.5)
    left = 0.95 * (11_700 + 2 * 8775) - 4000
    assert run.total("pod.", ".power_kw") == pytest.approx(left * 0.9223, rel=0.005)


def test_a_blackout_stops_motors_and_steering_until_a_set_is_back():
    run = sail(speed_kn=12)
    for number in range(1, 7):
        run.order(f"gen.{number}.tripped", 1)
    run.order("helm_deg", 20)
    run.wait(30)
    assert (run["plant.blackout"], run["bus.main.voltage_v"], run["helm_deg"]) == (1, 0, 0)
    assert run["pod.port.power_kw"] == pytest.approx(0, abs=1)
    run.order("gen.1.tripped", 0)
    run.wait(120)
    assert (run["plant.blackout"], run["helm_deg"]) == (0, pytest.approx(20))
    assert run["pod.port.power_kw"] > 1000


def test_reversing_raises_the_dc_bus_into_the_resistor():
    run = sail(telegraph="full-sea-ahead")
    run.order("telegraph", "full-astern")
    run.wait(60)
    voltage, brake = (
        run.past("dc.port.voltage_v") / (3300 * 3 * 2**0.5 / np.pi),
        run.past("dc.port.brake_kw"),
    )
    assert run.past("pod.port.power_kw").min() < -2000
    assert brake.max() > 1000
    assert 1.1 < voltage[brake > 0].min() <= voltage.max() < 1.16
    assert run.past("dc.port.power_kw").min() == pytest.approx(-0.05 * 15_000)
    assert np.abs(run.past("bus.main.frequency_hz") - 60).max() < 6
