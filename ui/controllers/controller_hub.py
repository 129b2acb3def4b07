"""The controllers of one bridge: reads them each frame, and tells when one is lost."""

import threading
import time

from simulator.files.settings import Settings
from ui.controllers.devices import Device, Devices, shared_devices
from ui.controllers.followers import Follower, follower
from ui.controllers.mappings import Mapping, MappingStore
from ui.controllers.targets import Target
from ui.kit.station import Station
from ui.sound.sdl import load_pygame

_DELAY_S = 0.3  # after the first frame, so that the window is painted first


class ControllerHub:
    def __init__(self, station: Station, targets: dict[str, Target], settings: Settings) -> None:
        self._station, self.targets = station, targets
        self.store = MappingStore(settings)
        self.devices: Devices | None = None  # opened only if there is a use for them
        self.being_mapped = False  # while it is, no orders are given
        self.following: dict[str, tuple[Device, Follower]] = {}
        self._seen: set[str] = set()
        self._lost = False
        self._first_frame: float | None = None
        self._loading = threading.Thread(target=load_pygame, name="icehelm-sdl", daemon=True)
        station.watch(self._look)

    @property
    def mappings(self) -> dict[str, Mapping]:
        """Those for controls that this ship has."""
        return {name: each for name, each in self.store.mappings.items() if name in self.targets}

    def open_devices(self) -> Devices:
        self.devices = shared_devices()
        return self.devices

    def assign(self, target: str, mapping: Mapping | None) -> None:
        """An input works one control of a ship, so it is taken from any other."""
        for name, other in self.mappings.items():
            if name == target or (mapping and _clash(mapping, other)):
                del self.store.mappings[name]
        if mapping:
            self.store.mappings[target] = mapping
        self.store.save()
        self._stop_following()

    def close(self) -> None:
        if self._loading.is_alive():
            self._loading.join()

    def _open_when_ready(self, now: float) -> None:
        self._first_frame = self._first_frame or now
        if self._loading.ident is None:
            if now > self._first_frame + _DELAY_S:
                self._loading.start()
        elif not self._loading.is_alive():
            self.open_devices()

    def _look(self) -> None:
        now, mappings = time.monotonic(), self.mappings
        if self.devices is None:
            if mappings:
                self._open_when_ready(now)
            return
        self.devices.poll()
        plugged = self.devices.plugged
        self._seen = (self._seen | plugged.keys()) & {each.device for each in mappings.values()}
        lost = not self._seen <= plugged.keys()
        if lost != self._lost:
            self._lost = lost
            self._station.order("controller.lost", float(lost))
        if self.being_mapped:
            self._stop_following()
            return
        for name, mapping in mappings.items():
            self._follow(name, mapping, plugged.get(mapping.device), now)

    def _follow(self, name: str, mapping: Mapping, device: Device | None, now: float) -> None:
        if name in self.following and self.following[name][0] is not device:
            self.following.pop(name)[1].let_go()
        if device is None or not device.settled:
            return
        values = mapping.values(device.readings)
        if name in self.following:
            self.following[name][1].follow(values, now)
        elif new := follower(self.targets[name], mapping, values):
            self.following[name] = device, new

    def _stop_following(self) -> None:
        while self.following:
            self.following.popitem()[1][1].let_go()


def _clash(one: Mapping, other: Mapping) -> bool:
    return one.device == other.device and not set(one.inputs).isdisjoint(other.inputs)
