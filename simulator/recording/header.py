"""All that is known about a run before it starts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from importlib.metadata import version
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from simulator.areas.schema import AreaFile
from simulator.basics.arrays import Numbers
from simulator.catalogue.log import Entry
from simulator.catalogue.signals import Catalogue, Signal
from simulator.catalogue.vessel_names import (
    FIRST_VESSEL,
    chosen_vessel,
    full_name,
    split_name,
)
from simulator.files.document import Document
from simulator.scenarios.assessment import Assessment, Objective, assess
from simulator.scenarios.course import Course
from simulator.scenarios.ice_field import IceFeature, features_of
from simulator.ships.profile import ShipProfile

if TYPE_CHECKING:
    from simulator.scenarios.scenario import Participant, Scenario

Route = tuple[tuple[float, float], ...]
DEMONSTRATOR = "Demonstration"  # in place of a trainee's name


@dataclass(frozen=True)
class VesselHeader:
    """Recordings store this, so a field that is added needs a default."""

    id: str
    name: str
    ship: ShipProfile
    criteria: tuple[Objective, ...] = ()
    route_m: Route = ()
    signals: tuple[Signal, ...] = ()  # those of hers that the first bridge does not have


@dataclass(frozen=True)
class Header:
    """As one bridge has it. Recordings store the first's, so a new field needs a default."""

    title: str
    briefing: str
    started: str  # ISO 8601, with the offset from UTC
    program: str
    duration_s: float | None
    ship: ShipProfile
    signals: tuple[Signal, ...]
    criteria: tuple[Objective, ...]
    pass_mark: float
    trainee: str
    course: Course
    has_demonstration: bool
    files: dict[str, str]  # the text of the scenario and the ships
    area: AreaFile
    ice: tuple[IceFeature, ...] = ()
    ice_concentration_tenths: float = 10.0  # outside the zones
    vessel: str = FIRST_VESSEL  # whose bridge it is
    vessel_name: str = ""
    route_m: Route = ()
    vessels: tuple[VesselHeader, ...] = ()  # all of them, if there are several

    @cached_property
    def every_vessel(self) -> tuple[VesselHeader, ...]:
        name = self.vessel_name or self.ship.name
        return self.vessels or (
            VesselHeader(self.vessel, name, self.ship, self.criteria, self.route_m),
        )

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(each.id for each in self.every_vessel)

    @property
    def number(self) -> int:
        """Of this vessel among the ships, which are the vessels and then the targets."""
        return self.ids.index(self.vessel)

    @property
    def ship_count(self) -> int:
        return len(self.every_vessel) + len(self.course.traffic)

    @cached_property
    def catalogue(self) -> Catalogue:
        catalogue = Catalogue(self.signals, sorted(self.ids, key=lambda each: each != self.vessel))
        # Before bearings were corrected, every heading was from the chart's north.
        # And before a target could be set adrift, her course was her heading.
        targets = [f"traffic.{target.id}." for target in self.course.traffic]
        for newer, older in (
            ("chart.heading_deg", "heading_deg"),
            *((f"{key}chart_heading_deg", f"{key}heading_deg") for key in targets),
            *((f"{key}cog_deg", f"{key}heading_deg") for key in targets),
        ):
            if older in catalogue:
                catalogue.columns.setdefault(newer, catalogue.columns[older])
        return catalogue

    @cached_property
    def whole_catalogue(self) -> Catalogue:
        """Every vessel's signals. Only the first bridge's header has them."""
        inner = [signal for each in self.vessels for signal in each.signals]
        return Catalogue([*self.signals, *inner], self.ids) if inner else self.catalogue

    def seen_from(self, vessel: str) -> "Outlook":
        """From the first bridge's header. An empty id stands for the first."""
        vessel = chosen_vessel(vessel, self.ids)
        if vessel == self.vessel:
            return Outlook(self, np.arange(len(self.signals)))
        catalogue, columns = self.whole_catalogue.seen_from(vessel)
        hers = self.vessels[self.ids.index(vessel)]
        header = replace(self, ship=hers.ship, signals=catalogue.signals, criteria=hers.criteria)
        return Outlook(
            replace(header, vessel=vessel, vessel_name=hers.name, route_m=hers.route_m), columns
        )

    def assess(self, log: Iterable[Entry]) -> Assessment:
        return assess(self.criteria, self.pass_mark, log)

    def other_results(self, whole_log: Sequence[Entry]) -> list[str]:
        """A line for each other vessel that has criteria."""
        lines = []
        for each in self.vessels:
            if each.criteria and each.id != self.vessel:
                hers = (entry for entry in whole_log if entry.concerns(each.id))
                lines.append(f"{each.name}. {assess(each.criteria, self.pass_mark, hers).summary}")
        return lines

    def ship_text(self, vessel: str) -> str:
        return self.files[_file_key(vessel, self.ids[0])]

    def scenario(self, under_way: bool = False) -> "Scenario":
        """The exercise as it was, whatever has become of its files. See `read_scenario`."""
        from simulator.scenarios.scenario import read_scenario

        ships = [Document(each.ship.name, self.ship_text(each.id)) for each in self.every_vessel]
        return read_scenario(
            Document(f"{self.title}.toml", self.files["scenario"]), ships, self.area, under_way
        )

    @classmethod
    def of(cls, scenario: "Scenario", trainee: str = "") -> "Header":
        first, signals = scenario.vessels[0], scenario.wiring.catalogue.signals
        inner: dict[str, list[Signal]] = {each.id: [] for each in scenario.vessels}
        for signal in signals:
            whose = split_name(signal.name)[0] if signal.scope == "inner" else ""
            inner[whose or first.id].append(signal)
        seen_by_the_first, inner[first.id] = tuple(inner[first.id]), []
        vessels = tuple(
            VesselHeader(
                each.id,
                each.name,
                each.ship.profile,
                each.objectives,
                _route(each),
                tuple(inner[each.id]),
            )
            for each in scenario.vessels
        )
        ships = {_file_key(each.id, first.id): each.ship.document.text for each in scenario.vessels}
        return cls(
            vessel=first.id,
            vessel_name=first.name,
            route_m=_route(first),
            vessels=vessels if len(vessels) > 1 else (),
            title=scenario.title,
            briefing=scenario.file.briefing,
            started=datetime.now().astimezone().isoformat(timespec="seconds"),
            program=f"icehelm {version('icehelm')}",
            duration_s=scenario.file.duration_s,
            ship=scenario.ship.profile,
            signals=seen_by_the_first,
            criteria=first.objectives,
            pass_mark=scenario.file.pass_mark,
            trainee=DEMONSTRATOR if scenario.demonstrating else trainee.strip(),
            course=scenario.file.course,
            has_demonstration=bool(scenario.demonstration),
            ice=tuple(features_of(scenario.file.ice)),
            ice_concentration_tenths=scenario.file.ice.concentration_tenths,
            area=scenario.area.model_copy(
                update={"depth_m": float(scenario.state.world.water.depth)}
            ),
            files={"scenario": scenario.document.text, **ships},
        )


class Outlook(NamedTuple):
    """What one bridge has of a run."""

    header: Header
    columns: Numbers  # of its signals, among those of the whole run


def _file_key(vessel: str, first: str) -> str:
    return "ship" if vessel == first else full_name(vessel, "ship")


def _route(vessel: "Participant") -> Route:
    return tuple((north, east) for north, east in vessel.listed.start.route_m or ())
