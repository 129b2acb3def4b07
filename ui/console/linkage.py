"""Levers that move together."""

from typing import Literal

from simulator.ships.profile import UnitProfile
from ui.kit.station import Station

Link = Literal["independent", "together", "mirrored"]


class Linkage:
    def __init__(self, station: Station) -> None:
        self._station = station
        self.link: Link = "independent"

    def order(self, moved: UnitProfile, quantity: str, value: float) -> None:
        """Together, all levers follow. Mirrored, the side levers do, with opposite angles."""
        for unit in self._station.ship.units:
            if not self._follows(unit, moved):
                continue
            sent = value
            if quantity == "angle_deg" and self.link == "mirrored" and unit.y_m * moved.y_m < 0:
                sent = -value
            elif quantity == "rpm":
                sent = value * unit.rpm / moved.rpm
            elif quantity == "power_kw":
                sent = value * unit.power_kw / moved.power_kw
            self._station.order(f"{unit.key}.{quantity}", sent)

    def _follows(self, unit: UnitProfile, moved: UnitProfile) -> bool:
        if unit is moved:
            return True
        alike = (unit.kind, unit.controllable) == (moved.kind, moved.controllable)
        if not alike or self.link == "independent":
            return False
        return self.link == "together" or (unit.y_m != 0.0 and moved.y_m != 0.0)
