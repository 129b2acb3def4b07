"""Writes docs/signals.md from the catalogue. Run it as `python scripts/write_signal_page.py`."""

import re
from pathlib import Path

from simulator.catalogue.course_wiring import Ids
from simulator.catalogue.wiring import Wiring
from simulator.files.document import Document
from simulator.files.errors import one_of
from simulator.files.library import find, shipped_ids
from simulator.presentation.tabulation import Tabulation
from simulator.ships.schema import TugTable
from simulator.ships.ship import build_ship

PAGE = Path(__file__).parents[1] / "docs" / "signals.md"
_TEXT = """\
# Orders and signals

`python scripts/write_signal_page.py` writes this page, so do not edit it.

ID is the id of a pod, shaft or thruster in the ship's file, or `port` or `stbd` for a bus or an
anchor, or the name of a [line](harbours.md#lines). A target, zone or gate has the id that the
scenario gives it. N counts her generators or tugs from 1.
A ship has only the orders and signals of what she carries.

`vessel.ID.` before any of these names makes it [that vessel's](vessels.md#names). A bare name is
the first vessel's.

## Signs

- x is forward and y to starboard, from midship.
- Headings run clockwise from [true north](areas.md#the-projection-and-true-north).
- Positive helm, rate of turn and bow-thruster pitch all swing the bow to starboard.
- A pod's angle is the direction in which it pushes at positive rpm: 0 ahead, positive clockwise,
  from −180 to 180. So starboard helm turns stern pods to negative angles.
- A shaft with a controllable pitch never reverses. Its rpm stays positive.
- Wind is named by where it comes from, and current by where it sets.

## Orders

An event's `set` gives these. Each one's current value is the signal `order.` plus its name. Flags
take `true` or `false`. [Modes](bridge.md#modes) says what rpm and power orders mean in each mode.

{orders}

## Signals

These are the columns of the CSV, and the names that conditions use. Flags are 0 or 1. A signal or
an order that is a word is written as that word.

{signals}
"""


_IDS = Ids(vessels=("own", "other"), targets=("a",), zones=("a",), gates=("a",))
# Their words differ from ship to ship, or from one exercise to another.
_OWN_WORDS = ("alert.acknowledge", "coach.procedure", "contact.ship", "line.ID.to", "lines.to")


def _words(words: tuple[str, ...]) -> str:
    return f": {one_of(f'`{word}`' for word in words)}" if words else ""


def _general(name: str) -> str:
    name = re.sub(r"^(gen|tug)\.\d+", r"\1.N", name)
    return re.sub(
        r"^(pod|shaft|rudder|thruster|dc|bus|line|anchor|traffic|zone|gate)\.[^.]+\.",
        r"\1.ID.",
        name,
    )


def page() -> str:
    orders: dict[str, tuple[str, str]] = {}
    signals: dict[str, tuple[str, str]] = {}
    tugs = [TugTable(station="bow")]
    documents = [find("ship", name) for name in shipped_ids("ship")]
    # No shipped ship has a controllable pitch, so the ferry is given one as well.
    ferry = find("ship", "electric-ferry").text
    pitched = ferry.replace("[[shaft]]", '[[shaft]]\npitch = "controllable"')
    for ship in (build_ship(each, tugs=tugs) for each in (*documents, Document("", pitched))):
        state = ship.state.holding([ship.state] * 2, 1)
        state.vessel.route.count = 2
        wiring = Wiring([ship.profile] * 2, state, _IDS)
        for name, kind in wiring.book.items():
            words = "" if _general(name) in _OWN_WORDS else _words(kind.choices)
            orders.setdefault(_general(name), (kind.unit, kind.description + words))
        for signal in wiring.catalogue.signals:
            if not signal.name.startswith(("order.", "vessel.")):
                words = "" if _general(signal.name) in _OWN_WORDS else _words(signal.labels)
                signals.setdefault(_general(signal.name), (signal.unit, signal.description + words))

    def table(entries: dict[str, tuple[str, str]]) -> str:
        groups = list(dict.fromkeys(name.rpartition(".")[0] for name in entries))
        names = sorted(entries, key=lambda name: groups.index(name.rpartition(".")[0]))
        rows = [(f"`{name}`", *entries[name]) for name in names]
        return Tabulation("", ("Name", "Unit", "Meaning"), rows).as_markdown()

    return _TEXT.format(orders=table(orders), signals=table(signals))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
