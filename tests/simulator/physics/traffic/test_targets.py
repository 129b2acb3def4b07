import math

import numpy as np
import pytest

from simulator.navigation.closest_approach import closest_approach
from simulator.scenarios.scenario import load_scenario
from tests.sailing import Sailing, sail

M_S = 3600 / 1852  # in knots
SQUARE = [[2000, 0], [4000, 0], [4000, 2000], [2000, 2000]]


def meeting(route, own_m_s=0, m_s=5, **more):
    target = {"id": "t", "route_m": route, "speed_kn": m_s * M_S, "length_m": 60, **more}
    return sail("electric-ferry", {"traffic": [target]}, speed_kn=own_m_s * M_S)


def place(run):
    return run["traffic.t.north_m"], run["traffic.t.east_m"]


def visits(run, point):
    """How often the target came within her length and a half of it."""
    north, east = run.past("traffic.t.north_m"), run.past("traffic.t.east_m")
    near = np.hypot(north - point[0], east - point[1]) < 90
    return np.count_nonzero(np.diff(near.astype(int), prepend=0) == 1)


def test_a_target_keeps_her_course_and_speed():
    run = meeting([[1000, 0], [4000, 4000]]).wait(100.3)
    assert place(run) == pytest.approx((1000 + 3 * 100.3, 4 * 100.3), abs=0.1)
    assert run["traffic.t.heading_deg"] == pytest.approx(53.13, abs=0.01)


def test_she_calls_at_each_point_and_stops_at_the_last():
    run = meeting(SQUARE).wait(2000)
    assert [visits(run, point) for point in SQUARE] == [1, 1, 1, 1]
    assert run["traffic.t.speed_kn"] == 0
    assert math.dist(place(run), SQUARE[-1]) < 1


def test_a_loop_goes_round_and_round():
    run = meeting(SQUARE, loop=True).wait(3400)  # 17 km, of 8 km a lap
    assert [visits(run, point) for point in SQUARE] == [3, 2, 2, 2]


def test_a_point_too_close_to_turn_for_does_not_trap_her():
    run = meeting([[2000, 0], [3000, 0], [3000, 150], [9000, 150]], length_m=100).wait(2500)
    assert math.dist(place(run), (9000, 150)) < 100


def test_she_is_steered_by_order_and_sent_back_to_her_route():
    run = meeting([[2000, 0], [5000, 0]])
    run.order("traffic.t.heading_deg", 270)
    run.order("traffic.t.speed_kn", 14)
    run.wait(300)
    assert (run["traffic.t.heading_deg"], run["traffic.t.speed_kn"]) == pytest.approx((270, 14))
    assert run.past("traffic.t.east_m").max() < 1  # the short way round
    run.order("traffic.t.on_route", 1)
    assert math.dist(place(run.wait(1200)), (5000, 0)) < 60


def test_the_closest_approach_against_a_hand_calculation():
    # Seen from her, the target starts at (2000, 2000) and moves at (-8, -6) m/s: it is closest
    # after (16000 + 12000) / 100 = 280 s, at (-240, 320), which is 400 m off.
    run = meeting([[2000, 2000], [2000, -9000]], own_m_s=8, m_s=6).wait(30)
    assert (run["traffic.cpa_m"], run["traffic.tcpa_s"]) == pytest.approx((400, 250), abs=1)
    assert closest_approach(run.engine.frame(), *run.others) == pytest.approx((400, 250), abs=0.1)
    ranges = run.wait(300).past("traffic.t.range_m")
    assert (ranges.min(), ranges.argmin() / 10) == pytest.approx((400, 280), abs=1)
    assert closest_approach(run.engine.frame(), *run.others) is None
    assert run["traffic.cpa_m"] == 99_999


@pytest.mark.parametrize("m_s", [0, 10])
@pytest.mark.parametrize("gap", [-2, 2])
def test_a_collision_is_detected_and_a_near_miss_is_not(gap, m_s):
    east = sail("electric-ferry").engine.scenario.ship.profile.beam_m / 2 + 5 + gap
    run = meeting([[1000, east], [-5000, east]], own_m_s=8, m_s=m_s, beam_m=10).wait(200)
    contacts = {entry.name for entry in run.engine.log if entry.kind == "contact"}
    assert run["traffic.collision"] == ("collision" in run.raised()) == (gap < 0)
    assert contacts == ({"ship"} if gap < 0 else set())
    assert run.past("traffic.nearest_m").min() == pytest.approx(max(gap, 0), abs=0.5)


def test_she_is_run_down_while_she_lies_stopped():
    run = meeting([[0, 1000], [0, -1000]], m_s=10).wait(200)
    gap = 1000 - 30 - run.engine.scenario.ship.profile.beam_m / 2
    assert run.first("traffic.collision", 1) == pytest.approx(gap / 10, abs=2)
    assert run["traffic.t.speed_kn"] == 0


def test_the_risk_of_collision_is_raised_once_and_gives_way_to_the_collision():
    log = Sailing(load_scenario("ferry-giving-way")).wait(1320).engine.log
    said = [(e.kind, e.name) for e in log if e.name in ("close-quarters", "collision")]
    assert said[:3] == [
        ("raised", "close-quarters"),
        ("raised", "collision"),
        ("cleared", "close-quarters"),
    ]
    assert {name for _, name in said[3:]} <= {"collision"}  # she drives on, and strikes again
