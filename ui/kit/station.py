"""What the widgets of one window share: the latest frame, and the way to give orders."""

from collections.abc import Callable

from simulator.catalogue.log import Entry, Source
from simulator.catalogue.vessel_names import echo_of
from simulator.navigation.ice_channel import Channels
from simulator.navigation.other_ships import other_ships
from simulator.run.feeds.feed import Feed
from simulator.ships.profile import ModeProfile
from simulator.watch.board import Alert, AlertBoard


class Station:
    def __init__(self, feed: Feed) -> None:
        self.feed = feed
        self.ship = feed.header.ship
        self.catalogue = feed.header.catalogue
        self.others, self.channels = other_ships(feed.header), Channels(feed)
        self.frame = feed.frame()
        self.log = feed.log()
        self.ghost: Feed | None = None  # another run, laid over this one
        self.board = AlertBoard(self.ship)
        self.alerts: list[Alert] = []
        self.has_the_con = feed.is_live
        self._pending: dict[str, float] = {}
        self._watchers: list[Callable[[], None]] = []
        self._listeners: list[Callable[[Entry], None]] = []
        self._heard, self._has_looked = 0, False

    @property
    def paused(self) -> bool:
        return bool(self._pending.get("run.paused", self.feed.paused))

    @property
    def rate(self) -> float:
        return self._pending.get("run.rate", self.feed.rate)

    @property
    def mode(self) -> ModeProfile:
        return self.ship.modes[self.frame.label("mode")]

    @property
    def aft(self) -> bool:
        """Whether she is conned from the aft bridge."""
        return bool(self.frame.get("order.aft_bridge"))

    @property
    def coached(self) -> bool:
        """A debrief shows the advice even if the trainee had to do without it."""
        return bool(self.frame["order.coach.enabled"]) or not self.has_the_con

    @property
    def facing_deg(self) -> float:
        """The way that the trainee faces, from the ship's head."""
        return 180.0 if self.aft else 0.0

    def watch(self, watcher: Callable[[], None]) -> None:
        """Has `watcher` called for every new frame."""
        self._watchers.append(watcher)

    def listen(self, listener: Callable[[Entry], None]) -> None:
        """Has `listener` called for each entry of the log as it happens."""
        self._listeners.append(listener)

    def order(self, name: str, value: float | str, source: Source = "trainee") -> None:
        if not self.has_the_con:
            return
        self.feed.order(name, value, source)
        if (echo := echo_of(name)) in self.catalogue:
            labels = self.catalogue[echo].labels
            self._pending[name] = labels.index(value) if isinstance(value, str) else value

    def set_clock(self, name: str, value: float, source: Source) -> None:
        """A replay takes these orders too."""
        self.feed.order(name, value, source)
        if self.has_the_con:
            self._pending[name] = value

    def ordered(self, name: str) -> float:
        """The latest order, even one that the ship has yet to see, so that key presses add up."""
        return self._pending.get(name, self.frame[echo_of(name)])

    def refresh(self) -> None:
        if not self.has_the_con or self.feed.up_to_date:
            self._pending.clear()
        self.frame, self.log = self.feed.frame(), self.feed.log()
        if len(self.log) != self.board.entries_read:
            self.board.read(self.log)
            self.alerts = self.board.alerts
        for entry in self.log[self._heard :]:
            # After a seek, or on a bridge just entered, what lies far back is no longer news.
            if (self.has_the_con and self._has_looked) or self.frame[
                "time_s"
            ] - entry.time_s < 5.0 * self.feed.rate:
                for listener in self._listeners:
                    listener(entry)
        self._heard, self._has_looked = len(self.log), True
        for watcher in self._watchers:
            watcher()
