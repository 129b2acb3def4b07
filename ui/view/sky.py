"""The light of the hour and the weather. The sun takes its path of the equinox."""

import math
from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Floats
from simulator.catalogue.signals import Frame
from simulator.ships.figures import bounded

USUAL_LATITUDE = 55.0  # where an area has no origin
# At the sun's altitudes in degrees: the zenith, the horizon, the sunlight and the skylight.
_ALTITUDES = (-14.0, -6.0, 0.0, 6.0, 18.0)
_CLEAR = np.array(
    [
        [(0.02, 0.03, 0.07), (0.08, 0.1, 0.16), (0, 0, 0), (0.12, 0.145, 0.22)],
        [(0.04, 0.07, 0.17), (0.22, 0.21, 0.29), (0, 0, 0), (0.2, 0.22, 0.32)],
        [(0.17, 0.26, 0.45), (0.82, 0.58, 0.45), (0.3, 0.14, 0.06), (0.38, 0.38, 0.47)],
        [(0.24, 0.42, 0.7), (0.86, 0.78, 0.7), (0.55, 0.4, 0.24), (0.52, 0.55, 0.63)],
        [(0.24, 0.47, 0.8), (0.76, 0.84, 0.91), (0.5, 0.47, 0.4), (0.62, 0.66, 0.73)],
    ]
)
_LAMPS_FROM_DEG, _LAMPS_IN_FOG_M = 2.0, 2000.0


@dataclass(frozen=True)
class Sky:
    sun: Floats  # toward it: north, east and up
    zenith: Floats
    horizon: Floats
    sunlight: Floats
    skylight: Floats
    cloud: float  # from 0 to 1
    darkness: float
    visibility_m: float
    is_day: bool

    @property
    def is_foggy(self) -> bool:
        return self.visibility_m < _LAMPS_IN_FOG_M

    @property
    def lamps_lit(self) -> bool:
        return self.is_foggy or not self.is_day

    @property
    def extinction(self) -> float:
        """For each metre. At the visibility, 5 % of a contrast is left (Koschmieder)."""
        return 3.0 / self.visibility_m


def sky_of(frame: Frame, latitude_deg: float) -> Sky:
    hour, latitude = (
        math.radians(15.0 * (frame["time_of_day_h"] - 12.0)),
        math.radians(latitude_deg),
    )
    sun = np.array(
        [-math.sin(latitude) * math.cos(hour), -math.sin(hour), math.cos(latitude) * math.cos(hour)]
    )
    altitude, visibility = math.degrees(math.asin(sun[2])), frame["order.weather.visibility_m"]
    step = float(np.interp(altitude, _ALTITUDES, range(len(_ALTITUDES))))
    below = min(int(step), len(_ALTITUDES) - 2)
    colours = _CLEAR[below] + (step - below) * (_CLEAR[below + 1] - _CLEAR[below])
    murk = max(1.3 - visibility / 7000.0, (frame["order.weather.wind_kn"] - 22.0) / 20.0)
    overcast = bounded(max(murk, frame["order.weather.snow"]), 0.0, 1.0)
    grey = colours[1].mean() * np.outer((0.75, 0.92, 0.08, 1.05), (0.95, 1.0, 1.06))
    zenith, horizon, sunlight, skylight = colours + overcast * (grey - colours)
    darkness = bounded((1.0 - altitude) / 9.0, 0.0, 1.0)
    is_day = altitude >= _LAMPS_FROM_DEG
    return Sky(sun, zenith, horizon, sunlight, skylight, overcast, darkness, visibility, is_day)
