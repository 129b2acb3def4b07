"""The Arc7 in level ice."""

import numpy as np

from simulator.drawing import Curve, Graph
from simulator.trials.ice import circle_m, in_level_ice, mean_speed_kn
from simulator.trials.plan import load_ship
from simulator.validation import references as published
from simulator.validation.findings import Case, Check, holds, within, within_percent

_THICKNESSES_M = (0.0, 0.01, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8, 2.1)
_WAYS = {False: "bow first", True: "stern first"}


def level_ice() -> Case:
    ship, trial = load_ship("arc7-lng"), published.ICE_THICKNESS_M
    normal, greatest = published.ARC7_POD_POWERS_KW

    def speed(
        thickness: float, stern_first: bool, power: float = greatest, mode: str = "ice"
    ) -> float:
        return mean_speed_kn(in_level_ice(ship, thickness, stern_first, power, mode))

    checks: list[Check] = []
    curves, speeds = [], {}
    for stern_first, way in _WAYS.items():
        ours = speeds[way] = [speed(thickness, stern_first) for thickness in _THICKNESSES_M]
        measured, most = published.ICE_SPEEDS_KN[stern_first], 0.7 if stern_first else 0.5
        at_powers = {
            greatest: ours[_THICKNESSES_M.index(trial)],
            normal: speed(trial, stern_first, normal),
        }
        for power, knots in at_powers.items():
            quantity = f"In {trial} m, {way}, at {3 * power / 1000:g} MW, kn"
            checks.append(within(quantity, knots, measured, most, "fitted"))
        curves.append(Curve(way, _THICKNESSES_M, ours, ink=int(stern_first)))
        curves.append(Curve("trial", [trial], [measured], marks=True, ink=int(stern_first)))

    ahead, astern = speeds.values()
    in_sea_mode, in_ice_mode = speed(trial, False, mode="sea"), ahead[_THICKNESSES_M.index(trial)]
    least_fall = float(min(-np.diff(ahead).max(), -np.diff(astern).max()))
    jump = max(ahead[0] - ahead[1], astern[0] - astern[1])
    checks += [
        holds("In 2.1 m, bow first, kn", ahead[-1], "stopped", ahead[-1] < 0.01),
        holds("In 2.1 m, stern first, kn", astern[-1], "moving", astern[-1] > 0.5),
        holds(
            "Least fall in speed from one thickness to the next, kn",
            least_fall,
            "> 0",
            least_fall > 0,
        ),
        holds("Speed lost to 1 cm of ice, kn", jump, "< 0.2", jump < 0.2),
        holds(
            f"In {trial} m, bow first, in Sea mode, kn",
            in_sea_mode,
            f"< {in_ice_mode:.1f}",
            in_sea_mode < in_ice_mode,
        ),
    ]
    for stern_first, helm in ((False, 15.0), (False, 35.0), (True, 15.0), (True, 35.0)):
        circle = circle_m(in_level_ice(ship, trial, stern_first, greatest), helm) or 0.0
        quantity = f"Tactical diameter in {trial} m, {_WAYS[stern_first]}, {helm:g}°, m"
        checks.append(within_percent(quantity, circle, published.ICE_CIRCLE_M, None, "predicted"))
    explanation = (
        "Her owner reported the two speeds, but not the power. A factor on Lindqvist's resistance "
        "and the relief from flushing are fitted to them, at her normal and her greatest power "
        "alike. Nothing else is fitted. Her circle was reported as about half of an expected "
        "3,000 m, with neither thickness nor helm confirmed, and the load on her sides is assumed."
    )
    graph = Graph("Arc7 in level ice at 45 MW", "Thickness, m", "kn", tuple(curves))
    return Case("arc7-ice", "Arc7: level ice", explanation, checks, [graph])
