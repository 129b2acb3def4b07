"""Reads a scenario with its ships and area, and checks that they fit together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from simulator.areas.schema import AreaFile
from simulator.basics.units import FRAMES_PER_SECOND, TICKS_PER_FRAME
from simulator.catalogue.signals import Catalogue
from simulator.catalogue.wiring import Wiring
from simulator.files import library
from simulator.files.document import Document
from simulator.files.schema import validate
from simulator.physics.state import State
from simulator.scenarios.assessment import Objective
from simulator.scenarios.checks import check_ids, check_plant
from simulator.scenarios.criteria import Criterion, read_criteria
from simulator.scenarios.events import Event, read_events, stops_at_route_ends
from simulator.scenarios.linked_files import area_of, ships_of
from simulator.scenarios.placing import check_start
from simulator.scenarios.rulebook import NO_RULES, Rulebook, read_rulebook
from simulator.scenarios.schema import SCENARIO_FORMAT, Listed, ScenarioFile
from simulator.scenarios.setting_out import in_open_water, set_out
from simulator.ships.flotation import in_water
from simulator.ships.ship import Ship


@dataclass(frozen=True)
class Participant:
    """One vessel of a scenario."""

    listed: Listed
    ship: Ship
    catalogue: Catalogue  # of the whole run, with bare names for hers
    criteria: tuple[Criterion, ...] = ()
    rulebook: Rulebook = NO_RULES

    @property
    def id(self) -> str:
        return self.listed.start.id

    @property
    def name(self) -> str:
        """As other bridges know her."""
        start = self.listed.start
        return start.name or (
            start.id if "id" in start.model_fields_set else self.ship.profile.name
        )

    @property
    def objectives(self) -> tuple[Objective, ...]:
        return tuple(criterion.objective for criterion in self.criteria)


@dataclass(frozen=True)
class Scenario:
    document: Document
    file: ScenarioFile
    vessels: tuple[Participant, ...]
    area: AreaFile
    state: State  # each vessel in her place, with no orders: copy it to sail
    wiring: Wiring
    events: tuple[Event, ...] = ()
    demonstration: tuple[Event, ...] = ()
    demonstrating: bool = False

    @property
    def ship(self) -> Ship:
        """That of the first vessel."""
        return self.vessels[0].ship

    @property
    def title(self) -> str:
        return self.file.title or Path(self.document.name).stem

    def demonstrated(self) -> "Scenario":
        """With the orders of a trainee who does it well."""
        if not self.demonstration:
            raise self.document.error([], "has no [[demonstration]].")
        return replace(self, events=self.events + self.demonstration, demonstrating=True)

    def unscripted(self) -> "Scenario":
        """With no events, and nothing watched or judged."""
        vessels = tuple(replace(each, criteria=(), rulebook=NO_RULES) for each in self.vessels)
        return replace(self, vessels=vessels, events=())

    @property
    def end_tick(self) -> int | None:
        duration = self.file.duration_s
        return None if duration is None else round(duration * FRAMES_PER_SECOND) * TICKS_PER_FRAME


def load_scenario(name: str, demonstration: bool = False) -> Scenario:
    """From a shipped id or a path."""
    scenario = read_scenario(library.open_document("scenario", name))
    return scenario.demonstrated() if demonstration else scenario


def read_scenario_file(document: Document) -> ScenarioFile:
    if "hull" in document.data and "ship" not in document.data:
        raise document.error([], "is a ship file. Name it in a scenario, as model under [ship].")
    return validate(document, ScenarioFile, SCENARIO_FORMAT)


def read_scenario(
    document: Document,
    ship_files: Sequence[Document] = (),
    area: AreaFile | None = None,
    under_way: bool = False,
) -> Scenario:
    """Ships and an area that are given stand in place of those that the scenario names.

    A run that is `under_way` has started once, so it is not refused for where it starts.
    """
    file = read_scenario_file(document)
    ships = ships_of(document, file, ship_files)
    check_ids(document, file)
    for listed, ship in zip(file.listed, ships, strict=True):
        check_start(document, listed, ship.profile)
        check_plant(document, listed, len(ship.profile.generators))
    area = area or area_of(document, file)
    ships = [in_water(each, file.water.density_kg_m3 or area.water_density_kg_m3) for each in ships]
    state = set_out(document, file, ships, area, under_way)
    wiring = Wiring([ship.profile for ship in ships], state, file.ids)
    events = (
        *read_events(document, "event", file.event, wiring),
        *stops_at_route_ends(file, wiring),
    )
    demonstration = tuple(read_events(document, "demonstration", file.demonstration, wiring))
    vessels = []
    for listed, ship in zip(file.listed, ships, strict=True):
        catalogue = wiring.catalogue.named_by(listed.start.id)
        criteria = tuple(read_criteria(document, file, listed.start.id, catalogue))
        vessels.append(
            Participant(listed, ship, catalogue, criteria, read_rulebook(ship, catalogue))
        )
    return Scenario(document, file, tuple(vessels), area, state, wiring, events, demonstration)


def compose(ship: Ship, start: dict[str, Any], depth_m: float, tables: dict[str, Any]) -> Scenario:
    """A ship that is already built, on the open sea with nothing scripted or watched."""
    file = ScenarioFile.model_validate({"ship": {"model": ship.document.name, **start}, **tables})
    document, area = Document(ship.document.name, ""), AreaFile(depth_m=depth_m)
    ship = in_water(ship, file.water.density_kg_m3)
    state, wiring = in_open_water(document, file, ship, area), Wiring([ship.profile], ship.state)
    return Scenario(
        document, file, (Participant(file.listed[0], ship, wiring.catalogue),), area, state, wiring
    )
