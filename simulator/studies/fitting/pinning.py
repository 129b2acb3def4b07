"""Writes into a ship file every constant that she handles by, so that no estimate can move her."""

from collections.abc import Iterator
from typing import Any

from simulator.files.document import Document
from simulator.files.positions import Keys
from simulator.ships.constants import follows_loading, path_in_loading, path_of, stated
from simulator.ships.marks import Mark, marked_text
from simulator.ships.ship import Ship
from simulator.studies.fitting.freedom import Freedom, Place
from simulator.studies.fitting.priors import is_of_one_loading

_LOOKS = "bridge."
_SETS = "generator.power_kw"
_DIGITS = 5

Entry = tuple[float | str, Mark]


def is_for_handling(key: str) -> bool:
    return not key.startswith(_LOOKS)


def rounded(value: float) -> float:
    """A round figure stays whole, since it may be a particular of hers, such as her rated rpm."""
    short = float(f"{value:.{_DIGITS + 3}g}")
    return short if abs(short - value) <= 1e-12 * abs(value) else float(f"{value:.{_DIGITS}g}")


def pinned_text(freedom: Freedom, values: dict[Place, float]) -> str:
    """The ship's file with these fitted values, and with every estimate that is then left."""
    document = freedom.document
    unmoved = {
        (loading, each.key): each.value
        for loading, ship in freedom.ships.items()
        for each in ship.estimates
        if (loading, each.key) in freedom.places and not isinstance(each.value, str)
    }
    ships = {loading: freedom.ship(unmoved | values, loading) for loading in freedom.ships}
    figures: dict[Keys, Entry] = {}
    for number, (loading, ship) in enumerate(ships.items()):
        entries: dict[str, Entry] = {
            each.key: (_written(each.value), "estimated")
            for each in ship.estimates
            if is_for_handling(each.key)
        }
        entries |= {
            key: (_written(value), "estimated")
            for (at, key), value in unmoved.items()
            if at == loading
        }
        entries |= {
            key: (rounded(value), "fitted") for (at, key), value in values.items() if at == loading
        }
        for key, entry in entries.items():
            for path in _paths(document, ship, key, entry, figures, is_first=number == 0):
                figures[path] = entry
    return marked_text(document, figures)


def _written(value: float | str) -> Any:
    if isinstance(value, str | bool):
        return value
    return int(value) if float(value).is_integer() else rounded(float(value))


def _paths(
    document: Document,
    ship: Ship,
    key: str,
    entry: Entry,
    written: dict[Keys, Entry],
    is_first: bool,
) -> Iterator[Keys]:
    """Her first loading gives what all share. Another states what differs for it."""
    data, loading = document.data, ship.profile.loading
    own = path_in_loading(data, key, loading)
    assert own is not None
    shared = [path_of(data, key) or own]
    if key == _SETS:
        shared = [("generator", n, "power_kw") for n in range(len(ship.profile.generators))]
    given = stated(data, key, loading)
    is_fitted_here = entry[1] == "fitted" and is_of_one_loading(key)
    if follows_loading(key) or is_fitted_here or (given and given[0] == own):
        yield own
    elif is_first:
        yield from shared
    elif shared[0] not in written or written[shared[0]][0] != entry[0]:
        yield own
