"""The channel that she has broken, worked out from her track for the displays."""

import numpy as np

from simulator.arrays import Floats
from simulator.feeds.feed import Feed
from simulator.feeds.history import meets_ice
from simulator.recording.layout import TRACK_SIGNALS
from simulator.signals import Frame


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
    # She leaves no channel in open water, whatever ice is laid there later.
    in_ice, seconds = np.zeros(len(track), bool), np.flatnonzero(shown[:-1])
    in_ice[seconds] = feed.was_in_ice(seconds)
    in_ice[-1] = shown[-1] and meets_ice(feed.header.catalogue, frame.row[None])[0]
    ends = np.diff(in_ice, prepend=False) | np.diff(in_ice, append=False)
    north, east, heading, then = track[in_ice & (moved_on | ends)].T
    end, side = hull.length_m / 2 - (closure - then), 1j * (hull.beam_m / 2 - (closure - then))
    shoulder, quarter = end - hull.entrance_m, hull.run_m - end
    plan = np.stack([end, shoulder + side, quarter + side, -end, quarter - side, shoulder - side])
    plan += complex(hull.middle_x_m, hull.middle_y_m)
    corners = (north + 1j * east + plan * np.exp(1j * np.radians(heading))).T
    return np.stack([corners.real, corners.imag], axis=-1)
