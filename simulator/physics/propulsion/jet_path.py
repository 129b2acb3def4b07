"""Where a propeller's jet goes when water passes it.

Each slice of the jet runs a distance ξ along the axis through the water, ever more slowly, and
all that time the passing water carries it. For a jet Δ faster than the water, and a flow W across:

    t = (ξ + ξ²/2s) / Δ + ξ³ W / (A³ Δ² D²)

The first term is a round jet's decay, Δ / (1 + ξ/s). The second is the water that a cross flow
mixes into it, and gives the usual one-third power law of a bent jet. Both constants are recalled
from the literature on jets, and were not fitted to any ship.
"""

import math

from simulator.physics.basics.maths import clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.propulsion import Pod

_DECAY_DIAMETERS = 6.0  # s/D
_PENETRATION = 1.6  # A
_SLICES = 12
_STRIDE = 0.25  # of the distance to the target
_FEEBLEST = 1e-3  # m/s


@kernel
def _is_between(pod: Pod, dx: float, dy: float) -> bool:
    bend = pod.axis_x * pod.flow_y - pod.axis_y * pod.flow_x
    past_axis = (pod.axis_y * dx - pod.axis_x * dy) * bend
    short_of_flow = (pod.flow_x * dy - pod.flow_y * dx) * bend
    return past_axis > 0.0 and short_of_flow > 0.0


@kernel
def may_reach(pod: Pod, dx: float, dy: float, widest: float) -> bool:
    """Most targets fail this cheap test. `widest` is at least (distance / edge_cos)²."""
    fourth = (dx * dx + dy * dy) ** 2
    by_axis = max(-(pod.axis_x * dx + pod.axis_y * dy), 0.0)
    by_flow = max(-(pod.flow_x * dx + pod.flow_y * dy), 0.0)
    passing_squared = pod.flow_x * pod.flow_x + pod.flow_y * pod.flow_y
    return (
        by_axis * by_axis * widest >= fourth
        or by_flow * by_flow * widest > fourth * passing_squared
        or _is_between(pod, dx, dy)
    )


@kernel
def _within_reach(pod: Pod, dx: float, dy: float, edge: float, passing: float) -> bool:
    """The path lies between the jet's axis and the way that the water passes."""
    if -(pod.axis_x * dx + pod.axis_y * dy) > edge:
        return True
    if -(pod.flow_x * dx + pod.flow_y * dy) > edge * passing:
        return True
    return _is_between(pod, dx, dy)


@kernel
def jet_hit(pod: Pod, diameter: float, dx: float, dy: float, edge_cos: float) -> float:
    """1 for a jet dead on the target at (dx, dy), falling smoothly to 0 at the target's edge.

    `edge_cos` is the cosine of the angle to that edge, seen from the propeller. A jet that the
    oncoming water has brought to rest presses on nothing.
    """
    squared = dx * dx + dy * dy
    distance, jet = math.sqrt(squared), pod.wash_speed
    passing = math.sqrt(pod.flow_x * pod.flow_x + pod.flow_y * pod.flow_y)
    if jet < _FEEBLEST or not _within_reach(pod, dx, dy, edge_cos * distance, passing):
        return 0.0
    across = abs(pod.axis_x * pod.flow_y - pod.axis_y * pod.flow_x)
    with_jet = pod.axis_x * pod.flow_x + pod.axis_y * pod.flow_y
    square = 0.5 / (_DECAY_DIAMETERS * diameter * jet)
    cube = across / (_PENETRATION**3 * (jet * diameter) ** 2)
    widest_miss = squared * (1.0 - edge_cos * edge_cos)
    run = x = y = best = 0.0
    slowness = 1.0 / jet
    for _ in range(_SLICES):
        run += _STRIDE * distance / (1.0 + passing * slowness)
        age = run * (1.0 / jet + run * (square + run * cube))
        slowness_before, slowness = slowness, 1.0 / jet + run * (2.0 * square + 3.0 * run * cube)
        step_x = -run * pod.axis_x - age * pod.flow_x - x
        step_y = -run * pod.axis_y - age * pod.flow_y - y
        length_squared = step_x * step_x + step_y * step_y + 1e-12
        share = clamp(((dx - x) * step_x + (dy - y) * step_y) / length_squared, 0.0, 1.0)
        miss = (x + share * step_x - dx) ** 2 + (y + share * step_y - dy) ** 2
        if miss < widest_miss:
            depth = (math.sqrt(1.0 - miss / squared) - edge_cos) / (1.0 - edge_cos)
            there = slowness_before + share * (slowness - slowness_before)
            pressing = min(1.0 + there * (2.0 * with_jet + there * passing * passing), 1.0)
            best = max(best, depth * depth * pressing)
        x, y = x + step_x, y + step_y
    return pod.wash_strength * best
