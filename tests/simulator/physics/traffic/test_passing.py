"""The force of a passing ship."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from simulator.physics.traffic.passing import passing_force
from tests.sailing import box, in_area, sail, together, vessel

HULL = SimpleNamespace(waterline=290.0, section=580.0, beam=50.0)
FORCE = [f"interaction.{name}" for name in ("force_x_tf", "force_y_tf", "moment_tf_m")]


@pytest.mark.parametrize(("depth_m", "sway_kn"), [(28.956, 340.0), (1e5, 162.3)])
def test_wangs_worked_example(depth_m, sway_kn):
    moored = SimpleNamespace(waterline=289.56, section=296.55, beam=32.0)
    passing = SimpleNamespace(waterline=144.78, section=595.79, beam=40.0)
    x, y, n = passing_force(moored, 0, passing, 3.4138, 0, 57.912, 1, 0, 57.912, depth_m)
    assert 1025.9 * y / 1000 == pytest.approx(sway_kn, rel=0.03)
    assert (x, n) == pytest.approx((0, 0), abs=1e-6)


def by_brute_force(own, other, ahead, abeam, heading_deg, depth):
    """From the velocity field itself: every image, and its rate of change by differences."""
    x = (np.arange(120) + 0.5) * 290 / 120 - 145
    area, slope, dx = 580 * (1 - 4 * x**2 / 290**2), -8 * 580 * x / 290**2, 290 / 120
    axis, images = np.exp(1j * math.radians(heading_deg)), 2 * depth * np.arange(-150, 151)

    def flow(seconds):
        to_her = complex(ahead, abeam) + (x + other * seconds) * axis - x[:, None]
        kernel = ((np.abs(to_her)[..., None] ** 2 + images**2) ** -1.5).sum(axis=-1)
        return other / math.tau * (slope * to_her * kernel).sum(axis=1) * dx

    quickening = (flow(0.01) - flow(-0.01)) / 0.02
    across = 2 * area * quickening.imag - own * slope * flow(0).imag
    return np.array([area @ quickening.real, across.sum(), x @ across]) * dx


@pytest.mark.parametrize(
    "case",
    [
        (0, 4, -145, 120, 0, 15),
        (4, 4, -100, 120, 180, 15),
        (3, 5, 200, -120, 0, 15),
        (0, 5, 60, 300, 270, 20),
        (4, 3, -150, 190, 35, 400),
    ],
)
def test_at_any_angle_against_the_flow_worked_out_by_brute_force(case):
    own, other, ahead, abeam, heading_deg, depth = case
    cos, sin = math.cos(math.radians(heading_deg)), math.sin(math.radians(heading_deg))
    ours = passing_force(HULL, own, HULL, other, ahead, abeam, cos, sin, 100, depth)
    scaled = np.array([ours, by_brute_force(*case)]) / [1, 1, 100]
    assert scaled[0] == pytest.approx(scaled[1], abs=0.02 * np.abs(scaled[1]).max())


def passer(east_m=110, speed_kn=10, **more):
    route = [[-1200, east_m], [9000, east_m]]
    return {
        "traffic": [{"id": "t", "route_m": route, "speed_kn": speed_kn, "length_m": 250}]
    } | more


def test_a_target_draws_her_astern_then_toward_her_then_ahead():
    run = sail("river-cargo", passer(water={"depth_m": 18})).wait(470)
    ahead = run.past("traffic.t.north_m")
    surge, sway = run.past(FORCE[0]), run.past(FORCE[1])
    assert ahead[surge.argmin()] < 0 < ahead[surge.argmax()]
    assert abs(ahead[sway.argmax()]) < 15
    assert run.past("sway_kn").max() > 0.05
    assert np.ptp(run.past("heading_total_deg")) > 1
    assert sway[0] == sway[-1] == 0


def test_it_goes_with_the_square_of_her_speed_through_the_water():
    def abeam(speed_kn, current_kn):
        tables = passer(speed_kn=speed_kn, weather={"current_kn": current_kn})
        tables["traffic"][0]["route_m"][0][0] = 0
        return sail("kvlcc2", tables)[FORCE[1]]

    assert abeam(12, 0) == pytest.approx(4 * abeam(6, 0), rel=1e-4)
    assert abeam(9, 3) == pytest.approx(abeam(6, 0), rel=1e-4)
    assert abeam(3, 3) == 0


def test_the_other_side_gives_the_mirror_image():
    forces = []
    for side in (1, -1):
        other = vessel("b", "kvlcc2", 150, 130 * side, 180, speed_kn=10)
        run = together(vessel("a", "arc7-lng", speed_kn=8), other)
        forces.append([run[name] for name in FORCE])
    assert forces[0] == pytest.approx(np.array(forces[1]) * [1, -1, -1], rel=1e-5)
    assert min(map(abs, forces[0])) > 1


def test_a_mole_shelters_her(tmp_path):
    peaks = []
    for land in (box(-900, 60, 900, 120), box(-900, -400, 900, -340)):
        area = {"depth_m": 18, "land": [{"outline_m": land}]}
        run = in_area(tmp_path, area, "river-cargo", passer(200)).wait(300)
        peaks.append(np.abs(run.past(FORCE[1])).max())
    assert peaks[0] == 0
    assert peaks[1] > 1


@pytest.mark.parametrize(("seized", "lines_left"), [(False, [6]), (True, range(6))])
def test_a_moored_ship_surges_on_her_lines_and_they_part_if_the_brakes_cannot_render(
    seized, lines_left
):
    run = together(
        vessel("own", "arc7-lng", -1500, 110, speed_kn=16),
        vessel("tanker", "kvlcc2", 0, 218.9, moored=True),
        area="oil-jetty",
    )
    run.order("vessel.tanker.lines.brakes_seized", seized)
    run.order("autopilot.heading_deg", 0)
    run.wait(60)
    assert run["vessel.tanker.lines.load_pct"] < 5
    run.wait(240)
    assert np.ptp(run.past("vessel.tanker.north_m")) > 0.5
    assert run.past("vessel.tanker.lines.load_pct").max() > 55
    assert run["vessel.tanker.lines.fast"] in lines_left
