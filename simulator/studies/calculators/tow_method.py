"""Towing alongside, by the method of a Ukrainian study of safe towing on the hip."""

import math
from dataclasses import dataclass

from simulator.basics.units import KNOT
from simulator.ships.barge_builder import SHOULDER
from simulator.ships.ship import Ship


@dataclass(frozen=True)
class Holding:
    """What it takes to keep a straight course at one speed."""

    speed_kn: float
    thrust_tf: float
    moment_tf_m: float
    rudder_force_kgf: float
    helm_deg: float | None  # positive to starboard; None where no helm would hold her


class PaperMethod:
    """x counts from the tug's stern. y counts as the paper has it, and `lever_m` from her keel."""

    def __init__(self, ship: Ship, constant: float) -> None:
        vessel, file = ship.state.vessel, ship.file
        assert file.barge is not None
        tug, barge = vessel.hulls[0], vessel.hulls[1]
        tug_volume, barge_volume = tug.mass / tug.density, barge.mass / tug.density
        volume = tug_volume + barge_volume
        offset = vessel.lashing.barge_ahead + SHOULDER * tug.length - 0.5 * barge.length
        tug_lcg, barge_lcg = (0.5 * hull.length + hull.gravity_x for hull in (tug, barge))
        self.centre_x_m = float((barge_lcg + offset) * barge_volume + tug_lcg * tug_volume) / volume
        self.lever_m = float(0.5 * (barge.beam + tug.beam) * barge_volume / volume)
        self.centre_y_m = float(self.lever_m + 0.5 * tug.beam * tug_volume / volume)
        self.section_m2 = sum(
            hull.beam_m * hull.draught_m * (hull.midship_coefficient or 1.0)
            for hull in (file.hull, file.barge)
        )
        self.toe_in_deg = math.degrees(math.atan2(self.centre_y_m, self.centre_x_m))
        self._constant, self._side = constant, float(vessel.lashing.side)
        area = 0.0194 * ship.profile.whole_length_m * max(tug.draught, barge.draught) + 2.1874
        self._rudder = (1.14 - 0.6 * tug.block) * area * 1.3498

    def holding(self, speed_kn: float) -> Holding:
        """T = S v² / K,   N = T y,   YR = N / x,   YR = rudder · (4.252 + 0.562 v)² sin 2δ."""
        thrust = self.section_m2 * speed_kn**2 / self._constant
        moment = thrust * self.centre_y_m
        force = 1000.0 * moment / self.centre_x_m
        sine = force / (self._rudder * (4.252 + 0.562 * speed_kn * KNOT * 60.0) ** 2)
        helm = -self._side * math.degrees(math.asin(sine)) / 2.0 if sine <= 1.0 else None
        return Holding(speed_kn, thrust, moment, force, helm)
