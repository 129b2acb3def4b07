"""A pod's strut and body, and the part of the hull that its wash can strike."""

import math

from simulator.basics.units import PERCENT
from simulator.physics.layout.hull import Hull
from simulator.physics.layout.propulsion import Unit
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.ships.figures import Figures, bounded
from simulator.ships.schema import HullTable, PodTable

_WASH_TARGET = 0.08  # assumed: ship lengths ahead of a pod, where the stern meets its depth
_DEEP_END_X = 0.45  # assumed, in ship lengths from midship
_LIFT_CENTRE = 0.87  # assumed: of the way from midship to the pods
_STRUT_LIFT = 2.5  # per radian: Fujii's formula at an assumed aspect ratio of 1.5
GREATEST_HULL_LOSS = 0.5  # Tulchinsky 2020
RACE_FORCE = 9.1  # scripts/fit_ships.py repeats the fit


def build_pod(unit: Unit, table: PodTable, figures: Figures, hull: Hull) -> None:
    """A nozzle turns all the water that goes through it, and hangs on a slender leg."""
    take, size, ducted = figures.take, unit.propeller.diameter**2, table.propeller == "ka4-70"
    unit.is_pod = 1
    fill(
        unit.pod,
        strut_area=take("strut_area_m2", (0.3 if ducted else 1.0) * size),
        side_area=take("side_area_m2", (1.0 if ducted else 1.5) * size),
        strut_lift=take("strut_lift", _STRUT_LIFT, "Fujii's formula"),
        fin_force=take("fin_force", 2.0, "momentum theory") if ducted else take("fin_force", 0.5),
        race_force=take("race_force", RACE_FORCE, "fitted to a cruise ship's turning circle"),
        straightening=take("straightening", 0.55),
    )
    loss = take("hull_loss_pct", GREATEST_HULL_LOSS / PERCENT, "Tulchinsky 2020")
    place_hull_for_wash(unit, hull, PERCENT * loss)


def place_hull_for_wash(unit: Unit, hull: Hull, loss: float) -> None:
    inboard = -math.copysign(_WASH_TARGET * hull.length, unit.x)
    fill(unit.pod, hull_loss=loss, hull_dx=inboard, hull_dy=-unit.y)


def build_deep_end(state: State, table: HullTable, figures: Figures) -> None:
    """A podded hull's estimates are those of a trailing end with no deadwood.

    When her pods lead, the other end trails, and that one is deep. Its lift brings the centre of
    the hull's own back to just short of the pods, as a tractor tug's skeg is sized to do.
    """
    hull = state.vessel.hulls[0]
    lever = sum(unit.x for unit in state.units) / len(state.units) / hull.length
    hull.deep_end_x = -math.copysign(_DEEP_END_X, lever)
    podded = all(unit.is_pod for unit in state.units) and not table.double_ended
    if podded or table.deep_end_lift is not None:
        centre = _LIFT_CENTRE * abs(lever)
        usual = (centre * hull.y_v - hull.n_v) / (centre + _DEEP_END_X)
        hull.deep_end_lift = figures.take("deep_end_lift", bounded(float(usual), 0.0, 1.0))
