"""When alerts sound, as in IMO MSC.302(87)."""

import time

from ui.kit.station import Station

# How many beeps, and the seconds until they are repeated.
SIGNALS = {"alarm": (3, 7.0), "warning": (2, 60.0)}


class Buzzer:
    def __init__(self, station: Station) -> None:
        self._station = station
        self._heard: set[tuple[str, float]] = set()
        self._next = 0.0

    def beeps_due(self, quiet: bool) -> int:
        station, now = self._station, time.monotonic()
        sounding = [] if quiet else [a for a in station.alerts if a.sounds(station.frame["time_s"])]
        known, self._heard = self._heard, {(each.rule.id, each.raised_s) for each in sounding}
        if not sounding or (now < self._next and self._heard <= known):
            return 0
        count, pause = SIGNALS[sounding[0].rule.priority]
        self._next = now + pause
        return count
