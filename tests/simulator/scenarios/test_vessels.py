"""Many vessels in one scenario: their names, their independence, and what is refused."""

import numpy as np
import pytest
import tomlkit

from simulator.checking.any_file import check_file
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.run.engine import Engine
from simulator.scenarios.editing import Editing
from simulator.scenarios.scenario import load_scenario
from tests.sailing import OWN_SHIP, scenario, together, tug_file, vessel

WEATHER = {"wind_kn": 20, "gusts": True, "current_kn": 1, "wave_height_m": 1.5}


def frames_by_name(run, seconds, whose):
    frames, catalogue = run.engine.advance(100 * seconds), run.engine.catalogue
    seen, columns = catalogue.seen_from(whose)
    return dict(zip(seen.columns, frames[:, columns].T, strict=True))


@pytest.mark.parametrize("model", ["arc7-lng", "tug-barge", "electric-ferry"])
def test_far_from_the_others_she_sails_as_she_does_alone(model):
    hers, tables = vessel("b", model, speed_kn=5), {"weather": WEATHER, "ice": {"thickness_m": 0.2}}
    others = (vessel("a", "kvlcc2", 0, 9000, speed_kn=9), vessel("c", "arc7-lng", 0, -9000))
    runs = [together(hers, **tables), together(others[0], hers, others[1], **tables)]
    for run in runs:
        run.order("vessel.b.helm_deg", 15)
        run.order("vessel.b.gen.1.tripped", True)
    alone, among = (frames_by_name(run, 300, "b") for run in runs)
    differing = [name for name in alone if not np.array_equal(alone[name], among[name])]
    assert set(differing) <= {"traffic.nearest_m", "traffic.cpa_m", "traffic.tcpa_s"}
    alerts = [
        [(e.tick, e.name) for e in run.engine.log if e.kind == "raised" and e.concerns("b")]
        for run in runs
    ]
    assert alerts[0] == alerts[1] != []


def melee(folder, order=(0, 1, 2, 3)):
    """A tow, a collision and ships passing, in ice."""
    vessels = [
        vessel("ship", "river-cargo"),
        vessel("tug", tug_file(folder), 95, mode="maneuvering"),
        vessel("ferry", "electric-ferry", 20, 250, 270, speed_kn=6),
        vessel("lng", "arc7-lng", -600, -90, speed_kn=12),
    ]
    events = [
        {"at_s": 0, "set": {"vessel.tug.line.stern.action": "make-fast"}},
        {"when": "vessel.tug.lines.fast > 0", "set": {"vessel.tug.telegraph": "dead-slow-ahead"}},
    ]
    return together(*(vessels[n] for n in order), event=events, ice={"thickness_m": 0.1})


@pytest.mark.parametrize("order", [(3, 2, 1, 0), (1, 3, 0, 2)])
def test_the_order_of_listing_changes_no_bit(order, tmp_path):
    runs = [melee(tmp_path), melee(tmp_path, order)]
    first, second = (frames_by_name(run, 180, "ship") for run in runs)
    numbered = ("contact.ship", ".to")  # their words are in the order of listing
    names = [name for name in first if not name.endswith(numbered)]
    assert [name for name in names if not np.array_equal(first[name], second[name])] == []
    for name in ("contact.count", "lines.force_x_tf", "interaction.force_y_tf"):
        assert np.abs(first[name]).max() > 0


def test_the_same_bits_at_any_time_compression_and_from_a_snapshot(tmp_path):
    whole, split = melee(tmp_path).engine, melee(tmp_path).engine
    expected, chance, parts = whole.advance(12_000), np.random.default_rng(1), []
    while split.tick < 12_000:
        checkpoint = split.snapshot()
        split.order("vessel.ferry.helm_deg", 30)
        split.advance(int(chance.integers(1, 300)))
        split.restore(checkpoint)
        parts.append(split.advance(min(int(chance.integers(1, 600)), 12_000 - split.tick)))
    assert np.array_equal(np.concatenate(parts), expected)
    assert split.log == whole.log


PAIR = (vessel("own", "arc7-lng", speed_kn=10), vessel("b", "electric-ferry", 0, 3000))


def test_a_prefix_names_the_vessel_and_a_bare_name_the_first():
    run = together(*PAIR)
    run.order("vessel.b.helm_deg", 20)
    run.order("vessel.own.helm_deg", -10)
    run.order("vessel.b.weather.wind_kn", 15)
    assert (run["order.helm_deg"], run["vessel.b.order.helm_deg"]) == pytest.approx((-10, 20))
    assert run["vessel.own.speed_kn"] == run["speed_kn"] == pytest.approx(10)
    assert run["vessel.b.order.weather.wind_kn"] == run["order.weather.wind_kn"] == 15
    assert run["traffic.b.range_m"] == run["vessel.b.traffic.own.range_m"] == 3000
    assert "vessel.b.pod.port.rpm" not in run.engine.catalogue
    assert "pod.port.rpm" not in run.engine.catalogue.named_by("b")
    assert [entry.vessel for entry in run.engine.log] == ["b", "own", ""]


def test_each_has_her_own_plant_alerts_and_criteria():
    criteria = [{"never": "plant.blackout"}, {"never": "plant.blackout", "vessel": "b"}]
    hers = PAIR[1] | {"plant": {"thrusters_running": True}, "tug": [{"station": "bow"}]}
    run = together(PAIR[0], hers, criterion=criteria, duration_s=30)
    assert run.label("vessel.b.tug.1.state") == "standing-by"
    assert run.total("vessel.b.thruster.", ".running") > 0 == run.total("thruster.", ".running")
    for bus in ("port", "stbd"):
        run.order(f"vessel.b.bus.{bus}.fault", True)
    log = run.wait(30).engine.log
    assert {(e.vessel, e.kind) for e in log if e.kind in ("passed", "failed")} == {
        ("own", "passed"),
        ("b", "failed"),
    }
    assert {e.vessel for e in log if e.kind == "raised"} == {"b"}


def fleet(count):
    return [vessel(f"v{n}", "river-cargo", 0, 500 * n) for n in range(count)]


def test_24_sail():
    assert together(*fleet(24)).wait(1)["vessel.v23.east_m"] == 11_500


@pytest.mark.parametrize(
    ("vessels", "tables", "message"),
    [
        (fleet(25), {}, r"vessel: has 24 entries, and the most is 23"),
        ([PAIR[0], PAIR[1] | {"id": "own"}], {}, r"vessel\[1\].id.*another ship's id"),
        ([PAIR[0], PAIR[1] | {"id": "shore"}], {}, "may not be"),
        ([PAIR[0], {"model": "kvlcc2"}], {}, r"vessel\[1\].id: is missing"),
        ([PAIR[0], PAIR[1] | {"east_m": 20}], {}, r"vessel\[1\]: .* would lie on 'own'"),
        ([PAIR[0], PAIR[1] | {"model": "nothing"}], {}, r"vessel\[1\].model"),
        ([PAIR[0], PAIR[1] | {"mode": "ice"}], {}, r"vessel\[1\].mode"),
        ([PAIR[0], PAIR[1] | {"moored": True}], {}, r"vessel\[1\].moored"),
        ([PAIR[0], PAIR[1] | {"plant": {"run": [9]}}], {}, r"vessel\[1\].plant.run"),
        ([PAIR[0], PAIR[1] | {"route_m": [[1, 1], [1, 1]]}], {}, "two points that lie apart"),
        (PAIR[::-1], {"water": {"depth_m": 9}}, r"vessel\[1\]: the water must be deeper"),
        (PAIR, {"traffic": [{"id": "b", "route_m": [[0, 9e3], [9, 9e3]]}]}, "another ship's id"),
        (PAIR, {"traffic": [{"id": "t", "route_m": [[0, 3e3], [900, 3e3]]}]}, "lie on 't'"),
        (PAIR, {"criterion": [{"never": "aground", "vessel": "c"}]}, "no vessel has the id 'c'"),
        (PAIR, {"criterion": [{"never": "vessel.c.aground"}]}, "no vessel has the id 'c'"),
        (PAIR, {"criterion": [{"never": "pod.port.rpm > 0", "vessel": "b"}]}, "no signal"),
        (PAIR, {"event": [{"at_s": 1, "set": {"vessel.c.whistle": 1}}]}, "must be own or b"),
        (PAIR, {"event": [{"at_s": 1, "set": {"b.whistle": 1}}]}, "like vessel.b.whistle"),
        (PAIR, {"event": [{"at_s": 1, "set": {"traffic.b.speed_kn": 1}}]}, "'b' is a vessel"),
        (PAIR, {"event": [{"at_s": 1, "message": "x", "vessel": "b"}]}, "Name her in each order"),
        (PAIR, {"ship": PAIR}, r"Head each further ship with \[\[vessel"),
    ],
)
def test_what_is_wrong_is_named_with_its_place(vessels, tables, message):
    with pytest.raises(InputError, match=rf"(?s)test.toml, line \d+: .*{message}"):
        together(*vessels, **tables)


def test_a_released_scenario_may_have_a_target_called_own():
    text = '[ship]\nmodel = "kvlcc2"\n[[traffic]]\nid = "own"\nroute_m = [[0, 900], [9, 900]]'
    assert Engine(scenario(text)).frame()["traffic.own.range_m"] == 900


def test_check_lists_them_and_warns_of_a_route_with_no_way_on(tmp_path):
    routed = PAIR[1] | {"route_m": [[0, 3000], [5000, 3000]]}
    (path := tmp_path / "a.toml").write_text(tomlkit.dumps({"ship": PAIR[0], "vessel": [routed]}))
    said = "\n".join(check_file(str(path)))
    assert "Vessel b: " in said
    assert "no way on" in said


def test_their_ships_are_found_after_a_move_and_travel_in_one_file(tmp_path):
    (tmp_path / "mine.toml").write_text(OWN_SHIP)
    vessels = [vessel("b", "mine.toml", 0, 900), vessel("c", "tug.toml", 0, -900)]
    text = tomlkit.dumps({"ship": {"model": tug_file(tmp_path).name}, "vessel": vessels})
    editing = Editing(Document("a", text, tmp_path))
    (tmp_path / "elsewhere").mkdir()
    editing.save(tmp_path / "elsewhere" / "moved.toml")
    assert len(load_scenario(str(editing.path)).vessels) == 3
    editing.export(tmp_path / "one.toml")
    for name in ("mine.toml", "tug.toml"):
        (tmp_path / name).unlink()
    Editing.open(str(tmp_path / "one.toml")).export(tmp_path / "two.toml")
    names = [each.ship.profile.name for each in load_scenario(str(tmp_path / "two.toml")).vessels]
    assert names == ["Harbour tug", "My ship", "Harbour tug"]
