"""What wash costs a ship, by the kernels run as plain Python: reading a ship compiles nothing."""

import math
from functools import lru_cache
from types import SimpleNamespace
from typing import NamedTuple, cast

from simulator.physics.basics.constants import WASH_SPREAD
from simulator.physics.layout.propulsion import Unit
from simulator.physics.layout.vessel import Vessel
from simulator.physics.propulsion.double_ender import shaft_at_either_end, wash_between_shafts
from simulator.physics.propulsion.pod import load_pod, pod_force
from simulator.physics.propulsion.wash import find_wash_losses
from simulator.physics.state import State

POLAR_STEP_DEG = 5


class _Place(NamedTuple):
    """All of a pod that its wash at rest depends on."""

    x: float
    y: float
    diameter: float
    side_area: float
    hull_loss: float
    hull_dx: float
    hull_dy: float

    @classmethod
    def of(cls, unit: Unit) -> "_Place":
        pod = unit.pod
        hull = pod.hull_loss, pod.hull_dx, pod.hull_dy
        return cls(*map(float, (unit.x, unit.y, unit.propeller.diameter, pod.side_area, *hull)))

    def idle(self) -> SimpleNamespace:
        """Stands in for the record, whose fields Python is slow to reach."""
        disc = math.pi * self.diameter**2 / 4.0
        propeller = SimpleNamespace(diameter=self.diameter, disc_area=disc, thrust=1.0)
        still = {"flow_x": 0.0, "flow_y": 0.0, "wash_speed": 1.0, "wash_strength": 0.0}
        pod = SimpleNamespace(axis_x=1.0, axis_y=0.0, **still, **self._asdict())
        return SimpleNamespace(is_pod=1, x=self.x, y=self.y, propeller=propeller, pod=pod)


def thrust_kept(unit: Unit, units: list[Unit]) -> tuple[float, ...]:
    """The share that a pod keeps at each angle, at rest, with the others idle and fore and aft."""
    if not unit.is_pod:
        return ()
    others = [each for each in units if each.is_pod and (each.x, each.y) != (unit.x, unit.y)]
    return _polar(tuple(_Place.of(each) for each in (unit, *others)))


@lru_cache(maxsize=32)
def _polar(places: tuple[_Place, ...]) -> tuple[float, ...]:
    units = [place.idle() for place in places]
    vessel, pod = cast(Vessel, SimpleNamespace(units=units, unit_count=len(units))), units[0].pod
    pod.wash_strength, kept = 1.0, []
    for angle in map(math.radians, range(0, 360, POLAR_STEP_DEG)):
        pod.axis_x, pod.axis_y = math.cos(angle), math.sin(angle)
        find_wash_losses(vessel, 1)
        kept.append(round(1.0 - pod.loss, 3))
    return tuple(kept)


def wash_sectors(unit: Unit, units: list[Unit]) -> tuple[tuple[float, float], ...]:
    """The angles, in degrees, between which a pod that pushes ahead washes each other pod."""
    sectors = []
    for other in units:
        dx, dy = unit.x - other.x, unit.y - other.y
        if unit.is_pod and other.is_pod and (dx or dy):
            half = math.atan(WASH_SPREAD + unit.propeller.diameter / math.hypot(dx, dy))
            middle = math.atan2(dy, dx)
            sectors.append((math.degrees(middle - half), math.degrees(middle + half)))
    return tuple(sectors)


def lost_under_way(state: State) -> float:
    """The thrust in N that units at her bow cost her, at rated rpm and service speed.

    They are in no wake, they wash her hull and the units aft, and a shaft there runs astern.
    """
    if all(unit.x <= 0.0 for unit in state.units):
        return 0.0
    trial = state.copy()
    vessel, astern = trial.vessel, trial.copy()
    counted = 0.0
    for each in (trial, astern):
        each.vessel.motion.u = vessel.hulls[0].service_speed
        for unit in each.units:
            unit.drive.speed, unit.propeller.pitch.actual = unit.drive.rated_speed, 1.0
    for unit in astern.units:
        unit.x, unit.faces_aft = -abs(unit.x), 0
        _load(unit, astern.vessel)
        counted += unit.propeller.thrust * (1.0 - unit.propeller.thrust_deduction)
    for unit in trial.units:
        _load(unit, vessel)
    find_wash_losses(vessel, 1)
    for unit in trial.units:
        if unit.is_pod:
            pod_force(unit)
    if vessel.hulls[0].double_ended:
        wash_between_shafts(vessel)
    return float(counted - sum(unit.force.x for unit in trial.units))


def _load(unit: Unit, vessel: Vessel) -> None:
    if unit.is_pod:
        load_pod(unit, vessel.motion)
    else:
        shaft_at_either_end(unit, vessel.motion, 0.0)
