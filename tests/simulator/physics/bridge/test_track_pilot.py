"""A vessel follows her route."""

import math

import numpy as np
import pytest
import shapely

from simulator.files import library
from simulator.scenarios.planned_track import planned_track
from tests.sailing import sail, together, vessel

LENGTHS = [[0, 0], [18, 0], [30, 12], [30, 33], [12, 39]]
IDLE = vessel("own", "electric-ferry", -90_000)


def test_a_turn_is_an_arc_of_four_lengths():
    track = planned_track([[0, 0], [3000, 0], [3000, 0], [3000, 3000]], 100)
    radii = np.hypot(track[1:-1, 0] - 2600, track[1:-1, 1] - 400)
    assert radii == pytest.approx(400)
    assert track[-1, 2] == pytest.approx(5200 + 200 * math.pi, abs=0.5)
    assert track[[0, -1], 3] == pytest.approx([0, math.pi / 2])


@pytest.mark.parametrize("model", library.shipped_ids("ship"))
def test_each_ship_keeps_to_her_track_in_wind_and_current_and_stops_her_engines(model):
    ship = sail(model).engine.scenario.ship.profile
    route = (np.array(LENGTHS) * ship.whole_length_m).tolist()
    follower = {"id": "b", "model": model, "route_m": route, "telegraph": "full-ahead"}
    weather = {"current_kn": 1, "current_to_deg": 90, "wind_kn": 15, "wind_from_deg": 270}
    run = together(IDLE, follower, weather=weather).until("vessel.b.route.ended", 9000)
    planned = shapely.LineString(planned_track(route, ship.whole_length_m)[:, :2])
    places = shapely.points(run.past("vessel.b.north_m")[::50], run.past("vessel.b.east_m")[::50])
    off = shapely.distance(planned, places)
    assert off.max() < 0.7 * ship.whole_length_m
    assert off == pytest.approx(np.abs(run.past("vessel.b.route.cross_track_m")[::50]), abs=1)
    assert run.wait(1).label("vessel.b.order.telegraph") == "stop"


def test_she_starts_on_her_first_point_heading_along_it():
    run = together(IDLE, {"id": "b", "model": "kvlcc2", "route_m": [[500, 100], [500, 9000]]})
    assert [run[f"vessel.b.{n}"] for n in ("north_m", "east_m", "heading_deg")] == [500, 100, 90]


def test_the_first_vessel_follows_hers_only_when_told_and_joins_it_from_aside():
    run = sail("river-cargo", route_m=[[0, 0], [9000, 0]], east_m=300, speed_kn=8).wait(60)
    assert run["route.cross_track_m"] == pytest.approx(300, abs=5)
    assert run.order("autopilot.mode", "track") is None
    assert run.wait(900)["east_m"] == pytest.approx(0, abs=2)
    assert "Autopilot off" in run.order("helm_deg", 5)


def test_with_no_route_it_is_refused():
    run = sail(speed_kn=10)
    assert run.order("autopilot.mode", "track") == "She has no route to follow"
    assert run.label("order.autopilot.mode") == "off"


@pytest.mark.parametrize("home", [[0, 0], [0, 1000], [0, -3000]])
def test_a_route_that_doubles_back_is_sailed_out_to_its_far_point(home):
    route = [[0, 0], [5000, 0], home]
    run = together(IDLE, {"id": "b", "model": "river-cargo", "speed_kn": 9, "route_m": route})
    run.until("vessel.b.route.ended")
    length = run.engine.scenario.vessels[1].ship.profile.whole_length_m
    assert run.past("vessel.b.north_m").max() > 5000 - 3 * length
    assert math.dist([run["vessel.b.north_m"], run["vessel.b.east_m"]], home) < length
