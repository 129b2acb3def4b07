"""Where on the earth a point of the chart lies, and how the chart's north leans there.

The stereographic projection of the ellipsoid goes by way of the conformal latitude χ (Snyder 1987).
For a point at a distance ρ and an angle c = 2 atan(ρ / 2R) from the origin:

    sin χ = cos c sin χ0 + north sin c cos χ0 / ρ
    tan(γ/2) = tan(Δλ/2) sin((χ + χ0)/2) / cos((χ − χ0)/2),   for the convergence γ
"""

import math

from simulator.physics.basics.constants import ECCENTRICITY_SQUARED
from simulator.physics.basics.maths import clamp, shortest_turn
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.basic import Lean
from simulator.physics.layout.chart import CONFORMAL, SINUSOIDAL, Globe

_ECCENTRICITY = math.sqrt(ECCENTRICITY_SQUARED)
_SAME_LEAN = 5.0  # m, over which it changes by a thousandth of a degree at most


@kernel
def _flattening_term(latitude: float) -> float:
    return _ECCENTRICITY * math.atanh(_ECCENTRICITY * math.sin(latitude))


@kernel
def conformal_latitude(latitude: float) -> float:
    return math.atan(math.sinh(math.asinh(math.tan(latitude)) - _flattening_term(latitude)))


@kernel
def _on_the_sphere(globe: Globe, north: float, east: float) -> tuple[float, float]:
    """The conformal latitude, and the longitude from the origin's."""
    cos, sin = math.cos(globe.conformal_latitude), math.sin(globe.conformal_latitude)
    diameter = 2.0 * globe.normal_radius * math.cos(globe.latitude) / cos
    north, east = north / diameter, east / diameter
    squared = north * north + east * east
    up = ((1.0 - squared) * sin + 2.0 * north * cos) / (1.0 + squared)
    across = math.atan2(2.0 * east, (1.0 - squared) * cos - 2.0 * north * sin)
    return math.asin(clamp(up, -1.0, 1.0)), across


@kernel
def locate(globe: Globe, north: float, east: float) -> tuple[float, float]:
    """Latitude and longitude."""
    if globe.projection == CONFORMAL:
        latitude, across = _on_the_sphere(globe, north, east)
        isometric = math.asinh(math.tan(latitude))
        for _ in range(3):
            latitude = math.atan(math.sinh(isometric + _flattening_term(latitude)))
    else:
        latitude = globe.latitude + north / globe.meridian_radius
        across = east / (globe.normal_radius * math.cos(latitude))
    return latitude, shortest_turn(globe.longitude + across)


@kernel
def follow_lean(globe: Globe, lean: Lean, north: float, east: float) -> None:
    if abs(north - lean.north) + abs(east - lean.east) < _SAME_LEAN:
        return
    lean.north, lean.east = north, east
    if globe.projection == CONFORMAL:
        latitude, across = _on_the_sphere(globe, north, east)
        mean, half = 0.5 * (latitude + globe.conformal_latitude), 0.5 * across
        slope = math.tan(half) * math.sin(mean) / math.cos(latitude - mean)
        lean.convergence = 2.0 * math.atan(slope)
    elif globe.projection == SINUSOIDAL:
        latitude = globe.latitude + north / globe.meridian_radius
        lean.shear = math.tan(latitude) * east / globe.meridian_radius


@kernel
def _sheared(angle: float, shear: float) -> float:
    if shear == 0.0:
        return angle
    cos, sin = math.cos(angle), math.sin(angle)
    return angle + math.atan(shear * cos * cos / (1.0 + shear * sin * cos))


@kernel
def to_true(lean: Lean, on_chart: float) -> float:
    """Whole turns are kept."""
    return _sheared(on_chart, lean.shear) + lean.convergence


@kernel
def to_chart(lean: Lean, true: float) -> float:
    return _sheared(true - lean.convergence, -lean.shear)
