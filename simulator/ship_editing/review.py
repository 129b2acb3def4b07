"""What the pilot card comes to: her file, her estimates, and what is wrong at which field."""

from dataclasses import dataclass, field, replace

from simulator.files.document import Document, KeyPath
from simulator.files.errors import InputError
from simulator.ship_editing.card import UNNAMED, whole_card
from simulator.ship_editing.card_speeds import put_sailed_orders
from simulator.ship_editing.entries import Entries
from simulator.ship_editing.fields import FIELDS, HORSEPOWER_KW, Typed, Value
from simulator.ship_editing.origin import BALLAST, CARD_SPEED, Origin
from simulator.ship_editing.rewriting import rewrite
from simulator.ship_editing.ship_text import FITTINGS, Place, ShipText
from simulator.ships.marks import marks
from simulator.ships.profile import ShipProfile
from simulator.ships.provenance import ASSUMED
from simulator.ships.ship import Ship, in_each_loading

ELSEWHERE = ""  # stands for a field where the problem is at none
_WARNING = "WARNING: "
_DOUBTED = {
    "pitch_ratio": ("rpm", "Her propeller is"),
    "resistance": ("speed", "Her resistance is"),
}
_NEEDED = {"hull", "id", "x_m", "power_kw", "rpm", "barge", "advice", "procedure", *FITTINGS}
_MOST_ROUNDS = 5
_FITTED = "to her measurements"


@dataclass(frozen=True)
class Guess:
    """What an empty field shows."""

    value: Value
    basis: str
    fitted: bool = False


@dataclass
class Review:
    unused: set[str]
    problems: dict[str, str]
    doubts: dict[str, str]
    guesses: dict[str, Guess]
    notices: list[str] = field(default_factory=list)
    ships: dict[str, Ship] = field(default_factory=dict)  # by loading; none if there is a problem
    drops_fit: bool = False  # her particulars are no longer those that she was fitted with

    @property
    def first(self) -> Ship | None:
        return next(iter(self.ships.values()), None)

    @property
    def document(self) -> Document:
        if self.first is None:
            raise InputError("\n".join(self.problems.values()))
        return self.first.document


def review(origin: Origin, typed: Typed) -> Review:
    card = whole_card(typed, origin.has_rudders)
    entries = Entries(card, origin)
    guesses = {name: Guess(card.values[name], basis) for name, basis in card.bases.items()}
    found = Review(card.unused, card.problems | entries.problems, card.doubts, guesses)
    rewritten = rewrite(origin, entries)
    found.notices, found.drops_fit = rewritten.notices, rewritten.drops_fit
    edited = typed != origin.typed
    ships = _built(rewritten.text, entries, found, may_drop=edited)
    sound = edited and ships and not found.problems
    if sound and put_sailed_orders(rewritten.text, typed, card, _loaded(ships)):
        ships = _built(rewritten.text, entries, found, may_drop=edited)
    if ships:
        _read_estimates(found, typed, entries, rewritten.text, ships)
    if not found.problems:
        found.ships = ships
    elif any(name in typed for name in found.problems):
        # An estimate goes wrong only by following a figure that is wrong.
        found.problems = {
            n: text for n, text in found.problems.items() if n not in card.bases or n in typed
        }
    for name, guess in found.guesses.items():
        if typed.get(FIELDS[name].unit_field) == "hp":
            found.guesses[name] = replace(guess, value=float(guess.value) / HORSEPOWER_KW)
    return found


def _loaded(ships: dict[str, Ship]) -> Ship:
    return ships.get("loaded") or next(iter(ships.values()))


def _built(text: ShipText, entries: Entries, found: Review, may_drop: bool) -> dict[str, Ship]:
    """A key that the form does not show goes, with a notice, if the changes rule it out."""
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        document = Document(UNNAMED, str(text), counted=False)
        try:
            return in_each_loading(document)
        except InputError as error:
            problems = {_place(document, at): it.problem for at, it in document.problems.items()}
            shown = {at: entry.field for at, entry in entries.by_place.items() if entry.field}
            hidden = [at for at in problems if at and at not in shown and at[-1] not in _NEEDED]
            if not (may_drop and rounds_left and hidden and len(hidden) == len(problems)):
                for place, problem in problems.items():
                    name = shown.get(place, ELSEWHERE)
                    noun = FIELDS[name].noun if name else f"In her file, {_in_words(place)}"
                    found.problems.setdefault(name, _sentence(noun, problem))
                if not found.problems:
                    found.problems[ELSEWHERE] = str(error)
                break
        for place in hidden:
            text.remove(place)
            found.notices.append(
                f"{_in_words(place).capitalize()} no longer suits her, and is left out."
            )
    return {}


def _place(document: Document, path: KeyPath) -> Place:
    if len(path) > 1 and path[0] in FITTINGS:
        path = (path[0], document.data[str(path[0])][path[1]]["id"].lower(), *path[2:])
    return tuple(map(str, path))


def _in_words(place: Place) -> str:
    *tables, key = (step.replace("_", " ") for step in place or ("ship",))
    return f"the “{key}” of her {' '.join(tables)}" if tables else f"the “{key}”"


def _sentence(noun: str, problem: str) -> str:
    """A problem either goes on from the name of its key, or is a sentence by itself."""
    first = problem.partition(" ")[0]
    goes_on = first in ("must", "is", "has", "applies", "needs", "cannot", "does")
    return f"{noun} {problem}" if goes_on else f"{noun}: {problem}"


def _read_estimates(
    found: Review, typed: Typed, entries: Entries, text: ShipText, ships: dict[str, Ship]
) -> None:
    first, loaded = next(iter(ships.values())), _loaded(ships)
    known = {tuple(e.key.split(".")): Guess(e.value, e.basis) for e in loaded.estimates}
    for each in ships["ballast"].estimates if "ballast" in ships else ():
        table, *key = each.key.split(".")
        if table == "hull":
            known[(*BALLAST, *key)] = Guess(each.value, each.basis)
    overrides = {}
    fitted = {
        _place(first.document, at) for at, mark in marks(first.document).items() if mark == "fitted"
    }
    for place, stated in text.stated().items():
        basis = "as it stood when she was fitted"
        if stated.comment.startswith(ASSUMED):
            basis = CARD_SPEED.sub("", stated.comment).removeprefix(ASSUMED)
        guess = Guess(stated.value, _FITTED if place in fitted else basis, place in fitted)
        known[place] = guess
        if place[:2] == ("loading", "loaded"):
            overrides[("hull", *place[2:])] = guess
    known |= overrides
    found.guesses |= _usual(loaded.profile)
    gear = loaded.profile.hard_over_mode
    rate = ("mode", gear.name, "steering_deg_s")
    if any(place[-3:] == rate and place[:2] != BALLAST for place in fitted):
        known[entries.places["hard_over"]] = Guess(gear.hard_over_s, _FITTED, True)
    for name, place in (entries.places | {"hand": (*entries.unit, "hand")}).items():
        if place in known and name != "name":
            guess = known[place]
            value = guess.value if isinstance(guess.value, str) else abs(guess.value)
            found.guesses[name] = replace(guess, value=value)
            if guess.fitted and name in typed and not isinstance(value, str):
                found.doubts.setdefault(name, f"The fit has made this {value:.4g}.")
    if hand := found.guesses.get("hand"):
        found.guesses["turning"] = replace(
            hand, value="outward" if hand.value == "left" else "inward"
        )
    for estimate in (each for ship in ships.values() for each in ship.estimates):
        _, warned, doubt = estimate.basis.partition(_WARNING)
        if warned:
            name, subject = _DOUBTED.get(
                estimate.key.rpartition(".")[2], (ELSEWHERE, "A figure is")
            )
            found.doubts.setdefault(name, f"{subject} {doubt}.")


def _usual(ship: ShipProfile) -> dict[str, Guess]:
    """For the fields that no single estimate answers."""
    gear, widest = ship.hard_over_mode, max(mode.helm_deg for mode in ship.modes.values())
    return {
        "bridge": Guess(ship.bridge_to_bow_m, "typical of her type and size"),
        "max_angle": Guess(widest, "the limit of her modes"),
        "hard_over": Guess(gear.hard_over_s, f"from her normal steering rate in {gear.title}"),
        "rudder_type": Guess("conventional", "assumed"),
        "skeg": Guess(0.0, "she has an ordinary stern"),
        "double_ended": Guess("no", "assumed"),
    }
