"""The state of every alert and piece of advice, read from the log, so that a replay has it too.

Alerts follow IMO MSC.302(87).
"""

from collections.abc import Sequence
from dataclasses import dataclass

from simulator.catalogue.log import Entry
from simulator.ships.profile import ProcedureProfile, RuleProfile, ShipProfile

SILENCE_S = 30.0
_RANKS = ("alarm", "warning", "caution", "advice")


@dataclass
class Alert:
    rule: RuleProfile
    raised_s: float
    acknowledged_s: float | None = None
    cleared_s: float | None = None
    silenced_s: float | None = None

    @property
    def wants_acknowledging(self) -> bool:
        return self.rule.priority in ("alarm", "warning") and self.acknowledged_s is None

    @property
    def shown(self) -> bool:
        return self.cleared_s is None or self.wants_acknowledging

    def sounds(self, now_s: float) -> bool:
        silent = self.silenced_s is not None and now_s < self.silenced_s + SILENCE_S
        return self.wants_acknowledging and self.cleared_s is None and not silent

    def state(self, now_s: float) -> str:
        if self.cleared_s is not None:
            return "rectified, unacknowledged" if self.shown else "over"
        if self.wants_acknowledging:
            return "unacknowledged" if self.sounds(now_s) else "silenced"
        return "active" if self.acknowledged_s is None else "acknowledged"


class AlertBoard:
    def __init__(self, ship: ShipProfile) -> None:
        self._rules = {rule.id: rule for rule in ship.rules}
        self._procedures = {procedure.id: procedure for procedure in ship.procedures}
        self._reset()

    def _reset(self) -> None:
        self.history: list[Alert] = []  # the oldest first
        self.procedure: ProcedureProfile | None = None
        self.steps_done = self.entries_read = 0
        self._open: dict[str, Alert] = {}

    def read(self, log: Sequence[Entry]) -> None:
        """Takes the whole log so far. It may be shorter than the last, after a seek."""
        if len(log) < self.entries_read:
            self._reset()
        for entry in log[self.entries_read :]:
            self._take(entry)
        self.entries_read = len(log)

    @property
    def alerts(self) -> list[Alert]:
        """The most pressing first: unacknowledged and active, then by priority, then the newest."""

        def rank(alert: Alert) -> tuple[object, ...]:
            return (
                not alert.wants_acknowledging,
                alert.cleared_s is not None,
                _RANKS.index(alert.rule.priority),
                -alert.raised_s,
            )

        return sorted((a for a in self._open.values() if a.rule.priority != "advice"), key=rank)

    @property
    def advice(self) -> list[Alert]:
        """The newest first."""
        return [each for each in reversed(self._open.values()) if each.rule.priority == "advice"]

    def _take(self, entry: Entry) -> None:
        is_order = entry.kind == "order"
        if entry.kind == "raised":
            self._open[entry.name] = Alert(self._rules[entry.name], entry.time_s)
            self.history.append(self._open[entry.name])
        elif entry.kind == "cleared":
            self._open[entry.name].cleared_s = entry.time_s
        elif entry.kind == "step":
            self.steps_done = int(entry.value)
        elif is_order and entry.name == "alert.acknowledge":
            alert = self._open.get(str(entry.value))
            if alert and alert.wants_acknowledging:
                alert.acknowledged_s = entry.time_s
        elif is_order and entry.name == "alert.silence" and entry.value:
            for alert in self._open.values():
                alert.silenced_s = entry.time_s
        elif is_order and entry.name == "coach.procedure":
            chosen = self._procedures.get(str(entry.value))
            if chosen is not self.procedure:
                self.procedure, self.steps_done = chosen, 0
        self._open = {name: alert for name, alert in self._open.items() if alert.shown}
