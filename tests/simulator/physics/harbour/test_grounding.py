"""Any ground under any part of her hull counts, and none that lies beside it."""

import numpy as np
import pytest
import shapely
from shapely import affinity

from simulator.areas.schema import AreaFile
from simulator.areas.seabed import safety_contour
from simulator.files.errors import InputError
from simulator.scenarios.scenario import load_scenario
from simulator.ships.outline import hull_outline
from tests.examples import examples
from tests.real_files import real_file
from tests.sailing import Sailing, box, in_area

DEEP = 1000


def ring(shape):
    return shapely.get_coordinates(shape)[:-1].tolist()


def hulls_of(run):
    """Her outline in each frame so far, as shapely has it."""
    ship = run.engine.scenario.ship.profile
    plan = np.array(hull_outline(ship.length_overall_m, ship.beam_m, ship.block_coefficient))
    turns = np.exp(1j * np.radians(run.past("chart.heading_deg")))[:, None]
    corners = (run.past("north_m") + 1j * run.past("east_m"))[:, None] + turns * (plan @ [1, 1j])
    return shapely.polygons(np.stack([corners.real, corners.imag], axis=2))


def manoeuvre(folder, area, seed):
    """Any heading, speed, helm and set."""
    chance = np.random.default_rng(seed)
    model, fastest = [("electric-ferry", 15), ("arc7-lng", 19), ("kvlcc2", 15)][seed % 3]
    weather = {"current_kn": chance.uniform(0, 3), "current_to_deg": chance.uniform(0, 360)}
    start = {"heading_deg": chance.uniform(0, 360), "speed_kn": chance.uniform(-0.2, 1) * fastest}
    run = in_area(folder, {"depth_m": DEEP, **area}, model, {"weather": weather}, **start)
    run.order("helm_deg", chance.uniform(-30, 30))
    return run.wait(90)


@pytest.mark.parametrize("seed", range(examples(9).max_examples))
def test_rocks_under_and_beside_her_swept_hull_agree_with_shapely(tmp_path, seed):
    chance = np.random.default_rng(1000 + seed)
    hulls = hulls_of(manoeuvre(tmp_path, {}, seed))
    swept = shapely.union_all(hulls[::2])
    bay = {"outline_m": box(*(chance.choice([2e3, 3e4, 9e5]) * np.array([-1, -1, 1, 1])))}
    outcomes = set()
    while len(outcomes) < 2 or chance.random() < 0.7:
        edge = swept.exterior.interpolate(chance.random(), normalized=True)
        middle = affinity.translate(edge, *chance.normal(0, chance.choice([1, 8]), 2))
        rock = middle.buffer(10 ** chance.uniform(-1, 0.7), quad_segs=chance.integers(1, 4))
        gaps = shapely.distance(hulls, rock)
        # Frames are a tenth of a second apart, so a hair's breadth cannot be judged from them.
        if gaps[0] < 0.5 or 0.0 < gaps.min() < 0.1:
            continue
        table = {"outline_m": ring(rock), "depth_m": 1.0}
        area = {"depth": [{**bay, "depth_m": DEEP - 1}]}
        area.setdefault(["depth", "danger"][chance.integers(2)], []).append(table)
        aground = manoeuvre(tmp_path, area, seed).past("aground")
        assert aground.any() == (gaps.min() == 0.0)
        if aground.any():
            assert shapely.distance(hulls[aground.argmax() - 1 :][:3], rock).min() < 0.1
            assert aground.argmax() <= (gaps == 0.0).argmax() + 1
        outcomes.add(aground.any())


@pytest.mark.parametrize("seed", range(examples(6).max_examples))
def test_the_clearance_shown_is_the_least_under_her_whole_hull(tmp_path, seed):
    chance = np.random.default_rng(seed)
    swept = shapely.union_all(hulls_of(manoeuvre(tmp_path, {}, seed))[::20])
    places = chance.uniform(swept.bounds[:2], swept.bounds[2:], (60, 2))
    patches = shapely.buffer(
        shapely.points(places), 10 ** chance.uniform(-0.5, 1.8, 60), quad_segs=2
    )
    depths = np.sort(chance.uniform(300, 900, 60))[::-1]  # so the shallowest lies on top
    tables = [{"outline_m": ring(p), "depth_m": d} for p, d in zip(patches, depths, strict=True)]
    run = manoeuvre(tmp_path, {"depth": tables}, seed)
    hulls = hulls_of(run)[:, None]
    draught = run.engine.scenario.ship.profile.draught_m
    shown = run.past("ukc_m") + run.past("squat_m") + draught

    def least(under):
        return np.where(under, depths, DEEP).min(axis=1)

    assert shown.min() < DEEP - 1
    assert (shown <= least(shapely.intersects(shapely.buffer(hulls, -0.01), patches)) + 0.01).all()
    # What she has left behind may count for a quarter of a second longer.
    lately = least(shapely.dwithin(hulls, patches, 0.1))
    lately = np.min([lately[3 - ago : len(lately) - ago] for ago in range(4)], axis=0)
    assert (shown[3:] >= lately - 0.01).all()


@pytest.mark.parametrize("half_bay", [1_000, 30_000, 900_000])
@pytest.mark.parametrize(("east", "grounds"), [(13.0, True), (28.5, True), (31.5, False)])
def test_a_small_rock_stops_a_tanker_in_a_bay_of_any_size(tmp_path, half_bay, east, grounds):
    """Her side is 29 m from her centre line."""
    bay = {"outline_m": box(-half_bay, -half_bay, half_bay, half_bay), "depth_m": 400}
    rock = {"kind": "rock", "at_m": [300, east], "radius_m": 0.5, "depth_m": 2}
    run = in_area(tmp_path, {"depth": [bay], "danger": [rock]}, "kvlcc2", speed_kn=6)
    run.order("autopilot.heading_deg", 0)
    assert run.wait(200)["aground"] == grounds
    assert (run["sog_kn"] < 0.1) == grounds
    assert run["contact.count"] == grounds


def test_a_rock_under_the_barge_grounds_the_convoy(tmp_path):
    clear = in_area(tmp_path, {"depth_m": 30}, "tug-barge", speed_kn=4).wait(40)
    turn = np.exp(1j * np.radians(clear["heading_deg"]))
    at = complex(clear["north_m"], clear["east_m"]) + turn * complex(
        clear["tow.x_m"] + 20, clear["tow.y_m"]
    )
    rock = {"at_m": [at.real, at.imag], "radius_m": 0.5, "depth_m": 0.5}
    run = in_area(tmp_path, {"depth_m": 30, "danger": [rock]}, "tug-barge", speed_kn=4)
    assert run.wait(40)["aground"]


def test_a_danger_never_deepens_the_water(tmp_path):
    wreck = {"kind": "wreck", "at_m": [0, 0], "radius_m": 300, "depth_m": 12.8}
    run = in_area(tmp_path, {"depth_m": 9.1, "danger": [wreck]})
    assert run["ukc_m"] + run.engine.scenario.ship.profile.draught_m == pytest.approx(9.1)


@pytest.mark.parametrize(("gap", "grounds"), [(0.04, False), (0.5, True)])
def test_what_rounding_leaves_between_two_basins_is_no_shoal(tmp_path, gap, grounds):
    shoal = {"outline_m": box(-900, -900, 1900, 900), "depth_m": 1}
    basins = [box(-200, -200, 200, 200), box(200 + gap, -200, 900, 200)]
    rim = [box(-300, side, 1000, side + 20) for side in (-210, 190)]
    zones = [shoal, *({"outline_m": each, "depth_m": 20} for each in (*basins, *rim))]
    run = in_area(tmp_path, {"depth": zones}, speed_kn=6).wait(120)
    assert run.past("aground").any() == grounds


@pytest.mark.parametrize(("kind", "touched"), [("platform", "structure"), ("wreck", "shore")])
def test_a_danger_that_stands_above_the_water_is_solid(tmp_path, kind, touched):
    area = {"depth_m": 30, "danger": [{"kind": kind, "at_m": [300, 0], "radius_m": 15}]}
    run = in_area(tmp_path, area, speed_kn=8).wait(100)
    assert run.label("contact.kind") == touched
    assert not shapely.intersects(hulls_of(run), shapely.Point(300, 0).buffer(14)).any()
    with pytest.raises(InputError, match=f"on a charted {kind}"):
        in_area(tmp_path, area, north_m=300)


@pytest.mark.parametrize(
    ("span", "passes"),
    [
        ({"clearance_m": 50}, True),
        ({"clearance_m": 12}, False),
        ({}, False),
        ({"clearance_m": 4, "opens": True}, True),
        ({"clearance_m": 4, "opens": True, "open_clearance_m": 12}, False),
    ],
)
def test_she_passes_only_under_a_span_that_clears_her_mast(tmp_path, span, passes):
    area = {"depth_m": 30, "bridge": [{"outline_m": box(200, -500, 220, 500), **span}]}
    run = in_area(tmp_path, area, speed_kn=8).wait(100)
    assert (run["north_m"] > 220) == passes
    assert run.label("contact.kind") == ("none" if passes else "bridge")
    assert ("allision" in run.raised()) != passes


def test_the_safety_contour_is_where_she_grounds(tmp_path):
    area = {
        "depth_m": 30,
        "depth": [{"outline_m": [[300, -400], [420, 90], [900, 0]], "depth_m": 3}],
        "channel": [{"path_m": [[0, 0], [500, 0]], "width_m": 80, "depth_m": 30}],
        "danger": [{"at_m": [470, 4], "radius_m": 1, "depth_m": 2}],
    }
    run = in_area(tmp_path, area, speed_kn=4).wait(300)
    contour = safety_contour(AreaFile.model_validate(area), 5.0)
    crossed = shapely.intersects(hulls_of(run), contour)
    assert crossed.any()
    assert run.past("aground").argmax() == pytest.approx(crossed.argmax(), abs=1)
    from_the_rock = np.hypot(run["contact.north_m"] - 470, run["contact.east_m"] - 4)
    assert from_the_rock == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize(("east", "sounded", "grounds"), [(0, 1.5, 1), (30, 1.5, 0), (0, 45, 0)])
def test_a_sounding_that_is_less_than_its_water_is_a_shoal(tmp_path, east, sounded, grounds):
    run = in_area(tmp_path, {"depth_m": 30, "soundings_m": [[200, east, sounded]]}, speed_kn=6)
    assert run.wait(100)["aground"] == grounds
    assert run.past("ukc_m").max() < 30


def test_a_sounding_does_not_shoal_the_channel_beside_it(tmp_path):
    channel = {"path_m": [[-200, 0], [900, 0]], "width_m": 30, "depth_m": 30}
    bank = {"outline_m": box(-900, 15, 900, 900), "depth_m": 5}
    area = {"depth_m": 30, "depth": [bank], "channel": [channel], "soundings_m": [[0, 16, 1]]}
    assert in_area(tmp_path, area)["ukc_m"] > 20


def test_settling_on_a_falling_tide_is_a_contact(tmp_path):
    area = {"depth_m": 30, "danger": [{"at_m": [20, 0], "radius_m": 2, "depth_m": 6.6}]}
    run = in_area(tmp_path, area, tables={"water": {"tide_rise_m_h": -3}}).wait(300)
    assert run.first("aground", 1) == pytest.approx(120, abs=0.3)  # her draught is 6.5 m
    assert (run["contact.count"], run.label("contact.kind")) == (1, "bottom")


@pytest.mark.parametrize("bridged", [False, True])
def test_a_light_in_the_water_is_solid_unless_it_hangs_from_a_bridge(tmp_path, bridged):
    area = {"depth_m": 30, "light": [{"at_m": [200, 0], "light": "F G"}]}
    area["bridge"] = [{"outline_m": box(205, -300, 220, 300), "clearance_m": 60}] * bridged
    assert (in_area(tmp_path, area, speed_kn=6).wait(60)["contact.count"] == 0) == bridged


def test_a_start_on_a_rock_is_refused_with_the_place_of_the_rock(tmp_path):
    area = {"depth_m": 30, "danger": [{"at_m": [50, -6], "radius_m": 0.3, "depth_m": 2}]}
    place = r"at 50 m north, -6 m east \(50 m forward of midship and 6 m to port\) it is 2 m deep"
    with pytest.raises(InputError, match=place):
        in_area(tmp_path, area)


@pytest.mark.parametrize("name", ["rock-ahead", "rock-abeam", "rock-in-large-area"])
def test_the_rocks_that_the_first_release_sailed_over(name):
    run = Sailing(load_scenario(str(real_file(f"faults/{name}.toml")))).wait(400)
    assert (run["aground"], run["ukc_m"], run.label("contact.kind")) == (1, 0, "bottom")
