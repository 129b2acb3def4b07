"""Every shipped exercise can be passed, and none that asks for something is passed by idling."""

import pytest

from simulator.files import library
from simulator.scenarios import assessment
from simulator.scenarios.scenario import load_scenario
from tests.sailing import Sailing

SHOWN = ("crash-stop-pod-way", "crash-stop-reversing")  # their own events give the orders
EXERCISES = [name for name in library.shipped_ids("scenario") if name not in SHOWN]


def verdicts(scenario):
    run = Sailing(scenario).wait(7200)
    return {entry.name: entry.kind for entry in assessment.verdicts(run.engine.log).values()}


@pytest.mark.parametrize("name", library.shipped_ids("scenario"))
def test_the_demonstration_passes(name):
    scenario = load_scenario(name)
    found = verdicts(scenario if name in SHOWN else scenario.demonstrated())
    assert set(found.values()) == {"passed"}, found


@pytest.mark.parametrize("name", EXERCISES)
def test_doing_nothing_fails_it(name):
    assert "failed" in verdicts(load_scenario(name)).values()


def test_every_ship_has_an_exercise():
    files = (library.find("scenario", name).data for name in library.shipped_ids("scenario"))
    assert {file["ship"]["model"] for file in files} == set(library.shipped_ids("ship"))
