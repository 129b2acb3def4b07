"""Says in words what the evidence has not shown of her."""

from collections.abc import Iterator, Sequence

from simulator.ships.fit_record import Record
from simulator.ships.ship import Ship
from simulator.studies.fitting.evidence import Aspect, Evidence

ASPECT_WORDS: dict[Aspect, str] = {
    "turning-starboard": "turning circles to starboard",
    "turning-port": "turning circles to port",
    "checking": "zigzags",
    "stopping": "crash stops",
    "coasting": "coasting",
    "acceleration": "acceleration",
    "thruster": "her thrusters",
    "shallow-water": "shallow water",
}
_NEVER = ("berthing and going astern", "wind, waves, banks and ice")


def aspects_shown(evidence: Evidence, ship: Ship) -> frozenset[Aspect]:
    """A trial or a log may give a depth that is deep water for this ship."""
    if not evidence.is_shallow(ship):
        return evidence.aspects - {"shallow-water"}
    return evidence.aspects


def not_fitted_to(ships: Sequence[Ship], shown: Record) -> Iterator[str]:
    """`ships` is she in each of her loadings, and `shown` has those that she is fitted in."""
    for aspect, words in ASPECT_WORDS.items():
        unseen = [loading for loading, aspects in shown.items() if aspect not in aspects]
        if unseen and (aspect != "thruster" or ships[0].profile.thrusters):
            yield words if len(unseen) == len(shown) else f"{words} ({', '.join(unseen)})"
    for ship in ships:
        if ship.profile.loading not in shown:
            yield f"anything in the loading {ship.profile.loading}"
    yield from _NEVER
