import pytest

from simulator.files import library
from simulator.studies.calculators.convoy import changed_convoy
from simulator.studies.calculators.tow_plan import TowPlan
from tests.sailing import sail


def holding_helm(**tow):
    run = sail("tug-barge", {"tow": tow}, speed_kn=5)
    run.order("autopilot.mode", "heading")
    return run.wait(900)["helm_deg"]


@pytest.mark.parametrize(("side", "sense"), [("port", -1), ("starboard", 1)])
def test_with_no_helm_she_swings_toward_the_barge(side, sense):
    run = sail("tug-barge", {"tow": {"barge_side": side}}, speed_kn=5)
    assert run["tow.y_m"] == pytest.approx(sense * (9 + 10.67) / 2)
    assert run["tow.x_m"] == pytest.approx(5.5 + 60.96 / 2 - 39.5 / 2)
    assert sense * run.wait(60)["rot_deg_min"] > 3


def test_the_four_arrangements_mirror_in_pairs():
    port_right, port_left, stbd_right, stbd_left = (
        holding_helm(barge_side=side, propeller_hand=hand)
        for side in ("port", "starboard")
        for hand in ("right", "left")
    )
    assert (stbd_left, stbd_right) == pytest.approx((-port_right, -port_left), abs=0.01)
    assert port_right > port_left + 1


def test_the_further_forward_the_tug_the_more_helm_she_needs():
    helms = [holding_helm(stern_offset_m=offset) for offset in (10, 0, -10, -20)]
    assert helms == sorted(set(helms))


def test_toe_in_changes_at_the_pace_of_heaving_and_swings_the_tug_not_the_barge():
    run = sail("tug-barge")
    run.order("tow.toe_in_deg", 12)
    assert run.wait(30)["tow.toe_in_deg"] == pytest.approx(6)
    run.wait(60)
    assert (run["tow.toe_in_deg"], run["heading_total_deg"]) == pytest.approx((12, -12))


def test_the_tow_plan_agrees_with_a_convoy_that_is_sailed():
    plan = TowPlan(changed_convoy(library.find("ship", "tug-barge"), {}), [5.0])
    assert plan.simulated[0].helm_deg == pytest.approx(holding_helm(), abs=0.1)
    assert holding_helm(toe_in_deg=plan.best_toe_in_deg) == pytest.approx(0, abs=0.1)


def test_the_tow_plan_takes_another_barge():
    changes = {"barge_length": 80, "barge_beam": 15, "barge_draught": 3, "barge_block": 0.9}
    plan = TowPlan(changed_convoy(library.find("ship", "tug-barge"), changes), [4.0])
    section = 15 * 3 * 0.985 + 9 * 2.2 * 0.956
    assert plan.paper.lever_m == pytest.approx(12 * 3240 / (3240 + 494.7), rel=1e-3)
    assert plan.by_paper[0].thrust_tf == pytest.approx(section * 16 / 273)
    assert plan.simulated[0].thrust_tf == pytest.approx(section * 16 / 273, rel=0.05)
