"""Reads a scenario with its ship and area, and checks that they fit together."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from simulator.files import library
from simulator.files.document import Document, KeyPath
from simulator.files.errors import InputError, one_of, suggestion
from simulator.files.schema import validate
from simulator.orders import Order, OrderKind, order_book, read_order
from simulator.scenarios.conditions import Condition, read_condition
from simulator.scenarios.criteria import RULES, Criterion
from simulator.scenarios.rulebook import Rulebook, read_rulebook
from simulator.scenarios.schema import AREA_FORMAT, SCENARIO_FORMAT, AreaFile, ScenarioFile
from simulator.scenarios.written_order import WrittenOrder
from simulator.ships.checks import tow_problems
from simulator.ships.profile import FREE_ANGLE
from simulator.ships.ship import Ship, build_ship, read_ship_file
from simulator.signals import Catalogue
from simulator.units import FRAMES_PER_SECOND, TICKS_PER_FRAME, to_ticks
from simulator.wiring import Wiring

_FASTEST_START = 1.25  # times the service speed


@dataclass(frozen=True, eq=False)
class Event:
    """Fires once: at its tick, or when its condition first holds from that tick on."""

    tick: int
    when: Condition | None
    orders: tuple[Order, ...]
    message: str


@dataclass(frozen=True)
class Scenario:
    document: Document
    file: ScenarioFile
    ship: Ship
    area: Document
    depth_m: float
    wiring: Wiring
    events: tuple[Event, ...]
    criteria: tuple[Criterion, ...]
    rulebook: Rulebook

    @property
    def title(self) -> str:
        return self.file.title or Path(self.document.name).stem

    @property
    def end_tick(self) -> int | None:
        duration = self.file.duration_s
        return None if duration is None else round(duration * FRAMES_PER_SECOND) * TICKS_PER_FRAME


def load_scenario(name: str) -> Scenario:
    """From a shipped id or a path."""
    return read_scenario(library.open_document("scenario", name))


def read_scenario_file(document: Document) -> ScenarioFile:
    if "hull" in document.data and "ship" not in document.data:
        raise document.error([], "is a ship file. Name it in a scenario, as model under [ship].")
    return validate(document, ScenarioFile, SCENARIO_FORMAT)


def read_area(document: Document) -> AreaFile:
    return validate(document, AreaFile, AREA_FORMAT)


def read_scenario(document: Document) -> Scenario:
    file = read_scenario_file(document)
    ship = _ship(document, file)
    area = _linked(document, "area", file.area, ["area"])
    area_depth = read_area(area).depth_m
    depth = file.water.depth_m or area_depth
    _check_start(document, file, ship, depth)
    _check_plant(document, file, len(ship.profile.generators))
    wiring = Wiring(ship.profile, ship.state)
    events = tuple(_events(document, file, order_book(ship.profile), wiring.catalogue))
    criteria = tuple(_criteria(document, file, wiring.catalogue))
    rulebook = read_rulebook(ship, wiring.catalogue)
    return Scenario(document, file, ship, area, depth, wiring, events, criteria, rulebook)


def compose(ship: Ship, start: dict[str, Any], depth_m: float, tables: dict[str, Any]) -> Scenario:
    """A ship that is already built, on the open sea with nothing scripted or watched."""
    file = ScenarioFile.model_validate({"ship": {"model": ship.document.name, **start}, **tables})
    area, wiring = library.find("area", "open-sea"), Wiring(ship.profile, ship.state)
    document = Document(ship.document.name, "")
    return Scenario(document, file, ship, area, depth_m, wiring, (), (), Rulebook((), ()))


def _linked(document: Document, kind: library.Kind, name: str, path: KeyPath) -> Document:
    try:
        return library.find(kind, name, document.folder)
    except library.NotFoundError as missing:
        raise document.error(path, str(missing)) from None


def _ship(document: Document, file: ScenarioFile) -> Ship:
    source = _linked(document, "ship", file.ship.model, ["ship", "model"])
    ship = read_ship_file(source)
    loading, loadings = file.ship.loading, ship.loadings
    if loading and loading not in loadings:
        problem = f"must be {one_of(loadings)} for this ship.{suggestion(loading, loadings)}"
        raise document.error(["ship", "loading"], problem)
    for path, problem in tow_problems(ship, file.tow):
        raise document.error(path, problem)
    return build_ship(source, loading, file.tow)


def _check_start(document: Document, file: ScenarioFile, ship: Ship, depth: float) -> None:
    profile, start = ship.profile, file.ship
    if start.mode not in profile.modes:
        raise document.error(["ship", "mode"], f"must be {one_of(profile.modes)} for this ship.")
    fastest = round(_FASTEST_START * profile.service_speed_kn, 1)
    if abs(start.speed_kn or 0.0) > fastest:
        raise document.error(
            ["ship", "speed_kn"],
            f"must be from {-fastest:g} to {fastest:g}: "
            f"her service speed is {profile.service_speed_kn:g} kn.",
        )
    draught = max(profile.draught_m, profile.barge.draught_m if profile.barge else 0.0)
    if depth <= draught:
        raise document.error(
            ["water", "depth_m"] if file.water.depth_m else ["area"],
            f"the water must be deeper than her draught of {draught:g} m.",
        )
    if start.aft_bridge and not (profile.pods and profile.modes[start.mode].helm_deg == FREE_ANGLE):
        problem = "needs pods, and a mode in which they turn right round."
        raise document.error(["ship", "aft_bridge"], problem)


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
    document: Document, file: ScenarioFile, book: dict[str, OrderKind], catalogue: Catalogue
) -> Iterator[Event]:
    written = WrittenOrder(document)
    for index, event in enumerate(file.event):
        if event.at_s is None and event.when is None:
            raise document.error(["event", index], "needs at_s or when, to say when it fires.")
        if not event.set and not event.message:
            raise document.error(["event", index], "needs set or message, to say what it does.")
        orders = []
        for path, value in written.of_event(index):
            try:
                orders.append(read_order(book, ".".join(map(str, path[3:])), value))
            except InputError as problem:
                raise document.error(path, str(problem)) from None
        when = None
        if event.when is not None:
            when = read_condition(document, ["event", index, "when"], event.when, catalogue)
        yield Event(to_ticks(event.at_s or 0.0), when, tuple(orders), event.message)


def _criteria(document: Document, file: ScenarioFile, catalogue: Catalogue) -> Iterator[Criterion]:
    for index, criterion in enumerate(file.criterion):
        rules = [rule for rule in RULES if getattr(criterion, rule) is not None]
        if len(rules) != 1:
            raise document.error(["criterion", index], f"needs exactly one of {one_of(RULES)}.")
        rule, text = rules[0], getattr(criterion, rules[0])
        condition = read_condition(document, ["criterion", index, rule], text, catalogue)
        yield Criterion(criterion.title or f"{rule.replace('_', ' ')} {text}", rule, condition)
