"""The other ships that a bridge sees. A vessel and a target have one description."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from simulator.basics.units import KNOT
from simulator.catalogue.signals import Catalogue, Frame
from simulator.catalogue.vessel_names import full_name
from simulator.files.schema import normal_choice
from simulator.recording.header import Header, VesselHeader
from simulator.scenarios.traffic import TrafficTable
from simulator.ships.outline import hull_outline
from simulator.ships.profile import LINE_IDS, ShipProfile

_OF_A_TARGET = {"chart.heading_deg": "chart_heading_deg", "sog_kn": "speed_kn"}
_AS_COMPLEX = np.array([1.0, 1j])


def _lines_to(frame: Frame, vessel: str) -> list[str]:
    return [
        name
        for name in (LINE_IDS if frame["lines.fast"] else ())
        if frame.label(f"line.{name}.state") == "fast"
        and frame.label(f"line.{name}.to") == normal_choice(vessel)
    ]


@dataclass(frozen=True, eq=False)
class OtherShip:
    id: str
    name: str
    number: int  # among the ships of the run
    length_m: float
    beam_m: float
    outline: tuple[tuple[float, float], ...]
    prefix: str  # of her signals
    profile: ShipProfile | None = None  # these three of a vessel
    catalogue: Catalogue | None = None
    seen_by: str = ""

    def signal(self, name: str) -> str:
        """The name of one of hers, from that of a vessel's own."""
        return self.prefix + (name if self.profile else _OF_A_TARGET.get(name, name))

    def read(self, frame: Frame, name: str) -> float:
        return frame[self.signal(name)]

    def own_frame(self, frame: Frame) -> Frame:
        """A vessel's outward signals by their bare names, for what draws this bridge's own."""
        assert self.catalogue
        return Frame(self.catalogue, frame.row)

    def place(self, frame: Frame) -> tuple[float, float]:
        return frame[f"{self.prefix}north_m"], frame[f"{self.prefix}east_m"]

    def range_m(self, frame: Frame) -> float:
        return math.dist(self.place(frame), (frame["north_m"], frame["east_m"]))

    def lines_to_us(self, frame: Frame) -> list[str]:
        """Those of hers that are fast to this bridge's ship."""
        return _lines_to(self.own_frame(frame), self.seen_by) if self.profile else []

    def is_tied(self, frame: Frame) -> bool:
        return bool(self.profile and (self.lines_to_us(frame) or _lines_to(frame, self.id)))

    def velocity(self, frame: Frame) -> complex:
        """In m/s over the ground, as north + j east on the chart."""
        drift = self.read(frame, "cog_deg") - self.read(frame, "heading_deg")
        course = math.radians(self.read(frame, "chart.heading_deg") + drift)
        return cmath.rect(self.read(frame, "sog_kn") * KNOT, course)

    def hulls(self, frame: Frame) -> list[np.ndarray]:
        """Her corners on the chart, as north + j east, and those of her barge."""
        plans = [np.array(self.outline) @ _AS_COMPLEX]
        if self.profile and (barge := self.profile.barge):
            plan = np.array(hull_outline(barge.length_m, barge.beam_m, barge.block_coefficient))
            toe_in = -barge.side * math.radians(self.read(frame, "tow.toe_in_deg"))
            middle = complex(self.read(frame, "tow.x_m"), self.read(frame, "tow.y_m"))
            plans.append(middle + plan @ _AS_COMPLEX * cmath.rect(1.0, toe_in))
        ahead = cmath.rect(1.0, math.radians(self.read(frame, "chart.heading_deg")))
        return [complex(*self.place(frame)) + plan * ahead for plan in plans]

    @classmethod
    def target(cls, table: TrafficTable, number: int) -> "OtherShip":
        size = (table.length_m, table.breadth_m, table.outline)
        return cls(table.id, table.name or table.id, number, *size, f"traffic.{table.id}.")

    @classmethod
    def vessel(cls, vessel: VesselHeader, number: int, catalogue: Catalogue) -> "OtherShip":
        ship = vessel.ship
        size = (ship.length_overall_m, ship.beam_m, ship.outline())
        return cls(
            vessel.id,
            vessel.name,
            number,
            *size,
            full_name(vessel.id, ""),
            ship,
            catalogue.named_by(vessel.id),
            catalogue.vessels[0],
        )


def other_ships(header: Header) -> list[OtherShip]:
    vessels = header.every_vessel
    ships = [
        OtherShip.vessel(each, number, header.catalogue) for number, each in enumerate(vessels)
    ]
    ships += [
        OtherShip.target(each, n) for n, each in enumerate(header.course.traffic, len(vessels))
    ]
    return [ship for ship in ships if ship.number != header.number]
