"""A tow plan: the paper's method and the simulation, side by side."""

import math
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq, least_squares

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE, KILO, KNOT, TONNE_FORCE
from simulator.files.document import Document
from simulator.physics.layout.records import fill
from simulator.physics.step import run_unobserved
from simulator.presentation.drawing import Curve, Graph
from simulator.presentation.tabulation import Tabulation
from simulator.ships.barge_builder import TOWING_CONSTANT
from simulator.ships.schema import WIDEST_TOE_IN
from simulator.ships.ship import Ship, build_ship
from simulator.studies.calculators.tow_method import Holding, PaperMethod

PAPER_SPEEDS_KN = (2.0, 4.0, 6.0, 8.0)
_BALANCED = 1e-5


@dataclass(frozen=True)
class Balance(Holding):
    power_kw: float
    drift_deg: float


def balance(ship: Ship, speed_kn: float, toe_in_deg: float, lever_m: float) -> Balance:
    """The rpm, drift and helm at which the simulated forces cancel on a straight course."""
    state = ship.state.copy()
    vessel, units, speed = state.vessel, state.units, speed_kn * KNOT
    state.world.water.depth, vessel.lashing.toe_in = 1e6, toe_in_deg * DEGREE
    barge = vessel.hulls[1]
    scale = 0.5 * KILO * barge.length * barge.draught * barge.resistance * speed**2

    def left_over(guess: Floats) -> list[float]:
        share, drift, helm = guess
        fill(vessel.motion, u=speed * math.cos(drift), v=speed * math.sin(drift))
        for unit in units:
            unit.drive.speed = (
                share * unit.drive.rated_speed * speed / vessel.hulls[0].service_speed
            )
            fill(unit.steering, angle=helm, cos=math.cos(helm), sin=math.sin(helm))
        run_unobserved(state, 0)
        force = vessel.total_force
        return [force.x / scale, force.y / scale, force.n / scale / barge.length]

    most = DEGREE * ship.profile.modes["sea"].helm_deg
    start = [1.0, -vessel.lashing.side * vessel.lashing.toe_in, 0.0]
    found = least_squares(left_over, start, bounds=([0.0, -1.0, -most], [10.0, 1.0, most]))
    held = max(map(abs, left_over(found.x))) < _BALANCED
    thrust = sum(unit.force.x for unit in units) / TONNE_FORCE
    return Balance(
        speed_kn=speed_kn,
        thrust_tf=thrust,
        moment_tf_m=thrust * lever_m,
        rudder_force_kgf=KILO * abs(sum(unit.rudder_force.y for unit in units)) / TONNE_FORCE,
        helm_deg=float(found.x[2] / DEGREE) if held else None,
        power_kw=sum(unit.propeller.torque * unit.drive.speed for unit in units) / KILO,
        drift_deg=float(found.x[1] / DEGREE),
    )


class TowPlan:
    def __init__(
        self, convoy: Document, speeds_kn: Sequence[float], constant: float = TOWING_CONSTANT
    ) -> None:
        self.ship = build_ship(convoy)
        self.paper = PaperMethod(self.ship, constant)
        self.by_paper = [self.paper.holding(speed) for speed in speeds_kn]
        self.simulated = [balance(self.ship, v, 0.0, self.paper.lever_m) for v in speeds_kn]
        self._speed = float(np.median(speeds_kn))
        self._toe_ins = np.linspace(0.0, WIDEST_TOE_IN, 11)
        self._helms = np.array([self._helm_at(toe_in) for toe_in in self._toe_ins])
        crossing = np.nonzero(self._helms[:-1] * self._helms[1:] <= 0.0)[0]
        self.best_toe_in_deg: float | None = None
        if len(crossing):
            low, high = self._toe_ins[crossing[0] : crossing[0] + 2].tolist()
            self.best_toe_in_deg = brentq(self._helm_at, low, high, xtol=0.01)

    def _helm_at(self, toe_in_deg: float) -> float:
        helm = balance(self.ship, self._speed, toe_in_deg, self.paper.lever_m).helm_deg
        return math.nan if helm is None else helm

    def as_json(self) -> dict[str, Any]:
        paper = self.paper
        return {
            "centre_x_m": paper.centre_x_m,
            "centre_y_m": paper.centre_y_m,
            "lever_m": paper.lever_m,
            "section_m2": paper.section_m2,
            "paper": {"toe_in_deg": paper.toe_in_deg, "speeds": list(map(asdict, self.by_paper))},
            "simulated": {
                "toe_in_deg": self.best_toe_in_deg,
                "speeds": list(map(asdict, self.simulated)),
            },
        }

    def tables(self) -> list[Tabulation]:
        paper, best = self.paper, self.best_toe_in_deg
        geometry = [
            ("Common centre, forward of the tug's stern (x)", f"{paper.centre_x_m:.2f} m"),
            ("Common centre across, as the paper counts it (y)", f"{paper.centre_y_m:.2f} m"),
            ("The same from the tug's centreline", f"{paper.lever_m:.2f} m"),
            ("Midship sections together (S)", f"{paper.section_m2:.2f} m²"),
            ("Best toe-in by the paper: thrust through the centre", f"{paper.toe_in_deg:.1f}°"),
            ("Best toe-in simulated: no helm needed", "none" if best is None else f"{best:.1f}°"),
        ]
        quantities: dict[str, Callable[[Holding], str]] = {
            "Thrust, tf": lambda each: f"{each.thrust_tf:.3f}",
            "Moment, tf·m": lambda each: f"{each.moment_tf_m:.2f}",
            "Rudder force, kgf": lambda each: f"{each.rudder_force_kgf:.0f}",
            "Helm, ° to starboard": lambda e: "–" if e.helm_deg is None else f"{e.helm_deg:.1f}",
        }
        rows = [
            (name, method, *map(word, cases))
            for name, word in quantities.items()
            for method, cases in (("paper", self.by_paper), ("simulated", self.simulated))
        ]
        rows.append(
            ("Shaft power, kW", "simulated", *(f"{e.power_kw:.0f}" for e in self.simulated))
        )
        header = ("", "", *(f"{each.speed_kn:g} kn" for each in self.simulated))
        return [
            Tabulation("The convoy", (), geometry),
            Tabulation("Holding a straight course, with no toe-in", header, rows, self._warnings()),
        ]

    def _warnings(self) -> str:
        power = sum(unit.power_kw for unit in self.ship.profile.units)
        beyond = [each.speed_kn for each in self.simulated if each.power_kw > power]
        notes = [f"From {min(beyond):g} kn she needs more than her {power:g} kW."] if beyond else []
        if any(each.helm_deg is None for each in self.simulated):
            notes.append("Where the helm is –, full helm cannot hold her.")
        return " ".join([*notes, "For sheltered water only."])

    def graph(self) -> Graph:
        held = np.isfinite(self._helms)
        curves = (
            Curve("simulated", self._toe_ins[held], self._helms[held]),
            Curve("the paper's best toe-in", [self.paper.toe_in_deg], [0.0], marks=True),
        )
        return Graph(f"Holding helm at {self._speed:g} kn", "Toe-in, °", "° to starboard", curves)
