"""Puts the frames of an older recording into today's signals."""

import numpy as np

from simulator.basics.arrays import Frames
from simulator.catalogue.signals import Catalogue
from simulator.recording.header import Header

_OWN_BEARINGS = ("heading_deg", "cog_deg", "gyro.heading_deg", "order.autopilot.heading_deg")


class Translation:
    def __init__(self, header: Header, today: Catalogue) -> None:
        then, columns = header.whole_catalogue.columns, today.columns
        shared = [name for name in columns if name in then]
        self._to, self._from = (np.array([c[name] for name in shared]) for c in (columns, then))
        # Bearings that were not yet true, each with two headings that show the difference.
        bearings: list[tuple[str, str, str]] = []
        if all(signal.name != "chart.heading_deg" for signal in header.signals):
            own = (*_OWN_BEARINGS, "heading_total_deg")
            bearings += [(name, "heading_deg", "chart.heading_deg") for name in own]
            for key in (f"traffic.{target.id}." for target in header.course.traffic):
                true, on_chart = f"{key}heading_deg", f"{key}chart_heading_deg"
                names = (true, f"order.{true}", f"{key}cog_deg")
                bearings += [(name, true, on_chart) for name in names]
        places = np.array([[columns[name] for name in each] for each in bearings], int)
        self._bearings, self._true, self._on_chart = places.reshape(-1, 3).T
        self._wraps = np.array([name != "heading_total_deg" for name, _, _ in bearings], bool)
        # A target that was touched once stopped dead, and nothing said so.
        keys = [(f"traffic.{each.id}.", each.length_m) for each in header.course.traffic]
        self._unmarked = [
            ([columns[key + name] for name in ("struck", "speed_kn", "range_m")], length)
            for key, length in keys
            if f"{key}struck" not in then
        ]
        self._collision, self._length = columns["traffic.collision"], header.ship.whole_length_m

    def of(self, recorded: Frames, sailed: Frames) -> Frames:
        """`sailed` are today's frames of the same moments. They give what was not recorded."""
        frames = sailed.copy()
        frames[:, self._to] = recorded[:, self._from]
        lean = sailed[:, self._true] - sailed[:, self._on_chart]
        true = frames[:, self._bearings] + (lean - 360.0 * np.round(lean / 360.0))
        frames[:, self._bearings] = np.where(self._wraps, true % 360.0, true)
        for (struck, speed, apart), length in self._unmarked:
            near = frames[:, apart] < length + self._length
            hit = (frames[:, self._collision] > 0.0) & near | (sailed[:, struck] > 0.0)
            frames[:, struck] = hit & (frames[:, speed] == 0.0)
        return frames
