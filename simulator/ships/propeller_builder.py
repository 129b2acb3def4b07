"""Chooses a propeller that takes its motor's power at the service speed."""

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import Polynomial

from simulator.basics.arrays import Floats
from simulator.basics.roots import root_between
from simulator.basics.units import KILO, RPM
from simulator.physics.layout.propulsion import Propeller
from simulator.ships.figures import Figures, bounded
from simulator.ships.pitch_builder import build_pitch
from simulator.ships.propeller_curves import (
    ANGLES,
    OpenWater,
    b4_70,
    b_series,
    four_quadrants,
    ka4_70,
)
from simulator.ships.schema import PodTable, ShaftTable, ThrustCurveTable, UnitTable

_SERVICE_LOAD = 0.9  # assumed share of the rated power, at rated rpm and service speed
_LOWEST_PITCH, _HIGHEST_PITCH = 0.5, 1.4  # the series' range
_LOWEST_GEAR, _HIGHEST_GEAR = 0.4, 2.5
_MOST_OVERLOAD = 50.0  # times the rated power, taken at the bollard at rated rpm


class MismatchError(Exception):
    """No propeller of this size can take this power at this rpm."""


def build_propeller(
    propeller: Propeller, table: PodTable | ShaftTable, figures: Figures, design_inflow: float
) -> None:
    """Its diameter is already set."""
    diameter = propeller.diameter
    propeller.disc_area = math.pi * diameter**2 / 4.0
    ducted = isinstance(table, ShaftTable) and table.steering == "nozzle"
    kind = figures.take("propeller", "ka4-70" if ducted else "b-series")
    series = ka4_70 if kind == "ka4-70" else b_series
    if table.thrust_curve is not None:
        thrust, torque = four_quadrants(_measured(table.thrust_curve))
    elif kind == "b4-70":
        thrust, torque = b4_70()
    elif table.pitch_ratio is not None:
        thrust, torque = four_quadrants(_pitched(series, table.pitch_ratio))
    else:
        thrust, torque = four_quadrants(
            _matched(series, table, diameter, figures, design_inflow, propeller.density)
        )
    blade_speed = 0.35 * table.rpm * RPM * diameter
    load = 0.5 * propeller.density * blade_speed**2 * propeller.disc_area * diameter
    bollard_kw = np.interp(0.0, ANGLES, torque) * load * table.rpm * RPM / KILO
    if bollard_kw > _MOST_OVERLOAD * table.power_kw:
        raise MismatchError("high")
    propeller.thrust_curve[:] = thrust
    propeller.torque_curve[:] = torque
    propeller.pitch.actual = 1.0
    if isinstance(table, ShaftTable) and table.controllable:
        build_pitch(propeller, table, figures)
    else:
        propeller.thrust_curve[:] = _backing(thrust, figures.take("backing_factor", 1.0))


def thrust_at(propeller: Propeller, inflow: float, speed: float) -> float:
    """As the kernel has it. Reading a ship must not wait for the kernels to compile."""
    blade_speed = 0.35 * speed * propeller.diameter
    coefficient = np.interp(math.atan2(inflow, blade_speed), ANGLES, propeller.thrust_curve)
    pressure = 0.5 * propeller.density * (inflow**2 + blade_speed**2)
    return float(coefficient * pressure * propeller.disc_area)


def _pitched(series: Callable[[float], OpenWater], pitch: float) -> OpenWater:
    """Beyond the series' range, the nearest of the series turns faster or slower in its place."""
    nearest = bounded(pitch, _LOWEST_PITCH, _HIGHEST_PITCH)
    return series(pitch) if pitch == nearest else series(nearest).geared(pitch / nearest)


def _backing(thrust: Floats, factor: float) -> Floats:
    """Scales the thrust astern. It fades in as the shaft begins to turn that way."""
    share = np.clip(-5.0 * np.cos(ANGLES), 0.0, 1.0) * (thrust < 0.0)
    return np.asarray(thrust * (1.0 + (factor - 1.0) * share))


def _measured(table: ThrustCurveTable) -> OpenWater:
    """The torque is that of the series propeller whose thrust ends at the nearest advance."""
    thrust = Polynomial([table.k0, table.k1, table.k2]).trim()
    free_advance = OpenWater(thrust, thrust).free_advance
    pitches = np.linspace(_LOWEST_PITCH, _HIGHEST_PITCH, 10)
    pitch = np.interp(free_advance, [b_series(each).free_advance for each in pitches], pitches)
    similar = b_series(float(pitch))
    similar = similar.geared(free_advance / similar.free_advance)
    return OpenWater(thrust, similar.torque * (table.k0 / similar.thrust(0.0)))


def _matched(
    series: Callable[[float], OpenWater],
    table: UnitTable,
    diameter: float,
    figures: Figures,
    inflow: float,
    density: float,
) -> OpenWater:
    turns = table.rpm / 60.0
    advance = inflow / (turns * diameter)
    torque = _SERVICE_LOAD * table.power_kw * KILO / (table.rpm * RPM)
    wanted = torque / (density * turns**2 * diameter**5)

    def surplus(curves: OpenWater) -> float:
        # The polynomials mean nothing past the end of the thrust.
        return float(curves.torque(advance)) - wanted if advance < curves.free_advance else -wanted

    finest, coarsest = series(_LOWEST_PITCH), series(_HIGHEST_PITCH)
    if surplus(finest) <= 0.0 <= surplus(coarsest):
        pitch = root_between(lambda pitch: surplus(series(pitch)), _LOWEST_PITCH, _HIGHEST_PITCH)
        figures.note("pitch_ratio", pitch, "takes 90 % of the power at the service speed")
        return series(pitch)

    nearest = finest if surplus(finest) > 0.0 else coarsest
    if not surplus(nearest.geared(_LOWEST_GEAR)) < 0.0 < surplus(nearest.geared(_HIGHEST_GEAR)):
        raise MismatchError("high" if nearest is finest else "low")
    gear = root_between(lambda gear: surplus(nearest.geared(gear)), _LOWEST_GEAR, _HIGHEST_GEAR)
    figures.note(
        "pitch_ratio",
        gear * (_LOWEST_PITCH if nearest is finest else _HIGHEST_PITCH),
        "WARNING: outside the series, so check the diameter, the power and the rpm",
    )
    return nearest.geared(gear)
