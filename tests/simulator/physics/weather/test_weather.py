import math

import numpy as np
import pytest

from tests.sailing import sail

KNOT = 1852 / 3600


@pytest.mark.parametrize("heading", [0, 110])
def test_a_current_only_carries_her_along(heading):
    still = sail(heading_deg=heading, speed_kn=10)
    carried = sail(
        tables={"weather": {"current_kn": 2, "current_to_deg": 60}},
        heading_deg=heading,
        speed_kn=10,
    )
    for run in (still, carried):
        run.order("helm_deg", 20)
        run.wait(300)
    assert carried["north_m"] - still["north_m"] == pytest.approx(600 * KNOT * 0.5, abs=0.01)
    assert carried["east_m"] - still["east_m"] == pytest.approx(
        600 * KNOT * math.sqrt(0.75), abs=0.01
    )
    assert carried["heading_deg"] == still["heading_deg"]


def test_a_change_of_current_drags_her_and_does_not_jerk_her():
    run = sail("electric-ferry")
    run.order("weather.current_to_deg", 90)
    run.order("weather.current_kn", 2)
    run.wait(3600)
    assert np.abs(np.diff(run.past("sog_kn"), prepend=0)).max() < 0.01
    assert (run["sog_kn"], run["cog_deg"]) == pytest.approx((2, 90), rel=0.05)


@pytest.mark.parametrize("heading", [0, 230])
def test_a_beam_wind_pushes_as_blendermann_says(heading):
    weather = {"wind_kn": 30, "wind_from_deg": (heading + 90) % 360}
    run = sail(tables={"weather": weather}, heading_deg=heading)
    pressure = 0.5 * 1.225 * (30 * KNOT) ** 2
    assert run["wind.force_y_tf"] == pytest.approx(-pressure * 7200 * 0.7 / 9806.65, rel=1e-4)
    assert run["wind.relative_deg"] == pytest.approx(90)
    assert run.wait(300)["sway_kn"] < -0.3


def test_a_head_wind_slows_her():
    calm = sail(telegraph="half-ahead")
    gale = sail(tables={"weather": {"wind_kn": 40}}, telegraph="half-ahead")
    assert gale["speed_kn"] < calm["speed_kn"] - 0.5
    assert gale["wind.relative_kn"] == pytest.approx(40 + gale["speed_kn"])
