"""How a level bottom close under the keel changes a hull's forces."""

from simulator.physics.jit import kernel
from simulator.physics.state import Hull

_SHALLOWEST = 1.2  # depth over draught, below which the ratios are held


@kernel
def shoaling(draught: float, depth: float) -> float:
    return min(_SHALLOWEST * draught / depth, 1.0)


@kernel
def shallow_ratios(shoaling: float) -> tuple[float, float, float, float, float]:
    """Resistance, Yv, Nv, Nr and cross-flow drag, relative to deep water.

    At 1.2 draughts the first four are ratios measured on tanker models. The last is assumed. The
    powers are chosen so that a tanker's turning circle widens steadily as the water shoals.
    """
    third = shoaling * shoaling * shoaling
    fifth = third * shoaling * shoaling
    return (
        1.0 + 0.16 * fifth,
        1.0 + 3.79 * fifth,
        1.0 + 3.99 * fifth,
        1.0 + 2.0 * fifth * shoaling,
        1.0 + 2.0 * third,
    )


@kernel
def shallow_inertias(hull: Hull) -> tuple[float, float]:
    """Sway mass and yaw inertia. Assumed: at the shallowest, the added mass is three times."""
    more = 2.0 * hull.shoaling**4 * (hull.sway_mass - hull.mass)
    return hull.sway_mass + more, hull.yaw_inertia + more * 0.04 * hull.length**2
