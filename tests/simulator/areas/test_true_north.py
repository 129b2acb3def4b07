"""Bearings are true wherever she is, judged by geodesics on the ellipsoid."""

import math

import numpy as np
import pyproj
import pytest

from simulator.areas.geography import Projection
from simulator.navigation.closest_approach import closest_approach
from tests.sailing import in_area

EARTH = pyproj.Geod(ellps="WGS84")
PLACES = [(71, 72, 0, 50_000), (-62, 179.9, -30_000, 80_000), (84, -10, 40_000, -60_000)]
BOTH_FORMATS = pytest.mark.parametrize("version", [1, 2])


def far_out(folder, version, place=PLACES[0], tables=None, more=None, **start):
    origin = {"latitude_deg": place[0], "longitude_deg": place[1]}
    area = {"format": version, "depth_m": 500, "origin": origin, **(more or {})}
    return in_area(folder, area, tables=tables, north_m=place[2], east_m=place[3], **start)


def made_good(run, prefix=""):
    """The true course between the ends of a track."""
    to_degrees = run.engine.scenario.area.projection.to_degrees
    norths, easts = (run.past(f"{prefix}{axis}_m") for axis in ("north", "east"))
    start, end = (to_degrees(norths[at], easts[at])[::-1] for at in (0, -1))
    out, back, _ = EARTH.inv(*start, *end)
    return out + math.remainder(back + 180 - out, 360) / 2


def off(bearing, other):
    return abs(math.remainder(bearing - other, 360))


@pytest.mark.parametrize("place", PLACES)
def test_the_projection_keeps_angles_and_distances(place):
    projection = Projection(*place[:2])
    here = projection.to_degrees(*place[2:])[::-1]
    for bearing in range(0, 360, 40):
        there = EARTH.fwd(*here, bearing, 500)[:2]
        start, end = projection.to_metres(np.array([here, there])) @ [1, 1j]
        assert abs(end - start) == pytest.approx(500, abs=0.03)
        on_chart = np.angle(end - start, deg=True)
        assert off(projection.true_bearing(place[2:], on_chart), bearing) < 0.001
        assert off(projection.chart_bearing(place[2:], bearing), on_chart) < 0.001


@BOTH_FORMATS
@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("heading", [0, 50, 90, 200])
def test_she_makes_good_the_course_that_she_steers(tmp_path, version, place, heading):
    run = far_out(tmp_path, version, place, heading_deg=heading, speed_kn=12)
    assert off(run["heading_deg"], heading) < 1e-4
    run.order("autopilot.heading_deg", heading)
    run.wait(300)
    for bearing in (made_good(run), run["cog_deg"], run["gyro.heading_deg"]):
        assert off(bearing, heading) < 0.05
    fix = run.engine.scenario.area.projection.to_degrees(run["north_m"], run["east_m"])
    assert (run["latitude_deg"], run["longitude_deg"]) == pytest.approx(fix, abs=2e-5)


@BOTH_FORMATS
def test_wind_and_current_have_true_directions(tmp_path, version):
    run = far_out(tmp_path, version, tables={"weather": {"wind_kn": 30, "wind_from_deg": 0}})
    assert run["wind.force_y_tf"] == pytest.approx(0, abs=1e-4)
    patch = {"outline_m": [[-2e3, 48e3], [2e3, 48e3], [2e3, 52e3], [-2e3, 52e3]]}
    stream = {"current": [{**patch, "speed_kn": 2, "to_deg": 20}]}
    for tables, more in (({"weather": {"current_kn": 2, "current_to_deg": 20}}, {}), ({}, stream)):
        run = far_out(tmp_path, version, tables=tables, more=more).wait(1)
        assert off(run["current.to_deg"], 20) < 0.01
        assert off(run["cog_deg"], 20) < 0.2


@BOTH_FORMATS
def test_a_target_shows_and_steers_true_headings(tmp_path, version):
    target = {"id": "a", "route_m": [[0, 70_000], [9000, 70_000]], "speed_kn": 15}
    run = far_out(tmp_path, version, tables={"traffic": [target]}).wait(200)
    assert off(run["traffic.a.chart_heading_deg"], 0) < 1e-4
    assert off(run["traffic.a.heading_deg"], made_good(run, "traffic.a.")) < 0.02
    run.order("traffic.a.heading_deg", 10)
    run.wait(100).forget().wait(200)
    assert off(made_good(run, "traffic.a."), 10) < 0.02


@BOTH_FORMATS
def test_the_closest_approach_does_not_mix_the_two_norths(tmp_path, version):
    target = {"id": "a", "route_m": [[4000, 50_000], [-4000, 50_000]], "speed_kn": 10}
    run = far_out(tmp_path, version, tables={"traffic": [target]}, speed_kn=10)
    metres, _ = closest_approach(run.engine.frame(), *run.others)
    assert metres == pytest.approx(run.wait(500).past("traffic.a.range_m").min(), abs=3)


def test_a_ship_drawn_alongside_in_an_area_of_format_1_still_lies_there(tmp_path):
    """Her heading was given from the chart's north, which is 1.3° from true north there."""
    side = 50_000 + far_out(tmp_path, 1).engine.scenario.ship.profile.beam_m / 2 + 1.05
    quay = {"quay": [{"path_m": [[-200, side], [200, side]]}]}
    run = far_out(tmp_path, 1, more=quay, moored=True)
    assert (run["chart.heading_deg"], run["heading_deg"]) == pytest.approx((0, 1.3), abs=0.01)
