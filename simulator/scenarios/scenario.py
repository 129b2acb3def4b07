"""Reads a scenario with its ship and area, and checks that they fit together."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from simulator.areas.laying import lay_area
from simulator.areas.reading import load_area, read_area
from simulator.areas.schema import AreaFile
from simulator.basics.units import FRAMES_PER_SECOND, TICKS_PER_FRAME, to_ticks
from simulator.catalogue.log import Source
from simulator.catalogue.orders import Order, OrderKind, read_order
from simulator.catalogue.signals import Catalogue
from simulator.catalogue.wiring import Wiring
from simulator.control.deck import DeckControls
from simulator.files import library
from simulator.files.document import Document, KeyPath
from simulator.files.errors import InputError, one_of, suggestion
from simulator.files.limits import MOST_CONDITIONAL_EVENTS
from simulator.files.schema import validate
from simulator.physics.state import State
from simulator.scenarios.assessment import Objective
from simulator.scenarios.conditions import Condition, read_condition
from simulator.scenarios.criteria import Criterion, read_criteria
from simulator.scenarios.ice_field import lay_ice
from simulator.scenarios.placing import check_start, float_ship, place_ship
from simulator.scenarios.rulebook import Rulebook, read_rulebook
from simulator.scenarios.schema import SCENARIO_FORMAT, EventTable, ScenarioFile
from simulator.scenarios.written_order import written_orders
from simulator.ships.checks import tow_problems
from simulator.ships.flotation import in_water
from simulator.ships.ship import Ship, build_ship, read_ship_file


@dataclass(frozen=True, eq=False)
class Event:
    """Fires once: at its tick, or when its condition first holds from that tick on."""

    tick: int
    when: Condition | None
    orders: tuple[Order, ...]
    message: str
    source: Source = "scenario"


@dataclass(frozen=True)
class Scenario:
    document: Document
    file: ScenarioFile
    ship: Ship
    area: AreaFile
    state: State  # the ship in her place, with no orders: copy it to sail her
    wiring: Wiring
    events: tuple[Event, ...]
    criteria: tuple[Criterion, ...]
    rulebook: Rulebook
    demonstration: tuple[Event, ...] = ()
    demonstrating: bool = False

    @property
    def title(self) -> str:
        return self.file.title or Path(self.document.name).stem

    def demonstrated(self) -> "Scenario":
        """With the orders of a trainee who does it well."""
        if not self.demonstration:
            raise self.document.error([], "has no [[demonstration]].")
        return replace(self, events=self.events + self.demonstration, demonstrating=True)

    @property
    def objectives(self) -> tuple[Objective, ...]:
        return tuple(criterion.objective for criterion in self.criteria)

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
    ship_file: Document | None = None,
    area: AreaFile | None = None,
    under_way: bool = False,
) -> Scenario:
    """A ship and an area that are given stand in place of those that the scenario names.

    A run that is `under_way` has started once, so it is not refused for where it starts.
    """
    file = read_scenario_file(document)
    ship = _ship(document, file, ship_file or ship_of(document, file))
    _check_ids(document, file)
    check_start(document, file, ship.profile)
    _check_plant(document, file, len(ship.profile.generators))
    area = area or area_of(document, file)
    ship = in_water(ship, file.water.density_kg_m3 or area.water_density_kg_m3)
    state = _set_out(document, file, ship, area)
    with suppress(InputError) if under_way else nullcontext():
        float_ship(document, file, area, ship.profile, state)
        if file.ship.moored and not DeckControls(state, ship.profile.waterline).moor():
            raise document.error(["ship", "moored"], "needs her to lie at a quay with bollards.")
    wiring = Wiring(ship.profile, state, file.course.orders(), file.course.taps())
    events, demonstration = (
        tuple(_events(document, key, tables, wiring.book, wiring.catalogue))
        for key, tables in (("event", file.event), ("demonstration", file.demonstration))
    )
    criteria = tuple(read_criteria(document, file, wiring.catalogue))
    rulebook = read_rulebook(ship, wiring.catalogue)
    return Scenario(
        document, file, ship, area, state, wiring, events, criteria, rulebook, demonstration
    )


def compose(ship: Ship, start: dict[str, Any], depth_m: float, tables: dict[str, Any]) -> Scenario:
    """A ship that is already built, on the open sea with nothing scripted or watched."""
    file = ScenarioFile.model_validate({"ship": {"model": ship.document.name, **start}, **tables})
    document, area = Document(ship.document.name, ""), AreaFile(depth_m=depth_m)
    ship = in_water(ship, file.water.density_kg_m3)
    state, wiring = _set_out(document, file, ship, area), Wiring(ship.profile, ship.state)
    return Scenario(document, file, ship, area, state, wiring, (), (), Rulebook((), ()))


def _set_out(document: Document, file: ScenarioFile, ship: Ship, area: AreaFile) -> State:
    state = ship.state.holding([ship.state], len(file.traffic))
    lay_area(state, file.deepened(area), ship.profile.air_draught_m)
    lay_ice(state, file.ice, file.seed)
    place_ship(document, file, area, state)
    world = state.world
    world.weather.seed, world.water.tide = file.seed, file.water.tide_m
    world.start_hour = file.time_of_day_h
    file.course.lay(state)
    return state


@contextmanager
def _linked(document: Document, path: KeyPath) -> Iterator[None]:
    try:
        yield
    except library.NotFoundError as missing:
        raise document.error(path, str(missing)) from None


def ship_of(document: Document, file: ScenarioFile) -> Document:
    if file.bundle.ship:
        return Document(f"{document.name} (bundle.ship)", file.bundle.ship)
    with _linked(document, ["ship", "model"]):
        return library.find("ship", file.ship.model, document.folder)


def area_of(document: Document, file: ScenarioFile) -> AreaFile:
    if file.bundle.area:
        return _bundled_area(f"{document.name} (bundle.area)", file.bundle.area)
    with _linked(document, ["area"]):
        return load_area(file.area, document.folder)


@lru_cache(maxsize=2)
def _bundled_area(name: str, text: str) -> AreaFile:
    return read_area(Document(name, text))


def _check_ids(document: Document, file: ScenarioFile) -> None:
    for key, tables in file.course:
        ids = [table.id for table in tables]
        for index, name in enumerate(ids):
            if name in ids[:index]:
                raise document.error(
                    [key, index, "id"], "is used twice. Give each an id of its own."
                )


def _ship(document: Document, file: ScenarioFile, source: Document) -> Ship:
    ship = read_ship_file(source)
    loading, loadings = file.ship.loading, ship.loadings
    if loading and loading not in loadings:
        problem = f"must be {one_of(loadings)} for this ship.{suggestion(loading, loadings)}"
        raise document.error(["ship", "loading"], problem)
    for path, problem in tow_problems(ship, file.tow):
        raise document.error(path, problem)
    return build_ship(source, loading, file.tow, file.tug, file=ship)


def _check_plant(document: Document, file: ScenarioFile, sets: int) -> None:
    plant = file.plant
    for key, numbers in (("run", plant.run), ("stop", plant.stop)):
        if max(numbers, default=1) > sets:
            raise document.error(["plant", key], f"her generators are numbered from 1 to {sets}.")
    if both := set(plant.run) & set(plant.stop):
        raise document.error(["plant", "stop"], f"generator {min(both)} is also told to run.")
    if len(set(plant.stop)) == sets:
        raise document.error(["plant", "stop"], "must leave one set. An event can trip it.")


def _events(
    document: Document,
    key: str,
    tables: list[EventTable],
    book: dict[str, OrderKind],
    catalogue: Catalogue,
) -> Iterator[Event]:
    if (count := sum(event.when is not None for event in tables)) > MOST_CONDITIONAL_EVENTS:
        problem = f"{count:,} have a condition, and the most is {MOST_CONDITIONAL_EVENTS:,}."
        raise document.error([key], problem)
    for index, event in enumerate(tables):
        if event.at_s is None and event.when is None:
            raise document.error([key, index], "needs at_s or when, to say when it fires.")
        if not event.set and not event.message:
            raise document.error([key, index], "needs set or message, to say what it does.")
        orders = []
        for path, value in written_orders(document, key, index):
            try:
                orders.append(read_order(book, ".".join(map(str, path[3:])), value))
            except InputError as problem:
                raise document.error(path, str(problem)) from None
        when = None
        if event.when is not None:
            when = read_condition(document, [key, index, "when"], event.when, catalogue)
        yield Event(
            to_ticks(event.at_s or 0.0),
            when,
            tuple(orders),
            event.message,
            "scenario" if key == "event" else "trainee",
        )
