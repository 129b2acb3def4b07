"""What happened in a run, in words."""

import re
from collections.abc import Container, Iterable, Iterator
from enum import Enum
from typing import NamedTuple

from simulator.catalogue.log import Entry
from simulator.catalogue.orders import order_book
from simulator.files.schema import normal_choice
from simulator.recording.header import Header
from simulator.recording.notes import Note

_ONE_MOVEMENT_S = 1.5
_RUN_ORDERS = {"run.paused": ("Resumed", "Paused"), "run.reset": ("Reset", "Reset")}
_UNIT_ENDING = re.compile(r"[._](deg_min|kn_per_m|m_h|deg|rpm|kw|kn|pct|m|s)$")


class Group(Enum):
    """The sorts of moment, each with its title."""

    ORDERS = "Orders"
    ALERTS = "Alerts"
    ADVICE = "Advice"
    CONTACTS = "Contacts"
    MESSAGES = "Messages"
    FAILURES = "Failures"
    CRITERIA = "Criteria"
    BOOKMARKS = "Bookmarks"
    NOTES = "Notes"


class Moment(NamedTuple):
    time_s: float
    group: Group
    text: str
    note: Note | None = None


class Narrator:
    def __init__(self, header: Header) -> None:
        self._catalogue = header.catalogue
        self.failures = {k.name: k.failure for k in order_book(header.ship).values() if k.failure}
        self._names = {normal_choice(each.id): each.name for each in header.vessels}
        self._priorities = {rule.id: rule.priority for rule in header.ship.rules}

    def tell(self, entry: Entry) -> Moment | None:
        """None for what is not worth a line."""
        time_s, value = entry.time_s, str(entry.value)
        match entry.kind:
            case "order" if entry.name == "bookmark":
                return Moment(time_s, Group.BOOKMARKS, value or "Bookmark")
            case "order" if entry.name in self.failures:
                cleared = "" if entry.value else " (cleared)"
                return Moment(time_s, Group.FAILURES, f"{self.failures[entry.name]}{cleared}")
            case "order" if entry.name != "message":
                who = "" if entry.source == "trainee" else f"{entry.source.capitalize()}: "
                return Moment(time_s, Group.ORDERS, f"{who}{self._in_words(entry)}")
            case "notice":
                return Moment(time_s, Group.ORDERS, value)
            case "raised" if self._priorities[entry.name] == "advice":
                return Moment(time_s, Group.ADVICE, value)
            case "raised":
                return Moment(
                    time_s, Group.ALERTS, f"{self._priorities[entry.name].capitalize()}: {value}"
                )
            case "contact":
                return Moment(time_s, Group.CONTACTS, value)
            case "message":
                return Moment(time_s, Group.MESSAGES, value)
            case "passed" | "failed":
                return Moment(
                    time_s,
                    Group.CRITERIA,
                    f"{'Met' if entry.kind == 'passed' else 'Failed'}: {entry.name}",
                )
        return None

    def _in_words(self, order: Entry) -> str:
        """`pod.port.angle_deg = -40` becomes "Pod port angle −40°"."""
        value, signal = order.value, f"order.{order.name}"
        if order.name == "run.rate":
            return f"Time ×{value:g}"
        if order.name in _RUN_ORDERS:
            return _RUN_ORDERS[order.name][bool(value)]
        unit = self._catalogue[signal].unit if signal in self._catalogue else ""
        name = re.sub(r"[._]", " ", _UNIT_ENDING.sub("", order.name) if unit else order.name)
        if order.name.endswith(".to") and value in self._names:
            told = self._names[value]
        elif isinstance(value, str):
            told = value.replace("-", " ")
        elif not unit and value in (0, 1) and not order.name.endswith("tiller"):
            told = ("off", "on")[int(value)]
        else:
            told = f"{value:z.6g}{'' if unit.startswith('°') else ' '}{unit}".replace("-", "−")
        return f"{name.capitalize()} {told}".rstrip()


def _settled(log: Iterable[Entry], failures: Container[str]) -> Iterator[Entry]:
    """A dragged lever gives an order at every step of its way. Only the last is kept."""
    kept: list[Entry | None] = []
    latest: dict[tuple[str, str, str], tuple[int, float]] = {}
    for entry in log:
        is_lever = entry.kind == "order" and isinstance(entry.value, float) and "_" in entry.name
        is_lever = is_lever and entry.name not in failures
        if is_lever or entry.name.endswith(".rpm") or entry.kind == "notice":
            key = (entry.kind, entry.source, entry.name)
            if key in latest and entry.time_s - latest[key][1] < _ONE_MOVEMENT_S:
                kept[latest[key][0]] = None
            latest[key] = (len(kept), entry.time_s)
        kept.append(entry)
    return filter(None, kept)


def timeline(header: Header, log: Iterable[Entry], notes: Iterable[Note] = ()) -> list[Moment]:
    narrator = Narrator(header)
    moments = [moment for moment in map(narrator.tell, _settled(log, narrator.failures)) if moment]
    moments += [Moment(note.time_s, Group.NOTES, note.text, note) for note in notes]
    return sorted(moments, key=lambda moment: moment.time_s)
