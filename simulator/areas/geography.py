"""Between metres from an area's origin and WGS 84.

The projection is stereographic, so shapes and angles are true. Areas of format 1 were drawn on a
sinusoidal one, and keep it. On both, the chart's north leans from true north away from the origin's
meridian: by a quarter of a degree 10 km from an origin at 71° N.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from simulator.areas.north import North
from simulator.basics.arrays import Floats
from simulator.physics.basics.constants import ECCENTRICITY_SQUARED, EQUATOR_RADIUS

if TYPE_CHECKING:
    from pyproj import Proj

_NUDGE_DEG = 1e-5


@lru_cache(maxsize=8)
def _stereographic(latitude_deg: float, longitude_deg: float) -> "Proj":
    from pyproj import Proj  # slow to import, and the open sea does without it

    return Proj(proj="stere", lat_0=latitude_deg, lon_0=longitude_deg, ellps="WGS84")


@dataclass(frozen=True)
class Projection:
    latitude_deg: float
    longitude_deg: float
    conformal: bool = True

    @property
    def radii(self) -> tuple[float, float]:
        """Of the meridian, and across it."""
        # Even the last bit matters here: it can tip the choice of a GeoJSON file's origin.
        sine = math.sin(math.radians(self.latitude_deg))
        root = math.sqrt(1.0 - ECCENTRICITY_SQUARED * sine**2)
        return EQUATOR_RADIUS * (1.0 - ECCENTRICITY_SQUARED) / root**3, EQUATOR_RADIUS / root

    def to_metres(self, degrees: Floats) -> Floats:
        """From rows of longitude and latitude to rows of north and east."""
        if self.conformal:
            project = _stereographic(self.latitude_deg, self.longitude_deg)
            east, north = project(degrees[:, 0], degrees[:, 1])
            return np.column_stack([north, east])
        meridian, normal = self.radii
        across = np.radians((degrees[:, 0] - self.longitude_deg + 180.0) % 360.0 - 180.0)
        north = meridian * np.radians(degrees[:, 1] - self.latitude_deg)
        return np.column_stack([north, normal * np.cos(np.radians(degrees[:, 1])) * across])

    def to_degrees(self, north: float, east: float) -> tuple[float, float]:
        """Latitude and longitude."""
        if self.conformal:
            project = _stereographic(self.latitude_deg, self.longitude_deg)
            longitude, latitude = project(east, north, inverse=True)
            return latitude, longitude
        meridian, normal = self.radii
        latitude = self.latitude_deg + math.degrees(north / meridian)
        across = math.degrees(east / (normal * math.cos(math.radians(latitude))))
        return latitude, math.remainder(self.longitude_deg + across, 360.0)

    def north_at(self, place: Sequence[float]) -> North:
        """From the ways that the parallel and the meridian run there."""
        latitude, longitude = self.to_degrees(place[0], place[1])
        nudges = np.array([(0, 0), (1, 0), (0, 1)]) * _NUDGE_DEG
        here, *others = self.to_metres(nudges + np.array([longitude, latitude])) @ np.array([1, 1j])
        east, north = np.angle(np.array(others) - here).tolist()
        convergence = math.pi / 2 - east
        return North(convergence, -math.tan(north + convergence))

    def true_bearing(self, place: Sequence[float], chart_deg: float) -> float:
        return self.north_at(place).true(chart_deg)

    def chart_bearing(self, place: Sequence[float], true_deg: float) -> float:
        return self.north_at(place).on_chart(true_deg)


def position_text(latitude: float, longitude: float) -> str:
    """As a navigator writes it: 47°16.500′N 122°24.750′W."""

    def part(degrees: float, digits: int, sides: str) -> str:
        whole, thousandths = divmod(round(abs(degrees) * 60_000), 60_000)
        return f"{whole:0{digits}}°{thousandths / 1000:06.3f}′{sides[degrees < 0]}"

    return f"{part(latitude, 2, 'NS')}  {part(longitude, 3, 'EW')}"
