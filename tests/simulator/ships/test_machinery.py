"""What a ship file says of her steering gear and her diesel, and what it may not say."""

import numpy as np
import pytest

from simulator.files import library
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.studies.calculators.pilot_card import pilot_card
from simulator.studies.trials.plan import load_ship
from tests.machinery import estimates, tanker, under_way


def seconds_hard_over(ship, mode, most, fast=False):
    voyage = under_way(ship, telegraph="stop", mode=mode)
    voyage.order("fast_steering", fast)
    voyage.order("helm_deg", -most)
    voyage.sail(60)
    assert voyage.now["rudder.main.angle_deg"] == pytest.approx(-most)
    voyage.order("helm_deg", 90)
    voyage.until(f"rudder.main.angle_deg > {most - 0.5}", "put her helm over")
    assert voyage.now["order.helm_deg"] == pytest.approx(most)
    return voyage.time_s - 60


@pytest.mark.parametrize("mode", ["sea", "maneuvering"])
@pytest.mark.parametrize("fast", [False, True])
@pytest.mark.parametrize("rate", [{"hard_over_s": 30}, {"rate_deg_s": 3}])
def test_a_stated_steering_gear_is_the_one_that_she_has(mode, fast, rate):
    ship = tanker({"steering": {"max_angle_deg": 45, **rate}})
    assert seconds_hard_over(ship, mode, 45, fast) == pytest.approx(30, abs=0.3)
    assert not [key for key in estimates(ship) if key.endswith("steering_deg_s")]


def test_a_mode_may_state_its_own_angle_and_rate():
    own = {"sea": {"helm_deg": 35, "steering_deg_s": 2}}
    ship = tanker({"steering": {"hard_over_s": 28}, "mode": own}, rudder_type="schilling")
    assert seconds_hard_over(ship, "sea", 35) == pytest.approx(35, abs=0.3)
    assert seconds_hard_over(ship, "maneuvering", 70) == pytest.approx(28, abs=0.3)


def test_the_tiller_stops_at_the_greatest_angle():
    voyage = under_way(tanker(rudder_type="flap"), telegraph="stop")
    voyage.order("rudder.main.tiller", 1)
    voyage.sail(60)
    assert voyage.now["rudder.main.angle_deg"] == pytest.approx(45)


def reversal(ship):
    voyage = under_way(ship, speed_kn=14.5)
    voyage.order("telegraph", "full-astern")
    voyage.until("shaft.main.rpm < 0", "go astern")
    return voyage.time_s


def test_a_direct_engine_waits_for_the_shaft_to_slow_and_a_clutch_does_not():
    geared, unknown, direct = map(
        reversal, (tanker(drive="geared"), tanker(), tanker(drive="direct"))
    )
    assert geared < unknown < direct
    assert geared < 20
    assert 40 < direct < 150


def test_an_unstated_drive_is_named_and_its_figures_never_jump():
    found = [estimates(tanker(rpm=rpm, diameter_m=3.2)) for rpm in range(115, 270, 5)]
    assert [found[end]["shaft.main.drive"] for end in (0, -1)] == ["direct", "geared"]
    for key in ("shaft.main.reversing_s", "shaft.main.reversing_rpm"):
        assert np.abs(np.diff(np.log([each[key] for each in found]))).max() < 0.1


def test_the_pilot_card_gives_her_rudder_her_gear_and_her_drive():
    ship = tanker({"steering": {"hard_over_s": 40}}, rudder_type="schilling", drive="direct")
    card = pilot_card(ship)
    rows = dict([*card.steering.rows, *card.engine.rows])
    assert rows["Steering"] == "1 × Schilling rudder"
    assert rows["Greatest angle"] == "70°"
    assert rows["Hard over to hard over"] == "40 s; 80 s on one pump"
    assert rows["35° over to 30°"] == "19 s"
    assert rows["Machinery"] == "Diesel, direct drive"


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"machinery": "electric", "drive": "geared"}, "drive.*only to a diesel"),
        ({"pitch_control": "combinator"}, "pitch_control.*controllable"),
        ({"pitch_time_s": 20}, "pitch_time_s.*controllable"),
        ({"steering": "nozzle", "rudder_type": "flap"}, "rudder_type.*nozzle"),
        ({"steering": "four-part-rudder", "rudder_type": "flap"}, "rudder_type.*four-part"),
        ({"rudder": {"lift_gain": 1.3}}, "lift_gain.*schilling"),
        ({"tables": {"steering": {"hard_over_s": 28, "rate_deg_s": 2}}}, "rate_deg_s.*only one"),
    ],
)
def test_a_key_that_cannot_apply_is_refused(keys, named):
    with pytest.raises(InputError, match=named):
        tanker(**keys)


def test_pods_have_no_greatest_angle():
    text = library.find("ship", "arc7-lng").text + "\n[steering]\nmax_angle_deg = 35\n"
    with pytest.raises(InputError, match=r"max_angle_deg.*pods"):
        load_ship(Document("pods.toml", text))
