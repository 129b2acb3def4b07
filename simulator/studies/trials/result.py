"""What a trial found."""

from dataclasses import asdict, dataclass, field
from typing import Any

from simulator.presentation.drawing import Graph
from simulator.presentation.tabulation import Tabulation


@dataclass(frozen=True)
class Measure:
    key: str
    label: str
    value: float
    unit: str
    decimals: int = 2
    limit: float | None = None  # the most that IMO MSC.137(76) allows

    @property
    def met(self) -> bool | None:
        return None if self.limit is None else bool(self.value <= self.limit)

    @property
    def text(self) -> str:
        return f"{self.value:z,.{self.decimals}f} {self.unit}".replace(" °", "°").strip()

    @property
    def verdict(self) -> str:
        if self.limit is None:
            return ""
        return f"{self.limit:.3g}: {'met' if self.met else 'NOT met'}"


@dataclass(frozen=True)
class Change:
    """A quantity of the plant over a trial."""

    key: str
    label: str
    unit: str
    start: float
    least: float
    greatest: float
    end: float


@dataclass(frozen=True)
class Result:
    title: str
    conditions: dict[str, Any]
    measures: list[Measure]
    track: Graph
    graphs: list[Graph]
    changes: list[Change] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def __getitem__(self, key: str) -> float:
        return next(measure.value for measure in self.measures if measure.key == key)

    @property
    def caption(self) -> str:
        facts = self.conditions
        depth = f"{facts['depth_m']:g} m of water" if facts["depth_m"] else "deep water"
        return (
            f"{facts['ship']}, {facts['loading']}, L = {facts['length_m']:g} m, "
            f"from {facts['approach_speed_kn']:g} kn in {depth}"
        )

    def measures_table(self) -> Tabulation:
        rows = [(measure.label, measure.text, measure.verdict) for measure in self.measures]
        return Tabulation(self.title, ("", "Result", "IMO limit"), rows, " ".join(self.notes))

    def plant_table(self) -> Tabulation:
        rows = [
            (f"{each.label}, {each.unit}", *(f"{value:z,.1f}" for value in _figures(each).values()))
            for each in self.changes
        ]
        return Tabulation("The plant", ("", "Start", "Least", "Greatest", "End"), rows)

    def as_json(self) -> dict[str, Any]:
        judged = [measure for measure in self.measures if measure.limit is not None]
        return {
            **self.conditions,
            **{measure.key: round(measure.value, 4) for measure in self.measures},
            "imo": {each.key: {"limit": each.limit, "met": each.met} for each in judged},
            "imo_met": all(each.met for each in judged) if judged else None,
            "plant": {change.key: _figures(change) for change in self.changes},
            "notes": self.notes,
        }


def _figures(change: Change) -> dict[str, float]:
    return {key: round(value, 3) for key, value in asdict(change).items() if type(value) is float}
