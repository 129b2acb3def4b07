"""The Arc7 in level ice."""

from typing import Any

import numpy as np

from simulator.presentation.drawing import Curve, Graph
from simulator.ships.ship import Ship
from simulator.studies.trials.ice import circle_m, in_level_ice, mean_speed_kn
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.voyage import Voyage
from simulator.studies.validation import references as published
from simulator.studies.validation.findings import Case, Check, holds, within, within_percent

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


def _voyage(ship: Ship, ice: dict[str, Any], stern_first: bool, **start: Any) -> Voyage:
    start = {"mode": "ice", "telegraph": "full-sea-ahead", "aft_bridge": stern_first, **start}
    return Voyage(Plan(ship, start=start, ice=ice))


def _toed_kn(ship: Ship, toe_deg: float) -> float:
    voyage = in_level_ice(ship, 2.3, True, published.ARC7_POD_POWERS_KW[0])
    voyage.order("helm_deg", 0.0)
    voyage.order("pod.port.angle_deg", toe_deg - 180.0)
    voyage.order("pod.stbd.angle_deg", 180.0 - toe_deg)
    voyage.sail(300.0)
    return mean_speed_kn(voyage)


def _into_a_ridge_m(ship: Ship, stern_first: bool, knots: float, keel_m: float) -> float:
    way = -1 if stern_first else 1
    ridge = {"path_m": [[300 * way, -3000], [300 * way, 3000]], "keel_m": keel_m}
    voyage = _voyage(
        ship, {"thickness_m": 0.5, "ridge": [ridge]}, stern_first, speed_kn=way * knots
    )
    voyage.sail(1200.0)
    return voyage.now["distance_m"]


def _out_of_the_grip_m(ship: Ship, swing_deg: float) -> float:
    voyage = _voyage(ship, {"thickness_m": 1.2, "pressure_kn_per_m": 150}, True, telegraph="stop")
    voyage.order("telegraph", "full-sea-ahead")
    for swing in range(16):
        voyage.sail(12.0)
        voyage.order("helm_deg", swing_deg * (-1) ** swing)
    voyage.order("helm_deg", 0.0)
    voyage.sail(400.0)
    return voyage.now["distance_m"]


def _milled_rpm(ship: Ship, mode: str) -> float:
    voyage = _voyage(ship, {"thickness_m": 1.3}, False, mode=mode)
    voyage.sail(590.0)
    return float(voyage.series("pod.port.rpm").min())


def ice_handling() -> Case:
    ship = load_ship("arc7-lng")
    washed, idle = (
        _voyage(ship, {"thickness_m": 1.5}, True, speed_kn=-5, telegraph=order).now[
            "ice.resistance_tf"
        ]
        for order in ("full-sea-ahead", "stop")
    )
    pairs = {
        "Resistance stern first at 5 kn in 1.5 m, pods stopped against working, tf": (idle, washed),
        "Speed in 2.3 m, side pods at 10° against straight, kn": (
            _toed_kn(ship, 10),
            _toed_kn(ship, 0),
        ),
        "Run into a 25 m ridge, from 10 kn against 4 kn, m": tuple(
            _into_a_ridge_m(ship, False, knots, 25) for knots in (10, 4)
        ),
        "Run in 20 minutes at a 16 m ridge, stern against bow first, m": tuple(
            _into_a_ridge_m(ship, stern_first, 2, 16) for stern_first in (True, False)
        ),
        "Run when beset, swinging the pods against not, m": (
            _out_of_the_grip_m(ship, 30),
            _out_of_the_grip_m(ship, 0),
        ),
        "Lowest rpm while milling, Ice against Sea mode": (
            _milled_rpm(ship, "ice"),
            _milled_rpm(ship, "sea"),
        ),
    }
    checks = [
        holds(quantity, first, f"> {second:.1f}", first > second)
        for quantity, (first, second) in pairs.items()
    ]
    explanation = (
        "Each rule of the handling paper, done and not done. The rule is the second of the two. "
        "The paper gives no figures, and the models were built to follow its rules, so these show "
        "only that they do."
    )
    return Case("arc7-ice-handling", "Arc7: handling in ice", explanation, checks, [])
