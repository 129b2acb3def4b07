"""Where every ship was at each whole second, for the chart and the channels in ice."""

import numpy as np

from simulator.basics.arrays import Frames
from simulator.catalogue.vessel_names import full_name
from simulator.recording.header import Header

TRACK_SIGNALS = ("north_m", "east_m", "chart.heading_deg", "ice.closure_m")
IN_ICE = len(TRACK_SIGNALS)  # the column after those
_OF_A_TARGET = ("north_m", "east_m", "chart_heading_deg")
ICE_SIGNALS = ("ice.thickness_m", "ice.brash_m")  # only with either does she leave a channel


class TrackReader:
    """Takes the points of all tracks from frames of the first bridge, or of the whole run."""

    def __init__(self, header: Header) -> None:
        columns = header.catalogue.columns
        names = [
            [full_name(vessel, name) for name in (*TRACK_SIGNALS, *ICE_SIGNALS)]
            for vessel in header.ids
        ]
        for key in (f"traffic.{target.id}." for target in header.course.traffic):
            names.append([*(key + name for name in _OF_A_TARGET), "ice.closure_m"])
            names[-1] += [f"{key}in_ice"] * len(ICE_SIGNALS)
        self._columns = np.array([[columns[name] for name in ship] for ship in names])

    def points(self, frames: Frames) -> Frames:
        """For each frame and each ship: north, east, heading, closure, and whether in ice."""
        found = frames[:, self._columns]
        found[..., IN_ICE] = (found[..., IN_ICE:] > 0.0).any(axis=-1)
        return found[..., : IN_ICE + 1]
