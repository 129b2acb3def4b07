"""The channels that ships have broken, worked out from their tracks for the displays."""

import math

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats
from simulator.catalogue.signals import Frame
from simulator.recording.tracks import ICE_SIGNALS, TRACK_SIGNALS
from simulator.run.feeds.feed import Feed

_Place = tuple[float, float]


class Channels:
    def __init__(self, feed: Feed) -> None:
        self._feed, header = feed, feed.header
        hulls = [each.ship.waterline for each in header.every_vessel]
        hulls += [each.waterline for each in header.course.traffic]
        self._own, self._hulls = header.number, hulls
        self._of_others, self._found_for = np.empty((0, 6, 2)), object()

    def outlines(self, frame: Frame, around: _Place, reach_m: float, detail_m: float) -> Floats:
        """Six corners, as north and east, for each place of a hull that is near and still open."""
        closure, cell = frame["ice.closure_m"], 2.0 ** math.floor(math.log2(reach_m / 4.0))
        middle = (round(around[0] / cell) * cell, round(around[1] / cell) * cell)
        # The newest of another ship's channel lies under her hull, so it may lag a little.
        wanted = (frame["time_s"] // max(self._feed.rate / 2.0, 1.0), middle, cell, detail_m)
        if wanted != self._found_for:
            others = [
                self._of(ship, self._feed.track(ship), False, closure, middle, 9 * cell, detail_m)
                for ship in range(len(self._hulls))
                if ship != self._own
            ]
            self._of_others = np.concatenate([np.empty((0, 6, 2)), *others])
            self._found_for = wanted
        track = np.vstack([self._feed.track(), [frame[name] for name in TRACK_SIGNALS]])
        in_ice = any(frame[name] for name in ICE_SIGNALS)
        own = self._of(self._own, track, in_ice, closure, around, reach_m, detail_m)
        return np.concatenate([self._of_others, own])

    def _of(
        self,
        ship: int,
        track: Floats,
        in_ice: bool,
        closure: float,
        around: _Place,
        reach_m: float,
        detail_m: float,
    ) -> Floats:
        """The last point of the track counts only if she is `in_ice` there."""
        hull = self._hulls[ship]
        near = np.hypot(track[:, 0] - around[0], track[:, 1] - around[1]) < reach_m + hull.length_m
        shown = near & (closure - track[:, 3] < hull.beam_m / 2)
        if not shown.any():
            return np.empty((0, 6, 2))
        run = np.hypot(np.diff(track[:, 0]), np.diff(track[:, 1]))
        run += np.abs(np.sin(np.radians(np.diff(track[:, 2])))) * hull.length_m
        spacing = max(0.25 * hull.beam_m, min(detail_m, 0.5 * hull.length_m))
        moved_on = np.append(True, np.diff(np.append(0.0, np.cumsum(run)) // spacing) > 0)
        moved_on[-2:] = True
        seconds = _in_ice(self._feed, ship, np.flatnonzero((shown & moved_on)[:-1]), shown)
        if shown[-1] and in_ice:
            seconds = np.append(seconds, -1)
        north, east, heading, then = track[seconds].T
        end, side = hull.length_m / 2 - (closure - then), 1j * (hull.beam_m / 2 - (closure - then))
        shoulder, quarter = end - hull.entrance_m, hull.run_m - end
        plan = np.stack(
            [end, shoulder + side, quarter + side, -end, quarter - side, shoulder - side]
        )
        plan += complex(hull.middle_x_m, hull.middle_y_m)
        corners = (north + 1j * east + plan * np.exp(1j * np.radians(heading))).T
        return np.stack([corners.real, corners.imag], axis=-1)


def _in_ice(
    feed: Feed, ship: int, seconds: NDArray[np.intp], shown: NDArray[np.bool_]
) -> NDArray[np.intp]:
    """She leaves no channel in open water, whatever ice is laid there later.

    A replay must read a frame for each second, so they are all asked for only at an ice edge.
    """
    in_ice = feed.was_in_ice(seconds, ship)
    kept = [seconds[in_ice]]
    for edge in np.flatnonzero(np.diff(in_ice)).tolist():
        between = np.arange(seconds[edge], seconds[edge + 1] + 1)
        between = between[shown[between]]
        icy = between[feed.was_in_ice(between, ship)]
        kept.append(icy[[0, -1]])
    return np.unique(np.concatenate(kept))
