"""Finds the standard manoeuvres in a log, and measures them as a trial would."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.ndimage import maximum_filter1d, minimum_filter1d, uniform_filter1d

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE, KNOT
from simulator.studies.fitting.logs.log import Log, stretches
from simulator.studies.fitting.logs.setting import Setting
from simulator.studies.fitting.trials_file import MeasuredTrial

_LEAST_HELM = 4.0
_HELD_S, _HELD_DEG = 5.0, 2.0
_APPROACH_S = 30.0
_CALM = 0.5  # the most wind, as a share of her speed


@dataclass(frozen=True)
class _Hold:
    """The helm is put over at `ordered`, and stays at an angle through these rows."""

    rows: slice
    angle: float
    before: float
    ordered: float
    rate: float = 0.0  # °/s, on its way there


def trials_in(log: Log, setting: Setting, steering_deg_s: float) -> Iterator[MeasuredTrial]:
    """Those sailed from a steady course in a calm, at her gear's own rate and a steady rpm."""
    holds = list(_holds(log))
    for index, hold in enumerate(holds):
        if abs(hold.angle) < _LEAST_HELM or abs(hold.before) > 0.5 * _LEAST_HELM:
            continue
        if abs(hold.rate / steering_deg_s - 1.0) > 0.3:
            continue
        start = int(max(hold.ordered, 0.0) / log.step)
        heading = log.heading - np.interp(hold.ordered, log.time, _smooth(log, log.heading))
        turned = np.sign(hold.angle) * heading / DEGREE
        found = _turn(log, setting, hold, turned) or _zigzag(log, holds[index:], turned)
        if found and _is_settled(log, start) and _is_standard(log, slice(start, found[0])):
            rows = slice(start, min(start + round(_HELD_S / log.step) + 1, found[0]))
            speed = abs(np.mean(log.velocity[rows]) - setting.current) / KNOT
            yield MeasuredTrial(
                helm_deg=float(round(hold.angle)),
                speed_kn=round(speed, 1),
                loading=log.loading,
                **found[1],
            )


def _smooth(log: Log, values: Floats) -> Floats:
    rows = 5 if log.heading_noise > 0.05 * DEGREE else 1
    return np.asarray(uniform_filter1d(values, rows))


def _holds(log: Log) -> Iterator[_Hold]:
    size, helm = round(_HELD_S / log.step) | 1, log.helm
    still = maximum_filter1d(helm, size) - minimum_filter1d(helm, size) < _HELD_DEG
    # A log may begin with the helm already on its way.
    last = _Hold(slice(0, 1), 0.0 if abs(helm[0]) < _LEAST_HELM else helm[0], 0.0, 0.0)
    for rows in stretches(still):
        angle = float(np.median(helm[rows]))
        if abs(angle - last.angle) < _HELD_DEG:
            last = replace(last, rows=slice(last.rows.start, rows.stop))
            continue
        yield last
        ramp = slice(last.rows.stop - 1, rows.start + 1)
        share = np.maximum.accumulate((helm[ramp] - last.angle) / (angle - last.angle))
        early, late = np.interp([0.3, 0.7], share, log.time[ramp])
        rate = 0.4 * abs(angle - last.angle) / max(late - early, 1e-3)
        last = _Hold(rows, angle, last.angle, early - 0.75 * (late - early), rate)
    yield last


def _is_settled(log: Log, start: int) -> bool:
    """On her approach, as far as the log shows it. What is left of a swing shortens an advance."""
    rows = slice(max(start - round(_APPROACH_S / log.step), 0), start + 1)
    swing = np.ptp(log.heading[rows]) - 5.0 * log.heading_noise
    surge = np.ptp(log.speed[rows]) - 0.2 * log.place_noise
    return bool(log.usable[rows].all() and swing < DEGREE and surge < 0.02 * log.speed[start])


def _is_standard(log: Log, rows: slice) -> bool:
    rpm, rate, speed = log.rpm[rows], np.abs(log.rate[rows]), log.speed[rows]
    calm = log.wind is None or np.abs(log.wind[rows]).mean() < _CALM * speed[0]
    steady = rate[0] < 0.25 * rate.max() and np.ptp(rpm) < 0.2 * rpm[0]
    return bool(log.ahead[rows].all() and calm and steady and speed[0] > 0.95 * speed.max())


Found = tuple[int, dict[str, Any]] | None  # the row at which it ends, and the trial's fields


def _turn(log: Log, setting: Setting, hold: _Hold, turned: Floats) -> Found:
    rows, sense = hold.rows, np.sign(hold.angle)
    reached = np.maximum.accumulate(turned[rows])
    if reached[-1] < 180.0:
        return None
    bow = np.exp(1j * (log.heading + setting.compass))
    place = log.place - setting.current * log.time - setting.aerial * bow
    times = [hold.ordered, *np.interp([90.0, 180.0], reached, log.time[rows])]
    north, east = (np.interp(times, log.time, part) for part in (place.real, place.imag))
    course = log.heading[0] - sense * turned[0] * DEGREE + setting.compass
    _, quarter, half = (north - north[0] + 1j * (east - east[0])) * np.exp(-1j * course)
    figures = {
        "advance_m": quarter.real,
        "transfer_m": sense * quarter.imag,
        "tactical_diameter_m": sense * half.imag,
    }
    figures = {key: float(value) for key, value in figures.items()}
    return int(times[2] / log.step), {"kind": "turning", "figures": figures}


def _zigzag(log: Log, holds: list[_Hold], turned: Floats) -> Found:
    angle, legs = holds[0].angle, holds[:3]
    if len(legs) < 3 or any(abs(leg.angle - angle * (-1) ** n) > 1.5 for n, leg in enumerate(legs)):
        return None
    turned = _smooth(log, turned)
    first, second = np.interp([legs[1].ordered, legs[2].ordered], log.time, turned) * [1, -1]
    switch = 0.5 * (first + second)
    if switch < 2.0 or abs(first - second) > 1.5 + 0.15 * switch:
        return None
    # The gear answers a little after the heading at which it is ordered over.
    usual = 5.0 * round(switch / 5.0)
    switch = usual if usual and abs(switch - usual) < 1.5 else round(switch)
    figures = {}
    for number, (leg, sense) in enumerate(zip(legs[1:], (1, -1), strict=True), 1):
        swing = sense * turned[int(leg.ordered / log.step) : leg.rows.stop]
        if swing[-1] < swing.max() - 0.2 - 2.0 * log.heading_noise / DEGREE:
            figures[f"overshoot_{number}_deg"] = float(swing.max() - switch)
    fields = {"kind": "zigzag", "switch_deg": float(switch), "figures": figures}
    return (legs[2].rows.start, fields) if figures else None
