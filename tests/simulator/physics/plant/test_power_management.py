import numpy as np
import pytest

from tests.sailing import OWN_SHIP, PODS, sail


def loads(run):
    return [run[f"gen.{n}.load_pct"] for n in range(1, 7) if run[f"gen.{n}.online"]]


def test_she_starts_on_the_sets_that_her_load_needs_and_they_share_it():
    slow, fast = sail(telegraph="slow-ahead").wait(900), sail(telegraph="full-sea-ahead").wait(900)
    for run, sets in ((slow, 4), (fast, 5)):
        assert set(run.past("plant.sets_online")) == {sets}
        assert np.ptp(loads(run)) < 0.01


def test_a_standby_set_starts_synchronises_and_takes_its_load_in_real_time():
    run = sail(telegraph="full-ahead")
    run.order("telegraph", "full-sea-ahead")
    run.wait(200)
    moments = [run.first("gen.3.state", s) for s in ("starting", "synchronising", "loading")]
    moments.append(run.first("gen.3.state", "on-line"))
    assert np.diff(moments) == pytest.approx([30, 10, 30], abs=0.2)
    assert np.diff(run.past("gen.3.load_pct")).max() < 2
    assert run.past("plant.limiting")[round(10 * moments[1])] == 1
    assert run["plant.limiting"] == 0


def test_a_spare_set_stops_after_five_minutes():
    run = sail(telegraph="full-sea-ahead")
    run.order("telegraph", "half-ahead")
    run.wait(900)
    assert 300 < run.first("gen.3.state", "unloading") < 320
    assert run["plant.sets_online"] == 4
    assert np.abs(np.diff(run.past("gen.1.load_pct"))[2000:]).max() < 0.2


def test_engines_accept_load_no_faster_than_published():
    """A free step of 20 %, then 8 % a second."""
    run = sail(mode="ice")
    run.order("telegraph", "full-sea-ahead")
    load = run.wait(30).past("gen.1.load_pct")
    assert (load[50:] - load[:-50]).max() <= 20 + 8 * 5
    assert load.max() > 95


def test_manual_start_and_stop():
    run = sail(speed_kn=10)
    run.order("gen.4.control", "run")
    run.order("gen.1.control", "stop")
    run.wait(1200)
    assert (run.label("gen.4.state"), run.label("gen.1.state")) == ("on-line", "standby")
    assert run.past("plant.limiting").max() == 0


def test_the_last_set_will_not_stop():
    run = sail()
    notices = [run.order(f"gen.{number}.control", "stop") for number in range(1, 7)]
    assert "last set stays" in notices[-1]
    assert run.wait(300).past("plant.blackout").max() == 0
    assert run["plant.sets_online"] == 1


def test_a_trip_at_full_speed_is_ridden_through():
    run = sail(telegraph="full-sea-ahead")
    before = run.total("pod.", ".power_kw")
    run.order("gen.1.tripped", 1)
    left = (0.95 * (3 * 11_700 + 8775) - 4000) * 0.9223
    assert run.wait(0.2).total("pod.", ".power_kw") < 1.03 * left
    assert run.wait(30).total("pod.", ".power_kw") == pytest.approx(left, rel=0.005)
    assert run.wait(300).total("pod.", ".power_kw") == pytest.approx(before, rel=0.02)
    assert run.past("plant.blackout").max() == 0
    assert np.abs(run.past("bus.port.frequency_hz") / 60 - 1).max() < 0.03


def test_without_load_reduction_the_same_trip_blacks_her_out():
    run = sail(telegraph="full-sea-ahead")
    run.order("plant.load_reduction_disabled", 1)
    run.order("gen.1.tripped", 1)
    run.until("plant.blackout", 60)
    assert run.label("gen.2.trip") == "overload"
    assert run.past("gen.2.load_pct")[-40:].min() > 110


def test_a_worse_overload_trips_them_on_frequency():
    run = sail(telegraph="full-sea-ahead")
    for order in ("plant.load_reduction_disabled", "gen.1.tripped", "gen.2.tripped"):
        run.order(order, 1)
    assert run.until("plant.blackout", 60).label("gen.5.trip") == "under-frequency"
    assert 52 < run.past("bus.port.frequency_hz").min() < 54.5


def test_a_set_without_fuel_trips_on_reverse_power():
    run = sail(speed_kn=14)
    run.order("gen.1.fuel_lost", 1)
    assert run.wait(30).label("gen.1.trip") == "reverse-power"
    assert run.past("gen.1.power_kw").min() < -300
    assert run.past("plant.blackout").max() == 0


def test_the_next_set_is_tried_when_one_fails_to_start():
    run = sail(speed_kn=10)
    run.order("gen.3.start_fails", 1)
    run.order("gen.1.tripped", 1)
    run.wait(120)
    assert (run.label("gen.3.state"), run.label("gen.4.state")) == ("failed-to-start", "on-line")


@pytest.mark.parametrize("tie_closed", [False, True])
def test_only_an_open_tie_saves_one_side_from_a_fault_on_the_other(tie_closed):
    run = sail(tables={"plant": {"tie_closed": tie_closed}}, speed_kn=16)
    run.order("bus.port.fault", 1)
    run.wait(200)
    assert run.past("plant.blackout").max() == tie_closed
    assert (run.past("pod.stbd.power_kw").min() > 1000) != tie_closed
    assert (run["bus.port.live"], run["bus.stbd.live"], run["plant.tie_closed"]) == (0, 1, 0)
    assert run["pod.port.power_kw"] == 0
    assert run["pod.centre.torque_pct"] <= 50.01
    assert run["pod.stbd.power_kw"] > 1000


def test_islands_have_their_own_frequency_until_the_tie_has_synchronised():
    run = sail(speed_kn=14)
    run.order("plant.tie_closed", 0)
    run.order("pod.port.power_kw", 0)
    run.wait(60)
    assert run["bus.port.frequency_hz"] > run["bus.stbd.frequency_hz"] + 0.1
    run.order("plant.tie_closed", 1)
    assert run.wait(9)["plant.tie_closed"] == 0
    assert run.wait(60)["bus.port.frequency_hz"] == run["bus.stbd.frequency_hz"]
    assert run["plant.tie_kw"] == pytest.approx(run["dc.stbd.power_kw"] / 0.97 / 2, rel=0.02)


def test_a_blackout_stops_everything_and_recovery_goes_step_by_step():
    run = sail(speed_kn=12)
    for number in range(1, 7):
        run.order(f"gen.{number}.tripped", 1)
    run.order("helm_deg", 20)
    run.wait(30)
    assert (run["plant.blackout"], run["bus.port.voltage_v"], run["helm_deg"]) == (1, 0, 0)
    assert [run[f"pod.{pod}.power_kw"] for pod in PODS] == [0, 0, 0]
    run.order("gen.1.tripped", 0)
    run.forget().wait(200)
    alive, steering = run.first("bus.port.live", 1), run.first("pod.port.pumps", 2)
    hotel, drives = run.first("plant.hotel_kw", 4000), run.first("pod.port.state", "running")
    assert 30 < alive - 30 < 45
    assert alive + 5 < steering < hotel < drives < alive + 35
    assert run["helm_deg"] == pytest.approx(20)
    assert run["pod.port.power_kw"] > 1000


@pytest.mark.parametrize("model", ["electric-ferry", "kvlcc2", "river-cargo", "tug-barge", "own"])
def test_every_plant_comes_back_from_a_blackout(model, tmp_path):
    (tmp_path / "own.toml").write_text(OWN_SHIP)
    run = sail(tmp_path / "own.toml" if model == "own" else model, telegraph="full-sea-ahead")
    power = run.total("shaft.", ".power_kw")
    run.order("bus.stbd.fault", 1)
    run.wait(5).order("bus.stbd.fault", 0)
    assert (run["plant.blackout"], run.total("shaft.", ".power_kw") <= 0) == (1, True)
    run.wait(60).forget().wait(1800)
    assert run.past("plant.blackout").max() == 0
    assert run.total("shaft.", ".power_kw") == pytest.approx(power, rel=0.05)


def test_one_set_alone_carries_what_it_can_without_ringing():
    run = sail(tables={"plant": {"stop": [1, 2, 3, 4, 5]}}, telegraph="full-sea-ahead").wait(30)
    assert run.past("gen.6.load_pct") == pytest.approx(100, abs=1)
    assert run["dc.port.power_kw"] == pytest.approx(
        run["pod.port.power_kw"] / 0.98 / 0.97, rel=0.01
    )


def test_both_halves_keep_a_set_so_that_the_tie_can_be_opened():
    run = sail("electric-ferry", telegraph="full-sea-ahead")
    run.order("telegraph", "slow-ahead")
    for each in (run.wait(1500), sail("electric-ferry", telegraph="slow-ahead")):
        assert each["plant.sets_online"] == 2
        assert each.order("plant.tie_closed", 0) is None
        assert each.wait(30).raised() == []
    lopsided = sail("electric-ferry", {"plant": {"stop": [3, 4]}})
    assert "start a set on the stbd half" in lopsided.order("plant.tie_closed", 0)
