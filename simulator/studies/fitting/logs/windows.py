"""Cuts a log into short windows. An unstable ship strays without limit in a long one."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial

from simulator.basics.arrays import Floats
from simulator.basics.units import KNOT
from simulator.files.errors import InputError
from simulator.ships.profile import ShipProfile
from simulator.studies.fitting.logs.log import Flags, Log, stretches
from simulator.studies.fitting.logs.plausibility import top_speed
from simulator.studies.fitting.logs.setting import PIVOT, Setting

MOST_WINDOWS = 16
# Times are in the time that she takes to run her own length.
WINDOW, SHORTEST = 6.0, 1.5
_STRIDE = 2.0
_STEP = 0.05
_SMOOTHING = 0.6  # to each side of a window's start
_WAY_ERROR = 0.005  # of her speed: noise is smoothed until it leaves no more than this
_CHECKS = 8  # places in a window at which she is compared with the log
_ALIKE = 0.25


@dataclass(frozen=True, eq=False)
class Start:
    place: complex
    heading: float
    way: complex  # ahead + i to starboard, as the positions have it
    rate: float
    doubts: Floats  # from noise: of north, east, heading, u, v and r


@dataclass(frozen=True, eq=False)
class Window:
    rows: slice
    times: Floats  # of its steps
    # Means over each of its parts, from the rows of the log and from the steps of a replay.
    of_rows: Floats
    of_steps: Floats
    start: Start
    weight: float


def pace_of(log: Log, ship: ShipProfile) -> float:
    """The seconds that she takes to run her length, or less if her propellers are strong."""
    share = np.abs(log.rpm[log.usable]).max() / max(unit.rpm for unit in ship.units)
    driven = max(0.5 * share, 0.25) * ship.service_speed_kn * KNOT
    return float(ship.whole_length_m / max(top_speed(log), driven))


def windows_of(
    log: Log, usable: Flags, pace: float, setting: Setting, length: float
) -> list[Window]:
    size = max(round(WINDOW * pace / log.step), 2 * _CHECKS)
    spans = []
    for stretch in stretches(usable):
        rows = stretch.stop - stretch.start
        if rows >= max(SHORTEST * pace / log.step, _CHECKS + 1):
            spare = max(rows - size, 0)
            starts = np.linspace(0, spare, math.ceil(spare * WINDOW / (_STRIDE * size)) + 1)
            spans += [
                (stretch, slice(start, start + min(size, rows)))
                for start in (stretch.start + starts.astype(int)).tolist()
            ]
    if not spans:
        raise InputError(
            f"{log.name}: is too short for a ship of her length. A fit needs an unbroken "
            f"{SHORTEST * pace:.0f} s or more."
        )
    chosen, weights = _varied(log, [rows for _, rows in spans], pace)
    pivot = PIVOT * length - setting.aerial
    reach = _reach(log, pace, length)
    return [
        _window(
            log, spans[index][1], pace, weight, _start(log, *spans[index], reach, setting, pivot)
        )
        for index, weight in zip(chosen, weights, strict=True)
    ]


def _varied(log: Log, spans: list[slice], pace: float) -> tuple[list[int], Floats]:
    """Those that differ most. Ten laps of one circle tell little more than one."""
    signs = [
        log.rate * pace / 0.3,
        np.clip(log.helm, -60, 60) / 20.0,
        log.speed / max(top_speed(log), 0.5) * 2.0,
        log.rpm / max(np.abs(log.rpm).max(), 1.0),
        log.thrusting / 100.0,
    ]
    sums = np.cumsum(signs, axis=1)
    edges = np.array([np.linspace(span.start, span.stop - 1, 5) for span in spans]).astype(int)
    means = np.diff(sums[:, edges]) / np.diff(edges)
    traits = means.transpose(1, 0, 2).reshape(len(spans), -1) / 2.0
    chosen = [int(np.var(means, axis=2).sum(axis=0).argmax())]
    apart = np.full(len(spans), np.inf)
    while len(chosen) < min(MOST_WINDOWS, len(spans)):
        apart = np.minimum(apart, np.linalg.norm(traits - traits[chosen[-1]], axis=1))
        apart[chosen[-1]] = -1.0
        chosen.append(int(apart.argmax()))
    chosen.sort()
    between = np.linalg.norm(traits[chosen, None] - traits[chosen], axis=2)
    return chosen, 1.0 / np.sqrt(np.exp(-((between / _ALIKE) ** 2)).sum(axis=1))


def _window(log: Log, rows: slice, pace: float, weight: float, start: Start) -> Window:
    time = log.time[rows]
    times = np.linspace(time[0], time[-1], math.ceil((time[-1] - time[0]) / (_STEP * pace)) + 1)
    parts = np.arange(len(time)) * _CHECKS // len(time) == np.arange(_CHECKS)[:, None]
    of_rows = parts / parts.sum(axis=1, keepdims=True)
    between = np.maximum(1.0 - np.abs(time[:, None] - times) / (times[1] - times[0]), 0.0)
    return Window(rows, times, of_rows, of_rows @ between, start, weight)


def _reach(log: Log, pace: float, length: float) -> tuple[int, int]:
    """The rows to each side over which her heading is smoothed, and those for her way."""
    short = max(_SMOOTHING * pace / log.step, 4.0)
    # The error of a slope falls with the rows to the power of 1.5.
    needed = (3.0 * log.place_noise / log.step / (_WAY_ERROR * length / pace)) ** (2 / 3)
    return round(short), round(min(max(needed, short), 5.0 * short))


def _smoothed(log: Log, stretch: slice, row: int, reach: int, degree: int) -> tuple[slice, Floats]:
    """The rows near one, and the weights that give a value and its slope there."""
    near = slice(max(row - reach, stretch.start), min(row + reach + 1, stretch.stop))
    return near, np.linalg.pinv(polynomial.polyvander(log.time[near] - log.time[row], degree))[:2]


def _start(
    log: Log, stretch: slice, rows: slice, reach: tuple[int, int], setting: Setting, pivot: float
) -> Start:
    near, close = _smoothed(log, stretch, rows.start, reach[0], 3)
    place, (heading, rate) = close[0] @ log.place[near], close @ log.heading[near]
    # In her own axes and at her pivot, her way changes slowly, so it bears more smoothing.
    near, wide = _smoothed(log, stretch, rows.start, reach[1], 2)
    bow = np.exp(1j * log.heading[near])
    moves = np.diff(log.place[near] + pivot * bow) - setting.current * log.step
    run = np.append(0.0, np.cumsum(moves * np.exp(-1j * np.angle(bow[1:] + bow[:-1]))))
    way = wide[1] @ run - 1j * pivot * rate + setting.current * np.exp(-1j * heading)
    sizes = np.linalg.norm(close, axis=1)
    errors = sizes[0] * np.array([log.place_noise, log.place_noise, log.heading_noise])
    way_error = float(np.linalg.norm(wide[1])) * log.place_noise
    rate_error = sizes[1] * log.heading_noise
    sway_error = math.hypot(way_error, pivot * rate_error)
    doubts = np.array([*errors, way_error, sway_error, rate_error])
    return Start(complex(place), heading, complex(way), rate, doubts)
