import numpy as np
import pytest

from simulator.scenarios.scenario import load_scenario
from tests.sailing import PODS, Sailing, sail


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
    drop = light["bus.port.frequency_hz"] - heavy["bus.port.frequency_hz"]
    assert drop / 60 / load == pytest.approx(0.02, rel=0.02)
    assert heavy["bus.port.voltage_v"] == pytest.approx(6600, rel=0.01)


def test_a_turn_loads_the_motors_and_the_generators():
    run = sail("electric-ferry", telegraph="full-ahead")
    torque, load = run["shaft.port.torque_pct"], run["gen.1.load_pct"]
    run.order("helm_deg", 30)
    run.wait(300)
    assert run["shaft.port.torque_pct"] > 1.05 * torque
    assert run["gen.1.load_pct"] > 1.05 * load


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
    assert np.abs(run.past("bus.port.frequency_hz") - 60).max() < 6


def test_energy_balances_over_a_crash_stop():
    run = sail(telegraph="full-sea-ahead")
    run.order("telegraph", "full-astern")
    run.until("surge_kn < 0")

    def kwh(*names):
        return sum(np.trapezoid(run.past(name), dx=0.1) for name in names) / 3600

    motors = kwh(*(f"pod.{pod}.power_kw" for pod in PODS))
    resistors = kwh(*(f"dc.{pod}.brake_kw" for pod in PODS))
    generated = kwh(*(f"gen.{number}.power_kw" for number in range(1, 7)))
    used = motors + resistors + kwh("plant.hotel_kw", "plant.loss_kw")
    assert generated == pytest.approx(used, rel=0.001)
    assert run["plant.energy_kwh"] == pytest.approx(generated, rel=0.001)
    assert run["plant.resistor_kwh"] == pytest.approx(resistors, rel=0.02)


def test_reversing_sends_more_to_the_resistors_than_the_pod_way_stop():
    reversing, pod_way = (
        Sailing(load_scenario(f"crash-stop-{way}")).wait(700)["plant.resistor_kwh"]
        for way in ("reversing", "pod-way")
    )
    assert reversing > 2 * pod_way + 1


def test_fuel_follows_the_published_curve():
    """196 g/kWh at 75 % load and 197 at 100 %."""
    run = sail(telegraph="full-sea-ahead").wait(1800)
    engines = run.total("gen.", ".engine_kw")
    assert 196 < 1000 * run["plant.fuel_kg_h"] / engines < 197
    assert run["plant.fuel_kg"] == pytest.approx(run["plant.fuel_kg_h"] / 2, rel=1e-3)


def test_a_thruster_motor_starts_with_a_surge_and_a_dip():
    def started(running):
        run = sail("electric-ferry", {"plant": {"thrusters_running": running}})
        run.wait(1).order("thruster.bow.pitch_pct", 100)
        run.wait(20)
        amperes = run.past("thruster.bow.current_a")
        return amperes.max() / amperes[-1], run.past("bus.port.voltage_v").min() / 6600

    (surge, dip), (no_surge, no_dip) = started(False), started(True)
    assert surge > 2 > 1.02 > no_surge
    assert 0.85 < dip < 0.93 < 0.98 < no_dip


def test_a_diesel_cannot_brake_and_is_slow_to_reverse():
    run = sail("kvlcc2", telegraph="full-sea-ahead")
    run.order("telegraph", "full-astern")
    run.wait(1).until("shaft.main.state == running")
    assert run["time_s"] > 20
    assert run["shaft.main.rpm"] == pytest.approx(0.2 * 76, abs=0.5)
    assert run.past("shaft.main.torque_pct").min() == pytest.approx(-10, abs=0.1)
    assert run.wait(200)["shaft.main.rpm"] < -40
    assert run.past("shaft.main.torque_pct").min() >= -100.01
    assert run.total("gen.", ".power_kw") == pytest.approx(run["plant.hotel_kw"], rel=1e-3)


def test_a_geared_diesel_waits_only_for_its_clutch():
    run = sail("river-cargo", telegraph="half-ahead")
    run.order("telegraph", "half-astern")
    assert run.wait(1).until("shaft.port.state == running")["time_s"] == pytest.approx(6, abs=0.2)
