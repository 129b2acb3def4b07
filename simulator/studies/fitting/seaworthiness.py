"""What keeps a fitted ship a ship, in motions that no trial has shown."""

import math
from itertools import product

import numpy as np

from simulator.basics.arrays import Floats
from simulator.physics.step import run_unobserved
from simulator.run.engine import DivergedError
from simulator.ships.ship import Ship
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.sketch import Sketch

_LEAST_KEPT = 0.25  # of the energy that the water took out of each motion before the fit
# Drift angles to one side, since a hull is symmetric, and the angles whose tangent is rL/U.
_DRIFTS_DEG = (0, 2, 5, 10, 20, 35, 60, 90, 120, 145, 160, 170, 175, 178, 180)
_SPINS_DEG = (-75, -55, -35, -20, -10, -4, 0, 4, 10, 20, 35, 55, 75)
_MOTIONS = [
    (math.cos(spin) * math.cos(drift), math.cos(spin) * math.sin(drift), math.sin(spin))
    for drift, spin in np.radians(list(product(_DRIFTS_DEG, _SPINS_DEG)))
]
_DEEP_M = 1000.0
_HELM_DEG, _PATIENCE_LENGTHS = 35.0, 80.0
_SWINGS = ((1.0, ">= 180"), (-1.0, "<= 160"), (1.0, ">= 180"))
_MOST_CHANGE = 3.0


def energy_taken(ship: Ship) -> Floats:
    """The power that the water takes from her hulls, in each of a round of motions."""
    state = ship.state.copy()
    vessel, motion, taken = state.vessel, state.vessel.motion, []
    vessel.unit_count = vessel.thruster_count = 0
    state.world.water.depth, vessel.windage.side_area, vessel.windage.front_area = (
        _DEEP_M,
        1e-9,
        1e-9,
    )
    speed, force = 0.5 * vessel.hulls[0].service_speed, vessel.total_force
    for ahead, across, spin in _MOTIONS:
        u, v, r = speed * ahead, speed * across, speed * spin / ship.profile.length_m
        motion.u, motion.v, motion.r = u, v, r
        run_unobserved(state, 0)
        taken.append(-(force.x * u + force.y * v + force.n * r))
    return np.array(taken)


def energy_shortfall(ship: Ship, taken_before: Floats) -> float:
    """0 if the water damps every motion well. It passes 1 as some motion begins to feed itself."""
    damped = taken_before > 0.0
    kept = energy_taken(ship)[damped] / taken_before[damped]
    return max(1.0 - float(kept.min(initial=1.0)) / _LEAST_KEPT, 0.0)


def answer_to_helm(ship: Ship) -> float | None:
    """Her tactical diameter in m. None unless helm to each side checks her swing."""
    helm = min(_HELM_DEG, ship.profile.modes["sea"].helm_deg)
    try:
        voyage = Sketch(Plan(ship, sketched=frozenset()))
        patience, across = _PATIENCE_LENGTHS * voyage.lengths_time_s, []
        for side, condition in _SWINGS:
            voyage.order("helm_deg", side * helm)
            if not voyage.sail(patience, f"heading_total_deg {condition}"):
                return None
            across.append(voyage.now["east_m"])
    except DivergedError:
        return None
    return across[0]


def steers_like(ship: Ship, before: Ship) -> bool:
    """Whether she answers her helm, with a circle that is not absurd beside her estimated one."""
    now, then = answer_to_helm(ship), answer_to_helm(before)
    if then is None or then <= 0.0:
        return True
    return now is not None and then / _MOST_CHANGE <= now <= then * _MOST_CHANGE
