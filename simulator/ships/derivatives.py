"""The coefficients of a hull's side force and turning moment, from her main particulars."""

import math
from typing import Literal

from simulator.physics.layout.hull import Hull
from simulator.ships.calibration import CALIBRATED, Calibration
from simulator.ships.figures import Figures, bounded

Stern = Literal["one-screw", "twin-screw", "pods"]

_KIJIMA = "Kijima 1990"
_YOSHIMURA = "Yoshimura and Masumoto 2012"
_CROSS_FLOW = "Yoshimura, Nakao and Ishibashi 2009"
_DEADWOOD_LIFT, _DEADWOOD_X = 0.6, -0.45  # assumed: per aspect ratio, and in ship lengths
_USUAL_PER_DRAUGHT, _USUAL_PER_BEAM = 17.0, 5.8  # in the middle of the regression's hulls
_DEEPEST = 0.2  # aspect ratio. Beyond it Kijima's parabola would take her yaw damping away


def _for_this_stern(block: float, stern: Stern, fit: Calibration) -> tuple[float, ...]:
    """The share of the deadwood that is lost, and factors on Nr, on CrN and on Xvr + my.

    The regressions count on lift from a deadwood. A podded stern has none. An open stern has
    little, and the fuller it is, the more of that the flow's separation takes.
    """
    if stern == "pods":
        return 1.0, 1.0, 1.0, 1.0
    fuller, twin = bounded(block, 0.5, 0.85) - 0.7, float(stern == "twin-screw")
    return (
        fit.deadwood_lost + fuller * fit.deadwood_lost_per_block + twin * fit.deadwood_lost_twin,
        math.exp(fit.yaw_damping),
        math.exp(fit.cross_n + twin * fit.cross_n_twin),
        math.exp(fit.turning_drag),
    )


def set_derivatives(hull: Hull, coefficients: Figures, stern: Stern, fit: Calibration) -> None:
    take, scale = coefficients.take, 0.5 * hull.density * hull.length**2 * hull.draught
    aspect = 2.0 * hull.draught / hull.length
    fullness = hull.block * hull.beam / hull.length
    surge_added = (hull.surge_mass - hull.mass) / scale
    sway_added = (hull.sway_mass - hull.mass) / scale
    lost, damping, cross_damping, drag = _for_this_stern(hull.block, stern, fit)
    cut = lost * _DEADWOOD_LIFT * aspect
    y_v = cut - 0.8 * (0.5 * math.pi * aspect + 1.4 * fullness)  # the formula runs 25 % high
    y_r = surge_added + 0.5 * fullness + _DEADWOOD_X * cut
    n_v = -aspect + _DEADWOOD_X * cut
    n_r = damping * aspect * (min(aspect, _DEEPEST) - 0.54) + _DEADWOOD_X**2 * cut
    # The regressions take no centre of gravity. One further forward would steady her, were the
    # stern that goes with it not unknown. So the yaw damping gives up what her weight adds.
    n_r += hull.mass / scale * hull.gravity_x / hull.length

    bent = "" if stern == "pods" else f", {CALIBRATED}"
    note = bent or ", less deadwood"
    hull.shallow_damping = take("shallow_damping", 1.0)
    hull.shallow_moment = take("shallow_moment", 1.0)
    hull.astern_resistance = take("astern_resistance", 1.5)
    hull.x_vr = take("x_vr", drag * (1.91 * fullness - 0.08) - sway_added, _YOSHIMURA + bent)
    hull.y_v = take("y_v", y_v, _KIJIMA + note)
    hull.y_r = take("y_r", y_r, _YOSHIMURA + note)
    hull.n_v = take("n_v", n_v, _KIJIMA + note)
    hull.n_r = take("n_r", min(n_r, -0.1 * aspect), _KIJIMA + note)

    per_draught = bounded(hull.length / hull.draught, 13.0, 22.0)
    per_beam = bounded(hull.length / hull.beam, 4.8, 6.9)
    hull.cross_drag = take("cross_drag", 1.848 - 0.0591 * per_draught, _CROSS_FLOW)
    level = 0.0 if stern == "pods" else fit.levelling
    per_draught += level * (_USUAL_PER_DRAUGHT - per_draught)
    per_beam += level * (_USUAL_PER_BEAM - per_beam)
    hull.cross_y = take("cross_y", 0.520 * per_beam - 1.062, _CROSS_FLOW + bent)
    cross_n = cross_damping * (0.0742 * per_draught - 0.297)
    hull.cross_n = take("cross_n", cross_n, _CROSS_FLOW + bent)
