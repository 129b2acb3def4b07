from simulator.files.document import Document
from simulator.ships.ship import build_ship
from simulator.studies.calculators.pilot_card import pilot_card
from tests.sailing import OWN_SHIP, sail


def card_of(text):
    card = pilot_card(build_ship(Document("mine.toml", text)))
    return dict([*card.particulars.rows, *card.engine.rows, *card.steering.rows])


def test_the_card_gives_the_anchors_and_chain_of_her_file():
    card = card_of(f"{OWN_SHIP}[anchors]\nmass_t = 7.8\nshackles = 11\n")
    assert (card["Anchors"], card["Chain on each"]) == ("2 × 7.8 t", "11 shackles, 302 m")


def test_estimated_chain_is_called_so_and_is_what_she_can_veer():
    run = sail("electric-ferry")
    rows = dict(pilot_card(run.engine.scenario.ship).particulars.rows)
    shackles = int(rows["Chain on each, estimated"].split()[0])
    assert run.engine.scenario.ship.profile.deck.chain_m == 27.5 * shackles
    assert "Anchors, estimated" in rows


def test_each_kind_of_propulsion_is_named():
    pod = '[[pod]]\nid = "aft"\ndiameter_m = 4\npower_kw = 4000\nrpm = 170\n'
    card = card_of(OWN_SHIP.replace("rpm = 110", 'rpm = 110\nmachinery = "diesel"') + pod)
    assert card["Propulsion"] == "1 × azimuthing pod, 1 × fixed-pitch propeller"
    assert card["Steering"] == "1 × pod, 1 × rudder"
    assert card["Machinery"] == "Diesel and diesel-electric"


def test_the_card_gives_her_air_draught():
    assert card_of(f"{OWN_SHIP}[bridge]\nair_draught_m = 41.5\n")["Air draught"] == "41.5 m"
    assert "Air draught, estimated" in card_of(OWN_SHIP)
