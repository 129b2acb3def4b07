"""A vessel's planned track: the legs of her route, joined by arcs."""

import math
from collections.abc import Sequence

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE

_RADIUS = 4.0  # assumed, in her lengths. It is less past a right angle, and on short legs
_ARC_STEP = 5.0 * DEGREE
_SAME_POINT = 0.01  # m


def planned_track(route: Sequence[Sequence[float]], length: float) -> Floats:
    """Rows of north, east, the distance along it, and its direction, which counts whole turns.

    A route that has only one distinct point gives no rows.
    """
    places = _distinct(np.array(route, float) @ np.array([1.0, 1j]))
    if len(places) < 2:
        return np.empty((0, 4))
    legs = np.diff(places)
    directions = np.unwrap(np.angle(legs))
    room = np.abs(legs) / 2.0
    room[[0, -1]] *= 1.8
    points, tangents = [places[0]], [directions[0]]
    for index, turn in enumerate(np.diff(directions).tolist()):
        spread, arriving = math.tan(min(abs(turn) / 2.0, 1.55)), directions[index]
        lead = min(_RADIUS * length * min(spread, 1.0), room[index], room[index + 1])
        along = np.linspace(0.0, turn, math.ceil(abs(turn) / _ARC_STEP) + 1)
        radius = math.copysign(lead / max(spread, 1e-9), turn)
        arc = -lead + radius * (np.sin(along) + 1j * (1.0 - np.cos(along)))
        points += (places[index + 1] + arc * np.exp(1j * arriving)).tolist()
        tangents += (arriving + along).tolist()
    track, tangent = np.array([*points, places[-1]]), np.array([*tangents, directions[-1]])
    kept = np.append(True, np.abs(np.diff(track)) > 1e-6)
    track, tangent = track[kept], tangent[kept]
    run = np.append(0.0, np.cumsum(np.abs(np.diff(track))))
    return np.column_stack([track.real, track.imag, run, tangent])


def _distinct(places: np.ndarray) -> np.ndarray:
    return np.asarray(places[np.append(True, np.abs(np.diff(places)) > _SAME_POINT)])
