"""Every shipped exercise can be passed, and none that asks for something is passed by idling."""

import pytest

from simulator.files import library
from simulator.scenarios.criteria import results
from tests.sailing import Sailing, scenario


def pods(quantity, value):
    return ", ".join(f"pod.{pod}.{quantity} = {value}" for pod in ("port", "centre", "stbd"))


SOLUTIONS = {
    "crash-stop-pod-way": [],
    "crash-stop-reversing": [],
    "arc7-first-watch": [("time_s > 1", "autopilot.heading_deg = 90")],
    "crash-stop-guided": [
        ("time_s > 1", 'mode = "maneuvering", pod.centre.power_kw = 0'),
        ("time_s > 2", "pod.port.angle_deg = -40, pod.stbd.angle_deg = 40"),
        ("speed_kn < 15", "pod.port.angle_deg = -180, pod.stbd.angle_deg = 180"),
        ("surge_kn < 0.2", 'telegraph = "stop"'),
    ],
    "plant-1-generator-trip": [("gen.1.online == 0", 'telegraph = "full-ahead"')],
    "plant-2-blackout-in-a-channel": [
        ("plant.blackout", 'telegraph = "half-ahead"'),
        ("time_s > 70", "autopilot.heading_deg = 0"),
        ("time_s > 140", 'telegraph = "full-ahead"'),
        ("north_m > 1200", "autopilot.heading_deg = 12"),
    ],
    "plant-3-a-jammed-pod": [
        ("time_s > 30", "pod.port.power_kw = 0, autopilot.heading_deg = 30"),
    ],
    "arc7-turn-short-round": [
        ("time_s > 1", pods("angle_deg", -85)),
        ("time_s > 22", 'telegraph = "slow-ahead"'),
        ("heading_total_deg > 158", f'telegraph = "stop", {pods("angle_deg", 100)}'),
        ("heading_total_deg > 174", 'telegraph = "slow-ahead"'),
        ("heading_total_deg > 174 and rot_deg_min < 2.5", 'telegraph = "stop"'),
    ],
    "ferry-thruster-turn": [
        ("time_s > 1", 'telegraph = "half-astern"'),
        ("surge_kn < 0.3", 'telegraph = "stop"'),
        ("time_s > 280", "thruster.bow.pitch_pct = 100"),
        ("heading_total_deg > 160", "thruster.bow.pitch_pct = -100"),
        ("heading_total_deg > 160 and rot_deg_min < 6", "thruster.bow.pitch_pct = 0"),
        ("time_s > 520", 'telegraph = "dead-slow-astern"'),
        ("time_s > 520 and surge_kn < 0.1", 'telegraph = "stop"'),
    ],
    "ice-1-entering-the-edge": [
        ("time_s > 1", 'telegraph = "dead-slow-ahead"'),
        ("ice.breaking_m > 0.9", 'mode = "ice", telegraph = "full-sea-ahead"'),
    ],
    "ice-2-keeping-a-channel": [
        ("north_m > 1100", "autopilot.rot_deg_min = 6"),
        ("heading_total_deg > 11", "autopilot.heading_deg = 12"),
    ],
    "ice-3-turning-round": [
        ("time_s > 1", pods("angle_deg", -85)),
        ("time_s > 22", 'telegraph = "slow-ahead"'),
        ("heading_total_deg > 150", 'mode = "ice", aft_bridge = true, autopilot.heading_deg = 180'),
        ("heading_total_deg > 175", 'telegraph = "full-sea-ahead"'),
    ],
    "ice-4-a-ridge-field": [
        ("ice.beset", 'telegraph = "full-astern"'),
        ("north_m < 1250 and surge_kn < -1", 'telegraph = "full-sea-ahead"'),
    ],
    "ice-5-beset": [
        ("time_s > 1", 'telegraph = "full-sea-ahead"'),
        *((f"time_s > {100 + 12 * k}", f"helm_deg = {30 * (-1) ** k}") for k in range(12)),
        ("time_s > 250", "autopilot.heading_deg = 180"),
    ],
    "river-round-to": [
        ("time_s > 1", 'telegraph = "half-astern"'),
        ("surge_kn < 1", 'helm_deg = -35, telegraph = "half-ahead"'),
        ("heading_total_deg < 50", "autopilot.heading_deg = 0"),
        ("heading_total_deg < 10", "shaft.port.rpm = 33, shaft.stbd.rpm = 33"),
    ],
    "tanker-check-the-swing": [
        ("time_s > 1", "helm_deg = 15"),
        ("heading_total_deg > 40", "helm_deg = -25"),
        ("heading_total_deg > 45 and rot_deg_min < 0", "helm_deg = -1"),
        ("time_s > 900 and rot_deg_min < -1", "helm_deg = 3"),
        ("time_s > 1000 and rot_deg_min > 0", "helm_deg = 0"),
    ],
    "tug-find-the-toe-in": [("time_s > 1", "tow.toe_in_deg = 7")],
}


def verdicts(name, orders):
    events = "".join(f'\n[[event]]\nwhen = "{when}"\nset = {{ {what} }}' for when, what in orders)
    run = Sailing(scenario(library.find("scenario", name).text + events)).wait(7200)
    return {entry.name: entry.kind for entry in results(run.engine.log).values()}, run


@pytest.mark.parametrize("name", library.shipped_ids("scenario"))
def test_the_exercise_can_be_passed(name):
    found, run = verdicts(name, SOLUTIONS[name])
    end = {
        signal: round(run[signal], 2)
        for signal in ("heading_deg", "rot_deg_min", "speed_kn", "sog_kn", "north_m", "east_m")
    }
    assert set(found.values()) == {"passed"}, (found, end)


@pytest.mark.parametrize("name", [name for name, orders in SOLUTIONS.items() if orders])
def test_doing_nothing_fails_it(name):
    assert "failed" in verdicts(name, [])[0].values()


def test_every_ship_has_an_exercise():
    files = (library.find("scenario", name).data for name in library.shipped_ids("scenario"))
    assert {file["ship"]["model"] for file in files} == set(library.shipped_ids("ship"))
