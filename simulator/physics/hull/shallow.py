"""How a level bottom close under the keel changes a hull's forces, and a screw's walk astern.

These ratios to deep water were measured on tanker models: at 2 draughts on Esso Osaka (Kijima and
others 1984), and at 1.5 and 1.2 on KVLCC2 (Nguyen, Nguyen and Yoon 2020). We have them at second
hand. Our power laws are in brackets.

    h/d     2.0            1.5            1.2
    Yv      1.01 (1.11)    1.89 (1.79)    4.79 (4.79)
    Nv      1.73 (1.60)    2.61 (2.75)    4.99 (4.99)
    Nr      0.97 (1.02)    1.22 (1.18)    2.0 to 4.1 (2.1)

Nv grows first, so a ship is hardest to check at middling depths.
"""

import math

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.hull import Hull

_SHALLOWEST = 1.2  # depth over draught, below which the ratios are held
_MOST_WALK_TO_GROW = 0.1  # of the thrust


@kernel
def shoaling(draught: float, depth: float) -> float:
    return min(_SHALLOWEST * draught / depth, 1.0)


@kernel
def shallow_ratios(shoaling: float) -> tuple[float, float, float, float, float]:
    """Yv, Nv, Nr, cross-flow drag and the higher MMG terms, relative to deep water.

    The last two are chosen so that a tanker's circle widens by about a fifth at 1.5 draughts and
    by two thirds at 1.2, as Esso Osaka's did (Crane 1979, as recalled).
    """
    third = shoaling * shoaling * shoaling
    fourth = third * shoaling
    return (
        1.0 + 3.79 * third * fourth,
        1.0 + 3.99 * (0.3 * third + 0.7 * fourth),
        1.0 + 1.1 * fourth * fourth,
        1.0 + 3.3 * third,
        1.0 + 8.0 * third,
    )


@kernel
def own_shallow_ratios(hull: Hull) -> tuple[float, float, float, float, float]:
    """The same ratios, for a hull that feels the bottom more or less than a tanker does."""
    y_v, n_v, n_r, cross, higher = shallow_ratios(hull.shoaling)
    damping = hull.shallow_damping
    return (
        1.0 + damping * (y_v - 1.0),
        1.0 + hull.shallow_moment * (n_v - 1.0),
        1.0 + damping * (n_r - 1.0),
        1.0 + damping * (cross - 1.0),
        1.0 + damping * (higher - 1.0),
    )


@kernel
def shallow_inertias(hull: Hull) -> tuple[float, float]:
    """Sway mass and yaw inertia. The added mass follows Li and Wu (1990) for a tanker."""
    more = 2.2 * hull.shoaling**3 * (hull.sway_mass - hull.mass)
    return hull.sway_mass + more, hull.yaw_inertia + more * 0.04 * hull.length**2


@kernel
def shallow_walk(walk: float, shoaling: float) -> float:
    """The side force astern as a share of the thrust, from that in deep water.

    The wash cannot escape under the keel, so it runs forward along one quarter and presses on it.
    Esso Osaka swung further in her stops as the water shoaled (Crane 1979). We found no figures for
    the force. The law is chosen so that the swing grows steadily although the hull's damping does.
    """
    second = shoaling * shoaling
    growing = math.copysign(min(abs(walk), _MOST_WALK_TO_GROW), walk)
    return walk + growing * second * (2.0 + 7.0 * second * second)
