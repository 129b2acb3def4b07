"""Thrust that is lost where a propeller's wash strikes the hull or another unit."""

import math

from simulator.physics.basics.constants import WASH_SPREAD
from simulator.physics.basics.maths import clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.propulsion import Unit
from simulator.physics.layout.vessel import Vessel
from simulator.physics.propulsion.jet_path import jet_hit, may_reach
from simulator.physics.propulsion.propeller import jet_speed_squared

# Assumed.
_HULL_SECTOR_COS = math.cos(math.radians(35.0))  # half-width of the hull as a target
_END_ON_AREA = 0.4  # of the disc: what an idle unit shows to a wash along its axis
_EDDY_SPEED = 0.5  # m/s. A slower wash is lost in the eddies about her stern


@kernel
def aim_wash(unit: Unit, cos: float, sin: float) -> None:
    """For a loaded propeller whose axis lies this way. One that takes no power has no wash."""
    pod, propeller = unit.pod, unit.propeller
    way = math.copysign(1.0, propeller.thrust)
    inflow = max(way * propeller.inflow, 0.0)
    pod.axis_x, pod.axis_y = way * cos, way * sin
    pod.wash_speed = math.sqrt(inflow * inflow + abs(jet_speed_squared(propeller))) - inflow
    least_power = 0.5 * abs(propeller.thrust) * pod.wash_speed
    pod.wash_strength = clamp(propeller.torque * unit.drive.speed / (least_power + 1e-9), 0.0, 1.0)
    pod.wash_strength *= min(pod.wash_speed / _EDDY_SPEED, 1.0) ** 2


@kernel
def _hull_hit(unit: Unit) -> float:
    """The passing water follows the hull and takes part of the wash round it."""
    pod = unit.pod
    hit = jet_hit(pod, unit.propeller.diameter, pod.hull_dx, pod.hull_dy, _HULL_SECTOR_COS)
    if hit == 0.0:
        return 0.0
    passing = math.sqrt(pod.flow_x * pod.flow_x + pod.flow_y * pod.flow_y)
    return hit * pod.wash_speed / (pod.wash_speed + passing)


@kernel
def _strike(source: Unit, target: Unit) -> None:
    """Adds what the wash of `source` costs the two, a distance s apart.

    A working target loses 0.75^((s/D)^(2/3)) of its thrust (ABS) within ±atan(0.1 + D/s) of the
    jet's path (DNV-ST-0111), and less where the source is the weaker. An idle one has no thrust to
    lose, but it stands in the jet as the hull does: its drag, ½ A/Ajet of the source's thrust for
    a drag coefficient of 1, is lost to the ship.
    """
    dx, dy, diameter = target.x - source.x, target.y - source.y, source.propeller.diameter
    widest = (dx * dx + dy * dy) * (1.0 + 2.0 * WASH_SPREAD**2) + 2.0 * diameter * diameter
    if not may_reach(source.pod, dx, dy, widest):
        return
    diameters = max(math.sqrt(dx * dx + dy * dy) / diameter, 1e-6)
    spread = WASH_SPREAD + 1.0 / diameters
    hit = jet_hit(source.pod, diameter, dx, dy, 1.0 / math.sqrt(1.0 + spread * spread))
    if hit == 0.0:
        return
    own, other = source.pod, target.pod
    weaker = math.sqrt(other.wash_strength * abs(target.propeller.thrust / source.propeller.thrust))
    struck = hit * math.pow(0.75, math.pow(diameters, 2.0 / 3.0)) / max(weaker, 1.0)
    other.neighbour_loss += (1.0 - other.neighbour_loss) * struck
    along = abs(own.axis_x * other.axis_x + own.axis_y * other.axis_y)
    across = abs(own.axis_x * other.axis_y - own.axis_y * other.axis_x)
    shown = other.side_area * across + _END_ON_AREA * target.propeller.disc_area * along
    jet_area = math.pi * (diameter * (0.5 + WASH_SPREAD * diameters)) ** 2
    blocked = 0.5 * min(shown / jet_area, 1.0) * max(1.0 - weaker, 0.0)
    own.loss += (1.0 - own.loss) * hit * blocked


@kernel
def find_wash_losses(vessel: Vessel, is_pod: int) -> None:
    """Of all pods, or of all shafts. Their washes must have been aimed."""
    for index in range(vessel.unit_count):
        pod = vessel.units[index].pod
        if vessel.units[index].is_pod == is_pod:
            pod.loss = pod.neighbour_loss = pod.on_hull = 0.0
    for index in range(vessel.unit_count):
        source = vessel.units[index]
        if source.is_pod == is_pod and source.pod.wash_strength > 0.0:
            source.pod.on_hull = _hull_hit(source)
            for other in range(vessel.unit_count):
                if other != index and vessel.units[other].is_pod == is_pod:
                    _strike(source, vessel.units[other])
    for index in range(vessel.unit_count):
        pod = vessel.units[index].pod
        if vessel.units[index].is_pod == is_pod:
            kept = (1.0 - pod.neighbour_loss) * (1.0 - pod.hull_loss * pod.on_hull)
            pod.loss = 1.0 - (1.0 - pod.loss) * kept


@kernel
def net_thrust(unit: Unit) -> float:
    """The hull loss includes the ordinary thrust deduction, so the one replaces the other."""
    return unit.thrust * (1.0 - unit.propeller.thrust_deduction * (1.0 - unit.pod.on_hull))
