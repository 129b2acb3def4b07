"""What a second fit keeps of the first."""

from collections.abc import Collection
from fnmatch import fnmatchcase

from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.positions import Keys
from simulator.ships.constants import name_of
from simulator.ships.fit_record import Record, read_record
from simulator.ships.marks import marks, unmarked_text
from simulator.ships.ship import Ships, in_each_loading
from simulator.studies.fitting.evidence import Aspect
from simulator.studies.fitting.priors import KNOBS, STEERING, Knob

Shown = dict[str, set[Aspect]]  # by loading

# The kinds of measurement. A knob that several of them bear on belongs to the first.
_KINDS: tuple[Collection[str], ...] = (
    STEERING,
    *([each] for each in ("stopping", "acceleration", "coasting", "thruster", "shallow-water")),
)


def of_the_same_kinds(aspects: Collection[str]) -> set[str]:
    return {each for kind in _KINDS if set(kind) & set(aspects) for each in kind}


def ships_to_start_from(ship: Document) -> tuple[Document, Ships]:
    """Without her earlier fit, if a particular that was changed by hand no longer goes with it."""
    try:
        return ship, in_each_loading(ship)
    except InputError:
        if not marks(ship):
            raise
    unfitted = Document(ship.name, unmarked_text(ship), ship.folder)
    return unfitted, in_each_loading(unfitted)


def still_standing(ship: Document, shown: Shown) -> set[Keys]:
    """What an earlier fit found, and the new evidence is not to change."""
    record = read_record(ship.text)

    def is_turned_anew(knob: Knob, loading: str | None) -> bool:
        new = {each for name in shown if loading in (None, name) for each in shown[name]}
        old = {each for name in record if loading in (None, name) for each in record[name]}
        first = next((kind for kind in _KINDS if knob.aspects & set(kind) & (old | new)), ())
        return bool(new & knob.aspects & set(first))

    def is_fitted_again(path: Keys) -> bool:
        key, loading = name_of(ship.data, path)
        knobs = (each for each in KNOBS if any(fnmatchcase(key, pull.keys) for pull in each.pulls))
        return any(is_turned_anew(knob, loading) for knob in knobs)

    found = marks(ship).items()
    return {path for path, mark in found if mark == "fitted" and not is_fitted_again(path)}


def merged_record(ship: Document, new: Record) -> Record:
    record = read_record(ship.text)
    for loading, aspects in new.items():
        replaced, old = of_the_same_kinds(aspects), record.get(loading, {})
        record[loading] = {key: old[key] for key in old if key not in replaced} | aspects
    return {loading: aspects for loading, aspects in record.items() if aspects}
