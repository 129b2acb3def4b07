"""Finds out which inputs a person means, from what they move."""

from collections.abc import Iterable

from ui.controllers.devices import Device
from ui.controllers.mappings import Mapping
from ui.controllers.targets import Button, Lever, Stick, Target

_MEANT = 0.4  # the movement that counts
_DEAD_ZONE, _STICK_DEAD_ZONE = 0.05, 0.15


class Learning:
    def __init__(self, target: Target) -> None:
        self._target = target
        self._start: dict[Device, dict[str, float]] = {}
        self._device: Device | None = None
        self._found: dict[str, bool] = {}  # each input, and whether it is inverted

    @property
    def prompt(self) -> str:
        match self._target, bool(self._found):
            case Lever(ways=(way, _)), False:
                return f"Move it now: {way}. Or press the button for that."
            case Lever(ways=(_, way)), True:
                return f"Now press the button for the other way: {way}."
            case Stick(), False:
                return "Move it now: push the stick ahead."
            case Stick(), True:
                return "Now push it to the right."
        return "Press it now."

    def look(self, devices: Iterable[Device]) -> Mapping | None:
        """The mapping, once it is complete."""
        for device in devices:
            if not device.settled or (self._device and device.key != self._device.key):
                continue
            start = self._start.setdefault(device, dict(device.readings))
            moves = {}
            for name, value in device.readings.items():
                if not name.startswith("axis") and not value:
                    start[name] = 0.0  # a button counts when it is pressed, never when released
                if self._suits(name):
                    moves[name] = value - start.get(name, value)
            name = max(moves, key=lambda name: abs(moves[name]), default="")
            if name and abs(moves[name]) > _MEANT:
                self._device, self._found[name] = device, moves[name] < 0.0
                del self._start[device]
                return self._mapping(device)
        return None

    def _suits(self, name: str) -> bool:
        if name in self._found:
            return False
        if isinstance(self._target, Stick):
            return name.startswith("axis")
        return not (self._found and name.startswith("axis"))

    def _mapping(self, device: Device) -> Mapping | None:
        inputs, stick = tuple(self._found), isinstance(self._target, Stick)
        single = isinstance(self._target, Button) or (not stick and inputs[0].startswith("axis"))
        if len(inputs) < (1 if single else 2):
            return None
        dead_zone = _STICK_DEAD_ZONE if stick else _DEAD_ZONE
        return Mapping(device.key, device.name, inputs, tuple(self._found.values()), dead_zone)
