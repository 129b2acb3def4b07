"""The sound of alerts, as in IMO MSC.302(87). With no sound device it stays silent."""

import math
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ui.station import Station

_RATE = 22_050
_PITCH_HZ, _BEEP_S = 1400.0, 0.13
# How many beeps, and the seconds until they are repeated.
SIGNALS = {"alarm": (3, 7.0), "warning": (2, 60.0)}


def beeps(count: int) -> NDArray[np.int16]:
    moments = np.arange(round(_BEEP_S * _RATE)) / _RATE
    envelope = np.minimum(np.minimum(moments, _BEEP_S - moments) / 0.01, 1.0)
    beep = 9000 * envelope * np.sin(math.tau * _PITCH_HZ * moments)
    return np.tile(np.append(beep, np.zeros_like(beep)), count).astype(np.int16)


@contextmanager
def _quietly() -> Iterator[None]:
    """ALSA prints a screenful of errors where there is no device."""
    kept = os.dup(2)
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 2)
    try:
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)


def _open_mixer() -> Any:
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    import pygame

    try:
        with _quietly():
            pygame.mixer.init(_RATE, -16, 1, allowedchanges=0)
    except (pygame.error, OSError):
        return False
    return pygame.mixer


class Buzzer:
    def __init__(self, station: Station) -> None:
        self._station = station
        self._mixer: Any = None  # opened by the first alert; False if there is no device
        self._heard: set[tuple[str, float]] = set()
        self._next = 0.0
        self.muted = False
        station.watch(self._look)

    def close(self) -> None:
        if self._mixer:
            self._mixer.quit()
        self._mixer = False

    def _look(self) -> None:
        station, now = self._station, time.monotonic()
        quiet = self.muted or station.feed.paused or not station.has_the_con
        sounding = [] if quiet else [a for a in station.alerts if a.sounds(station.frame["time_s"])]
        known, self._heard = self._heard, {(each.rule.id, each.raised_s) for each in sounding}
        if sounding and (now >= self._next or self._heard - known):
            count, pause = SIGNALS[sounding[0].rule.priority]
            self._next = now + pause
            if self._mixer is None:
                self._mixer = _open_mixer()
            if self._mixer:
                self._mixer.stop()
                self._mixer.Sound(buffer=beeps(count).tobytes()).play()
