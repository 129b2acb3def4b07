import pytest

from simulator.files.errors import InputError
from simulator.files.library import shipped_ids
from simulator.scenarios.assessment import assess
from simulator.scenarios.scenario import load_scenario
from tests.sailing import Sailing, box, sail

TEN_M_S = 10 * 3600 / 1852
KEPT, BROKEN = {"never": "aground"}, {"never": "time_s > 2"}
GATE = [{"id": "g", "path_m": [[500, -50], [500, 50]]}]


def result(run):
    scenario = run.engine.scenario
    run.engine.finish()
    return assess(scenario.vessels[0].objectives, scenario.file.pass_mark, run.engine.log)


def ferry(criteria, speed_kn=TEN_M_S, **tables):
    """She makes 10 m/s to the north, so a place gives a time."""
    tables = {"duration_s": 120, "criterion": criteria, "gate": GATE, **tables}
    return sail("electric-ferry", tables, speed_kn=speed_kn)


@pytest.mark.parametrize(("pass_mark", "passed"), [(62.5, True), (62.6, False)])
def test_weights_share_a_hundred_points(pass_mark, passed):
    criteria = [{**KEPT, "weight": 4}, {**BROKEN, "weight": 3}, {"pass_gate": "g"}]
    found = result(ferry(criteria, pass_mark=pass_mark).wait(120))
    assert (found.score, found.passed) == (62.5, passed)
    assert [(mark.worth, mark.lost) for mark in found.marks] == [(50, 0), (37.5, 37.5), (12.5, 0)]
    assert found.marks[1].time_s == 2.1


def test_a_fatal_fault_fails_whatever_its_weight_and_the_pass_mark():
    found = result(ferry([KEPT, {**BROKEN, "weight": 0, "fatal": True}], pass_mark=0).wait(120))
    assert (found.passed, found.summary) == (False, "Failed outright: 0 of 100")


def test_haste_never_outscores_safety():
    criteria = [{"never": "sog_kn > 15"}, {"pass_gate": "g", "by_s": 60, "weight": 9}]
    hasty, careful = (result(ferry(criteria, speed).wait(120)) for speed in (TEN_M_S, 12))
    assert (hasty.score, careful.score) == (0, 10)
    assert hasty.marks[1].remark == "On time, but a limit was broken"


@pytest.mark.parametrize("job", [{"pass_gate": "g"}, {"pass_gate": "g", "by_s": 100}])
@pytest.mark.parametrize(("seconds", "score"), [(40, 0), (60, 100)])
def test_ending_early_keeps_the_limits_only_once_the_job_is_done(job, seconds, score):
    assert result(ferry([KEPT, job]).wait(seconds)).score == score


def test_ending_early_does_not_pass_an_exercise_that_has_only_limits():
    assert [result(ferry([KEPT]).wait(seconds)).passed for seconds in (119, 120)] == [False, True]


@pytest.mark.parametrize("name", shipped_ids("scenario"))
def test_no_exercise_is_passed_by_ending_it_at_once(name):
    assert not result(Sailing(load_scenario(name)).wait(1)).passed


def test_zones_go_by_her_hull_and_not_by_her_midship():
    zones = [
        {"id": "ahead", "outline_m": box(600, -200, 900, 200)},
        {"id": "home", "outline_m": box(-300, -200, 400, 200)},
        {"id": "beside", "outline_m": box(0, 20, 2000, 200)},
        {"id": "grazed", "outline_m": box(0, 5, 2000, 200)},
        {"id": "goal", "outline_m": box(1000, -50, 1400, 50)},
        {"id": "tight", "outline_m": box(1180, -50, 1220, 50)},
    ]
    rules = ["keep_out", "stay_in", "keep_out", "keep_out", "end_in", "end_in"]
    criteria = [{rule: zone["id"]} for rule, zone in zip(rules, zones, strict=True)]
    run = ferry(criteria, zone=zones).wait(120)
    half, marks = run.engine.scenario.ship.profile.length_overall_m / 2, result(run).marks
    assert [mark.met for mark in marks] == [False, False, True, False, True, False]
    expected = [(600 - half) / 10, (400 - half) / 10]
    assert [mark.time_s for mark in marks[:2]] == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(
    ("ends", "met"), [((-50, 50), True), ((50, -50), True), ((5, 100), False), ((-99, -5), False)]
)
def test_a_gate_is_passed_between_its_ends(ends, met):
    gate = [{"id": "g", "path_m": [[500, east] for east in ends]}]
    (mark,) = result(ferry([{"pass_gate": "g"}], gate=gate).wait(120)).marks
    assert (mark.met, mark.time_s) == (met, pytest.approx(50 if met else 120, abs=1))


@pytest.mark.parametrize("stride", [0.07, 10])
@pytest.mark.parametrize(("by_s", "met"), [(5, True), (4.9, False)])
def test_a_deadline_includes_its_last_moment(by_s, met, stride):
    run = ferry([{"ever": "time_s >= 5", "by_s": by_s}])
    while run.engine.tick < 1000:
        run.wait(stride)
    (mark,) = result(run).marks
    assert (mark.met, mark.time_s) == (met, 5)


ALONGSIDE = {"mode": "maneuvering", "north_m": 200, "east_m": 272.9}
TERMINAL, SHALLOW = {"area": "arctic-terminal"}, {"water": {"depth_m": 25}}
LET_GO = {"event": [{"at_s": 0, "set": {"anchor.port.chain_m": 150}}]}


def floe(south):
    return {"ice": {"zone": [{"outline_m": box(south, -900, 5000, 900), "thickness_m": 0.5}]}}


@pytest.mark.parametrize(
    ("state", "met", "tables", "start"),
    [
        ("stopped", True, {}, {}),
        ("stopped", False, {}, {"speed_kn": 1}),
        ("stopped", False, {"weather": {"current_kn": 1}}, {}),
        ("berthed", True, TERMINAL, {**ALONGSIDE, "moored": True}),
        ("berthed", False, TERMINAL, ALONGSIDE),
        ("anchored", True, {**SHALLOW, **LET_GO, "weather": {"current_kn": 0.7}}, {}),
        ("anchored", False, SHALLOW, {}),
        ("clear-of-ice", True, floe(2000), {}),
        ("clear-of-ice", False, floe(-2000), {}),
    ],
)
def test_end_states(state, met, tables, start):
    tables = {"duration_s": 900, "criterion": [{"end_state": state}], **tables}
    assert result(sail(tables=tables, **start).wait(900)).passed == met


@pytest.mark.parametrize(
    ("criterion", "words"),
    [
        ({"pass_gate": "gg"}, r"no \[\[gate\]\] has this id. Did you mean g"),
        ({"keep_out": "g"}, r"no \[\[zone\]\] has this id"),
        ({**KEPT, "by_s": 5}, "goes only with ever or pass_gate"),
        ({**KEPT, "pass_gate": "g"}, "needs exactly one of"),
    ],
)
def test_a_bad_criterion_names_the_cause(criterion, words):
    with pytest.raises(InputError, match=words):
        ferry([criterion])
