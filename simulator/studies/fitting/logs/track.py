"""A log's positions and headings, in metres on one chart, without its wild fixes."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter

from simulator.areas.geography import Projection
from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE
from simulator.files.errors import InputError
from simulator.studies.fitting.logs.channels import Series
from simulator.studies.fitting.logs.log import Flags

_FASTEST_ACCELERATION = 2.0  # m/s², of any ship
_NORMAL_MEDIAN = 0.6745  # of the size of a normal error, in standard deviations


@dataclass(frozen=True)
class Track:
    north: Series
    east: Series
    heading: Series  # rad, not wrapped
    jumps: Floats  # times at which the position leaps and stays


def track_of(name: str, series: dict[str, Series], remarks: list[str]) -> Track:
    in_metres = series.keys() >= {"north_m", "east_m"}
    keys = ("north_m", "east_m") if in_metres else ("latitude_deg", "longitude_deg")
    first, second = (series[key] for key in keys)
    time, in_first, in_second = np.intersect1d(first.time, second.time, return_indices=True)
    if len(time) < 5:
        raise InputError(f"{name}: has {len(time)} positions, which are too few to fit to.")
    north, east = first.values[in_first], second.values[in_second]
    compass = series["heading_deg"]
    lean = np.zeros(len(time))
    if not in_metres:
        # A fix near the middle of the run, which a wild one cannot be.
        middle = int(np.argsort(north)[len(north) // 2])
        latitude, longitude = float(north[middle]), float(east[middle])
        lean = ((longitude - east + 180.0) % 360.0 - 180.0) * math.sin(latitude * DEGREE)
        metres = Projection(latitude, longitude).to_metres(np.column_stack([east, north]))
        north, east = np.clip(np.nan_to_num(metres), -1e8, 1e8).T
    elif "chart.heading_deg" in series:
        chart = series["chart.heading_deg"]
        lean = np.interp(time, chart.time, np.unwrap(chart.values, period=360.0))
        lean -= np.interp(time, compass.time, np.unwrap(compass.values, period=360.0))
        lean = median_filter((lean + 180.0) % 360.0 - 180.0, 61, mode="reflect")
    sound = ~(_wild(time, north) | _wild(time, east))
    if sound.sum() < max(5, len(sound) // 2):
        raise InputError(f"{name}: its positions leap about, and are not one ship's track.")
    time, north, east, lean = time[sound], north[sound], east[sound], lean[sound]
    steady = ~_swung(compass.values)
    if wild := int((~sound).sum() + (~steady).sum()):
        remarks.append(f"Wild positions and headings are left out: {wild:,}.")
    heading = np.unwrap(compass.values[steady], period=360.0)
    heading += np.interp(compass.time[steady], time, lean)
    return Track(
        Series(time, north),
        Series(time, east),
        Series(compass.time[steady], heading * DEGREE),
        time[1:][_leaps(time, north) | _leaps(time, east)],
    )


def noise_of(series: Series, step: float) -> float:
    """The standard error of a row. A smooth track has next to no third difference."""
    if len(series.time) < 8:
        return 0.0
    interval = float(np.median(np.diff(series.time)))
    slopes = np.diff(series.values) / np.maximum(np.diff(series.time), 0.5 * interval)
    noise = np.median(np.abs(np.diff(slopes, 2))) * interval / (_NORMAL_MEDIAN * math.sqrt(20.0))
    return float(noise * math.sqrt(interval / step))


def _strides(time: Floats, values: Floats) -> tuple[Floats, Floats]:
    """How far each step differs from those round it, and how far it may."""
    intervals = np.maximum(np.diff(time), 1e-3)
    usual = median_filter(np.diff(values) / intervals, 11, mode="mirror")
    strides = np.diff(values) - usual * intervals
    # A receiver that is slower than the logger gives the same fix again, and then a long step.
    spread = max(10.0 * np.median(np.abs(strides)), 2.0 * np.quantile(np.abs(strides), 0.93))
    return strides, 15.0 + spread + _FASTEST_ACCELERATION * intervals**2


def _leaps(time: Floats, values: Floats) -> Flags:
    strides, most = _strides(time, values)
    return np.abs(strides) > most


def _wild(time: Floats, values: Floats) -> Flags:
    """Fixes that leap away and soon come back."""
    strides, most = _strides(time, values)
    offsets = np.append(0.0, np.cumsum(np.where(np.abs(strides) > most, strides, 0.0)))
    return np.asarray(np.abs(offsets - median_filter(offsets, 11, mode="mirror")) > most.min())


def _swung(degrees: Floats) -> Flags:
    """Single headings that lie far from both their neighbours, which lie near each other."""
    turns = (np.diff(degrees) + 180.0) % 360.0 - 180.0
    across = (turns[:-1] + turns[1:] + 180.0) % 360.0 - 180.0
    lone = np.minimum(np.abs(turns[:-1]), np.abs(turns[1:])) > 5.0 + 2.0 * np.abs(across)
    return np.concatenate([[False], lone, [False]])[: len(degrees)]
