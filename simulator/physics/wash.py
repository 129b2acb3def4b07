"""Thrust that a pod loses when its wash strikes the hull, or another pod's wash strikes it."""

import math

from simulator.physics.constants import WASH_SPREAD
from simulator.physics.jit import kernel
from simulator.physics.propeller import jet_speed_squared
from simulator.physics.state import Pod, Unit

_HULL_SECTOR_COS = math.cos(math.radians(35.0))  # assumed half-width of the hull as a target
_STOPPING_FLOW = 0.5  # assumed share of the jet's speed at which passing water sweeps it all away


@kernel
def aim_wash(unit: Unit) -> None:
    """Sets the wash's direction and strength. Passing water bends the jet and sweeps it away."""
    pod, steering = unit.pod, unit.steering
    squared = jet_speed_squared(unit.propeller)
    jet = math.sqrt(abs(squared))
    passing = math.sqrt(pod.flow_x * pod.flow_x + pod.flow_y * pod.flow_y)
    if _STOPPING_FLOW * jet <= passing:
        pod.wash_strength = 0.0
        return
    push = math.copysign(jet, squared)
    x, y = -push * steering.cos - pod.flow_x, -push * steering.sin - pod.flow_y
    size = max(math.sqrt(x * x + y * y), 1e-12)
    pod.wash_x, pod.wash_y = x / size, y / size
    pod.wash_strength = (1.0 - passing / (_STOPPING_FLOW * jet)) ** 2


@kernel
def _hit(pod: Pod, toward_x: float, toward_y: float, edge_cos: float) -> float:
    """1 for a full-strength wash dead on the target, falling smoothly to 0 at the sector's edge."""
    depth = (pod.wash_x * toward_x + pod.wash_y * toward_y - edge_cos) / (1.0 - edge_cos)
    return pod.wash_strength * depth * depth if depth > 0.0 else 0.0


@kernel
def hull_hit(pod: Pod) -> float:
    return _hit(pod, pod.hull_dx, pod.hull_dy, _HULL_SECTOR_COS)


@kernel
def neighbour_loss(source: Unit, target: Unit) -> float:
    """The share of `target`'s thrust that the wash of `source` takes.

    A distance s downstream it is 0.75^((s/D)^(2/3)) (ABS), within ±atan(0.1 + D/s) of the line
    between the two (DNV-ST-0111). We scale it down where the source is the weaker jet.
    """
    if source.pod.wash_strength == 0.0:
        return 0.0
    dx, dy = target.x - source.x, target.y - source.y
    distance = math.sqrt(dx * dx + dy * dy)
    diameters = distance / source.propeller.diameter
    spread = WASH_SPREAD + 1.0 / diameters
    hit = _hit(source.pod, dx / distance, dy / distance, 1.0 / math.sqrt(1.0 + spread * spread))
    if hit == 0.0:
        return 0.0
    own, other = abs(target.propeller.thrust), abs(source.propeller.thrust)
    strength = 1.0 if other >= own else math.sqrt(other / own)
    return hit * strength * math.pow(0.75, math.pow(diameters, 2.0 / 3.0))
