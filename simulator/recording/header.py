"""All that is known about a run before it starts."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from importlib.metadata import version
from typing import TYPE_CHECKING

from simulator.areas.schema import AreaFile
from simulator.catalogue.log import Entry
from simulator.catalogue.signals import Catalogue, Signal
from simulator.files.document import Document
from simulator.scenarios.assessment import Assessment, Objective, assess
from simulator.scenarios.course import Course
from simulator.scenarios.ice_field import IceFeature, features_of
from simulator.ships.profile import ShipProfile

if TYPE_CHECKING:
    from simulator.scenarios.scenario import Scenario

DEMONSTRATOR = "Demonstration"  # in place of a trainee's name


@dataclass(frozen=True)
class Header:
    """Recordings store this, so a field that is added needs a default."""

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
    files: dict[str, str]  # the text of the scenario and the ship
    area: AreaFile
    ice: tuple[IceFeature, ...] = ()
    ice_concentration_tenths: float = 10.0  # outside the zones

    @cached_property
    def catalogue(self) -> Catalogue:
        catalogue = Catalogue(self.signals)
        # Before bearings were corrected, every heading was from the chart's north.
        targets = (f"traffic.{target.id}." for target in self.course.traffic)
        for on_chart, true in (
            ("chart.heading_deg", "heading_deg"),
            *((f"{key}chart_heading_deg", f"{key}heading_deg") for key in targets),
        ):
            if true in catalogue:
                catalogue.columns.setdefault(on_chart, catalogue.columns[true])
        return catalogue

    def assess(self, log: Iterable[Entry]) -> Assessment:
        return assess(self.criteria, self.pass_mark, log)

    def scenario(self, under_way: bool = False) -> "Scenario":
        """The exercise as it was, whatever has become of its files. See `read_scenario`."""
        from simulator.scenarios.scenario import read_scenario

        ship = Document(self.ship.name, self.files["ship"])
        return read_scenario(
            Document(f"{self.title}.toml", self.files["scenario"]), ship, self.area, under_way
        )

    @classmethod
    def of(cls, scenario: "Scenario", trainee: str = "") -> "Header":
        return cls(
            title=scenario.title,
            briefing=scenario.file.briefing,
            started=datetime.now().astimezone().isoformat(timespec="seconds"),
            program=f"icehelm {version('icehelm')}",
            duration_s=scenario.file.duration_s,
            ship=scenario.ship.profile,
            signals=scenario.wiring.catalogue.signals,
            criteria=scenario.objectives,
            pass_mark=scenario.file.pass_mark,
            trainee=DEMONSTRATOR if scenario.demonstrating else trainee.strip(),
            course=scenario.file.course,
            has_demonstration=bool(scenario.demonstration),
            ice=tuple(features_of(scenario.file.ice)),
            ice_concentration_tenths=scenario.file.ice.concentration_tenths,
            area=scenario.area.model_copy(
                update={"depth_m": float(scenario.state.world.water.depth)}
            ),
            files={
                "scenario": scenario.document.text,
                "ship": scenario.ship.document.text,
            },
        )
