"""Quays, fenders, lines, anchors and tugs. The quay runs north, to the east of the ship."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from simulator.ships.outline import hull_outline
from simulator.ships.profile import LINE_IDS
from tests.sailing import box, in_area, sail

KNOT, TONNE = 1852 / 3600, 9806.65


def quay(east, fender=1.0):
    face = {"path_m": [[-900, east], [900, east]], "fender_height_m": fender}
    return {"land": [{"outline_m": box(-900, east, 900, east + 500)}], "quay": [face]}


def hull_of(run):
    ship = run.engine.scenario.ship.profile
    plan = np.array(hull_outline(ship.length_overall_m, ship.beam_m, ship.block_coefficient))
    places = plan @ [1, 1j] * np.exp(1j * math.radians(run["heading_deg"]))
    return shapely.Polygon(
        np.column_stack([places.real + run["north_m"], places.imag + run["east_m"]])
    )


def energy(run):
    vessel = run.engine.state.vessel
    hull, motion = vessel.hulls[0], vessel.motion
    cross = 2 * hull.mass * hull.gravity_x * motion.v * motion.r
    return 0.5 * (
        hull.surge_mass * motion.u**2
        + hull.sway_mass * motion.v**2
        + hull.yaw_inertia * motion.r**2
        + cross
    )


@pytest.mark.parametrize("fender", [0, 1])
@pytest.mark.parametrize("model", ["electric-ferry", "arc7-lng", "tug-barge"])
def test_a_ship_that_hits_a_quay_at_five_knots_stops_outside_it(model, fender, tmp_path):
    run = in_area(tmp_path, quay(250, fender), model, heading_deg=90, speed_kn=5)
    run.order("autopilot.heading_deg", 90)
    run.until("contact.count > 0").order("telegraph", "stop")
    for _ in range(40):
        assert hull_of(run.wait(1)).bounds[3] < 250
    assert run["contact.hardest_m_s"] == pytest.approx(5 * KNOT, rel=0.12)
    assert run["sog_kn"] * math.sin(math.radians(run["cog_deg"])) < 0.3
    assert run["aground"] == 0
    assert "heavy-contact" in run.raised()


def test_a_contact_records_its_place_speed_and_energy(tmp_path):
    run = in_area(tmp_path, quay(150, fender=0), heading_deg=90, speed_kn=5)
    before = energy(run)
    run.until("contact.count > 0").wait(1)
    assert (run["contact.north_m"], run["contact.east_m"]) == pytest.approx((0, 150), abs=0.1)
    assert run["contact.energy_kj"] * 1000 == pytest.approx(before, rel=0.01)
    entry = next(entry for entry in run.engine.log if entry.kind == "contact")
    assert entry.value.startswith("Contact with the quay at 2.57 m/s")


@settings(max_examples=25)
@given(
    st.floats(0, 360), st.floats(-12, 12), st.floats(-3, 3), st.floats(-0.03, 0.03), st.booleans()
)
def test_she_never_passes_through_anything_or_gains_energy(
    tmp_path_factory, heading, u, v, r, fenders
):
    """A pen of thin walls with a spike and a pile in it, and no land behind them."""
    ring = [[-150, -150], [-150, 150], [0, 95], [150, 150], [150, -150], [-150, -150]]
    area = {"quay": [{"path_m": ring, "fender_height_m": float(fenders)}], "piles_m": [[-90, -60]]}
    run = in_area(tmp_path_factory.mktemp("pen"), {**area, "depth_m": 1000}, heading_deg=heading)
    motion, pen = run.engine.state.vessel.motion, shapely.Polygon(ring)
    motion.u, motion.v, motion.r = u, v, r
    run.engine.state.world.next_survey = 0
    before = energy(run)
    for _ in range(100):
        hull = hull_of(run.wait(0.8))
        assert pen.contains(hull)
        assert not hull.contains(shapely.Point(-90, -60))
        assert energy(run) <= before * (1 + 1e-6) + 50


def test_a_fender_follows_its_curve_and_gives_back_less_than_it_took(tmp_path):
    """One 2 m cone: 2.8 MN at 35 % deflection, and 0.31 of 0.56 × 2.8 MN × 2 m taken by 30 %."""
    post = {"quay": [{"path_m": [[-1, 27.3], [1, 27.3]], "fender_height_m": 2}], "depth_m": 1000}
    run = in_area(tmp_path, post, "arc7-lng")
    run.engine.state.vessel.motion.v = 0.13
    run.wait(60)
    deflection, force = run.past("fender.deflection_pct"), -run.past("fender.force_y_tf") * TONNE
    loading = slice(0, deflection.argmax())
    reactions = np.interp([10, 20, 35], deflection[loading], force[loading])
    assert reactions == pytest.approx(2.8e6 * np.array([0.39, 0.76, 1.0]), rel=0.01)
    assert 0.3 * 0.13 < -run["sway_kn"] * KNOT < 0.8 * 0.13


def moored(folder, wind_kn, from_deg, model="arc7-lng", east=27.05):
    weather = {"weather": {"wind_kn": wind_kn, "wind_from_deg": from_deg}}
    return in_area(folder, quay(east, 2.0), model, weather, moored=True)


@pytest.mark.parametrize("from_deg", [90, 270, 40, 200])
def test_a_moored_ship_comes_to_rest_with_forces_that_balance_the_wind(from_deg, tmp_path):
    run = moored(tmp_path, 35, from_deg).wait(1500)
    assert run["sog_kn"] < 1e-3
    assert run["lines.fast"] == 6
    size = math.hypot(run["wind.force_x_tf"], run["wind.force_y_tf"])
    for axis, scale in (("force_x_tf", 1), ("force_y_tf", 1), ("moment_tf_m", 100)):
        held = run[f"lines.{axis}"] + run[f"fender.{axis}"]
        assert held == pytest.approx(-run[f"wind.{axis}"], abs=0.01 * size * scale)
    assert (run["fender.force_y_tf"] < -10) == (from_deg > 180)


def test_a_winch_renders_to_a_slow_pull_and_a_line_parts_to_a_quick_one(tmp_path):
    slow = moored(tmp_path, 0, 0, "electric-ferry", 13.05)
    slow.order("shaft.port.rpm", 120)
    slow.order("shaft.stbd.rpm", 120)
    slow.wait(120)
    assert 59 < max(slow.past(f"line.{name}.load_pct").max() for name in LINE_IDS) < 100
    assert any(name.startswith("line-overloaded") for name in slow.raised())
    quick = moored(tmp_path, 0, 0, "electric-ferry", 13.05)
    quick.engine.state.vessel.motion.u = 2.0
    assert quick.wait(60)["lines.fast"] < 5
    assert "line-parted-stern" in quick.raised()


def test_lines_take_time_to_run_out_heave_her_in_slack_and_let_go(tmp_path):
    run = in_area(tmp_path, quay(30))
    run.order("lines.action", "heave")
    assert run.wait(10).label("line.head.state") == "running-out"
    run.wait(400)
    assert max(run["berth.bow_m"], run["berth.stern_m"]) < 0.3
    assert 24 < run["line.fore-breast.load_pct"] <= 35
    run.order("line.head.action", "slack")
    run.order("line.stern.action", "let-go")
    run.wait(10)
    assert (run["line.head.tension_tf"], run.label("line.stern.state")) == (0, "stowed")
    assert "No bollard within" in sail().order("line.head.action", "make-fast")


def test_the_docking_figures(tmp_path):
    run = in_area(tmp_path, quay(60), heading_deg=5, speed_kn=2)
    reach = 0.35 * run.engine.scenario.ship.profile.length_overall_m * math.sin(math.radians(5))
    assert run["berth.bow_m"] == pytest.approx(60 - 11 - 1 - reach, abs=0.01)
    assert run["berth.angle_deg"] == pytest.approx(5, abs=0.01)
    closing = 2 * KNOT * math.sin(math.radians(5))
    assert run["berth.stern_closing_m_s"] == pytest.approx(closing, rel=1e-3)


def anchored(shackles, wind_kn):
    tables = {"weather": {"wind_kn": wind_kn}, "water": {"depth_m": 20}}
    run = sail("kvlcc2", {**tables, "water": {"depth_m": 30}})
    run.order("anchor.port.chain_m", 27.5 * shackles)
    return run.wait(6000).forget().wait(1800)


def test_an_anchor_holds_on_a_long_scope_and_drags_on_a_short_one():
    holding, dragging = anchored(9, 45), anchored(2, 45)
    assert np.ptp(holding.past("anchor.port.north_m")) == 0
    assert holding.past("anchors.force_x_tf").mean() == pytest.approx(
        -holding.past("wind.force_x_tf").mean(), rel=0.15
    )
    assert np.ptp(dragging.past("anchor.port.north_m")) > 100
    assert "dragging-port" in dragging.raised()


def test_the_chain_hangs_in_a_catenary():
    """With tension H and weight w a metre, √(h² + 2hH/w) hangs, and spans (H/w) asinh(ws/H)."""
    run = anchored(9, 45)
    deck = run.engine.state.vessel.deck
    anchor, height = deck.anchors[0], 30 + deck.hawse_height
    scale = anchor.tension / deck.chain_weight
    hanging = math.sqrt(height**2 + 2 * height * scale)
    hawse = complex(run["north_m"], run["east_m"]) + complex(anchor.x, anchor.y) * np.exp(
        1j * math.radians(run["heading_deg"])
    )
    span = 9 * 27.5 - hanging + scale * math.asinh(hanging / scale)
    assert abs(hawse - complex(anchor.north, anchor.east)) == pytest.approx(span, abs=0.2)
    assert anchor.tension > 5 * TONNE


def test_a_dredged_anchor_slows_her_and_comes_home():
    def sailed(chain_m):
        run = sail(
            "electric-ferry", {"water": {"depth_m": 10}}, telegraph="dead-slow-ahead", speed_kn=2
        )
        run.order("anchor.stbd.chain_m", chain_m)
        return run.wait(900)

    dredging, free = sailed(25), sailed(0)
    assert dredging.label("anchor.stbd.state") == "dragging"
    assert 1 < dredging["speed_kn"] < free["speed_kn"] - 0.5
    dredging.order("anchor.stbd.chain_m", 0)
    assert dredging.wait(140).label("anchor.stbd.state") == "home"


def with_a_tug(action, direction, **start):
    run = sail(tables={"tug": [{"station": "forward", "bollard_pull_tf": 70}]}, **start)
    for name, value in (("action", action), ("direction_deg", direction), ("power_pct", 100)):
        run.order(f"tug.1.{name}", value)
    return run


def test_a_tug_takes_time_to_shift_round_the_bow():
    near, far = with_a_tug("push", 90).wait(120), with_a_tug("push", -90).wait(120)
    assert near.first("tug.1.state", "working") < 10 < 60 < far.first("tug.1.state", "working")
    greatest = (near.past("tugs.force_y_tf").max(), far.past("tugs.force_y_tf").min())
    assert greatest == pytest.approx((70, -70), rel=0.02)
    assert near["rot_deg_min"] > 1 > -1 > far["rot_deg_min"]
    outside = (np.abs(far.past("tug.1.y_m")) > 25) | (far.past("tug.1.x_m") > 150)
    assert outside.all()


def test_a_tug_loses_her_force_with_the_ships_speed():
    forces = [
        with_a_tug("pull", -90, speed_kn=kn).wait(35)["tug.1.force_tf"] for kn in (0, 3, 5, 8)
    ]
    assert forces[0] == pytest.approx(70, rel=0.03)
    assert forces == sorted(forces, reverse=True)
    assert forces[2] < 35
    assert forces[3] == 0


def test_a_tug_cannot_work_from_the_quay(tmp_path):
    tables = {"tug": [{"station": "aft", "side": "starboard"}]}
    run = in_area(tmp_path, quay(30), "arc7-lng", tables)
    run.order("tug.1.action", "push")
    run.order("tug.1.power_pct", 100)
    assert (run.wait(60).label("tug.1.state"), run["tug.1.force_tf"]) == ("no-room", 0)
