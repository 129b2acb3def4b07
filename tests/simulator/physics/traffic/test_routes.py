"""A target reaches every point of her route, and moves as a ship does."""

import math

import numpy as np
import pytest
import shapely

from simulator.checking.any_file import check_file
from tests.sailing import sail

KNOT = 1852 / 3600
CORNER = [[0, 0], [0, 2000], [500, 2000]]


def sailed(targets, seconds):
    """For each target: north, east, heading and speed, ten times a second."""
    traffic = [each | {"id": f"t{number}"} for number, each in enumerate(targets)]
    run = sail("electric-ferry", {"traffic": traffic}, north_m=-90_000).wait(seconds)
    signals = ("north_m", "east_m", "heading_deg", "speed_kn")
    return [np.array([run.past(f"traffic.{t['id']}.{s}") for s in signals]) for t in traffic]


def calls(track, route, within):
    """How many of the points she came to, in their order."""
    moment = 0
    for number, (north, east) in enumerate(route):
        near = np.flatnonzero(
            np.hypot(track[0, moment:] - north, track[1, moment:] - east) < within
        )
        if not len(near):
            return number
        moment += near[0]
    return len(route)


def random_target(random):
    length = math.exp(random.uniform(math.log(5), math.log(500)))
    count = random.integers(2, 12 if length < 100 else 6)
    legs = length * np.exp(random.uniform(-5, 1.5, count)) * (random.random(count) > 0.15)
    courses = np.cumsum(random.uniform(-1, 1, count) * random.choice([0.3, 1.5, math.pi]))
    route = np.cumsum(legs * [np.cos(courses), np.sin(courses)], axis=1).T
    speed, loop = random.uniform(4, 50), bool(length < 60 and random.random() < 0.4)
    return {"route_m": route.tolist(), "length_m": length, "speed_kn": speed, "loop": loop}


@pytest.mark.parametrize("seed", range(3))
def test_any_route_is_sailed_smoothly_to_its_end(seed):
    random = np.random.default_rng(seed)
    targets = [random_target(random) for _ in range(20)]
    for target, track in zip(targets, sailed(targets, 5000), strict=True):
        length, fastest = target["length_m"], target["speed_kn"] * KNOT
        route = target["route_m"] * (2 if target["loop"] else 1)
        reach = min(max(length / 4, 2.5), 25)
        assert calls(track, route, length / 8 + reach + 0.05 * fastest) == len(route), target
        if not target["loop"]:
            assert track[3, -1] == 0, target
            assert math.dist(track[:2, -1], route[-1]) < reach / 2, target
        north, east, heading, speed = track[:, ::10]
        assert np.hypot(np.diff(north), np.diff(east)).max() <= fastest + 0.01
        assert np.abs(np.diff(speed * KNOT)).max() <= 4 / length + 1e-4
        turns = np.abs(np.diff(np.unwrap(np.radians(heading))))
        assert turns.max() <= max(fastest, 3) / (2.5 * length) + 1e-4


@pytest.mark.parametrize("route", [CORNER, [[0, 0], [0, 1900], [0, 1950], [0, 2000]]])
def test_she_stops_on_her_last_point_after_a_short_last_leg(route):
    (track,) = sailed([{"route_m": route}], 800)
    assert (track[3, 0], track[3, -1]) == (10, 0)
    assert calls(track, route, 5) == len(route)
    assert math.dist(track[:2, -1], route[-1]) < 1


def test_she_keeps_to_a_logged_track_without_turning_back_for_a_point():
    line = shapely.segmentize(shapely.LineString(CORNER), 10)
    route = np.array(line.coords) + np.random.default_rng(1).normal(0, 1, (251, 2))
    (track,) = sailed([{"route_m": route.tolist()}], 1000)
    assert calls(track, route, 25) == len(route)
    assert shapely.distance(shapely.points(track[:2, ::10].T), line).max() < 25
    assert track[3, 1000:2000].min() == 10
    assert track[3, -1] == 0


def test_she_keeps_her_speed_through_an_easy_turn():
    (track,) = sailed([{"route_m": [[0, 0], [0, 2000], [3000, 5000]]}], 700)
    assert (track[3].min(), track[2, -1]) == pytest.approx((10, 44), abs=1)


def test_a_repeated_first_point_does_not_turn_her_north():
    (track,) = sailed([{"route_m": [[0, 0], [0, 0], [0, -3000]]}], 1)
    assert (track[2, 0], track[3, 0]) == (270, 10)


def test_a_target_with_no_speed_lies_still_on_her_heading():
    (track,) = sailed([{"route_m": [[0, 0], [0, 1], [900, 1]], "speed_kn": 0}], 60)
    assert np.ptp(track, axis=1).max() == 0


@pytest.mark.parametrize(
    "route",
    [
        [[0, 0], [3000, 0], [3000, 30], [9000, 30]],
        [[0, 0], [3000, 0], [2960, 10], [9000, 30]],
        (np.outer(range(180), (50, 0)) + np.random.default_rng(1).normal(0, 8, (180, 2))).tolist(),
    ],
    ids=["a sidestep", "a stray point", "a noisy log"],
)
def test_she_holds_her_speed_through_kinks_as_small_as_her_beam(route):
    (track,) = sailed([{"route_m": route, "length_m": 180, "speed_kn": 12}], 1700)
    assert track[0, 10_000] == pytest.approx(1000 * 12 * KNOT, rel=0.02)
    assert calls(track, route, 45) == len(route)


@pytest.mark.parametrize(("aside", "named"), [(200, True), (10, False)])
def test_check_names_a_turn_that_nearly_stops_her(tmp_path, aside, named):
    route = [[0, 0], [1000, 0], [1100, aside], [1200, 0], [8000, 0]]
    path = tmp_path / "dogleg.toml"
    path.write_text(
        f'[ship]\nmodel = "kvlcc2"\nnorth_m = -900\n[[traffic]]\nid = "a"\nroute_m = {route}'
    )
    assert ("she slows to" in "".join(check_file(str(path)))) == named
