"""Trials in level ice."""

from simulator.basics.units import KNOT
from simulator.ships.ship import Ship
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.voyage import Voyage

_RUN_UP_S, _MEASURED_S = 900.0, 900.0


def in_level_ice(
    ship: Ship, thickness_m: float, stern_first: bool, power_kw: float, mode: str = "ice"
) -> Voyage:
    """Under way and settled, with this power ordered on each unit."""
    start = {"telegraph": "full-sea-ahead", "mode": mode, "aft_bridge": stern_first}
    voyage = Voyage(Plan(ship, start=start, ice={"thickness_m": thickness_m}))
    for unit in ship.profile.units:
        voyage.order(f"{unit.key}.power_kw", power_kw)
    voyage.order("autopilot.mode", "heading")
    voyage.sail(_RUN_UP_S)
    return voyage


def mean_speed_kn(voyage: Voyage) -> float:
    """Over a stretch that is long enough for the milling to even out."""
    before = voyage.now["distance_m"]
    voyage.sail(_MEASURED_S)
    return (voyage.now["distance_m"] - before) / _MEASURED_S / KNOT


def circle_m(voyage: Voyage, helm_deg: float) -> float | None:
    """The tactical diameter, or None if the ice stops her."""
    before = voyage.now
    voyage.order("helm_deg", helm_deg)
    voyage.sail(4 * 3600.0, "abs(heading_total_deg) >= 180 or ice.beset")
    turned = abs(voyage.now["heading_total_deg"]) >= 180.0
    return abs(voyage.now["east_m"] - before["east_m"]) if turned else None
