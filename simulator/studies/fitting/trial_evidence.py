"""One trial of a poster or a report, as evidence for a fit."""

import math
import re
from dataclasses import replace

import numpy as np

from simulator.basics.arrays import Floats
from simulator.files.errors import InputError
from simulator.presentation.drawing import Curve, Graph
from simulator.run.engine import DivergedError
from simulator.ships.ship import Ship
from simulator.studies.fitting.evidence import Aspect, Figure
from simulator.studies.fitting.tolerances import miss
from simulator.studies.fitting.trials_file import MeasuredTrial
from simulator.studies.trials.plan import KINDS, Plan, check_plan
from simulator.studies.trials.result import Result
from simulator.studies.trials.running import run_trial
from simulator.studies.trials.turns import side_of
from simulator.studies.trials.voyage import UnfinishedError

UNFINISHED = 100.0  # standard errors, for each figure of a trial that she cannot finish
DEEP_DRAUGHTS = 4.0
_OPTION_KEYS = {
    "helm": "helm_deg",
    "switch": "switch_deg",
    "thruster": "thruster_pct",
    "speed": "speed_kn",
    "depth": "depth_m",
    "end": "end_speed_kn",
}
_ASPECTS: dict[str, Aspect] = {
    "zigzag": "checking",
    "initial-turning": "checking",
    "pull-out": "checking",
    "coasting": "coasting",
    "acceleration": "acceleration",
}


class TrialEvidence:
    def __init__(self, trial: MeasuredTrial) -> None:
        self.trial = trial
        self._sailed: list[tuple[Ship, Result | None]] = []

    @property
    def title(self) -> str:
        trial, helm = self.trial, self.trial.helm_deg
        parts = [KINDS[trial.kind][0]]
        if helm and trial.kind == "zigzag":
            switch = abs(trial.switch_deg or helm)
            parts = [f"Zigzag {abs(helm):g}/{switch:g}", f"{side_of(helm)} first"]
        elif helm:
            parts.append(f"{abs(helm):g}° to {side_of(helm)}")
        conditions = {
            "thruster {:g} %": trial.thruster_pct or None,
            "from {:g} kn": None if trial.kind == "acceleration" else trial.speed_kn,
            "for {:g} kn": trial.speed_kn if trial.kind == "acceleration" else None,
            "to {:g} kn": trial.end_speed_kn,
            "in {:g} m": trial.depth_m,
            "{}": trial.loading,
        }
        parts += [words.format(value) for words, value in conditions.items() if value is not None]
        return ", ".join(parts)

    @property
    def loading(self) -> str | None:
        return self.trial.loading

    @property
    def aspects(self) -> frozenset[Aspect]:
        trial, found = self.trial, set[Aspect]()
        if trial.kind != "turning":
            found.add(_ASPECTS.get(trial.kind, "stopping"))
        elif trial.helm_deg != 0.0:
            found.add("turning-port" if (trial.helm_deg or 1.0) < 0.0 else "turning-starboard")
        if trial.thruster_pct:
            found.add("thruster")
        if trial.depth_m is not None:
            found.add("shallow-water")
        return frozenset(found)

    @property
    def remarks(self) -> list[str]:
        return []

    def check(self, ship: Ship) -> None:
        self.plan(ship)
        self.measured(ship)

    def findings(self, ship: Ship) -> list[str]:
        return []

    def is_shallow(self, ship: Ship) -> bool:
        return (self.trial.depth_m or math.inf) <= DEEP_DRAUGHTS * ship.profile.draught_m

    def measured(self, ship: Ship) -> dict[str, float]:
        return self.trial.figures_for(ship.profile.whole_length_m)

    def plan(self, ship: Ship) -> Plan:
        """Raises an InputError if this ship cannot be set such a trial."""
        trial = self.trial
        given = (trial.speed_kn, trial.helm_deg, trial.switch_deg, trial.thruster_pct)
        plan = Plan(ship, *given, trial.depth_m, end_kn=trial.end_speed_kn)
        try:
            check_plan(trial.kind, plan)
        except InputError as error:
            problem = re.sub(r"^--(\w+)", lambda m: f"{_OPTION_KEYS[m[1]]} =", str(error))
            if (
                not ship.profile.pods
                and abs(trial.helm_deg or 0.0) > ship.profile.modes["sea"].helm_deg
            ):
                problem += " If her rudder goes further, give max_angle_deg in [steering]."
            raise InputError(f"{trial.place or self.title}: {problem}") from None
        return plan

    def misses(self, ship: Ship) -> Floats:
        measured, length = self.measured(ship), ship.profile.whole_length_m
        result = self._run(replace(self.plan(ship), sketched=frozenset(measured)))
        sailed = {each.key: each.value for each in result.measures} if result else {}
        return np.array(
            [
                miss(key, value, sailed[key], length) if key in sailed else UNFINISHED
                for key, value in measured.items()
            ]
        )

    def figures(self, ship: Ship) -> list[Figure]:
        result = self._in_full(ship)
        found = {each.key: each for each in result.measures} if result else {}
        return [
            Figure(key, found[key].label, found[key].unit, value, found[key].value)
            if key in found
            else Figure(key, key, "", value, None)
            for key, value in self.measured(ship).items()
        ]

    def graphs(self, before: Ship, after: Ship) -> list[Graph]:
        wanted = {"turning": "Track", "coasting": "Speed", "acceleration": "Speed"}
        title = wanted.get(self.trial.kind, "Speed" if "stopping" in self.aspects else "Heading")
        drawn = {
            name: graph
            for name, result in (("before", self._in_full(before)), ("after", self._in_full(after)))
            for graph in ((result.track, *result.graphs) if result else ())
            if graph.title == title
        }
        if not drawn:
            return []
        curves = [
            Curve(name, graph.curves[0].x, graph.curves[0].y, ink=2 if name == "before" else 0)
            for name, graph in drawn.items()
        ]
        measured = self.measured(after)
        if {"advance_l", "transfer_l"} <= measured.keys():
            sense = math.copysign(1.0, self.trial.helm_deg or self.trial.thruster_pct or 1.0)
            place = [sense * measured["transfer_l"]], [measured["advance_l"]]
            curves.append(Curve("measured at 90°", *place, marks=True, ink=1))
        graph = next(iter(drawn.values()))
        return [replace(graph, title=self.title, curves=tuple(curves), outlines=())]

    def _in_full(self, ship: Ship) -> Result | None:
        """As `icehelm trial` sails it. The figures and the graphs ask for the same two ships."""
        for known, result in self._sailed:
            if known is ship:
                return result
        self._sailed = [*self._sailed[-1:], (ship, self._run(self.plan(ship)))]
        return self._sailed[-1][1]

    def _run(self, plan: Plan) -> Result | None:
        try:
            return run_trial(self.trial.kind, plan)
        except (UnfinishedError, DivergedError):
            return None
