"""Which constants of one ship a fit may move, and what ship each setting of the knobs gives."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

from simulator.basics.arrays import Floats
from simulator.files.document import Document, normal_word
from simulator.files.positions import Keys
from simulator.ships.constants import follows_loading, stated, with_constants
from simulator.ships.marks import published
from simulator.ships.ship import Ship, build_ship, in_each_loading
from simulator.studies.fitting.evidence import Aspect
from simulator.studies.fitting.priors import TURNING, Knob, is_of_one_loading, limits

_OWN_SHARE = 0.6  # of a hull knob's size: how far one loading may differ from another

Place = tuple[str, str]  # a loading, and the name of a constant


@dataclass(frozen=True)
class Lever:
    """A knob, as it acts on this ship: the factor and the step of each constant."""

    knob: Knob
    pulls: dict[Place, tuple[float, float]]


class Freedom:
    def __init__(
        self,
        document: Document,
        knobs: Sequence[Knob],
        shown: dict[str, set[Aspect]],
        bounds: Mapping[str, tuple[float, float]] | None = None,
        kept: Collection[Keys] = (),
    ) -> None:
        """`shown` is what the evidence shows of each loading that was measured.

        `bounds` gives some constants other limits than the usual ones. What is `kept` stays.
        """
        self._bounds, self._kept = bounds or {}, kept
        self.document, self._published = document, published(document)
        self.ships = in_each_loading(document)
        self._centres = {name: self._numbers(name) for name in self.ships}
        self.held: set[str] = set()  # what the evidence bears on, but may not be moved
        self.levers = [lever for knob in knobs for lever in self._levers(knob, shown)]
        self.places = {place for lever in self.levers for place in lever.pulls}

    def centre(self, place: Place) -> float:
        return self._centres[place[0]][place[1]]

    def limits(self, place: Place) -> tuple[float, float]:
        usual = limits(place[1], self.centre(place), self.ships[place[0]].profile)
        return self._bounds.get(place[1], usual)

    def values(self, turns: Floats) -> dict[Place, float]:
        """Of all that the knobs can move, so that none follows another as an estimate would."""
        sums: dict[Place, tuple[float, float]] = {}
        for lever, turn in zip(self.levers, turns, strict=True):
            for place, (factor, step) in lever.pulls.items():
                before = sums.get(place, (0.0, 0.0))
                sums[place] = (before[0] + factor * turn, before[1] + step * turn)
        found = {}
        for place, (factor, step) in sums.items():
            low, high = self.limits(place)
            found[place] = float(min(max(self.centre(place) * math.exp(factor) + step, low), high))
        return found

    def ship(self, values: dict[Place, float], loading: str) -> Ship:
        own = {key: value for (name, key), value in values.items() if name == loading}
        if not own:
            return self.ships[loading]
        return build_ship(with_constants(self.document, loading, own), loading)

    def _numbers(self, loading: str) -> dict[str, float]:
        data = self.document.data
        names = [*_names({key: data[key] for key in data.keys() - {"loading"}})]
        own = data.get("loading", {}).get(loading, {})
        names += [*_names({"hull": own}), *own.get("constants", {})]
        found = {name: given[1] for name in names if (given := stated(data, name, loading))}
        found |= {each.key: each.value for each in self.ships[loading].estimates}
        return {key: float(found[key]) for key in sorted(found) if not isinstance(found[key], str)}

    def _levers(self, knob: Knob, shown: dict[str, set[Aspect]]) -> Iterator[Lever]:
        """Her hull and helm move only in a loading that was measured. Her machinery is one."""
        measured = [name for name, aspects in shown.items() if aspects & knob.aspects]
        if not measured or not self._suits(knob, set().union(*shown.values())):
            return
        pulls = {
            (loading, key): pull
            for loading in self.ships
            for key, pull in self._pulls(knob, loading)
            if loading in measured or not is_of_one_loading(key)
        }
        if pulls:
            yield Lever(knob, pulls)
        for loading in measured[1:]:
            own = {
                place: (_OWN_SHARE * factor, _OWN_SHARE * step)
                for place, (factor, step) in pulls.items()
                if place[0] == loading and (follows_loading(place[1]) or "lift" in place[1])
            }
            if own:
                yield Lever(knob, own)

    def _suits(self, knob: Knob, aspects: Collection[Aspect]) -> bool:
        # A zigzag's two sides differ by the wind of the day, which must not reach her circles.
        if knob.lopsided:
            return all(side in aspects for side in TURNING)
        resistance = "hull.coefficients.resistance"
        is_stated = any(stated(self.document.data, resistance, name) for name in self.ships)
        return not (knob.moves_speed and is_stated)

    def _pulls(self, knob: Knob, loading: str) -> Iterator[tuple[str, tuple[float, float]]]:
        centres = self._centres[loading]
        for pull in knob.pulls:
            for key in (key for key in centres if fnmatchcase(key, pull.keys)):
                given = stated(self.document.data, key, loading)
                if given and given[0] in self._kept:
                    continue
                if given and (knob.particular or given[0] in self._published):
                    self.held.add(key)
                    continue
                size = abs(centres[f"{key.rpartition('.')[0]}.{pull.per}"]) if pull.per else 1.0
                yield key, (pull.factor, pull.step * size)


def _names(table: dict[str, Any], prefix: str = "") -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _names(value, f"{prefix}{key}.")
        elif isinstance(value, list):
            for each in value if key in ("pod", "shaft", "thruster") else ():
                yield from _names(each, f"{prefix}{key}.{normal_word(each['id'])}.")
        else:
            yield f"{prefix}{key}"
