"""Reads a scenario's events."""

from collections.abc import Iterator
from dataclasses import dataclass

from simulator.basics.units import to_ticks
from simulator.catalogue.log import Source
from simulator.catalogue.orders import Order
from simulator.catalogue.vessel_names import full_name
from simulator.catalogue.wiring import Wiring
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.limits import MOST_CONDITIONAL_EVENTS
from simulator.scenarios.conditions import Condition, parse_condition, read_condition
from simulator.scenarios.schema import EventTable, ScenarioFile
from simulator.scenarios.written_order import written_orders


@dataclass(frozen=True, eq=False)
class Event:
    """Fires once: at its tick, or when its condition first holds from that tick on."""

    tick: int
    when: Condition | None
    orders: tuple[Order, ...]
    message: str
    source: Source = "scenario"


def read_events(
    document: Document,
    key: str,
    tables: list[EventTable],
    wiring: Wiring,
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
                orders.append(wiring.read_order(".".join(map(str, path[3:])), value))
            except InputError as problem:
                raise document.error(path, str(problem)) from None
        when = None
        if event.when is not None:
            when = read_condition(document, [key, index, "when"], event.when, wiring.catalogue)
        yield Event(
            to_ticks(event.at_s or 0.0),
            when,
            tuple(orders),
            event.message,
            "scenario" if key == "event" else "trainee",
        )


def stops_at_route_ends(file: ScenarioFile, wiring: Wiring) -> Iterator[Event]:
    """A [[vessel]] that is left to her track pilot stops her engines at her last point."""
    for table in file.vessel:
        if table.route_m:
            whose = full_name(table.id, "")
            ended = f"{whose}route.ended and {whose}order.autopilot.mode == track"
            stop = wiring.read_order("telegraph", "stop", table.id)
            yield Event(0, parse_condition(ended, wiring.catalogue), (stop,), "")
