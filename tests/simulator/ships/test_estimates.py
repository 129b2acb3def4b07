"""What is estimated of a ship that gives little more than her pilot card."""

import numpy as np
import pytest
import tomlkit

from simulator.files.document import Document
from simulator.physics.step import run_unobserved
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.running import run_trial
from simulator.studies.trials.voyage import Voyage

COASTER = {
    "length_m": 99,
    "beam_m": 18,
    "draught_m": 5.7,
    "block_coefficient": 0.738,
    "service_speed_kn": 14.5,
}
ENGINE = {"power_kw": 2795, "rpm": 183, "machinery": "diesel"}


def ship(hull=(), shaft=(), screws=1, loading=None, **top):
    shafts = [{"id": f"no{n}"} | ENGINE | dict(shaft) for n in range(screws)]
    text = tomlkit.dumps(top | {"hull": COASTER | dict(hull), "shaft": shafts} | (loading or {}))
    return load_ship(Document("mine", text), loading and next(iter(loading["loading"])))


def estimates(built):
    return {each.key: each.value for each in built.estimates}


def scaled(scale):
    hull = {key: COASTER[key] * scale for key in ("length_m", "beam_m", "draught_m")}
    engine = {"power_kw": 2795 * scale**3.5, "rpm": 183 / scale**0.5}
    return ship(hull | {"service_speed_kn": 14.5 * scale**0.5}, engine)


SWEEPS = {
    "block": (lambda block: ship({"block_coefficient": block}), 0.4, 0.92),
    "beam": (lambda beam: ship({"beam_m": beam}, screws=2), 10, 35),
    "draught": (lambda draught: ship({"draught_m": draught}), 3.2, 9),
    "rpm": (lambda rpm: ship(shaft={"rpm": rpm}), 90, 300),
    "size": (scaled, 0.25, 2.7),
}


@pytest.mark.parametrize("particular", SWEEPS)
def test_no_estimate_jumps_when_a_particular_changes_a_little(particular):
    """A step stays as high however closely it is looked at, and a slope does not."""
    build, low, high = SWEEPS[particular]
    keys = [key for key, value in estimates(build(low)).items() if not isinstance(value, str)]
    keys.remove("anchors.shackles")  # chain comes in whole ones

    def figures(at):
        found = estimates(build(float(at)))
        return np.array([found[key] for key in keys])

    places = np.geomspace(low, high, 40)
    table = np.array([figures(place) for place in places])
    steps = np.abs(np.diff(table, axis=0)) / np.maximum(np.abs(table).max(axis=0), 1e-9)
    jumps = {}
    for column in np.flatnonzero(steps.max(axis=0) > 0.08):
        row = steps[:, column].argmax()
        closer = [figures(at)[column] for at in np.linspace(*places[row : row + 2], 5)]
        jumps[keys[column]] = np.abs(np.diff(closer)).max() / np.ptp(closer)
    assert {key: share for key, share in jumps.items() if share > 0.9} == {}


def test_a_car_carriers_side_is_as_large_as_was_measured():
    hull = {"length_m": 206.6, "beam_m": 39, "draught_m": 8.5, "block_coefficient": 0.45}
    built = ship(hull | {"service_speed_kn": 12}, {"rpm": 90}, 2, type="Car Carrier")
    assert built.state.vessel.windage.side_area == pytest.approx(5764, rel=0.1)
    assert built.profile.topsides.kind == "car-carrier"
    assert built.profile.topsides.bridge_x_m > 50
    assert built.profile.topsides.eye_height_m > 5764 / 206.6


def test_the_wind_sets_a_high_sided_type_down_faster():
    def leeway_kn(kind):
        weather = {"wind_kn": 30, "wind_from_deg": 270}
        voyage = Voyage(Plan(ship(type=kind), start={"telegraph": "stop"}, weather=weather))
        voyage.sail(300)
        return voyage.now["speed_kn"]

    assert leeway_kn("car-carrier") > 1.5 * leeway_kn("tanker")


def test_in_ballast_she_shows_the_wind_the_side_that_came_out_of_the_water():
    loaded, light = ship(), ship(loading={"loading": {"ballast": {"draught_m": 3.7}}})
    gained = light.state.vessel.windage.side_area - loaded.state.vessel.windage.side_area
    assert gained == pytest.approx(2 * 99)


def test_a_skeg_steadies_her_and_widens_her_circle():
    bare, finned = Plan(ship()), Plan(ship({"skeg_area_m2": 25}))
    for kind, key, least, most in (
        ("zigzag", "overshoot_2_deg", 0.3, 0.9),
        ("turning", "tactical_diameter_l", 1.05, 1.6),
    ):
        assert least < run_trial(kind, finned)[key] / run_trial(kind, bare)[key] < most


@pytest.mark.parametrize("surge", [-3.0, 0.0, 3.0])
def test_a_skeg_resists_at_its_own_place_whichever_way_she_goes(surge):
    def force(hull):
        state = ship(hull).state.copy()
        state.world.water.depth = 1000
        state.vessel.motion.u, state.vessel.motion.v = surge, 0.5
        run_unobserved(state, 0)
        return np.array([state.vessel.hull_force.y, state.vessel.hull_force.n])

    side, moment = force({"skeg_area_m2": 25, "skeg_x_m": -40}) - force({})
    assert side <= -0.5 * 1025 * 25 * 0.5**2
    assert moment == pytest.approx(-40 * side)


@pytest.mark.parametrize(("hand", "tighter"), [("right", -35), ("left", 35)])
def test_a_single_screw_turns_tighter_one_way(hand, tighter):
    """Measured pairs of circles differ by 8 to 23 %."""
    built = ship(shaft={"hand": hand})
    tight, wide = (
        run_trial("turning", Plan(built, helm_deg=helm))["tactical_diameter_l"]
        for helm in (tighter, -tighter)
    )
    assert 1.03 < wide / tight < 1.23


def test_twin_screws_turn_alike_to_both_sides():
    port, starboard = (
        run_trial("turning", Plan(ship(screws=2), helm_deg=helm))["tactical_diameter_l"]
        for helm in (-35, 35)
    )
    assert port == pytest.approx(starboard, rel=1e-3)


def test_stating_her_true_centre_of_gravity_does_not_spoil_her_overshoots():
    tanker = {"length_m": 320, "beam_m": 58, "draught_m": 20.8, "block_coefficient": 0.81}
    engine = {"power_kw": 28_000, "rpm": 76}
    amidships, forward = (
        run_trial("zigzag", Plan(ship(tanker | {"gravity_x_m": x}, engine))) for x in (0, 11.2)
    )
    for key in ("overshoot_1_deg", "overshoot_2_deg"):
        assert forward[key] == pytest.approx(amidships[key], rel=0.1)


@pytest.mark.parametrize(
    ("hull", "engine", "diameter", "rudder"),
    [
        ((99, 18, 5.7, 0.738, 14.5), (2795, 183), 3.7, 10.27),
        ((320, 58, 20.8, 0.81, 15.5), (28_000, 76), 9.86, 112.5),
        ((230, 32.2, 10.8, 0.651, 24), (40_000, 101), 7.9, 45),
    ],
    ids=["bitumen tanker", "KVLCC2", "KCS"],
)
def test_an_estimated_propeller_and_rudder_are_near_the_real_ones(hull, engine, diameter, rudder):
    found = estimates(
        ship(zip(COASTER, hull, strict=True), zip(("power_kw", "rpm"), engine, strict=True))
    )
    assert found["shaft.no0.diameter_m"] == pytest.approx(diameter, rel=0.1)
    assert found["shaft.no0.rudder_area_m2"] == pytest.approx(rudder, rel=0.15)


def test_she_keeps_her_propeller_and_rudder_in_ballast():
    light = {"loading": {"ballast": {"draught_m": 3.7, "block_coefficient": 0.68}}}
    loaded, ballast = (
        {key: value for key, value in estimates(built).items() if key.startswith("shaft.")}
        for built in (ship(), ship(loading=light))
    )
    assert ballast == loaded


def test_the_fitted_ferry_has_an_ordinary_hull():
    """Trainees berth her, so she must slide and swing as a hull of her particulars would."""
    fitted = load_ship("electric-ferry")
    lines = [line for line in fitted.document.text.splitlines() if "# fitted" not in line]
    ours, usual = (
        each.state.vessel.hulls[0] for each in (fitted, load_ship(Document("a", "\n".join(lines))))
    )
    for key in ("y_v", "y_r", "n_v", "n_r", "cross_drag", "cross_n", "sway_mass", "yaw_inertia"):
        assert getattr(ours, key) == pytest.approx(getattr(usual, key), rel=0.35), key
