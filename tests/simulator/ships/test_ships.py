import math
import re

import pytest
import tomlkit

from simulator.files import library
from simulator.files.document import Document
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.running import run_trial
from simulator.studies.trials.voyage import Voyage

# The arguments of minimal_ship. With no rudder area she has pods.
UNSEEN = {
    "harbour tug": (25, 9, 3.8, 0.55, 12, 1, 2.4, 1800, 250, 4),
    "azimuth tug": (28, 10, 4, 0.55, 12.5, 2, 2.4, 1800, 240, None),
    "trawler": (45, 10, 4.5, 0.58, 12, 1, 2.8, 1500, 190, 5),
    "supply ship": (80, 18, 6, 0.72, 14, 2, 3, 2200, 190, None),
    "coaster": (85, 13, 5.2, 0.78, 12, 1, 3, 1800, 170, 7.5),
    "ro-pax": (180, 28, 6.5, 0.62, 23, 2, 4.8, 12_000, 150, 17),
    "bulk carrier": (185, 32, 12, 0.85, 14, 1, 6.2, 8000, 105, 36),
    "podded tanker": (230, 44, 14, 0.83, 15, 1, 7.8, 16_000, 85, None),
    "container ship": (380, 59, 15, 0.68, 22, 1, 10, 60_000, 80, 95),
    "ultra-large tanker": (400, 65, 24, 0.84, 15, 1, 10, 36_000, 72, 150),
}


def minimal_ship(length, beam, draught, block, knots, count, diameter, power, rpm, rudder):
    hull = {"length_m": length, "beam_m": beam, "draught_m": draught}
    hull |= {"block_coefficient": block, "service_speed_kn": knots}
    unit = {"diameter_m": diameter, "power_kw": power, "rpm": rpm}
    unit |= {"rudder_area_m2": rudder} if rudder else {}
    units = [{"id": f"no{number}", **unit} for number in range(count)]
    text = tomlkit.dumps({"hull": hull, "shaft" if rudder else "pod": units})
    return load_ship(Document("unseen", text))


@pytest.mark.parametrize("name", UNSEEN)
def test_a_ship_from_a_few_lines_makes_her_speed_and_meets_the_imo_limits(name):
    ship = minimal_ship(*UNSEEN[name])
    start = Voyage(Plan(ship, start={"telegraph": "full-sea-ahead"})).start
    unit = ship.profile.units[0]
    assert start["speed_kn"] == pytest.approx(ship.profile.service_speed_kn, abs=0.1)
    assert start[f"{unit.key}.rpm"] == pytest.approx(unit.rpm, rel=1e-3)
    assert 0.85 < start[f"{unit.key}.power_kw"] / unit.power_kw < 1
    for kind in ("turning", "initial-turning", "crash-stop"):
        assert run_trial(kind, Plan(ship)).as_json()["imo_met"], kind


def test_estimates_alone_come_near_the_tanker_whose_coefficients_were_measured():
    estimated = minimal_ship(320, 58, 20.8, 0.81, 15.5, 1, 9.86, 28_000, 76, 112.5)
    measured, ours = (run_trial("turning", Plan(s)) for s in (load_ship("kvlcc2"), estimated))
    for key in ("advance_l", "tactical_diameter_l"):
        assert ours[key] == pytest.approx(measured[key], rel=0.12)


def test_an_estimated_tanker_stops_as_the_imo_expects_of_her_kind():
    """MSC/Circ.1053: A ln(1 + B) + C lengths, with A 14 to 16, B 0.6 to 1 and C 0.8 to 2.3."""
    estimated = minimal_ship(320, 58, 20.8, 0.81, 15.5, 1, 9.86, 28_000, 76, 112.5)
    reach = run_trial("crash-stop", Plan(estimated))["track_reach_l"]
    assert 14 * math.log(1.6) + 0.8 < reach < 16 * math.log(2) + 2.3


def test_a_tug_turns_and_stops_in_fewer_lengths_than_a_tanker():
    tug, tanker = (
        Plan(minimal_ship(*UNSEEN[name])) for name in ("harbour tug", "ultra-large tanker")
    )
    assert run_trial("turning", tug)["advance_l"] < 0.8 * run_trial("turning", tanker)["advance_l"]
    assert (
        run_trial("crash-stop", tug)["track_reach_l"]
        < 0.5 * run_trial("crash-stop", tanker)["track_reach_l"]
    )


def test_the_added_masses_of_the_tanker_are_estimated_as_published():
    estimates = {
        e.key: e.value
        for e in minimal_ship(320, 58, 20.8, 0.81, 15.5, 1, 9.86, 28_000, 76, 112).estimates
    }
    assert estimates["hull.coefficients.sway_added_mass"] == pytest.approx(0.224, abs=0.001)
    assert estimates["hull.coefficients.yaw_added_inertia"] == pytest.approx(0.0112, abs=0.0001)
    assert "hull.length_m" not in estimates


def test_a_propeller_outside_the_series_still_sails_and_is_flagged():
    ship = minimal_ship(100, 16, 6, 0.7, 15, 1, 4.5, 3000, 240, 12)
    assert any("outside the series" in estimate.basis for estimate in ship.estimates)
    assert Voyage(Plan(ship, start={"telegraph": "full-sea-ahead"})).start[
        "speed_kn"
    ] == pytest.approx(15, abs=0.2)


@pytest.mark.parametrize("name", library.shipped_ids("ship"))
def test_every_shipped_figure_says_where_it_comes_from(name):
    figures = re.findall(
        r"^(?!format|for_s)\w+ = [-\d].*$", library.find("ship", name).text, re.MULTILINE
    )
    assert len(figures) > 10
    assert [line for line in figures if not re.search("# (published|fitted|assumed)", line)] == []
