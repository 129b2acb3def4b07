"""All that is heard on one bridge, live or in replay."""

import threading
import time

from simulator.files.settings import Settings
from ui.kit.station import Station
from ui.sound.buzzer import Buzzer
from ui.sound.levels import levels
from ui.sound.sdl import load_pygame
from ui.sound.speaker import Speaker, open_speaker
from ui.sound.synthesis import Samples, beeps, loops

_DELAY_S = 0.3  # after the first frame, so that the window is painted first
_USUAL_VOLUME = 80


class Soundscape:
    def __init__(self, station: Station, settings: Settings) -> None:
        self._station, self._settings = station, settings
        self.on = settings.get("sound", "on") == "on"
        self.volume = min(max(settings.get("sound_volume", _USUAL_VOLUME), 0), 100)
        self.speaker: Speaker | None = None
        self.no_device = False
        self._buzzer = Buzzer(station)
        self._loops: dict[str, Samples] = {}
        self._preparing = threading.Thread(target=self._prepare, name="icehelm-sound", daemon=True)
        self._first_frame: float | None = None
        self._closed = False
        station.watch(self._look)

    def switch(self, on: bool) -> None:
        self.on = on
        self._settings.set("sound", "on" if on else "off")

    def set_volume(self, percent: int) -> None:
        self.volume = percent
        self._settings.set("sound_volume", percent)

    def close(self) -> None:
        if self._preparing.is_alive():
            self._preparing.join()
        if self.speaker:
            self.speaker.close()
        self.speaker, self._closed = None, True

    def _prepare(self) -> None:
        load_pygame()
        self._loops = dict(loops(self._station.ship))

    def _open_when_ready(self) -> None:
        now = time.monotonic()
        self._first_frame = self._first_frame or now
        if self._loops:
            self.speaker = open_speaker(self._loops)
            self._loops, self.no_device = {}, self.speaker is None
        elif self._preparing.ident is None and now > self._first_frame + _DELAY_S:
            self._preparing.start()

    def _look(self) -> None:
        station = self._station
        if self.speaker is None:
            if self.on and not self._closed:
                self._open_when_ready()
            return
        quiet = not self.on or station.feed.paused
        self.speaker.mix(levels(station.ship, station.frame), 0.0 if quiet else self.volume / 100)
        if count := self._buzzer.beeps_due(quiet):
            self.speaker.signal(beeps(count))
