"""Plans a target's passage: how fast she may pass each point, and still reach those that follow."""

import math
from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Floats
from simulator.physics.traffic.route_following import (
    BRAKING,
    LEEWAY,
    TURNING,
    acceleration_of,
    reach_of,
)

_WIDEST_SWING = 1.5  # assumed: in her lengths, beyond the corner of a sharp turn
_FURTHEST_LOOK = 50.0  # in her lengths, which is more than her widest turning circle
_SLACK, _KINK = 0.125, 0.75  # in her lengths: how far a point may shift, and what counts as close
_UNLIMITED = 1000.0  # m/s


@dataclass(frozen=True)
class Passage:
    heading: float  # at the start
    speed: float  # the most at the start
    loops: bool
    points: Floats  # that she steers for, one for each of the route's
    speeds: Floats  # the most at each point
    turning_speeds: Floats  # the same, for the turn there alone


def plan_passage(route: Floats, length: float, turning_rate: float, loop: bool) -> Passage:
    reach, count = reach_of(length), len(route)
    places = _faired(route[:, 0] + 1j * route[:, 1], length)
    away = np.abs(places - places[0])
    leaving = places[np.argmax(away >= min(reach, away.max()))] - places[0]
    loops = loop and away.max() > reach  # a smaller loop is a place to lie at
    if loops:
        places = np.tile(places, 3)
    run = _run_along(places)
    turning = np.minimum(turning_rate * _turning_radii(places, run, length), _UNLIMITED)
    speeds = turning if loops else np.append(turning[:-1], 0.0)
    # She must be able to slow down from each point to every later one.
    shed = 2.0 * BRAKING * acceleration_of(length) * run
    squares = np.minimum.accumulate((speeds**2 + shed)[::-1])[::-1] - shed
    speeds = np.sqrt(np.maximum(squares, 0.0))
    heading = math.atan2(leaving.imag, leaving.real) % math.tau
    once = slice(count, 2 * count) if loops else slice(count)
    points = np.column_stack([places.real, places.imag])[once]
    return Passage(heading, speeds[0], bool(loops), points, speeds[once], turning[once])


def _run_along(places: np.ndarray) -> Floats:
    return np.concatenate([[0.0], np.cumsum(np.abs(np.diff(places)))])


def _faired(places: np.ndarray, length: float) -> np.ndarray:
    """No ship would brake for a kink as small as her beam, so close points are drawn into line.

    The ends, and a point that stands alone, stay where they are.
    """
    run, half = _run_along(places), _KINK * length
    first, stop = np.searchsorted(run, run - half), np.searchsorted(run, run + half, "right")

    def mean(values: np.ndarray) -> np.ndarray:
        for _ in range(2):
            sums = np.concatenate([[0.0], np.cumsum(values)])
            values = (sums[stop] - sums[first]) / (stop - first)
        return values

    shift = mean(places - places[0]) - (places - places[0])
    shared = mean(shift)  # what neighbours share is a real turn, which is not to be cut
    sideways = (shared * np.exp(-1j * np.angle(places[stop - 1] - places[first]))).imag
    shift -= shared
    shift -= mean(shift)
    shift *= np.maximum(1.0 - np.abs(sideways) / (_SLACK * length), 0.0)
    shift *= np.minimum(_SLACK * length / np.maximum(np.abs(shift), 1e-9), 1.0)
    movable = (stop - first > 1) & (run > 0.0) & (run < run[-1])
    return np.asarray(places + shift * movable)


def _turning_radii(places: np.ndarray, run: Floats, length: float) -> Floats:
    """The widest turn at each point that still brings her to the points after it."""
    reach = reach_of(length)
    leeway = LEEWAY * reach
    # Over some distance, because the points of a logged track scatter.
    arriving = places - np.interp(run - 4.0 * reach, run, places)
    # At the start she has come from nowhere, and already heads along her route.
    turned_back = np.where(run < reach, 0.0, np.exp(-1j * np.angle(arriving)))
    radii, look = np.full(len(places), np.inf), reach
    while look < _FURTHEST_LOOK * length:
        later = np.minimum(np.searchsorted(run, run + look), len(run) - 1)
        seen, way = (places[later] - places) * turned_back, run[later] - run
        aside = np.where(seen.real > 0.0, np.abs(seen.imag), np.abs(seen)) - leeway
        widest = TURNING * (way**2 - leeway**2) / (2.0 * np.maximum(aside, 1e-9))
        radii = np.where(aside > 0.0, np.minimum(radii, widest), radii)
        if look == reach:
            swing = np.where(aside > 0.0, 1.0 - np.cos(np.angle(seen)), 0.0)
            radii = np.minimum(radii, _WIDEST_SWING * length / np.maximum(swing, 1e-9))
        look *= 1.4
    return radii
