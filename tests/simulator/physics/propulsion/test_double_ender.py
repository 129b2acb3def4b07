from pathlib import Path

import numpy as np
import pytest
import shapely
import tomlkit

from simulator.checking.any_file import check_file
from simulator.files.errors import InputError
from simulator.studies.trials.plan import load_ship
from tests.sailing import sail

HULL = {"length_m": 80, "beam_m": 15, "draught_m": 3.5, "block_coefficient": 0.55}
KINDS = ("pod", "shaft", "controllable")


def ferry(folder, kind="pod", places=(-33, 33), ids=("aft", "fwd"), power=(900, 900), **hull):
    units = [
        {"id": name, "diameter_m": 2.0, "power_kw": kilowatts, "rpm": 250}
        | ({} if x is None else {"x_m": x})
        | ({"pitch": kind} if kind == "controllable" else {})
        for name, x, kilowatts in zip(ids, places, power, strict=True)
    ]
    kind = "pod" if kind == "pod" else "shaft"
    path = folder / "ferry.toml"
    path.write_text(tomlkit.dumps({"hull": {**HULL, "service_speed_kn": 12, **hull}, kind: units}))
    return str(path)


def both_ways(model, tables=None, **start):
    """Going north, bow first and stern first."""
    return (
        sail(model, tables, **start),
        sail(model, tables, aft_bridge=True, heading_deg=180, **start),
    )


def assert_same_track(one, other):
    for name in ("north_m", "east_m", "rot_deg_min", "helm_deg"):
        assert other.past(name) == pytest.approx(one.past(name), abs=0.05), name


@pytest.mark.parametrize("kind", KINDS)
def test_she_makes_her_service_speed_either_way(tmp_path, kind):
    ahead, astern = both_ways(ferry(tmp_path, kind), telegraph="full-sea-ahead")
    assert ahead["surge_kn"] == pytest.approx(12, abs=0.15)
    assert astern["surge_kn"] == pytest.approx(-ahead["surge_kn"], abs=1e-3)
    aft, fwd = (f"{unit.key}.power_kw" for unit in ahead.engine.scenario.ship.profile.units)
    assert astern[aft] == pytest.approx(ahead[fwd], rel=1e-3)


@pytest.mark.parametrize("kind", KINDS)
def test_her_turn_and_her_stop_in_a_wind_are_the_same_end_for_end(tmp_path, kind):
    weather = {"weather": {"wind_kn": 25, "wind_from_deg": 50}}
    runs = both_ways(ferry(tmp_path, kind), weather, telegraph="full-ahead")
    for run in runs:
        run.order("helm_deg", 25)
        assert run.wait(60)["rot_deg_min"] > 20
        run.order("helm_deg", 0)
        run.order("telegraph", "full-astern")
        run.wait(90)
    assert runs[0]["surge_kn"] < 0
    assert_same_track(*runs)


@pytest.mark.parametrize("kind", KINDS)
def test_the_autopilot_steers_her_alike_either_way(tmp_path, kind):
    runs = both_ways(ferry(tmp_path, kind), telegraph="half-ahead")
    for run, heading in zip(runs, (40, 220), strict=True):
        run.order("autopilot.heading_deg", heading)
        assert run.wait(300)["heading_deg"] == pytest.approx(heading, abs=0.3)
    assert_same_track(*runs)


@pytest.mark.parametrize("kind", KINDS)
def test_the_leading_unit_washes_her_hull_and_the_trailing_one(tmp_path, kind):
    run = sail(ferry(tmp_path, kind), telegraph="full-ahead")
    aft, fwd = (unit.pod for unit in run.engine.state.units)
    assert (fwd.neighbour_loss, aft.on_hull) == (0, 0)
    assert 0.05 < fwd.loss < 0.3
    assert 0.01 < aft.loss <= 0.75 ** (33 ** (2 / 3))


def test_she_crabs_on_her_pods(tmp_path):
    run = sail(ferry(tmp_path), mode="maneuvering")
    for pod in ("aft", "fwd"):
        run.order(f"pod.{pod}.angle_deg", 90)
    run.wait(20).order("telegraph", "slow-ahead")
    assert run.wait(120)["sway_kn"] > 0.7
    assert (run["surge_kn"], run["heading_total_deg"]) == pytest.approx((0, 0), abs=0.01)


def test_she_crabs_on_shafts_that_push_against_each_other(tmp_path):
    path = Path(ferry(tmp_path, "shaft"))
    handless = "walk_ahead = 0\nrudder = { straightening_port = 0.4, straightening_stbd = 0.4 }"
    path.write_text(path.read_text().replace("rpm = 250", f"rpm = 250\n{handless}"))
    run = sail(path)
    for shaft, way in (("aft", 1), ("fwd", -1)):
        run.order(f"rudder.{shaft}.tiller", -way)
        run.order(f"shaft.{shaft}.rpm", 150 * way)
    assert run.wait(120)["sway_kn"] > 0.4
    assert (run["surge_kn"], run["heading_total_deg"]) == pytest.approx((0, 0), abs=0.01)


def test_sea_mode_keeps_her_pods_near_the_way_that_she_is_conned(tmp_path):
    run = sail(ferry(tmp_path), mode="maneuvering")
    run.order("aft_bridge", 1)
    assert "refused" in run.order("mode", "sea")
    run.order("helm_deg", 0)
    assert run.wait(40).order("mode", "sea") is None
    assert "limits pods" in run.order("pod.aft.angle_deg", 90)
    run.order("pod.fwd.tiller", 1)
    run.wait(30)
    assert (run["pod.aft.angle_deg"], run["pod.fwd.angle_deg"]) == pytest.approx((150, -145))
    assert "leave Sea mode" in run.order("aft_bridge", 0)


def test_her_outline_and_her_ice_ends_are_alike(tmp_path):
    ship = load_ship(ferry(tmp_path))
    for corners in (
        ship.profile.outline(),
        [(c.x, c.y) for c in ship.state.vessel.hulls[0].corners],
    ):
        plan, turned = shapely.Polygon(corners), shapely.Polygon(np.negative(corners))
        assert plan.symmetric_difference(turned).area < 1e-4 * plan.area
    assert ship.state.vessel.ice.bow == ship.state.vessel.ice.stern


def test_her_bridge_is_amidships_and_each_estimate_is_listed_once(tmp_path):
    ship = load_ship(ferry(tmp_path, "shaft"))
    estimates = {each.key: each.value for each in ship.estimates}
    assert len(estimates) == len(ship.estimates)
    assert 0 < ship.profile.topsides.bridge_x_m < 8
    assert estimates["shaft.fwd.rudder.x_m"] == -estimates["shaft.aft.rudder.x_m"] > 33


def test_she_is_estimated_so_only_with_real_propulsion_at_both_ends(tmp_path):
    assert load_ship(ferry(tmp_path)).profile.double_ended
    assert "hull.double_ended true" in " ".join(" ".join(check_file(ferry(tmp_path))).split())
    assert not load_ship(ferry(tmp_path, double_ended=False)).profile.double_ended
    assert not load_ship(ferry(tmp_path, power=(1200, 400))).profile.double_ended
    assert not load_ship(ferry(tmp_path, places=(None, None))).profile.double_ended


@pytest.mark.parametrize(
    ("ids", "given", "places"),
    [
        (("one", "two"), (None, None), (-32, 32)),
        (("bow", "stern"), (None, None), (32, -32)),
        (("one", "two"), (None, -35), (35, -35)),
    ],
)
def test_units_with_no_place_go_one_to_each_end(tmp_path, ids, given, places):
    units = load_ship(ferry(tmp_path, "pod", given, ids, double_ended=True)).profile.units
    assert [(unit.x_m, unit.y_m) for unit in units] == [(x, 0) for x in places]


def test_a_double_ender_with_an_empty_end_is_refused(tmp_path):
    with pytest.raises(InputError, match="at each end"):
        load_ship(ferry(tmp_path, places=(-33, -20), double_ended=True))


@pytest.mark.parametrize("kind", KINDS[1:])
@pytest.mark.parametrize("mode", ["sea", "maneuvering"])
def test_the_standing_order_is_shown_as_it_is_seen_from_each_end(tmp_path, kind, mode):
    run = sail(ferry(tmp_path, kind), mode=mode)
    lever = f"order.{run.engine.scenario.ship.profile.units[0].lever}"
    for rung, seen in {
        "half-ahead": "half-astern",
        "dead-slow-astern": "dead-slow-ahead",
        "full-ahead": "full-astern",
        "full-sea-ahead": "full-astern",
        "stop": "stop",
    }.items():
        run.order("telegraph", rung)
        before = run.wait(1)[lever]
        for aft, shown in ((1, seen), (0, rung)):
            run.order("aft_bridge", aft)
            assert run.wait(1)[lever] == before
            assert run.engine.frame().label("order.telegraph") == shown
