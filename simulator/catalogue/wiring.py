"""The orders and signals of a run, with what the kernel needs to fill a frame."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from simulator.basics.arrays import Floats, Numbers
from simulator.basics.units import SI_VALUE
from simulator.catalogue.course_wiring import Ids, course_orders, course_taps
from simulator.catalogue.orders import Order, OrderKind, order_book, read_order
from simulator.catalogue.signals import Catalogue, Signal, Tap
from simulator.catalogue.vessel_names import full_name, no_such_vessel, split_name
from simulator.catalogue.vessel_wiring import vessel_taps
from simulator.files.errors import InputError
from simulator.physics.state import State, lies_in_the_world
from simulator.ships.profile import ShipProfile

# What another bridge can see of a vessel or learn by AIS, and what an instructor steers her by.
_OUTWARD = re.compile(
    r"(north|east)_m|(chart\.)?heading_deg|cog_deg|sog_kn|rot_deg_min|aground|order\.whistle"
    r"|ice\.(thickness|brash)_m|lines\.fast|tow\..+|(order\.)?tug\.\d\.(action|x_m|y_m|force_tf)"
    r"|(line|anchor)\.[^.]+\.(state|north_m|east_m|y_m|load_pct|to)|anchor\.[^.]+\.tension_tf"
    r"|depth_m|order\.(telegraph|autopilot\.(mode|heading_deg))"
)
_ONE_VESSEL = Ids()
_Column = tuple[Signal, int, float]  # with its word, and the size of its unit


class Wiring:
    """The columns are all that the first bridge has, and then the rest of each other vessel's."""

    def __init__(
        self, profiles: Sequence[ShipProfile], state: State, ids: Ids = _ONE_VESSEL
    ) -> None:
        self.ids, orders = ids.vessels, list(course_orders(ids))
        self.books = {
            vessel: order_book(profile, orders)
            for vessel, profile in zip(self.ids, profiles, strict=True)
        }
        columns: list[_Column] = []
        inner: list[_Column] = []
        for number, (vessel, profile) in enumerate(zip(self.ids, profiles, strict=True)):
            aboard = state.aboard(number)
            for signal, word, size in _columns(profile, aboard, ids, self.books[vessel]):
                named = replace(signal, name=full_name(vessel, signal.name)) if number else signal
                is_inner = number and signal.scope == "inner"
                (inner if is_inner else columns).append((named, word, size))
        signals, sources, sizes = zip(*columns, *inner, strict=True)
        self.catalogue = Catalogue(signals, self.ids)
        self.sources: Numbers = np.array(sources, np.int64)
        self.scales: Floats = 1.0 / np.array(sizes)

    @property
    def book(self) -> dict[str, OrderKind]:
        """The first vessel's."""
        return self.books[self.ids[0]]

    def kinds(self) -> dict[str, OrderKind]:
        """Every order, each by one name."""
        others = (
            (full_name(vessel, name), kind)
            for vessel in self.ids[1:]
            for name, kind in self.books[vessel].items()
            if not kind.is_the_worlds
        )
        return self.book | dict(others)

    def owner(self, vessel: str) -> str:
        """What an order or an entry of the log says of whose it is."""
        return vessel if len(self.ids) > 1 else ""

    def read_order(self, name: str, value: object, vessel: str = "") -> Order:
        """A bare name is that vessel's, or else the first one's."""
        named, name = split_name(name)
        vessel = named or vessel or self.ids[0]
        if vessel not in self.books:
            raise InputError(no_such_vessel(vessel, self.ids))
        if name not in self.books[vessel] and (meant := self._vessels_order(name)):
            raise InputError(meant)
        order = read_order(self.books[vessel], name, value)
        is_hers = not self.books[vessel][name].is_the_worlds
        return replace(order, vessel=self.owner(vessel)) if is_hers else order

    def _vessels_order(self, name: str) -> str:
        """What to say of a name that has a vessel's id, but not after `vessel.`."""
        vessel, _, bare = str(name).removeprefix("traffic.").partition(".")
        if vessel not in self.books or not bare:
            return ""
        example = bare if bare in self.books[vessel] else "telegraph"
        return f"'{vessel}' is a vessel, so her orders read like {full_name(vessel, example)}."


def _columns(
    profile: ShipProfile, state: State, ids: Ids, book: dict[str, OrderKind]
) -> Iterator[_Column]:
    has_route = bool(state.vessel.route.count)
    taps = [*vessel_taps(profile, state), *course_taps(ids, state.number, has_route)]
    for order in book.values():
        signal = Signal(f"order.{order.name}", order.unit, order.description, order.labels)
        taps += [Tap(signal, order.source, SI_VALUE[order.unit])] if order.source else []
    for each in taps:
        signal = each.signal
        if lies_in_the_world(each.source):
            if state.number:
                continue
            signal = replace(signal, scope="world")
        elif _OUTWARD.fullmatch(signal.name):
            signal = replace(signal, scope="outward")
        yield signal, state.index_of(each.source), each.size
