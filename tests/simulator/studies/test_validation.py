import re

import numpy as np
import pytest

from simulator.files.document import Document
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.running import run_trial
from simulator.studies.validation.findings import within, within_percent
from simulator.studies.validation.report import CASES, page, run_cases
from tests.folders import ROOT
from tests.sailing import OWN_SHIP

PAGE = ROOT / "docs" / "validation.md"


@pytest.fixture(scope="module")
def cases():
    return {case.key: case for case in run_cases(lambda share: None)}


@pytest.mark.parametrize("key", [key for key in CASES if key != "measured-ships"])
def test_every_target_is_met(cases, key):
    judged = [check for check in cases[key].checks if check.met is not None]
    assert judged
    assert [check.quantity for check in judged if not check.met] == []


def errors(cases, standing, *words):
    return np.array(
        [
            (check.ours - check.reference, check.miss_pct)
            for check in cases["measured-ships"].checks
            if check.standing == standing and any(word in check.quantity for word in words)
        ]
    )


def test_ships_left_out_of_the_calibration_stay_in_their_regression_bands(cases):
    """The aim for circles is 15 %, and the page says that it is missed."""
    circles = errors(cases, "left-out", "advance", "transfer", "diameter")[:, 1]
    overshoots = errors(cases, "left-out", "overshoot")[:, 0]
    assert min(len(circles), len(overshoots)) >= 30
    assert np.abs(circles).mean() <= 16.5
    assert np.abs(overshoots).mean() <= 3.1


def test_the_lead_table_hides_no_miss(cases):
    rows = {row[:2]: row for row in cases["measured-ships"].tables()[0].rows}
    for standing in ("fitted", "calibrated", "predicted"):
        misses = np.abs(errors(cases, standing, "advance", "transfer", "diameter")[:, 1])
        figures = (str(len(misses)), f"{misses.mean():.1f} %", f"{misses.max():.1f} %")
        assert rows["Circles", standing][3:6] == figures


def test_a_miss_is_called_a_miss():
    assert within_percent("x", 111, 100, 10, "fitted").verdict == "OUTSIDE"
    assert within("x", 99.3, 100, 0.6, "fitted").verdict == "OUTSIDE"


def test_the_validation_page_is_up_to_date(cases):
    """If this fails, run `icehelm validate --docs docs`."""
    number = r"[-+]?\d+\.?\d*"
    fresh, stored = page(list(cases.values())), PAGE.read_text(encoding="utf-8")
    assert re.sub(number, "", fresh) == re.sub(number, "", stored)
    # Another processor may round a last digit the other way.
    for ours, theirs in zip(re.findall(number, fresh), re.findall(number, stored), strict=True):
        assert float(ours) == pytest.approx(
            float(theirs), abs=1.5 * 10.0 ** -len(ours.partition(".")[2])
        )


def test_a_turning_trial_measures_the_track_that_it_draws():
    result = run_trial("turning", Plan(load_ship("electric-ferry"), 12, -30))
    east, north = np.array(result.track.curves[0].x), np.array(result.track.curves[0].y)
    last_circle = east[-len(east) // 3 * 2 :]
    assert result["advance_l"] == pytest.approx(north.max(), rel=0.01)
    assert result["tactical_diameter_l"] == pytest.approx(-east.min(), rel=0.01)
    assert result["steady_diameter_l"] == pytest.approx(np.ptp(last_circle), rel=0.03)


def test_a_turning_trial_reports_the_plant():
    result = run_trial("turning", Plan(load_ship("electric-ferry"), 21, 30, thruster_pct=100))
    plant = result.as_json()["plant"]
    assert plant["shaft.port.torque_pct"]["end"] > plant["shaft.port.torque_pct"]["start"]
    assert plant["shaft.port.rpm"]["least"] < plant["shaft.port.rpm"]["start"] - 1
    assert plant["bus.port.frequency_hz"]["end"] < plant["bus.port.frequency_hz"]["start"]
    amperes = 1785e3 / 0.97 * np.hypot(1, 0.6) / (3**0.5 * 6600)
    assert plant["thruster.bow.current_a"]["end"] == pytest.approx(amperes, rel=0.04)


def test_a_limit_that_is_broken_is_reported():
    small_rudder = OWN_SHIP.replace("rudder_area_m2 = 32", "rudder_area_m2 = 6")
    result = run_trial("turning", Plan(load_ship(Document("mine", small_rudder))))
    assert result.as_json()["imo"]["advance_l"] == {"limit": 4.5, "met": False}


@pytest.mark.parametrize("change", [{"helm_deg": 10}, {"depth_m": 40}, {"speed_kn": 5}])
def test_a_trial_outside_the_imo_conditions_is_not_judged(change):
    result = run_trial("turning", Plan(load_ship("kvlcc2"), **change))
    assert (result.as_json()["imo_met"], "Not judged" in result.notes[-1]) == (None, True)


def test_the_pull_out_tells_a_stable_ship_from_an_unstable_one():
    stable, unstable = (
        run_trial("pull-out", Plan(load_ship(name))) for name in ("river-cargo", "kvlcc2")
    )
    assert abs(stable["residual_pct"]) < 1 < 5 < unstable["residual_pct"]


def test_acceleration_ends_at_nine_tenths_of_the_speed():
    result = run_trial("acceleration", Plan(load_ship("arc7-lng"), 14))
    speed = np.array(next(graph for graph in result.graphs if graph.title == "Speed").curves[0].y)
    assert (speed[0], speed[-1]) == pytest.approx((0, 12.6), abs=0.01)


def test_reversing_brakes_with_the_motors_and_the_pod_way_stop_does_not():
    stops = run_trial("compare-stops", Plan(load_ship("arc7-lng")))
    assert stops["reversing_braking_energy_kwh"] > 5
    assert stops["inward_braking_energy_kwh"] < 0.5
