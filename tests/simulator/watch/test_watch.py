"""Every alert and every piece of advice fires when it should, and not in a well-sailed run."""

import pytest

from simulator.checking.any_file import check_file
from simulator.files.errors import InputError
from simulator.files.library import shipped_ids
from simulator.scenarios.scenario import load_scenario
from simulator.watch.board import AlertBoard
from tests.sailing import OWN_SHIP, PODS, Sailing, sail

FULL = {"telegraph": "full-sea-ahead"}
SLOW = {"mode": "maneuvering"}


def every(quantity, value):
    return {f"pod.{pod}.{quantity}": value for pod in PODS}


def toed(degrees):
    return {"pod.port.angle_deg": -degrees, "pod.stbd.angle_deg": degrees}


def ice(thickness, aft=False, **more):
    tables = {"ice": {"thickness_m": thickness, **more}}
    return {"tables": tables, "mode": "ice", "aft_bridge": aft, **FULL}


RIDGE = [{"path_m": [[-400, -900], [-400, 900]], "keel_m": 8}]
BLIND = {"plant.load_reduction_disabled": 1}
GALE = {"model": "electric-ferry", "tables": {"weather": {"wind_kn": 45, "wind_from_deg": 60}}}
HEAD_ON = {"tables": {"traffic": [{"id": "t", "route_m": [[2500, 0], [-2500, 0]]}]}, "speed_kn": 8}
ALERTS = {
    "collision": (HEAD_ON, {}),
    "close-quarters": (HEAD_ON, {}),
    "blackout": (FULL, {"bus.port.fault": 1}),
    "aground": ({"speed_kn": 5, "tables": {"water": {"depth_m": 12.2}}}, FULL),
    "shoal-water": ({"speed_kn": 3, "tables": {"water": {"depth_m": 12.2}}}, {}),
    "critical-speed": ({"speed_kn": 21, "tables": {"water": {"depth_m": 19}}}, {}),
    "bus-dead": ({}, {"plant.tie_closed": 0, "bus.port.fault": 1}),
    "jammed": ({}, {"pod.port.jammed": 1}),
    "follow-up-lost": ({}, {"steering.follow_up_lost": 1}),
    "tripped": ({}, {"pod.port.tripped": 1}),
    "off-course": ({**GALE, "speed_kn": 1}, {"autopilot.mode": "heading", "telegraph": "stop"}),
    "autopilot-overpowered": (
        {"model": "tug-barge", "telegraph": "full-astern"},
        {"autopilot.mode": "heading"},
    ),
    "bus-fault": ({}, {"bus.stbd.fault": 1}),
    "generator-tripped": ({}, {"gen.2.tripped": 1}),
    "start-failed": ({}, {"gen.3.start_fails": 1, "gen.3.control": "run"}),
    "overload": (FULL, {**BLIND, "gen.1.tripped": 1}),
    "frequency": (
        {**FULL, "tables": {"plant": {"tie_closed": False}}},
        {**BLIND, "gen.5.tripped": 1},
    ),
    "pump-lost": ({}, {"pod.stbd.pump_lost": 1}),
    "thruster-lost": ({"model": "electric-ferry"}, {"thruster.bow.tripped": 1}),
    "position-lost": ({}, {"position.lost": 1}),
    "controller-lost": ({}, {"controller.lost": 1}),
    "gyro": ({}, {"gyro.drift_deg_min": 2}),
    "beset": (ice(2.2), {}),
    "emergency-stop": ({}, {"pod.port.emergency_stop": 1}),
    "restarting": ({}, {"bus.port.fault": 1}),
    "power-limited": (FULL, {"gen.1.tripped": 1}),
    "no-load-reduction": ({}, BLIND),
    "polaris": (ice(2.4), {}),
}
# test_failures.py and test_berthing.py raise these.
ELSEWHERE = {"allision", "no-chart-data", "over-voltage", "too-hot", "motor-hot", "resistor-hot"}
ELSEWHERE |= {"line-parted", "line-overloaded", "heavy-contact", "dragging"}
ADVICE = {
    "helm-at-speed": (FULL, {"helm_deg": 15}),
    "toed-at-full-speed": (FULL, toed(20)),
    "toed-for-long": ({"speed_kn": 15}, toed(12)),
    "fast-steering": ({"speed_kn": 9}, {"fast_steering": 1}),
    "tiller": ({}, {"pod.port.tiller": 1}),
    "reversed-at-speed": (FULL, {"telegraph": "full-astern"}),
    "reversed-under-way": ({"speed_kn": 10}, {"telegraph": "slow-astern"}),
    "power-at-low-speed": ({}, FULL),
    "angle-at-speed": (FULL, {"helm_deg": 35}),
    "wash": (SLOW, {"pod.port.angle_deg": -90, "pod.port.rpm": 60, "pod.stbd.rpm": 30}),
    "slowing-down": ({"speed_kn": 13}, {"telegraph": "stop"}),
    "braking-under-power": ({"speed_kn": 14, **SLOW}, toed(40)),
    "going-astern": ({}, {"telegraph": "half-astern"}),
    "creeping": (SLOW, every("rpm", 15)),
    "ice-mode-in-open-water": ({"speed_kn": 8, "mode": "ice"}, {}),
    "ice-mode-at-speed": (ice(0.3), {}),
    "ice-mode-angle": (ice(0.6), {"pod.port.angle_deg": 50}),
    "bow-first": (ice(0.6, aft=True), {}),
    "stern-first": (ice(1.9), {}),
    "ridge-slowly": (ice(1.2, aft=True, ridge=RIDGE), {}),
    "flush": (ice(2.3, aft=True), {}),
    "beset": (ice(1.2, pressure_kn_per_m=200), {}),
    "reversed-stern-first": (ice(1.2, aft=True), {"telegraph": "half-astern"}),
    "pods-to-stop-in-ice": (ice(0.6), toed(90)),
}
WELL_SAILED = {
    "sea passage": (FULL, {"autopilot.heading_deg": 60}),
    "slowing down": (
        {"speed_kn": 13, **SLOW},
        {**toed(40), "pod.port.power_kw": 0, "pod.stbd.power_kw": 0, "pod.centre.power_kw": 0},
    ),
    "going astern": (SLOW, {**every("angle_deg", 180), "autopilot.mode": "off"}),
    "creeping": ({"speed_kn": 2, **SLOW}, {**toed(-120), "pod.centre.rpm": 20}),
    "moderate ice": (ice(0.9), {"autopilot.heading_deg": 15}),
    "heavy ice": (ice(2.0, aft=True), toed(170)),
}


def sailed(start, orders, seconds=600):
    run = sail(**start)
    for name, value in orders.items():
        run.order(name, value)
    return run.wait(seconds)


def families(run, advice):
    rules = {rule.id: rule for rule in run.engine.scenario.ship.profile.rules}
    found = (rules[name] for name in run.raised())
    return {rule.family for rule in found if (rule.priority == "advice") == advice}


@pytest.mark.parametrize("name", ALERTS)
def test_the_alert_is_raised(name):
    assert name in families(sailed(*ALERTS[name]), advice=False)


@pytest.mark.parametrize("name", ADVICE)
def test_the_coach_speaks_up(name):
    assert name in families(sailed(*ADVICE[name]), advice=True)


def test_no_rule_goes_untested():
    ships = (sail(model).engine.scenario.ship.profile for model in ("arc7-lng", "electric-ferry"))
    rules = [rule for ship in ships for rule in ship.rules]
    assert {rule.family for rule in rules if rule.priority == "advice"} == set(ADVICE)
    assert {rule.family for rule in rules if rule.priority != "advice"} == set(ALERTS) | ELSEWHERE


@pytest.mark.parametrize("name", WELL_SAILED)
def test_all_is_quiet_in_a_well_sailed_run(name):
    assert sailed(*WELL_SAILED[name], seconds=1200).raised() == []


@pytest.mark.parametrize("model", shipped_ids("ship"))
def test_no_ship_has_an_alert_on_passage(model):
    assert sailed({"model": model, **FULL}, {"autopilot.heading_deg": 30}).raised() == []


def test_a_blackout_raises_one_alarm_and_not_a_flood():
    run = sailed(FULL, {**BLIND, "gen.1.tripped": 1}, seconds=30)
    assert run.raised() == ["no-load-reduction", "generator-tripped-1", "overload", "blackout"]


def test_the_log_is_the_same_at_any_time_compression():
    whole, pieces = (Sailing(load_scenario("crash-stop-reversing")) for _ in range(2))
    whole.engine.advance(7 * 5000)
    for _ in range(5000):
        pieces.engine.advance(7)
    assert whole.raised()
    assert pieces.engine.log == whole.engine.log


def test_the_pod_way_stop_ticks_itself_off_and_excuses_what_it_asks_for():
    run = Sailing(load_scenario("crash-stop-pod-way")).wait(720)
    steps = [entry for entry in run.engine.log if entry.kind == "step"]
    assert [step.value for step in steps] == [1, 2, 3, 4, 5, 6, 7]
    assert run.past("surge_kn")[steps[4].tick // 10] == pytest.approx(15.2, abs=0.05)
    assert run.raised() == []
    unguided = sailed(FULL, {**SLOW, "pod.centre.power_kw": 0, **toed(40)}, seconds=60)
    assert "advice-toed-at-full-speed" in unguided.raised()


def test_an_alarm_through_all_its_states():
    run = sail()
    board = AlertBoard(run.engine.scenario.ship.profile)

    def states(after_s):
        run.wait(after_s)
        board.read(run.engine.log)
        return [alert.state(run["time_s"]) for alert in board.alerts]

    run.order("pod.port.jammed", 1)
    assert states(1) == ["unacknowledged"]
    run.order("alert.silence", 1)
    assert (states(29), states(2)) == (["silenced"], ["unacknowledged"])
    run.order("pod.port.jammed", 0)
    assert states(60) == ["rectified, unacknowledged"]
    run.order("alert.acknowledge", "jammed-port")
    assert states(1) == []
    run.order("pod.port.jammed", 1)
    run.wait(1).order("alert.acknowledge", "jammed-port")
    assert states(100) == ["acknowledged"]
    run.order("pod.port.jammed", 0)
    assert states(3) == []
    assert len(board.history) == 2


def test_alerts_are_ranked_and_a_caution_needs_no_acknowledging():
    run = sailed({}, {**BLIND, "pod.port.jammed": 1, "position.lost": 1}, seconds=1)
    board = AlertBoard(run.engine.scenario.ship.profile)
    board.read(run.engine.log)
    assert [each.rule.priority for each in board.alerts] == ["alarm", "warning", "caution"]
    assert [each.sounds(1) for each in board.alerts] == [True, True, False]
    run.order("alert.acknowledge", "jammed-port")
    board.read(run.engine.log)
    assert board.alerts[0].rule.id == "position-lost"


def test_a_users_ship_can_have_advice_of_her_own(tmp_path):
    path = tmp_path / "mine.toml"
    rule = '[[advice]]\nid = "easy"\nfor_each = "unit"\nwhen = "{key}.rpm > 50"\n'
    rule += 'text = "{id}: <b>easy"'
    path.write_text(OWN_SHIP + rule)
    assert sail(path, speed_kn=12).wait(1).engine.log[-1].value == "Main: <b>easy"
    path.write_text(OWN_SHIP + rule.replace(".rpm", ".rmp"))
    with pytest.raises(InputError, match=r"line 25.*Did you mean shaft\.main\.rpm"):
        list(check_file(str(path)))
