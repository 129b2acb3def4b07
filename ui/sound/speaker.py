"""The sound device. SDL mixes the loops on its own thread, so a slow frame leaves no gap."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, ClassVar

from ui.sound.sdl import load_pygame
from ui.sound.synthesis import RATE, Samples

_CHANNELS = 48
_FADE = 0.34  # the most that a level changes in one frame, or else it clicks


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


def open_speaker(loops: Mapping[str, Samples]) -> "Speaker | None":
    """None if there is no device."""
    pygame = load_pygame()
    try:
        with _quietly():
            pygame.mixer.init(RATE, -16, 1, allowedchanges=0)
    except (pygame.error, OSError, NotImplementedError):
        return None
    return Speaker(pygame.mixer, loops)


class Speaker:
    _open: ClassVar[int] = 0  # a new bridge opens before the last one closes, on the same mixer

    def __init__(self, mixer: Any, loops: Mapping[str, Samples]) -> None:
        Speaker._open += 1
        mixer.set_num_channels(_CHANNELS)
        self._mixer = mixer
        self._loops = {name: mixer.Sound(buffer=wave.tobytes()) for name, wave in loops.items()}
        self._levels = dict.fromkeys(loops, 0.0)
        self._signal: Any = None
        self._gain = 0.0

    def mix(self, levels: Mapping[str, float], gain: float) -> None:
        self._gain = gain
        if self._signal:
            self._signal.set_volume(gain)
        for name, loop in self._loops.items():
            was = self._levels[name]
            now = min(max(gain * levels.get(name, 0.0), was - _FADE), was + _FADE)
            if now != was:
                self._levels[name] = now
                loop.set_volume(now)
                if not now:
                    loop.stop()
                elif not was:
                    loop.play(loops=-1)

    def signal(self, wave: Samples) -> None:
        """Plays it once, in place of the last signal."""
        if self._signal:
            self._signal.stop()
        self._signal = self._mixer.Sound(buffer=wave.tobytes())
        self._signal.set_volume(self._gain)
        self._signal.play()

    def close(self) -> None:
        for sound in filter(None, (*self._loops.values(), self._signal)):
            sound.stop()
        self._loops, self._signal = {}, None
        Speaker._open -= 1
        if not Speaker._open:
            self._mixer.quit()
