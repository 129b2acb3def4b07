"""Lines from one vessel to another."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulator.run.predictor import foreseen_part, predict
from simulator.ships.profile import LINE_IDS
from tests.examples import examples
from tests.sailing import TUG, together, tug_file, vessel


def towing(tug, model="river-cargo", ahead_m=95):
    run = together(vessel("ship", model), vessel("tug", tug, ahead_m, mode="maneuvering"))
    assert run.order("vessel.tug.line.stern.action", "make-fast") is None
    return run.wait(10)


def pull_on_the_chart(run, whose):
    """The force, and its moment about the origin."""
    x, y, n = (run[f"vessel.{whose}.lines.{name}"] for name in FORCE)
    force = complex(x, y) * cmath.rect(1, math.radians(run[f"vessel.{whose}.heading_deg"]))
    north, east = run[f"vessel.{whose}.north_m"], run[f"vessel.{whose}.east_m"]
    return force, n + north * force.imag - east * force.real


FORCE = ("force_x_tf", "force_y_tf", "moment_tf_m")


@examples(10)
@given(st.sampled_from(LINE_IDS), st.floats(-25, 25), st.floats(-15, 15), st.floats(0, 0.6))
def test_a_line_pulls_both_ends_equally(line, ahead_m, heading_deg, speed_kn):
    run = together(
        vessel("a", "electric-ferry", speed_kn=speed_kn),
        vessel("b", "river-cargo", ahead_m, 45, heading_deg),
    )
    assert run.order(f"line.{line}.action", "heave") is None
    run.until(f"line.{line}.tension_tf > 1", 200)
    for _ in range(5):
        (force, moment), (other, other_moment) = (pull_on_the_chart(run, each) for each in "ab")
        assert abs(force + other) < 1e-4
        assert moment + other_moment == pytest.approx(0, abs=0.02)
        run.wait(0.1)
    assert abs(force) > 0.5


def test_a_tow_comes_to_the_speed_at_which_the_line_meets_her_resistance(tmp_path):
    run = towing(tug_file(tmp_path))
    run.order("vessel.tug.telegraph", "slow-ahead")
    run.wait(1500).forget().wait(60)
    assert run["sog_kn"] == pytest.approx(run["vessel.tug.sog_kn"], abs=0.01)
    assert run["sog_kn"] > 3
    dragged = run.total("shaft.", ".force_x_tf") + run.total("rudder.", ".force_x_tf")
    resistance = -(run["hull.force_x_tf"] + run["wind.force_x_tf"] + dragged)
    resistance -= run["interaction.force_x_tf"]
    assert run["vessel.tug.line.stern.tension_tf"] == pytest.approx(resistance, rel=0.02)
    assert np.ptp(run.past("vessel.tug.line.stern.tension_tf")) < 0.01
    assert run.label("vessel.tug.line.stern.to") == "ship"


def test_it_stretches_as_its_rope_does(tmp_path):
    run = towing(tug_file(tmp_path, TUG + "stiffness = 10\nparts = 1\n"), "kvlcc2", 200)
    run.order("vessel.tug.telegraph", "half-ahead")
    run.wait(200)
    length, tension = (run[f"vessel.tug.line.stern.{name}"] for name in ("length_m", "tension_tf"))
    span = run["vessel.tug.north_m"] - 0.49 * 30 - run["vessel.tug.line.stern.north_m"]
    assert (span - length) / length == pytest.approx(tension / 200 / 10, rel=0.02)


def test_the_winch_pays_out_and_heaves_in(tmp_path):
    run = towing(tug_file(tmp_path))
    run.order("vessel.tug.line.stern.action", "heave")
    assert run.wait(60)["vessel.tug.line.stern.length_m"] < 20
    run.order("vessel.tug.line.stern.action", "slack")
    run.order("vessel.tug.telegraph", "dead-slow-ahead")
    assert run.wait(60)["vessel.tug.line.stern.length_m"] > 50


def test_a_snatch_parts_it_and_frees_both(tmp_path):
    run = towing(tug_file(tmp_path, TUG.replace("= 200", "= 15")), "kvlcc2", 200)
    run.order("vessel.tug.telegraph", "full-ahead")
    run.wait(90)
    assert run.label("vessel.tug.line.stern.state") == "parted"
    assert run["lines.force_x_tf"] == run["vessel.tug.lines.force_x_tf"] == 0


def test_a_line_goes_where_it_is_told():
    run = together(
        vessel("own", "river-cargo"),
        vessel("near", "river-cargo", 0, 20),
        vessel("far", "river-cargo", 0, -40),
    )
    run.order("line.head.action", "make-fast")
    run.order("line.stern.to", "far")
    run.order("line.stern.action", "make-fast")
    run.order("line.fore-spring.to", "shore")
    assert "No bollard" in run.order("line.fore-spring.action", "make-fast")
    assert "herself" in run.order("lines.to", "own")
    assert [run.label(f"line.{name}.to") for name in ("head", "stern")] == ["near", "far"]
    assert run["line.head.y_m"] > 0 > run["line.stern.y_m"]


def test_a_vessel_starts_moored_alongside_another_and_is_carried_with_her():
    run = together(
        vessel("ship", "electric-ferry"), vessel("barge", "river-cargo", 0, 20, moored=True)
    )
    run.order("telegraph", "dead-slow-ahead")
    run.wait(300)
    assert run["vessel.barge.lines.fast"] == 6
    assert run["vessel.barge.distance_m"] == pytest.approx(run["distance_m"], rel=0.2)
    assert run["distance_m"] > 100


def test_the_predictor_of_a_tow_follows_her_tug(tmp_path):
    run = together(
        vessel("far", "kvlcc2", 0, 9000),
        vessel("tug", tug_file(tmp_path), 95, mode="maneuvering"),
        vessel("ship", "river-cargo"),
    )
    run.order("vessel.tug.line.stern.action", "make-fast")
    run.wait(10).order("vessel.tug.telegraph", "slow-ahead")
    part = foreseen_part(run.wait(20).engine.state, 2)
    assert len(part.vessels) == 2
    foreseen = predict(part)[-1, 0]
    assert foreseen == pytest.approx(run.wait(300)["vessel.ship.north_m"], rel=0.01)
    assert foreseen > 200


def test_the_tension_is_the_whole_pull_even_in_a_snatch(tmp_path):
    run = towing(tug_file(tmp_path), "kvlcc2", 205)
    run.order("vessel.tug.telegraph", "half-ahead")
    run.wait(40)
    pull = np.hypot(*(run.past(f"lines.{name}") for name in FORCE[:2]))
    assert pull.max() > 10
    assert run.past("vessel.tug.line.stern.tension_tf") == pytest.approx(pull, abs=0.01)


def test_a_slacked_line_runs_out_freely_to_its_end(tmp_path):
    run = towing(tug_file(tmp_path), "kvlcc2", 205)
    run.order("vessel.tug.line.stern.action", "slack")
    run.order("vessel.tug.telegraph", "half-ahead")
    run.until("vessel.tug.north_m > 380", 200)
    assert run["vessel.tug.sog_kn"] > 3
    assert run.past("lines.force_x_tf").max() < 2.1  # 1 % of the breaking load
    assert run.wait(30).past("lines.force_x_tf").max() > 50


@pytest.mark.parametrize(("speed_kn", "current_kn"), [(0, 3), (5, 0), (4, 2)])
def test_a_vessel_that_starts_moored_to_another_moves_with_her(speed_kn, current_kn):
    run = together(
        vessel("host", "kvlcc2", speed_kn=speed_kn),
        vessel("inner", "river-cargo", 0, 39, moored=True),
        vessel("outer", "river-cargo", 0, 54, moored=True),
        weather={"current_kn": current_kn},
    )
    assert run["vessel.outer.sog_kn"] == pytest.approx(speed_kn + current_kn, abs=0.01)
    run.wait(60)
    assert run["vessel.inner.lines.fast"] == run["vessel.outer.lines.fast"] == 6
    assert {run.label(f"vessel.outer.line.{name}.to") for name in LINE_IDS[1:-1]} == {"inner"}


def test_a_raft_at_a_quay_is_fast_to_the_inner_ship_and_settles_without_a_collision(tmp_path):
    (tmp_path / "quay.toml").write_text("[[quay]]\npath_m = [[-300, 100], [300, 100]]")
    run = together(
        vessel("inner", "electric-ferry", 0, 86, moored=True),
        vessel("outer", "river-cargo", 0, 65.5, moored=True),
        area=str(tmp_path / "quay.toml"),
        weather={"wind_kn": 15, "wind_from_deg": 270},
    )
    assert {run.label(f"vessel.outer.line.{name}.to") for name in LINE_IDS[2:4]} == {"inner"}
    run.wait(200)
    assert run["vessel.outer.contact.count"] > 0
    assert not run["vessel.outer.traffic.collision"]
    run.order("vessel.outer.lines.to", "shore")
    assert "let it go first" in run.order("vessel.outer.lines.action", "make-fast")


def test_the_towed_ship_is_told_of_the_line(tmp_path):
    run = towing(tug_file(tmp_path))
    run.order("vessel.tug.line.stern.action", "let-go")
    run.wait(1)
    assert [(e.vessel, e.value) for e in run.engine.log if e.kind == "message"] == [
        ("ship", "The stern line of tug is fast to us"),
        ("ship", "The stern line of tug is let go"),
    ]
