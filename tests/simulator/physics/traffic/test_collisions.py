"""Ships touch as two bodies."""

import cmath
import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from simulator.basics.units import KNOT
from simulator.catalogue.signals import Frame
from simulator.files import library
from simulator.navigation.other_ships import OtherShip
from simulator.recording.header import Header
from tests.examples import examples
from tests.sailing import box, in_area, sail, together, tug_file, vessel

MODELS = library.shipped_ids("ship")
UNFENDERED = [each for each in MODELS if each != "tug-barge"]
SPEEDS_KN = {"tug-barge": 7, "river-cargo": 9}


def on_a_collision_course(first, second, shares, crossing_deg, aside_m):
    """Both would reach the origin together, after a minute at the least."""
    knots = [
        SPEEDS_KN.get(each, 14) * share for each, share in zip((first, second), shares, strict=True)
    ]
    velocities = [knots[0] * KNOT, cmath.rect(knots[1] * KNOT, math.radians(crossing_deg))]
    seconds = max(450 / abs(velocities[0] - velocities[1]), 60)
    one, other = (-seconds * each for each in velocities)
    run = together(
        vessel("a", first, one.real, aside_m, 0, speed_kn=knots[0]),
        vessel("b", second, other.real, other.imag, crossing_deg, speed_kn=knots[1]),
    )
    for whose in "ab":
        run.order(f"vessel.{whose}.autopilot.mode", "heading")
    return run


def collisions(models):
    return st.builds(
        on_a_collision_course,
        st.sampled_from(models),
        st.sampled_from(models),
        st.tuples(st.sampled_from([0, 0.3, 1]), st.floats(0.5, 1)),
        st.floats(60, 300),
        st.floats(-4, 4),
    )


def momentum_and_energy(bodies):
    """Linear, angular about the origin, and kinetic, with the added masses."""
    linear, angular, energy = 0j, 0.0, 0.0
    for body in bodies:
        m, motion = body.inertia, body.motion
        velocity = np.array([motion.ground_u, motion.ground_v, motion.r])
        own = np.array([[m.uu, m.uv, m.ur], [m.uv, m.vv, m.vr], [m.ur, m.vr, m.rr]]) @ velocity
        on_chart = complex(own[0], own[1]) * cmath.rect(1, motion.heading)
        linear += on_chart
        angular += own[2] + motion.north * on_chart.imag - motion.east * on_chart.real
        energy += 0.5 * own @ velocity
    return linear, angular, energy


def through_the_blow(run):
    """The totals before and after the two steps in which the hulls meet, and the impulse."""
    engine, state, force = run.engine, run.engine.state, run.engine.state.vessel.contact.ship_force
    run.until("traffic.nearest_m < 8", 900)
    for _ in range(3000):
        before = momentum_and_energy(state.vessels + state.targets)
        engine.advance(1)
        if (first := complex(force.x, force.y)) and run["traffic.collision"]:
            engine.advance(1)
            after = momentum_and_energy(state.vessels + state.targets)
            return before, after, 0.01 * abs(first + complex(force.x, force.y))
    return None


@examples(12)
@given(collisions(UNFENDERED))
def test_a_collision_keeps_momentum_and_loses_energy(run):
    before, after, impulse = through_the_blow(run)
    assert impulse > 1e4
    # All that is left is the water's force in that time.
    assert abs(after[0] - before[0]) < 0.01 * impulse + 1e-4 * abs(before[0])
    assert abs(after[1] - before[1]) < 2.0 * impulse + 0.03 * abs(before[0])
    assert after[2] < before[2]


def hulls(run):
    header = Header.of(run.engine.scenario)
    ships = [OtherShip.vessel(v, n, header.catalogue) for n, v in enumerate(header.every_vessel)]
    ships += [OtherShip.target(table, 0) for table in header.course.traffic]

    def at(row):
        frame = Frame(header.catalogue, row)
        return [
            shapely.union_all([shapely.Polygon(np.c_[h.real, h.imag]) for h in ship.hulls(frame)])
            for ship in ships
        ]

    return at


def deepest_overlap_is_under(run, seconds, metres):
    at = hulls(run)
    for row in run.engine.advance(100 * seconds)[::3]:
        first, *others = at(row)
        if any(first.buffer(-metres).intersects(other) for other in others):
            return False
    return True


@examples(12)
@given(collisions(MODELS))
def test_no_hull_passes_through_another(run):
    run.until("traffic.nearest_m < 8", 900)
    assert deepest_overlap_is_under(run, 60, 0.02)
    assert run["contact.count"] == pytest.approx(run["vessel.b.contact.count"], abs=1)
    assert run["contact.count"] > 0


def test_head_on_two_sisters_stop_each_other():
    run = together(
        vessel("a", "river-cargo", speed_kn=6, telegraph="stop"),
        vessel("b", "river-cargo", 130, 0, 180, speed_kn=6, telegraph="stop"),
    ).until("traffic.collision")
    assert (run["sog_kn"], run["vessel.b.sog_kn"]) == pytest.approx((0, 0), abs=0.05)
    closing, mass = run["contact.speed_m_s"], run.engine.state.vessel.inertia.uu
    assert run["contact.energy_kj"] == pytest.approx(mass * closing**2 / 4 / 1000, rel=0.01)
    assert (run.label("contact.ship"), run.label("vessel.b.contact.ship")) == ("b", "a")


def target(route, length_m, speed_kn):
    return {"traffic": [{"id": "t", "route_m": route, "length_m": length_m, "speed_kn": speed_kn}]}


def test_a_large_target_carries_the_stopped_ferry_off():
    run = sail("electric-ferry", target([[0, 600], [0, -9000]], 400, 12))
    before, after, impulse = through_the_blow(run)
    assert abs(after[0] - before[0]) < 0.01 * impulse
    assert run["sway_kn"] < -10
    assert 10 < run["traffic.t.speed_kn"] < 11.9
    assert deepest_overlap_is_under(run, 900, 0.02)
    assert run["east_m"] < -300
    assert (run["traffic.t.struck"], run["traffic.t.speed_kn"]) == (1, 0)


def test_a_small_target_is_swept_along_and_the_tanker_hardly_feels_it():
    run = sail("kvlcc2", target([[400, 2], [400, 900]], 20, 0), speed_kn=10).wait(120)
    assert run["traffic.collision"] == 1
    assert run["speed_kn"] > 9.9
    assert run.past("traffic.t.speed_kn").max() > 2


@pytest.mark.parametrize("model", ["electric-ferry", "tug"])
def test_a_ship_that_is_squeezed_against_a_quay_stays_in_one_piece(model, tmp_path):
    area = {"depth_m": 60, "land": [{"outline_m": box(-900, -900, 900, -20)}]}
    tables = target([[0, 500], [0, -9000]], 400, 8)
    run = in_area(tmp_path, area, tug_file(tmp_path) if model == "tug" else model, tables)
    assert deepest_overlap_is_under(run, 120, 1.0)
    assert run["traffic.collision"] == 1
    assert hulls(run)(run.engine.frame().row)[0].bounds[1] > -20


def test_a_fendered_tug_leans_on_a_hull_and_passes_her_thrust_on(tmp_path):
    tug = vessel("tug", tug_file(tmp_path), 0, -46, 90, speed_kn=0.3, mode="maneuvering")
    run = together(vessel("tanker", "kvlcc2"), tug).until("contact.touching == fender")
    run.order("vessel.tug.telegraph", "full-ahead")
    run.wait(60).forget().wait(120)
    pushed = run.past("contact.force_y_tf")
    thrust = run.total("vessel.tug.pod.", ".force_x_tf")
    assert pushed.mean() == pytest.approx(thrust, rel=0.05)
    assert np.abs(np.diff(pushed)).max() < 0.01
    assert run["vessel.tug.contact.force_x_tf"] == pytest.approx(-pushed[-1], rel=0.01)
    assert run["sway_kn"] > 0.1
    assert (run["traffic.collision"], run["contact.count"]) == (0, 1)
    assert 0.05 < run["traffic.nearest_m"] < 0.55


@pytest.mark.parametrize("speed_kn", [0.3, 1])
def test_fenders_give_back_less_than_they_took(speed_kn, tmp_path):
    tug = vessel("tug", tug_file(tmp_path), 0, -46, 90, speed_kn=speed_kn, telegraph="stop")
    run = together(vessel("tanker", "kvlcc2"), tug).wait(60)
    assert -0.5 * run["contact.speed_m_s"] < run.past("vessel.tug.surge_kn").min() * KNOT < 0
    assert run["traffic.collision"] == 0


def test_fenders_do_not_save_her_from_a_hard_blow(tmp_path):
    tug = vessel("tug", tug_file(tmp_path), 0, -80, 90, speed_kn=6)
    run = together(vessel("tanker", "kvlcc2"), tug).wait(30)
    assert (run["traffic.collision"], run["vessel.tug.traffic.collision"]) == (1, 1)
    assert "collision" in run.raised()


@pytest.mark.parametrize("apart_m", [100, 600, 700, 5000])
@pytest.mark.parametrize("as_target", [False, True])
def test_the_nearest_ship_is_the_water_between_their_sides_at_any_range(apart_m, as_target):
    own, beyond = vessel("own", "kvlcc2"), vessel("c", "electric-ferry", 0, -apart_m - 5)
    if as_target:
        size = {"length_m": 320, "beam_m": 58, "speed_kn": 0}
        target = {"id": "b", "route_m": [[0, apart_m], [9000, apart_m]], **size}
        run = together(own, beyond, traffic=[target])
    else:
        run = together(own, beyond, vessel("b", "kvlcc2", 0, apart_m))
    assert run["traffic.nearest_m"] == pytest.approx(apart_m - 58, abs=0.1)


def test_a_target_holds_on_with_a_small_boat_on_her_side(tmp_path):
    target = {"id": "x", "length_m": 200, "beam_m": 32, "speed_kn": 8}
    run = together(
        vessel("boat", tug_file(tmp_path), 0, 25, speed_kn=8),
        traffic=[target | {"route_m": [[0, 0], [9000, 0]]}],
    )
    run.order("autopilot.heading_deg", 357)
    run.wait(200)
    assert run.label("contact.kind") == "fender"
    assert run["traffic.x.north_m"] == pytest.approx(200 * 8 * KNOT, abs=1)
