"""The channel that she has broken, worked out from her track for the displays."""

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats
from simulator.catalogue.signals import Frame
from simulator.recording.layout import TRACK_SIGNALS
from simulator.run.feeds.feed import Feed
from simulator.run.feeds.history import meets_ice


def channel_outlines(
    feed: Feed, frame: Frame, around: tuple[float, float], reach_m: float, detail_m: float
) -> Floats:
    """Six corners, as north and east, for each place of her hull that is near and still open."""
    hull, closure = feed.header.ship.waterline, frame["ice.closure_m"]
    track = np.vstack([feed.track(), [frame[name] for name in TRACK_SIGNALS]])
    run = np.hypot(np.diff(track[:, 0]), np.diff(track[:, 1]))
    run += np.abs(np.sin(np.radians(np.diff(track[:, 2])))) * hull.length_m
    spacing = max(0.25 * hull.beam_m, min(detail_m, 0.5 * hull.length_m))
    moved_on = np.append(True, np.diff(np.append(0.0, np.cumsum(run)) // spacing) > 0)
    near = np.hypot(track[:, 0] - around[0], track[:, 1] - around[1]) < reach_m + hull.length_m
    shown = near & (closure - track[:, 3] < hull.beam_m / 2)
    moved_on[-2:] = True
    seconds = _in_ice(feed, np.flatnonzero((shown & moved_on)[:-1]), shown)
    if shown[-1] and meets_ice(feed.header.catalogue, frame.row[None])[0]:
        seconds = np.append(seconds, -1)
    north, east, heading, then = track[seconds].T
    end, side = hull.length_m / 2 - (closure - then), 1j * (hull.beam_m / 2 - (closure - then))
    shoulder, quarter = end - hull.entrance_m, hull.run_m - end
    plan = np.stack([end, shoulder + side, quarter + side, -end, quarter - side, shoulder - side])
    plan += complex(hull.middle_x_m, hull.middle_y_m)
    corners = (north + 1j * east + plan * np.exp(1j * np.radians(heading))).T
    return np.stack([corners.real, corners.imag], axis=-1)


def _in_ice(feed: Feed, seconds: NDArray[np.intp], shown: NDArray[np.bool_]) -> NDArray[np.intp]:
    """She leaves no channel in open water, whatever ice is laid there later.

    A replay must read a frame for each second, so they are all asked for only at an ice edge.
    """
    in_ice = feed.was_in_ice(seconds)
    kept = [seconds[in_ice]]
    for edge in np.flatnonzero(np.diff(in_ice)).tolist():
        between = np.arange(seconds[edge], seconds[edge + 1] + 1)
        between = between[shown[between]]
        icy = between[feed.was_in_ice(between)]
        kept.append(icy[[0, -1]])
    return np.unique(np.concatenate(kept))
