"""A fixed fin under the hull."""

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.hull import Hull, Skeg

_PLATE_DRAG = 1.2  # assumed


@kernel
def skeg_force(skeg: Skeg, u: float, v: float, r: float) -> float:
    """The side force over ½ρ: Y = −A w (a |u| + CD |w|), with w = v + x r.

    It stays where it is when she goes astern, so a skeg aft then makes her harder to hold.
    """
    across = v + skeg.x * r
    return -skeg.area * across * (skeg.lift_slope * abs(u) + _PLATE_DRAG * abs(across))


@kernel
def deep_end_force(hull: Hull, u: float, v: float, spin: float) -> tuple[float, float]:
    """Y over ½ρLd and N over ½ρL²d, from the end that has no pods, while it trails."""
    if u * hull.deep_end_x >= 0.0:
        return 0.0, 0.0
    lift = -hull.deep_end_lift * abs(u) * (v + hull.deep_end_x * spin)
    return lift, hull.deep_end_x * lift
