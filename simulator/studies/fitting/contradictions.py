"""Finds measured figures that cannot all be true."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from simulator.basics.arrays import Floats
from simulator.basics.units import KNOT
from simulator.ships.ship import Ship
from simulator.studies.fitting.tolerances import STANDARD_ERRORS, miss
from simulator.studies.fitting.trial_evidence import TrialEvidence

_SLACK = 1.03  # for figures that were read off a drawing
_WORTH_NAMING = 0.25
_MOST_NAMED = 3


def impossible(evidence: TrialEvidence, ship: Ship) -> Iterator[str]:
    """What no track could do, whatever the ship."""
    trial, figures, length = evidence.trial, evidence.measured(ship), ship.profile.whole_length_m
    approach = evidence.plan(ship).approach_kn
    under_way = not trial.thruster_pct and abs(trial.helm_deg or 0.0) <= 45.0
    across = figures.get("tactical_diameter_l", math.inf)
    if under_way and figures.get("transfer_l", 0.0) >= across:
        yield "the transfer must be less than the tactical diameter"
    times = [figures[key] for key in ("time_90_s", "time_180_s", "time_360_s") if key in figures]
    if any(first >= second for first, second in pairwise(times)):
        yield "the times to 90°, 180° and 360° must grow in that order"
    if figures.get("steady_rot_deg_min", 0.0) > _SLACK * figures.get("peak_rot_deg_min", math.inf):
        yield "the steady rate of turn cannot be above the greatest"
    if under_way and figures.get("steady_speed_kn", 0.0) > approach:
        yield f"the steady speed cannot be above the {approach:g} kn of the approach"
    runs = {
        "time_90_s": math.hypot(figures.get("advance_l", 0.0), figures.get("transfer_l", 0.0)),
        "time_180_s": figures.get("tactical_diameter_l", 0.0),
        "time_s": figures.get("track_reach_l", figures.get("head_reach_m", 0.0) / length),
    }
    for key, lengths in runs.items():
        if under_way and lengths * length > _SLACK * approach * KNOT * figures.get(key, math.inf):
            yield f"at {approach:g} kn she cannot run {lengths:.3g} L in {figures[key]:g} s"
    straight = math.hypot(figures.get("head_reach_m", 0.0), figures.get("lateral_deviation_m", 0.0))
    if straight > _SLACK * figures.get("track_reach_l", math.inf) * length:
        yield "the head reach and the deviation take her further than the track reach"


def repeated(trials: Sequence[tuple[TrialEvidence, Ship]]) -> Iterator[str]:
    """The same trial given twice, with figures that differ by more than the tolerance."""

    def conditions(evidence: TrialEvidence, ship: Ship) -> object:
        trial = evidence.trial
        switch = abs(trial.switch_deg or trial.helm_deg or 0.0)
        usual = replace(trial, switch_deg=switch, thruster_pct=trial.thruster_pct or 0.0)
        same = replace(usual, figures={}, length_m=None, loading=ship.profile.loading)
        return replace(same, speed_kn=round(evidence.plan(ship).approach_kn, 1))

    for (one, ship), (other, _) in (
        pair for pair in combinations(trials, 2) if conditions(*pair[0]) == conditions(*pair[1])
    ):
        first, second, length = one.measured(ship), other.measured(ship), ship.profile.length_m
        differing = [
            f"{key} is {first[key]:.4g} and {second[key]:.4g}"
            for key in first
            if abs(miss(key, first[key], second.get(key, first[key]), length)) > STANDARD_ERRORS
        ]
        if differing:
            yield f"{one.title} is given twice, and {', and '.join(differing)}."


def opponents(row: int, names: Sequence[str], pulls: Floats) -> list[str]:
    """The names of what pulls against this miss, the hardest first.

    At the best fit all pulls on the knobs cancel. If the other rows do not take up most of this
    one's, it is the priors that hold it back, and none is named.
    """
    against = -(pulls @ pulls[row]) / (pulls[row] @ pulls[row] or 1.0)
    shares = Counter[str]()
    for other in (other for other in range(len(names)) if other != row):
        shares[names[other]] += against[other]
    opposed = [name for name, share in shares.most_common(_MOST_NAMED) if share > _WORTH_NAMING]
    return opposed if shares.total() > 0.5 else []
