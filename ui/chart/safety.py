"""The depth of the safety contour, which is the same on the bridge and in the editor."""

import math

from simulator.ships.profile import ShipProfile


def safety_depth_m(ship: ShipProfile, tide_m: float) -> float:
    """Her draught and a tenth, less the tide, in steps so that the chart is seldom redrawn."""
    return math.ceil(4.0 * (1.1 * ship.deepest_draught_m - tide_m)) / 4.0
