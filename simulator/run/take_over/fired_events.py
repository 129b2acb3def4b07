"""Tells from a run's log which of its scenario's events have fired."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence

from simulator.basics.arrays import Frames
from simulator.catalogue.log import Entry
from simulator.scenarios.events import Event

_Traces = Counter[tuple[str, str, float | str, str]]


def still_waiting(
    events: Sequence[Event], log: Iterable[Entry], frame_at: Callable[[int], Frames]
) -> tuple[Event, ...]:
    """Of the events that have a condition. `frame_at` gives the row of a tick, or no rows.

    An event is known by the entries that it leaves, since its own orders may have undone its
    condition in the frame. The condition only tells apart events that leave the same entries.
    """
    logged: dict[int, _Traces] = defaultdict(Counter)
    for entry in log:
        if entry.source == "scenario" and entry.kind in ("order", "message"):
            logged[entry.tick][entry.kind, entry.name, entry.value, entry.vessel] += 1
    for event in events:
        if event.when is None and event.tick in logged:
            logged[event.tick] -= _traces(event)
    waiting = {event: _traces(event) for event in events if event.when is not None}
    for tick, left in sorted(logged.items()):
        while left and (
            fitting := [e for e, traces in waiting.items() if e.tick <= tick and traces <= left]
        ):
            frame = frame_at(tick)
            fired = max(
                fitting, key=lambda e: (bool(e.when and e.when(frame).any()), waiting[e].total())
            )
            left -= waiting.pop(fired)
    return tuple(waiting)


def _traces(event: Event) -> _Traces:
    messages = [(order.value, order.vessel) for order in event.orders if order.name == "message"]
    messages += [(event.message, "")] if event.message else []
    orders = [("order", order.name, order.value, order.vessel) for order in event.orders]
    return Counter([*orders, *(("message", "", *each) for each in messages)])
