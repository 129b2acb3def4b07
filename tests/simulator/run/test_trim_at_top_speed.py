from itertools import count

import pytest

from simulator.run import trim
from simulator.studies.calculators.pilot_card import at_order
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.voyage import Voyage


def test_she_starts_at_her_top_speed_though_the_settled_force_wavers(monkeypatch):
    ship = load_ship("kvlcc2")
    top = at_order(ship, "full-sea-ahead").start["speed_kn"]
    settle, calls = trim._settle, count()
    monkeypatch.setattr(trim, "_settle", lambda *at: settle(*at) + (-500 if next(calls) else 500))
    assert Voyage(Plan(ship, top)).start["speed_kn"] == pytest.approx(top, abs=0.01)
