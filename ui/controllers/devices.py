"""The joysticks that are plugged in, read through SDL once a frame."""

import os
import time
from functools import cache
from itertools import count
from typing import Any

from ui.sound.sdl import load_pygame

_SETTLING_S = 0.5  # a device that has just been opened may not yet report where its levers are
_HAT_WAYS = {"right": (0, 1), "left": (0, -1), "up": (1, 1), "down": (1, -1)}


class Device:
    """`readings` has axes from −1 to 1, and buttons and the ways of hats as 0 or 1."""

    def __init__(self, key: str, stick: Any) -> None:
        self.key, self.stick = key, stick
        self.name: str = stick.get_name() or "Controller"
        self.readings: dict[str, float] = {}
        self._opened = time.monotonic()

    @property
    def settled(self) -> bool:
        return time.monotonic() > self._opened + _SETTLING_S

    def read(self) -> None:
        stick, readings = self.stick, self.readings
        for index in range(stick.get_numaxes()):
            readings[f"axis {index + 1}"] = stick.get_axis(index)
        for index in range(stick.get_numbuttons()):
            readings[f"button {index + 1}"] = float(stick.get_button(index))
        for index in range(stick.get_numhats()):
            hat = stick.get_hat(index)
            for way, (part, sign) in _HAT_WAYS.items():
                readings[f"hat {index + 1} {way}"] = float(hat[part] == sign)


class Devices:
    def __init__(self) -> None:
        pygame = self._pygame = load_pygame()
        self.plugged: dict[str, Device] = {}
        self.problem = ""
        # pygame hands out events only once it has a display, though it is to show nothing.
        os.environ["SDL_VIDEODRIVER"] = "dummy"
        try:
            pygame.display.init()
            pygame.joystick.init()
        except pygame.error as error:
            self.problem = f"Controllers cannot be read: {error}"
        else:
            self._open_new()

    def poll(self) -> None:
        if self.problem:
            return
        pygame = self._pygame
        events = pygame.event.get()
        gone = {event.instance_id for event in events if event.type == pygame.JOYDEVICEREMOVED}
        for device in [d for d in self.plugged.values() if d.stick.get_instance_id() in gone]:
            self.plugged.pop(device.key).stick.quit()
        if any(event.type == pygame.JOYDEVICEADDED for event in events):
            self._open_new()
        taps = [event for event in events if event.type == pygame.JOYBUTTONDOWN]
        for device in self.plugged.values():
            device.read()
            for tap in taps:  # which may have ended within the frame
                if tap.instance_id == device.stick.get_instance_id():
                    device.readings[f"button {tap.button + 1}"] = 1.0

    def _open_new(self) -> None:
        known = {device.stick.get_instance_id() for device in self.plugged.values()}
        for index in range(self._pygame.joystick.get_count()):
            try:
                stick = self._pygame.joystick.Joystick(index)
            except self._pygame.error:
                continue  # unplugged again, or not ours to open
            if stick.get_instance_id() not in known:
                # Devices of one make share their GUID, so they are numbered as they come.
                keys = (f"{stick.get_guid()}/{number}" for number in count(1))
                key = next(key for key in keys if key not in self.plugged)
                self.plugged[key] = Device(key, stick)


@cache
def shared_devices() -> Devices:
    """SDL has one queue of events, so all bridges share its reader."""
    return Devices()
