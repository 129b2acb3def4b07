"""One of our results beside its reference, and a group of them."""

from dataclasses import dataclass, field
from typing import Any, Literal

from simulator.presentation.drawing import Graph
from simulator.presentation.tabulation import Tabulation

Standing = Literal[
    "fitted", "held-back", "calibrated", "left-out", "predicted", "formula", "sanity"
]
MEANINGS: dict[Standing, str] = {
    "fitted": "This ship's constants were tuned to the figure. Agreement shows only that it can be "
    "matched.",
    "held-back": "The ship was fitted to others of her trials. The estimates that the fit starts "
    "from have seen this one.",
    "calibrated": "A general constant, or the way that the figure is read, was chosen with it in "
    "view.",
    "left-out": "From particulars alone, with the calibration made again without this hull. The "
    "form of the estimates was chosen with her in view.",
    "predicted": "Nothing was chosen with the figure in view.",
    "formula": "A calculation of ours against a published one. No ship was measured.",
    "sanity": "A sanity check: a sign, an order or a limit. It does not show that a figure is "
    "right.",
}


@dataclass(frozen=True)
class Check:
    """A band is a regression band: it was set with our result in view, to catch a later change."""

    quantity: str
    ours: float
    standing: Standing
    reference: float | None = None
    band: str = ""
    met: bool | None = None  # None for a figure that is only reported

    @property
    def miss_pct(self) -> float | None:
        return 100.0 * (self.ours / self.reference - 1.0) if self.reference else None

    @property
    def verdict(self) -> str:
        if self.met is None:
            return ""
        if self.standing == "sanity":
            return "holds" if self.met else "FAILS"
        return "inside" if self.met else "OUTSIDE"


def within_percent(
    quantity: str, ours: float, reference: float, percent: float | None, standing: Standing
) -> Check:
    if percent is None:
        return Check(quantity, ours, standing, reference)
    inside = bool(abs(ours / reference - 1.0) <= percent / 100.0)
    return Check(quantity, ours, standing, reference, f"±{percent:g} %", inside)


def within(
    quantity: str, ours: float, reference: float, most: float | None, standing: Standing
) -> Check:
    if most is None:
        return Check(quantity, ours, standing, reference)
    inside = bool(abs(ours - reference) <= most)
    return Check(quantity, ours, standing, reference, f"±{most:g}", inside)


def holds(quantity: str, ours: float, rule: str, met: bool, standing: Standing = "sanity") -> Check:
    return Check(quantity, ours, standing, None, rule, bool(met))


@dataclass(frozen=True)
class Case:
    key: str
    title: str
    explanation: str
    checks: list[Check]
    graphs: list[Graph] = field(default_factory=list)
    own_tables: list[Tabulation] = field(default_factory=list)  # in place of a row for each check

    def tables(self) -> list[Tabulation]:
        if self.own_tables:
            return self.own_tables
        header = ("Quantity", "Ours", "Reference", "Miss", "Standing", "Band or rule", "")
        rows = [
            (
                check.quantity,
                figure_text(check.ours),
                "" if check.reference is None else f"{check.reference:.5g}",
                "" if check.miss_pct is None else f"{check.miss_pct:+z.1f} %",
                standing_text(check.standing),
                check.band,
                check.verdict,
            )
            for check in self.checks
        ]
        return [Tabulation(self.title, header, rows)]

    def as_json(self) -> dict[str, Any]:
        checks = [
            {
                "quantity": check.quantity,
                "ours": round(check.ours, 4),
                "reference": check.reference,
                "target": check.band or None,
                "standing": check.standing,
                "met": check.met,
            }
            for check in self.checks
        ]
        return {"case": self.key, "title": self.title, "checks": checks}


def standing_text(standing: Standing) -> str:
    return "sanity check" if standing == "sanity" else standing.replace("-", " ")


def figure_text(value: float) -> str:
    size = abs(value)
    return f"{value:z.{0 if size >= 100 else 1 if size >= 50 else 2 if size >= 1 else 3}f}"
