"""Four-quadrant thrust and torque curves, CT(β) and CQ(β), tabulated for the kernels.

Only the B4-70 at pitch ratio 1.0 was measured in all four quadrants. Any other propeller keeps
its own open-water curves where it drives the ship ahead, and borrows the B4-70's shape elsewhere.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from simulator.basics.arrays import Floats
from simulator.physics.layout.propulsion import CURVE_POINTS
from simulator.ships.tables import columns

ANGLES = np.linspace(-math.pi, math.pi, CURVE_POINTS)
_BLADE_SPEED = 0.7 * math.pi  # at 0.7 of the radius, per nD
_B4_70_FREE_ADVANCE = 1.025  # J of no thrust
_FADE = math.radians(10.0)
_AREA_RATIO, _BLADES = 0.7, 4


@dataclass(frozen=True)
class OpenWater:
    """KT and KQ against the advance ratio J."""

    thrust: Polynomial
    torque: Polynomial

    @property
    def free_advance(self) -> float:
        """The J at which the thrust has gone."""
        roots = map(complex, self.thrust.roots())
        return min(root.real for root in roots if root.real > 0.0 and abs(root.imag) < 1e-9)

    def geared(self, ratio: float) -> "OpenWater":
        """The same propeller turning `ratio` times as fast as its shaft."""
        advance = Polynomial([0.0, 1.0 / ratio])
        return OpenWater(self.thrust(advance) * ratio**2, self.torque(advance) * ratio**3)


def b_series(pitch_ratio: float) -> OpenWater:
    """Oosterveld and van Oossanen (1975), for four blades and an area ratio of 0.7."""

    def polynomial(table: str) -> Polynomial:
        factor, s, t, u, v = columns(table)
        terms = factor * pitch_ratio**t * _AREA_RATIO**u * _BLADES**v
        return Polynomial(np.bincount(s.astype(int), terms))

    return OpenWater(polynomial("propeller-b-series-kt"), polynomial("propeller-b-series-kq"))


def ka4_70(pitch_ratio: float) -> OpenWater:
    """The Wageningen ducted propeller, with its nozzle's thrust."""

    def polynomial(table: str) -> Polynomial:
        factor, t, s = columns(table)
        return Polynomial(np.bincount(s.astype(int), factor * pitch_ratio**t))

    return OpenWater(polynomial("propeller-ka4-70-kt"), polynomial("propeller-ka4-70-kq"))


def b4_70(angles: Floats = ANGLES) -> tuple[Floats, Floats]:
    """van Lammeren and others (1969)."""
    k, thrust_cos, thrust_sin, torque_cos, torque_sin = columns("propeller-b4-70")
    cos, sin = np.cos(np.outer(angles, k)), np.sin(np.outer(angles, k))
    return cos @ thrust_cos + sin @ thrust_sin, cos @ torque_cos + sin @ torque_sin


def four_quadrants(open_water: OpenWater) -> tuple[Floats, Floats]:
    free = math.atan(open_water.free_advance / _BLADE_SPEED)
    b4_free = math.atan(_B4_70_FREE_ADVANCE / _BLADE_SPEED)
    # Stretch the angles so that the borrowed thrust vanishes where this propeller's does.
    half, quarter = math.pi, math.pi / 2
    stretched = np.interp(
        ANGLES,
        [-half, free - half, -quarter, 0.0, free, quarter, half],
        [-half, b4_free - half, -quarter, 0.0, b4_free, quarter, half],
    )
    driving = np.clip(ANGLES, 0.0, free)
    own_share = np.clip(1.0 - np.abs(ANGLES - driving) / _FADE, 0.0, 1.0)
    advance = _BLADE_SPEED * np.tan(driving)
    to_four_quadrants = 8.0 / math.pi / (advance**2 + _BLADE_SPEED**2)
    bollard = CURVE_POINTS // 2
    turning = np.cos(ANGLES) ** 2

    def curve(own: Polynomial, borrowed: Floats, when_locked: float) -> Floats:
        known = own(advance) * to_four_quadrants
        scale = turning * known[bollard] / borrowed[bollard] + (1.0 - turning) * when_locked
        scaled = borrowed * scale
        return np.asarray(scaled + own_share * (known - np.interp(driving, ANGLES, scaled)))

    thrust, torque = b4_70(stretched)
    # A locked propeller drags by its area, and turns its shaft by its pitch.
    pitch = open_water.free_advance / _B4_70_FREE_ADVANCE
    return curve(open_water.thrust, thrust, 1.0), curve(open_water.torque, torque, pitch)
