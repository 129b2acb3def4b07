"""The orders that give her card's speeds. Speed is not in step with pitch, nor quite with rpm."""

from simulator.files.errors import InputError
from simulator.ship_editing.card import FROM_ITS_SPEED, Card, whole_card
from simulator.ship_editing.fields import AHEAD, Typed
from simulator.ship_editing.ship_text import ShipText
from simulator.ships.provenance import ASSUMED
from simulator.ships.ship import Ship


def put_sailed_orders(text: ShipText, typed: Typed, card: Card, ship: Ship) -> bool:
    """Writes them over the card's first guesses, and returns whether that changed her file."""
    suffix = "_pitch" if ship.profile.telegraph_pitch_pct else ""
    speeds = {
        order + suffix: card[f"{order}_speed"]
        for order in AHEAD
        if card.bases.get(order + suffix) == FROM_ITS_SPEED
    }
    if not speeds:
        return False
    try:
        sailed = {name: _setting_for(ship, speed) for name, speed in speeds.items()}
    except InputError:
        return False  # the drawing says why she cannot sail
    better, stated, changed = whole_card(typed, sailed=sailed), text.stated(), False
    for order in (each for each in AHEAD if each + suffix in better):
        place, setting = (f"telegraph{suffix}", order), better[order + suffix]
        old = stated.get(place)
        if old and old.comment.startswith(ASSUMED) and old.value != setting:
            text.put(place, setting, old.comment)
            changed = True
    return changed


def _setting_for(ship: Ship, speed_kn: float) -> float:
    """Her first unit's pitch if that is controllable, and else its rpm."""
    from simulator.studies.trials.plan import Plan
    from simulator.studies.trials.voyage import Voyage

    first = ship.profile.units[0]
    full = 100.0 if first.controllable else first.rpm
    if speed_kn >= ship.profile.service_speed_kn:
        return full
    found = Voyage(Plan(ship, speed_kn)).start[f"order.{first.lever}"]
    return min(round(found, 1 if first.controllable else 0), full)
