"""What wash costs a podded ship: at each angle of her pods, and in each way of stopping."""

import math
from collections.abc import Sequence

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import KNOT
from simulator.physics.layout.records import fill
from simulator.physics.step import run_unobserved
from simulator.presentation.drawing import Curve, Graph
from simulator.presentation.tabulation import Tabulation
from simulator.ships.ship import Ship
from simulator.studies.trials import stops
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.result import Result

ANGLES_DEG = np.arange(0.0, 361.0, 3.0)
_RPM_SHARE = 0.6
_SLOW_APPROACHES = (0.6, 0.4, 0.25)  # of her service speed


def thrust_kept(ship: Ship, working: Sequence[int], speed_kn: float = 0.0) -> Floats:
    """The per cent that each of these units keeps, by angle, when they turn and work together."""
    state = ship.state.copy()
    state.world.captive, state.world.water.depth = 1, 1e6
    state.vessel.motion.u = speed_kn * KNOT
    units, rows = [state.units[index] for index in working], []
    for angle in np.radians(ANGLES_DEG):
        for unit in units:
            unit.drive.speed = _RPM_SHARE * unit.drive.rated_speed
            fill(unit.steering, cos=math.cos(angle), sin=math.sin(angle))
        run_unobserved(state, 0)
        rows.append([100.0 * (1.0 - unit.pod.loss) for unit in units])
    return np.transpose(rows)


def thrust_polars(ship: Ship) -> list[Graph]:
    pods = {index: unit.id for index, unit in enumerate(ship.profile.units) if unit.kind == "pod"}
    every, slow_kn = list(pods), round(0.2 * ship.profile.service_speed_kn)
    kept = {"Each alone, at rest": [thrust_kept(ship, [index])[0] for index in pods]}
    if len(pods) > 1:
        kept["All together, at rest"] = list(thrust_kept(ship, every))
    kept[f"{'All together' if len(pods) > 1 else 'Alone'}, at {slow_kn} kn"] = list(
        thrust_kept(ship, every, slow_kn)
    )

    def polar(title: str, rows: list[Floats]) -> Graph:
        named = zip(pods.values(), rows, strict=True)
        curves = tuple(Curve(name, ANGLES_DEG, row) for name, row in named)
        return Graph(title, "Pod angle, and per cent kept", "", curves, polar=True)

    return [polar(title, rows) for title, rows in kept.items()]


def slow_stops(ship: Ship) -> dict[float, Result]:
    """The stops compared, by the speed of approach in knots."""
    speeds = (round(share * ship.profile.service_speed_kn, 1) for share in _SLOW_APPROACHES)
    return {knots: stops.compare_stops(Plan(ship, knots)) for knots in speeds}


def stops_by_speed(compared: dict[float, Result]) -> Tabulation:
    ways = ("reversing", "outward", "inward")
    rows = [
        (
            f"{knots:g} kn",
            *(f"{each[f'{w}_time_s']:.1f} s, {each[f'{w}_track_reach_l']:.2f} L" for w in ways),
        )
        for knots, each in compared.items()
    ]
    note = "Turned outward, a side pod washes inboard: over a centre pod, and onto the hull."
    header = ("From", "Reversing", "Pods turned outward", "Pods turned inward")
    return Tabulation("Time and track reach, by the speed of approach", header, rows, note)
