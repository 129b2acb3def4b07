"""Calibrates the estimates on the measured ships, and then fits each to some of her trials.

Run it as `python scripts/calibrate_estimates.py [calibration] [fits]`. It rewrites
assets/tables/calibration.csv and assets/validation/fitted/, and takes some minutes.
"""

import argparse
import math
from dataclasses import astuple, fields
from functools import cache

import numpy as np
from scipy.optimize import least_squares

from simulator.basics.arrays import Floats
from simulator.files.library import asset_path
from simulator.ships.calibration import ALL_SHIPS, Calibration
from simulator.ships.tables import rows
from simulator.studies.fitting.fit import fit_ship
from simulator.studies.validation.measured_fleet import MeasuredShip, measured_fleet

# Assumed: what each constant is likely to be before any ship is seen, and how far it may stray.
_PRIORS = {
    "deadwood_lost": (0.3, 0.4),
    "deadwood_lost_per_block": (2.0, 1.5),
    "deadwood_lost_twin": (-0.2, 0.4),
    "levelling": (0.3, 0.3),
    "handedness": (0.15, 0.1),
    "yaw_damping": (0.0, 0.15),
    "cross_n": (0.1, 0.12),
    "cross_n_twin": (0.0, 0.12),
    "turning_drag": (0.0, 0.3),
    "straightening": (0.0, 0.25),
    "straightening_twin": (0.0, 0.3),
}
# Hulls of the same particulars differ, so a miss counts for less here than in one ship's fit.
_TRUST = {"advance_l": 0.45, "tactical_diameter_l": 0.45, "transfer_l": 0.18}
_USUAL_TRUST = 0.3
_MOST_FIGURES = 6  # a ship with more counts no more
_NUDGE = 0.05  # of a prior's spread, to find a slope
_HEADING = (
    "# Fitted to measured ships by scripts/calibrate_estimates.py. Ships are built with the first "
    "row. Each other row leaves one hull out, to show what becomes of a ship that is new to it."
)


def _calibration(strays: tuple[float, ...]) -> Calibration:
    pairs = zip(_PRIORS.items(), strays, strict=True)
    return Calibration(**{key: usual + spread * stray for (key, (usual, spread)), stray in pairs})


@cache
def _misses(ship: MeasuredShip, strays: tuple[float, ...]) -> Floats:
    built = ship.estimated(calibrated=_calibration(strays))
    misses = np.concatenate(
        [
            each.misses(built) * [_TRUST.get(key, _USUAL_TRUST) for key in each.measured(built)]
            for each in ship.trials
            if each.trial.kind in ("turning", "zigzag")
            if not each.trial.thruster_pct and each.trial.depth_m is None
        ]
    )
    return ship.weight * misses / math.sqrt(max(len(misses) / _MOST_FIGURES, 1.0))


def _solve(ships: list[MeasuredShip], start: Floats) -> Floats:
    def misses(strays: Floats) -> Floats:
        return np.concatenate([*(_misses(ship, tuple(strays)) for ship in ships), strays])

    def slopes(strays: Floats) -> Floats:
        nudged = [misses(strays + _NUDGE * step) for step in np.eye(len(strays))]
        return np.asarray((np.array(nudged) - misses(strays)).T / _NUDGE)

    return np.asarray(least_squares(misses, start, slopes, ftol=0.01, max_nfev=10).x)


def calibrate() -> None:
    ships = [ship for ship in measured_fleet() if ship.weight]
    found = {ALL_SHIPS: _solve(ships, np.zeros(len(_PRIORS)))}
    for hull in dict.fromkeys(ship.hull for ship in ships if ship.part == "calibration"):
        print(f"Without {hull}", flush=True)
        found[hull] = _solve([ship for ship in ships if ship.hull != hull], found[ALL_SHIPS])
    lines = [_HEADING, ",".join(["left_out", *(field.name for field in fields(Calibration))])]
    for hull, strays in found.items():
        values = astuple(_calibration(tuple(strays)))
        lines.append(",".join([hull, *(f"{value:.3f}" for value in values)]))
    asset_path("tables", "calibration.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def fit_each() -> None:
    for ship in (ship for ship in measured_fleet() if ship.fitted_to):
        print(f"Fitting {ship.id}", flush=True)
        given = [ship.trials[number - 1] for number in ship.fitted_to]
        text = fit_ship(ship.particulars, given, lambda share: None).ship_text
        ship.fitted_path.parent.mkdir(exist_ok=True)
        ship.fitted_path.write_text(text, encoding="utf-8")


def main() -> None:
    steps = {"calibration": calibrate, "fits": fit_each}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("steps", nargs="*", help=", ".join(steps))
    for name in parser.parse_args().steps or steps:
        if name not in steps:
            parser.error(f"{name}: choose from {', '.join(steps)}")
        steps[name]()
        rows.cache_clear()


if __name__ == "__main__":
    main()
