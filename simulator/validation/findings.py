"""One of our results beside its reference, and a group of them."""

from dataclasses import dataclass, field
from typing import Any, Literal

from simulator.drawing import Graph
from simulator.tabulation import Tabulation

# Fitted: constants were tuned to this figure. Predicted: none were. Formula: two calculations.
Standing = Literal["fitted", "predicted", "formula"]


@dataclass(frozen=True)
class Check:
    quantity: str
    ours: float
    reference: str
    standing: Standing
    difference: str = ""
    target: str = ""
    met: bool | None = None  # None for a figure that is only reported
    reference_value: float | None = None

    @property
    def verdict(self) -> str:
        return "reported" if self.met is None else "met" if self.met else "MISSED"


def within_percent(
    quantity: str, ours: float, reference: float, percent: float | None, standing: Standing
) -> Check:
    miss = 100.0 * (ours / reference - 1.0)
    target, met = ("", None) if percent is None else (f"±{percent:g} %", bool(abs(miss) <= percent))
    return Check(
        quantity, ours, f"{reference:.5g}", standing, f"{miss:+z.1f} %", target, met, reference
    )


def within(
    quantity: str, ours: float, reference: float, most: float | None, standing: Standing
) -> Check:
    miss = ours - reference
    target, met = ("", None) if most is None else (f"±{most:g}", bool(abs(miss) <= most))
    return Check(
        quantity, ours, f"{reference:.5g}", standing, f"{miss:+z.2f}", target, met, reference
    )


def holds(
    quantity: str, ours: float, rule: str, met: bool, standing: Standing = "predicted"
) -> Check:
    return Check(quantity, ours, "", standing, "", rule, bool(met))


@dataclass(frozen=True)
class Case:
    key: str
    title: str
    explanation: str
    checks: list[Check]
    graphs: list[Graph] = field(default_factory=list)

    def table(self) -> Tabulation:
        header = ("Quantity", "Ours", "Reference", "Difference", "Target", "Standing", "Verdict")
        rows = [
            (
                c.quantity,
                _figure(c.ours),
                c.reference,
                c.difference,
                c.target,
                c.standing,
                c.verdict,
            )
            for c in self.checks
        ]
        return Tabulation(self.title, header, rows)

    def as_json(self) -> dict[str, Any]:
        checks = [
            {
                "quantity": check.quantity,
                "ours": round(check.ours, 4),
                "reference": check.reference_value,
                "target": check.target or None,
                "standing": check.standing,
                "met": check.met,
            }
            for check in self.checks
        ]
        return {"case": self.key, "title": self.title, "checks": checks}


def _figure(value: float) -> str:
    size = abs(value)
    return f"{value:z.{0 if size >= 100 else 1 if size >= 50 else 2 if size >= 1 else 3}f}"
