"""Which inputs work which control, and how that is kept in the settings."""

import math
from dataclasses import dataclass
from typing import Any

from simulator.files.settings import Settings

MAPPINGS_FORMAT = 1
WIDEST_DEAD_ZONE = 0.5


@dataclass(frozen=True)
class Mapping:
    device: str  # its key
    device_name: str
    inputs: tuple[str, ...]
    inverted: tuple[bool, ...]  # one for each input
    dead_zone: float  # a share of the travel from the centre

    @property
    def on_axes(self) -> bool:
        return self.inputs[0].startswith("axis")

    def values(self, readings: dict[str, float]) -> list[float]:
        """With inversion, which swaps a pair of buttons."""
        values = [readings.get(name, 0.0) for name in self.inputs]
        if not self.on_axes:
            return values[::-1] if self.inverted[0] else values
        return [-v if inverted else v for v, inverted in zip(values, self.inverted, strict=True)]

    def beyond_dead_zone(self, value: float) -> float:
        """The last 2 % count as the end, which a worn lever may not reach."""
        travel = (abs(value) - self.dead_zone) / (0.98 - self.dead_zone)
        return math.copysign(min(travel, 1.0), value) if travel > 0.0 else 0.0


class MappingStore:
    """`mappings` goes by the control's id, and includes those that only other ships have."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        stored: dict[str, Any] = settings.get("controllers", {})
        version = stored.get("format")
        self.too_new = isinstance(version, int) and version > MAPPINGS_FORMAT
        self.mappings: dict[str, Mapping] = {}
        for key, device in _table({} if self.too_new else stored, "devices").items():
            for target, entry in _table(device, "mappings").items():
                if mapping := _read(key, str(device.get("name", "Controller")), entry):
                    self.mappings[target] = mapping

    def save(self) -> None:
        if self.too_new:
            return
        devices: dict[str, Any] = {}
        for target, each in self.mappings.items():
            device = devices.setdefault(each.device, {"name": each.device_name, "mappings": {}})
            device["mappings"][target] = {
                "inputs": list(each.inputs),
                "inverted": list(each.inverted),
                "dead_zone": each.dead_zone,
            }
        self._settings.set("controllers", {"format": MAPPINGS_FORMAT, "devices": devices})


def _table(holder: object, key: str) -> dict[str, Any]:
    table = holder.get(key) if isinstance(holder, dict) else None
    return table if isinstance(table, dict) else {}


def _read(device: str, name: str, entry: object) -> Mapping | None:
    match entry:
        case {"inputs": [*inputs], "inverted": [*inverted], "dead_zone": float() | int() as zone}:
            if (
                1 <= len(inputs) == len(inverted) <= 2
                and all(isinstance(each, str) for each in inputs)
                and all(isinstance(each, bool) for each in inverted)
                and 0.0 <= zone <= WIDEST_DEAD_ZONE
            ):
                return Mapping(device, name, tuple(inputs), tuple(inverted), zone)
    return None
