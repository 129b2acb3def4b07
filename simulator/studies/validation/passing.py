"""The force of a passing ship, against Wang's worked example and the known sequence."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import KILO, KNOT, TONNE_FORCE
from simulator.presentation.drawing import Curve, Graph
from simulator.run.engine import Engine
from simulator.scenarios.free_sailing import free_sailing
from simulator.scenarios.traffic import TARGET_MIDSHIP
from simulator.studies.validation.findings import Case, Check, holds, within_percent

# Wang's method in the worked example of the `digitalmodel` package's tests, in SI.
_MOORED_M, _MOORED_M2, _PASSING_M, _PASSING_M2 = 289.56, 296.55, 144.78, 595.79
_SPEED, _APART_M, _DEPTH_M, _DENSITY, _SWAY_KN = 3.4138, 57.912, 28.956, 1025.9, 340.0
_MOORED_BEAM_M, _PASSING_BEAM_M = 32.0, 40.0  # assumed: the example gives only the sections
_MOORED = f"""
[hull]
length_m = {_MOORED_M}
beam_m = {_MOORED_BEAM_M}
draught_m = {_MOORED_M2 / _MOORED_BEAM_M}
block_coefficient = 0.8
midship_coefficient = 1
service_speed_kn = 15
[[shaft]]
id = "main"
power_kw = 14000
rpm = 95
"""
_NOTICEABLE = 0.05  # of the greatest
_LENGTH_M, _ABEAM_M, _SHALLOW_M = 290.0, 120.0, 18.0


def _wangs_example() -> Check:
    draught = _PASSING_M2 / (TARGET_MIDSHIP * _PASSING_BEAM_M)
    passing = {"length_m": _PASSING_M, "beam_m": _PASSING_BEAM_M, "draught_m": draught}
    passing |= {"speed_kn": _SPEED / KNOT}
    route = {"id": "passing", "route_m": [[0.0, _APART_M], [9000.0, _APART_M]]}
    scenario = free_sailing(
        "Wang",
        {"model": "bundled"},
        bundle={"ship": _MOORED},
        water={"depth_m": _DEPTH_M, "density_kg_m3": _DENSITY},
        traffic=[route | passing],
    )
    force = Engine(scenario).frame()["interaction.force_y_tf"] * TONNE_FORCE / KILO
    return within_percent("Wang's example: sway abeam, kN", force, _SWAY_KN, 3, "formula")


def _passed(own_kn: float, other_kn: float) -> tuple[Floats, Floats]:
    """How far ahead the other's midship is, and X, Y and N. She passes to starboard."""
    ahead_m, heading = (-600.0, 0) if other_kn > own_kn else (600.0, 180)
    place = {"north_m": ahead_m, "east_m": _ABEAM_M, "heading_deg": heading}
    other: dict[str, Any] = {"id": "other", "model": "arc7-lng", "speed_kn": abs(other_kn), **place}
    own = {"model": "arc7-lng", "speed_kn": own_kn}
    engine = Engine(free_sailing("Passing", own, vessel=[other], water={"depth_m": _SHALLOW_M}))
    for whose in ("own", "other") if own_kn else ("other",):
        engine.order(f"vessel.{whose}.autopilot.mode", "heading")
    seconds = 2 * abs(ahead_m) / (abs(other_kn - own_kn) * KNOT)
    frames, columns = engine.advance(round(100 * seconds))[::10], engine.catalogue.columns
    names = ("force_x_tf", "force_y_tf", "moment_tf_m")
    forces = frames[:, [columns[f"interaction.{name}"] for name in names]].astype(float)
    ahead = frames[:, columns["vessel.other.north_m"]] - frames[:, columns["north_m"]]
    return ahead.astype(float), forces


def _signs(values: Floats) -> list[int]:
    """Of its peaks, in turn."""
    signs = np.sign(values[np.abs(values) > _NOTICEABLE * np.abs(values).max()])
    return [int(sign) for sign in signs[np.append(True, np.diff(signs) != 0)]]


def _sequences(runs: dict[str, tuple[Floats, Floats]]) -> Iterator[Check]:
    def follows(run: str, what: str, column: int, rule: str, signs: list[int]) -> Check:
        values = runs[run][1][:, column]
        return holds(f"{run}: greatest {what}", np.abs(values).max(), rule, _signs(values) == signs)

    for run in runs:
        yield follows(run, "sway force, tf", 1, "repels, attracts, repels", [-1, 1, -1])
    yield follows("Meeting", "moment, tf·m", 2, "bow out, in, out, in", [-1, 1, -1, 1])
    yield follows("Overtaken", "moment, tf·m", 2, "bow out, then in", [-1, 1])
    surge = runs["Stopped"][1][:, 0]
    in_turn = bool(surge.argmin() < surge.argmax())
    yield holds("Stopped: greatest surge force, tf", surge.max(), "astern, then ahead", in_turn)


def passing_ships() -> Case:
    runs = {"Stopped": _passed(0, 8), "Meeting": _passed(8, -8), "Overtaken": _passed(6, 10)}
    graphs = [
        Graph(
            title,
            "The other ship ahead, lengths",
            unit,
            tuple(
                Curve(run, x / _LENGTH_M, forces[:, column]) for run, (x, forces) in runs.items()
            ),
        )
        for title, unit, column in (("Force toward her", "tf", 1), ("Bow toward her", "tf·m", 2))
    ]
    return Case(
        "passing-ships",
        "Passing ships",
        "**These forces are not proved against tank tests.** The first row checks our arithmetic "
        "against a worked example of Wang's (1975) method, from the tests of the `digitalmodel` "
        "package. The terms for two moving ships are our own derivation. The other rows check only "
        "the order of the forces, for two Arc7s that pass 120 m apart in 18 m of water. Seelig's "
        "(2001) fits to model tests suggest that the sway force may be 40 % too small in very "
        "shallow water.",
        [_wangs_example(), *_sequences(runs)],
        graphs,
    )
