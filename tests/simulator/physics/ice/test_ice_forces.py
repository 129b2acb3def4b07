"""What each kind of ice does to a hull, and the channel that she leaves."""

import numpy as np
import pytest

from tests.sailing import in_ice, sail

TONNE = 9.80665  # kN


def beyond(north, slope=0):
    """The outline of all that lies past an edge, which runs `slope` m north for each m east."""
    return [[north - 3000 * slope, -3000], [north + 3000 * slope, 3000], [4e4, 3000], [4e4, -3000]]


def edge(slope=0, **start):
    ice = {"zone": [{"outline_m": beyond(400, slope), "thickness_m": 1.2}]}
    return in_ice(ice, telegraph=None, **start)


def test_level_ice_has_lindqvists_resistance(tmp_path):
    """Worked by hand for L 285, B 50, d 11.8, φ 25°, α 40° and h 1.5 m: 4,107 kN at 2.5 kn."""
    ship = tmp_path / "ship.toml"
    ship.write_text(
        "[hull]\nlength_m = 285\nbeam_m = 50\ndraught_m = 11.8\nblock_coefficient = 0.75\n"
        'service_speed_kn = 19\n[ice]\npolar_class = "pc4"\nbow_stem_deg = 25\n'
        'bow_waterline_deg = 40\n[[shaft]]\nid = "a"\ndiameter_m = 8\npower_kw = 40000\nrpm = 90'
    )
    run = sail(ship, {"ice": {"thickness_m": 1.5}}, speed_kn=2.5)
    assert run["ice.resistance_tf"] * TONNE == pytest.approx(4107, rel=0.002)


def test_resistance_builds_as_she_enters_an_edge():
    run = edge(speed_kn=8).wait(130)
    resistance, stem = run.past("ice.resistance_tf"), run.past("north_m") + 283.1 / 2
    assert (resistance[stem < 390] == 0).all()
    at_stem, at_shoulders, further = np.interp([405, 435, 600], stem, resistance)
    assert 0 < at_stem < 0.5 * at_shoulders < 0.5 * further
    assert np.diff(resistance).max() < 0.05 * further


@pytest.mark.parametrize("side", [-1, 1])
def test_an_oblique_edge_sheers_her_off_and_a_square_one_does_not(side):
    oblique, square = edge(2 * side, speed_kn=4).wait(400), edge(speed_kn=4).wait(400)
    assert side * oblique["heading_total_deg"] > 5
    assert abs(square["heading_total_deg"]) < 0.1


def test_she_turns_wider_in_ice():
    def run_per_degree(thickness):
        run = in_ice(thickness)
        run.order("helm_deg", 15)
        return run.wait(300)["distance_m"] / run["heading_total_deg"]

    widths = np.array([run_per_degree(thickness) for thickness in (0, 0.5, 1.0, 1.5)])
    assert (np.diff(widths) > 0).all()
    assert widths[-1] > 1.5 * widths[0]


@pytest.mark.parametrize("helm", [0, 20])
def test_a_ship_that_the_ice_has_stopped_stays_still(helm):
    run = in_ice(2.1, speed_kn=2)
    run.order("helm_deg", helm)
    run.wait(200).forget().wait(600)
    assert run["ice.beset"] == 1
    assert np.ptp(run.past("north_m")) < 0.02
    assert np.ptp(run.past("heading_total_deg")) < 0.02
    assert np.abs(np.diff(run.past("ice.force_x_tf"))).max() < 0.5


def test_pack_runs_from_open_water_to_level_ice_without_a_jump():
    def resistance(tenths):
        ice = {"thickness_m": 1, "concentration_tenths": tenths}
        return in_ice(ice, speed_kn=5)["ice.resistance_tf"]

    forces = np.array([resistance(tenths) for tenths in np.linspace(0, 10, 41)])
    assert forces[0] == 0
    assert forces[12] < 0.02 * forces[-1]
    assert (np.diff(forces) > 0).all()
    assert np.diff(forces).max() < 0.1 * forces[-1]


def test_a_lead_a_fresh_channel_and_an_old_one_are_ever_heavier():
    path = {"path_m": [[-3000, 0], [3000, 0]], "width_m": 80}
    ways = ({"lead": [path]}, {"channel": [path]}, {"channel": [{**path, "age": "old"}]}, {})
    forces = [in_ice({"thickness_m": 1.5, **way}, speed_kn=5)["ice.resistance_tf"] for way in ways]
    assert forces[0] == 0
    assert forces == sorted(set(forces))


def test_a_channel_guides_her():
    def drifted(ice):
        run = in_ice(ice, telegraph="full-ahead", heading_deg=3).wait(400)
        return run["east_m"]

    channel = {"path_m": [[-3000, 0], [9000, 0]], "width_m": 70}
    assert abs(drifted({"thickness_m": 1.5, "channel": [channel]})) < 15
    assert drifted({"thickness_m": 1.5, "channel": [{**channel, "width_m": 900}]}) > 80


def back_down_her_channel(pressure, lying_s):
    run = in_ice(1.0).wait(400)
    run.order("telegraph", "stop")
    run.wait(200).order("ice.pressure_kn_per_m", pressure)
    run.wait(lying_s).order("ice.pressure_kn_per_m", 0)
    run.order("telegraph", "full-astern")
    return run.wait(240)


def test_her_channel_stays_and_is_easier_but_closes_under_pressure():
    still_open, closed = back_down_her_channel(0, 3600), back_down_her_channel(100, 3600)
    assert still_open["ice.breaking_m"] == 0
    assert still_open["ice.brash_m"] > 0.2
    assert closed["ice.breaking_m"] == pytest.approx(1.0)
    assert still_open["surge_kn"] + 2 < closed["surge_kn"] < 0


def test_a_snapshot_keeps_the_channel():
    first = in_ice(1.0).wait(400)
    first.order("telegraph", "full-astern")
    second = in_ice(1.0)
    second.engine.state = first.engine.state.copy()
    for run in (first, second):
        run.wait(500)
    assert second["surge_kn"] < -2
    assert second["ice.breaking_m"] == 0
    assert second.engine.state.words.tobytes() == first.engine.state.words.tobytes()


def test_memory_follows_the_distance_sailed():
    run = in_ice(0.8).wait(3600)
    stamps, metres = run.engine.state.world.ice.stamp_count, run["distance_m"]
    assert metres / 17 < stamps <= metres / 15 + 1
    run.order("telegraph", "stop")
    stamps = run.wait(600).engine.state.world.ice.stamp_count
    assert run.wait(3600).engine.state.world.ice.stamp_count == stamps
    assert run.engine.state.stamps.nbytes < 200_000


def test_the_seed_decides_the_thickness():
    def met(seed):
        tables = {"seed": seed, "ice": {"thickness_m": 0.6, "variation_pct": 20}}
        return sail(tables=tables, telegraph="full-sea-ahead").wait(1200).past("ice.breaking_m")

    first = met(1)
    assert (first == met(1)).all()
    assert np.abs(first - met(2)).max() > 0.05
    assert 0.48 <= first.min() < 0.57 < 0.63 < first.max() <= 0.72


def test_time_compression_changes_no_bit_in_ice():
    ice = {"thickness_m": 1.2, "variation_pct": 10, "pressure_kn_per_m": 20}
    whole, pieces = in_ice(ice, aft_bridge=True), in_ice(ice, aft_bridge=True)
    whole.engine.advance(7 * 1500)
    for _ in range(1500):
        pieces.engine.advance(7)
    assert pieces.engine.state.words.tobytes() == whole.engine.state.words.tobytes()


@pytest.mark.parametrize("model", ["electric-ferry", "kvlcc2", "river-cargo", "tug-barge"])
def test_a_ship_with_no_ice_class_is_stopped_by_ice_that_the_arc7_ignores(model):
    def sailed(ship):
        ice = {"ice": {"thickness_m": 0.5}}
        return sail(ship, ice, telegraph="full-sea-ahead", speed_kn=5).wait(1500)

    assert sailed(model)["sog_kn"] < 0.01
    assert sailed("arc7-lng")["speed_kn"] > 10


@pytest.mark.parametrize(
    ("thickness", "tenths", "index", "limit"),
    [(0, 10, 30, 99), (1.5, 10, 10, 99), (1.5, 6, 18, 99), (2.4, 10, -10, 5), (3, 10, -20, 0)],
)
def test_the_polaris_index_of_a_pc4(thickness, tenths, index, limit):
    """Her risk values: 3 in open water, 1 in thick first-year ice, −1 and −2 in multi-year."""
    run = in_ice({"thickness_m": thickness, "concentration_tenths": tenths}, telegraph="stop")
    assert run["polaris.rio"] == index
    assert run["polaris.speed_limit_kn"] == pytest.approx(limit)
