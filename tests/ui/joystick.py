"""SDL's virtual joystick, in the very library that pygame has loaded."""

import ctypes
from pathlib import Path

from ui.controllers.devices import shared_devices
from ui.sound.sdl import load_pygame


def _sdl():
    pygame = load_pygame()
    # Windows does not look symbols up in a library's dependencies, as the others do.
    beside = Path(pygame.__file__).with_name("SDL2.dll")
    sdl = ctypes.CDLL(str(beside) if beside.exists() else pygame.joystick.__file__)
    sdl.SDL_JoystickOpen.restype = ctypes.c_void_p
    return sdl


class Joystick:
    def __init__(self, *axes):
        shared_devices()
        self.sdl, self.handle = _sdl(), None
        self.plug_in(*axes)

    def plug_in(self, *axes):
        index = self.sdl.SDL_JoystickAttachVirtual(0, 4, 4, 1)
        self.handle = ctypes.c_void_p(self.sdl.SDL_JoystickOpen(index))
        for axis, value in enumerate(axes):
            self.move(axis, value)

    def unplug(self):
        if self.handle:
            sdl, own = self.sdl, self.sdl.SDL_JoystickInstanceID(self.handle)
            ids = [sdl.SDL_JoystickGetDeviceInstanceID(i) for i in range(sdl.SDL_NumJoysticks())]
            assert sdl.SDL_JoystickDetachVirtual(ids.index(own)) == 0
        self.handle = None

    def move(self, axis, value):
        position = ctypes.c_int16(round(32767 * value))
        assert self.sdl.SDL_JoystickSetVirtualAxis(self.handle, axis, position) == 0

    def press(self, button, down=True):
        assert self.sdl.SDL_JoystickSetVirtualButton(self.handle, button, int(down)) == 0

    def hat(self, bits):
        assert self.sdl.SDL_JoystickSetVirtualHat(self.handle, 0, bits) == 0
