"""The orders of a controllable pitch, and what her papers say of it."""

import pytest
import tomlkit

from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.links.nmea.sentences import instrument_sentences
from simulator.studies.calculators.pilot_card import pilot_card
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.running import run_trial
from tests.machinery import pitched, tanker, tanker_file, under_way


def ordered(voyage):
    frame = voyage.engine.frame()
    return frame["order.shaft.main.pitch_pct"], frame["order.shaft.main.rpm"]


def test_the_combinator_raises_the_rpm_with_the_pitch_either_way():
    voyage = under_way(pitched(idle_rpm=100), telegraph="stop")
    for pitch, rpm in ((30, 100), (75, 140), (-75, 140), (100, 180)):
        assert voyage.engine.order("shaft.main.pitch_pct", pitch) is None
        assert ordered(voyage) == pytest.approx((pitch, rpm))
    assert voyage.engine.frame().label("order.telegraph") == "by-lever"


def test_changing_to_constant_rpm_keeps_about_her_speed_and_burns_more():
    voyage = under_way(pitched(), telegraph="slow-ahead")
    voyage.order("autopilot.mode", "heading")
    voyage.order("shaft.main.pitch_control", "constant-rpm")
    voyage.sail(600)
    start, now = voyage.start, voyage.now
    assert now["shaft.main.rpm"] == pytest.approx(180, abs=0.1)
    assert now["surge_kn"] == pytest.approx(start["surge_kn"], rel=0.1)
    assert now["shaft.main.power_kw"] > 1.3 * start["shaft.main.power_kw"]
    assert now.label("order.telegraph") == "slow-ahead"


def test_an_rpm_order_becomes_the_pitch_that_does_the_same_and_says_so():
    voyage = under_way(pitched(pitch_control="constant-rpm"), telegraph="stop")
    assert "-50 % pitch at 180 rpm" in voyage.engine.order("shaft.main.rpm", -90)
    assert ordered(voyage) == pytest.approx((-50, 180))


def test_no_power_lets_the_shaft_run_down_until_the_lever_is_moved():
    voyage = under_way(pitched(), telegraph="stop")
    voyage.order("shaft.main.power_kw", 0)
    voyage.order("mode", "maneuvering")
    voyage.order("shaft.main.pitch_control", "constant-rpm")
    voyage.sail(60)
    assert voyage.now["shaft.main.rpm"] < 1
    voyage.order("shaft.main.pitch_pct", 0)
    voyage.sail(60)
    assert voyage.now["shaft.main.rpm"] == pytest.approx(180, abs=0.1)


@pytest.mark.parametrize("mode", ["maneuvering", "ice"])
def test_a_change_of_mode_keeps_her_pitch_and_her_rpm(mode):
    voyage = under_way(pitched({"mode": {"ice": {}}}), telegraph="half-astern")
    before = ordered(voyage)
    voyage.order("mode", mode)
    voyage.sail(60)
    assert ordered(voyage) == before
    now = voyage.now
    assert (now["shaft.main.pitch_pct"], now["shaft.main.rpm"]) == pytest.approx(before, abs=0.1)


def test_the_load_programme_slows_the_pitch_at_constant_rpm():
    ship = pitched({"plant": {"load_up_s": 600}}, pitch_control="constant-rpm")
    voyage = under_way(ship, telegraph="full-ahead")
    voyage.order("load_programme", 1)
    voyage.order("telegraph", "full-sea-ahead")
    voyage.sail(200)
    assert voyage.now["shaft.main.pitch_pct"] == pytest.approx(80, abs=1)


@pytest.mark.parametrize("knots", [-4, 3, 13])
def test_she_starts_in_balance_at_any_speed(knots):
    voyage = under_way(pitched(walk_ahead=0, walk_astern=0), speed_kn=knots)
    voyage.sail(60)
    assert voyage.now["surge_kn"] == pytest.approx(knots, abs=0.01)
    assert voyage.now["shaft.main.rpm"] > 100


def test_she_gathers_way_at_least_as_fast_as_with_a_fixed_pitch_and_coasts_less_far():
    for kind, most in (("acceleration", 1), ("coasting", 0.8)):
        own, fixed = (run_trial(kind, Plan(ship)) for ship in (pitched(), tanker()))
        assert own["time_s"] < most * fixed["time_s"]
        assert "Pitch" in [graph.title for graph in own.graphs]


def test_the_telegraph_rings_the_stated_pitch_and_the_pilot_card_and_nmea_give_it():
    ship = pitched({"telegraph_pitch": {"slow_astern": -35}}, idle_rpm=120, pitch_time_s=10)
    frame = under_way(ship, telegraph="slow-astern").start
    assert any(
        each.startswith("$ERRPM,S,0,120.0,-35.0,A")
        for each in instrument_sentences(ship.profile, frame)
    )
    card = pilot_card(ship)
    assert card.orders.header[:3] == ("Order", "rpm", "Pitch, %")
    assert ("Slow astern", "120", "-35", f"{frame['surge_kn']:.1f}") in card.orders.rows
    rows = dict(card.engine.rows)
    assert rows["Propulsion"] == "1 × controllable-pitch propeller"
    assert rows["Astern, the bow cants"] == "To starboard"
    assert 12 < float(rows["Full ahead to full astern"].split()[0]) < 20


@pytest.mark.parametrize(
    ("build", "keys", "named"),
    [
        (pitched, {"reversing_s": 20}, "reversing_s.*never reverses"),
        (pitched, {"idle_rpm": 200}, "idle_rpm.*45 to 180"),
        (pitched, {"tables": {"telegraph": {"half_ahead": 90}}}, "telegraph_pitch"),
        (tanker, {"tables": {"telegraph_pitch": {"half_ahead": 50}}}, "controllable"),
        (tanker, {"idle_rpm": 100}, "idle_rpm.*controllable"),
    ],
)
def test_a_key_of_the_other_kind_of_propeller_is_refused(build, keys, named):
    with pytest.raises(InputError, match=named):
        build(**keys)


@pytest.mark.parametrize("mode", ["sea", "ice"])
def test_one_telegraph_works_a_controllable_and_a_fixed_propeller_together(mode):
    tables = tomlkit.parse(tanker_file({"mode": {"ice": {}}}, ("port", "stbd")).text)
    tables["shaft"][0]["pitch"] = "controllable"
    ship = load_ship(Document("mixed.toml", tomlkit.dumps(tables)))
    frame = under_way(ship, telegraph="half-astern", mode=mode).start
    assert frame["shaft.stbd.rpm"] == pytest.approx(-0.55 * 180, rel=0.05)
    assert frame["shaft.port.pitch_pct"] < 0 < frame["shaft.port.rpm"]
    assert max(frame["shaft.port.thrust_tf"], frame["shaft.stbd.thrust_tf"]) < -1
