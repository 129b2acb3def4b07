"""Repeats the fits behind the figures that the shipped ships mark as fitted.

Run it as `python scripts/fit_ships.py [pods] [arc7] [ice] [ferry] [--write]`. Each fit starts from
the estimates, with the solver of `icehelm fit`, and prints what it finds. With --write it puts
that into the ship files.
"""

import argparse
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import partial

import numpy as np

from simulator.basics.arrays import Floats
from simulator.files.document import Document
from simulator.files.library import asset_path
from simulator.files.positions import Keys
from simulator.files.statements import statements, with_values
from simulator.ships.constants import name_of, path_in_loading, path_of, stated
from simulator.ships.ship import Ship
from simulator.studies.fitting.freedom import Freedom
from simulator.studies.fitting.priors import HULL, TURNING, Knob, Pull, knob
from simulator.studies.fitting.solver import solve
from simulator.studies.fitting.trial_evidence import UNFINISHED
from simulator.studies.trials.ice import in_level_ice, mean_speed_kn
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.sketch import set_out
from simulator.studies.trials.stops import crash_stop
from simulator.studies.trials.turns import turning
from simulator.studies.trials.voyage import UnfinishedError
from simulator.studies.validation import references as published

_USUAL_RACE_FORCE = 8.0  # assumed: where the pods' fit starts


@dataclass
class Published:
    """Figures that no trials file can hold, as evidence. Its misses are in standard errors."""

    sail: Callable[[Ship], Iterator[float]]
    count: int = 0

    def misses(self, ship: Ship) -> Floats:
        try:
            found = np.array(list(self.sail(ship)))
        except UnfinishedError:
            return np.full(self.count, UNFINISHED)
        self.count = len(found)
        return found


class ShipFit:
    """A shipped file, whose fitted figures are found anew and keep their places and comments."""

    def __init__(self, *parts: str) -> None:
        self.path = asset_path(*parts)
        self.document = Document(self.path.name, self.path.read_text(encoding="utf-8"))

    def fit(
        self,
        knobs: Sequence[Knob],
        misses: Callable[[Ship], Iterator[float]],
        comment: str = "# fitted",
        loading: str = "loaded",
        bounds: Mapping[str, tuple[float, float]] | None = None,
    ) -> None:
        """`comment` is for a figure that was not fitted before."""
        start = self._unfitted(knobs, loading)
        freedom = Freedom(start, knobs, {loading: set(TURNING)}, bounds)
        solution = solve(freedom, [(loading, Published(misses))], lambda _: None)
        data, values = self.document.data, {}
        comments = {each.path: each.comment for each in statements(self.document.text)}
        for place in sorted(place for place in freedom.places if place[0] == loading):
            key, value = place[1], solution.values.get(place, freedom.centre(place))
            given = stated(data, key, loading)
            own = path_in_loading(data, key, loading) if key.startswith("hull.") else None
            path = given[0] if given else own or path_of(data, key)
            assert path is not None
            was_fitted = comments.get(path, "").startswith("# fitted")
            if was_fitted or place in solution.values:
                values[path] = (f"{value:.4g}", comments[path] if was_fitted else comment)
                bound = ", on a bound" if place in solution.on_bound else ""
                print(f"{self.path.name}: {key} = {value:.4g}{bound}", flush=True)
        left = np.abs(solution.misses[0])
        print(
            f"  Misses, in standard errors: {left.mean():.1f} on average, {left.max():.1f} at worst"
        )
        self.document = Document(self.path.name, with_values(self.document.text, values))

    def _unfitted(self, knobs: Sequence[Knob], loading: str) -> Document:
        """Without what these knobs found before, so that a repeated fit does not drift."""
        lines, gone = self.document.text.split("\n"), set[int]()
        for each in statements(self.document.text):
            if each.comment.startswith("# fitted"):
                key, only_in = name_of(self.document.data, each.path)
                pulled = any(fnmatchcase(key, pull.keys) for k in knobs for pull in k.pulls)
                gone |= set(each.lines) if pulled and only_in in (None, loading) else set()
        return Document(self.path.name, "\n".join(v for n, v in enumerate(lines) if n not in gone))


def _free(keys: str, factor: float = 0.0, step: float = 0.0) -> Knob:
    return knob(TURNING, Pull(keys, factor, step))


def fit_arc7() -> ShipFit:
    def misses(loading: str, ship: Ship) -> Iterator[float]:
        speeds, timed = published.ARC7_SPEEDS_KN[loading], frozenset(["time_s"])
        for order, knots in speeds.items():
            ours = set_out(Plan(ship, start={"telegraph": order}, sketched=timed)).start["speed_kn"]
            # Cubed, so that the worst miss counts for more than the usual one.
            yield ((ours - knots) / 0.3) ** 3 + (ours - knots) / 0.3
        for order, seconds in published.ARC7_STOPS_S.items() if loading == "loaded" else ():
            stop = crash_stop(Plan(ship, speeds[order], sketched=timed))
            yield (stop["time_s"] / seconds - 1.0) / 0.025

    ship = ShipFit("ships", "arc7-lng.toml")
    drag = [_free("*.resistance", 0.5), _free("*.wave_resistance", step=0.4)]
    deduction = _free("hull.thrust_deduction", step=0.08)
    bounds = {"hull.thrust_deduction": (0.04, 0.15)}
    ship.fit([*drag, deduction], partial(misses, "loaded"), bounds=bounds)
    ship.fit(drag, partial(misses, "ballast"), loading="ballast")
    return ship


def fit_ice() -> ShipFit:
    """The owner's report gives no power, so her normal and her greatest count alike."""

    def misses(ship: Ship) -> Iterator[float]:
        for stern_first, knots in published.ICE_SPEEDS_KN.items():
            for power in published.ARC7_POD_POWERS_KW:
                voyage = in_level_ice(ship, published.ICE_THICKNESS_M, stern_first, power)
                yield (mean_speed_kn(voyage) - knots) / 0.3

    ship = ShipFit("ships", "arc7-lng.toml")
    bounds = {"ice.resistance_factor": (0.7, 1.3), "ice.flushing": (0.1, 0.7)}
    knobs = [_free("ice.resistance_factor", 0.3), _free("ice.flushing", step=0.3)]
    ship.fit(knobs, misses, bounds=bounds)
    return ship


def fit_ferry() -> ShipFit:
    def misses(ship: Ship) -> Iterator[float]:
        for thruster, rows in published.FERRY_TURNS.items():
            wanted = frozenset([*rows, "steady_speed_kn"])
            # Without the thruster the speed matters little, so three speeds stand for all eight.
            for column in range(8) if thruster else (2, 5, 7):
                knots, helm = 21.0 * published.FERRY_SPEEDS[column], published.FERRY_HELM_DEG
                turn = turning(Plan(ship, knots, helm, thruster_pct=thruster, sketched=wanted))
                for key, row in rows.items():
                    yield (turn[key] - row[column]) / (0.25 if thruster else 0.08)
                steady = published.FERRY_STEADY_SPEEDS[thruster][column]
                yield (turn["steady_speed_kn"] / 21.0 - steady) / 0.04

    ship = ShipFit("ships", "electric-ferry.toml")
    rudders = [_free("shaft.*.rudder_area_m2", 0.3), _free("shaft.*.rudder.straightening_*", 0.25)]
    ship.fit([*HULL, *rudders], misses, "# fitted to the study's turning circles")
    return ship


def fit_pods() -> None:
    """The general estimate for a pod, which is RACE_FORCE in simulator/ships/pod_builder.py."""

    def misses(ship: Ship) -> Iterator[float]:
        wanted = frozenset(published.CRUISE_TURN)
        turn = turning(Plan(ship, published.CRUISE_SPEED_KN, sketched=wanted))
        return ((turn[key] / value - 1.0) / 0.03 for key, value in published.CRUISE_TURN.items())

    ship = ShipFit("validation", "ships", "cruise-ship.toml")
    pods = range(len(ship.document.data["pod"]))
    start: dict[Keys, tuple[str, str]]
    start = {("pod", n, "race_force"): (str(_USUAL_RACE_FORCE), "") for n in pods}
    ship.document = Document(ship.path.name, with_values(ship.document.text, start))
    ship.fit([_free("pod.*.race_force", 0.8)], misses)


def main() -> None:
    fits: dict[str, Callable[[], ShipFit | None]]
    fits = {"pods": fit_pods, "arc7": fit_arc7, "ice": fit_ice, "ferry": fit_ferry}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("which", nargs="*", help=", ".join(fits))
    parser.add_argument("--write", action="store_true")
    arguments = parser.parse_args()
    for name in arguments.which or fits:
        if name not in fits:
            parser.error(f"{name}: choose from {', '.join(fits)}")
        ship = fits[name]()
        if ship and arguments.write:
            ship.path.write_text(ship.document.text, encoding="utf-8")


if __name__ == "__main__":
    main()
