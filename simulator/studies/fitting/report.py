"""What a fit found, for the terminal, the editor and JSON."""

from dataclasses import asdict, dataclass
from typing import Any

from simulator.presentation.drawing import Graph
from simulator.presentation.tabulation import Tabulation


@dataclass(frozen=True)
class Comparison:
    """Before and after are None where she could not finish the manoeuvre."""

    evidence: str
    loading: str
    key: str
    label: str
    unit: str
    measured: float
    before: float | None
    after: float | None
    matched: bool

    def text(self, value: float | None) -> str:
        if value is None:
            return "unfinished"
        size = max(abs(self.measured), abs(self.after or 0.0))
        decimals = 0 if size >= 100.0 else 1 if size >= 10.0 or self.unit == "°" else 2
        return f"{value:z,.{decimals}f} {self.unit}".replace(" °", "°").strip()

    @property
    def miss_text(self) -> str:
        if self.after is None:
            return ""
        if self.unit == "°":
            return f"{self.after - self.measured:+z.1f}°"
        return f"{100.0 * (self.after / self.measured - 1.0):+z.0f} %" if self.measured else ""


@dataclass(frozen=True)
class FittedConstant:
    key: str
    loading: str | None  # None if it is the same in all her loadings
    before: float
    after: float
    on_bound: bool

    @property
    def name(self) -> str:
        return f"{self.key} ({self.loading})" if self.loading else self.key


@dataclass(frozen=True)
class Fit:
    name: str
    ship_text: str
    figures: list[Comparison]
    constants: list[FittedConstant]
    contradictions: list[str]
    not_fitted_to: list[str]
    notes: list[str]
    graphs: list[Graph]

    @property
    def verdict(self) -> str:
        matched, count = sum(each.matched for each in self.figures), len(self.figures)
        moved = f"Constants fitted: {len(self.constants)}."
        return f"{moved} Figures matched: {matched} of {count}." if count else moved

    def tables(self) -> list[Tabulation]:
        figures, shown = [], None
        for each in self.figures:
            values = (each.text(value) for value in (each.measured, each.before, each.after))
            title, shown = "" if each.evidence == shown else each.evidence, each.evidence
            verdict = "" if each.matched else "NOT matched"
            figures.append((title, each.label, *values, each.miss_text, verdict))
        constants = [
            (each.name, f"{each.before:.4g}", f"{each.after:.4g}", "on a bound" * each.on_bound)
            for each in self.constants
        ]
        header = ("", "Figure", "Measured", "Before", "After", "Miss", "")
        return [
            Tabulation("Measured, before and after", header, figures),
            Tabulation("Fitted constants", ("", "Before any fit", "After", ""), constants),
        ]

    def remarks(self) -> list[str]:
        found = [self.verdict, *self.contradictions]
        if bounded := [each.name for each in self.constants if each.on_bound]:
            found.append(
                f"On a bound: {', '.join(bounded)}. The figures ask for more than is likely in "
                "such a ship, so check them and her particulars."
            )
        unseen = f"She was NOT fitted to: {'; '.join(self.not_fitted_to)}."
        return [*found, *self.notes, f"{unseen} There she is only estimated."]

    def as_json(self) -> dict[str, Any]:
        def plain(content: dict[str, Any]) -> dict[str, Any]:
            return {k: round(v, 4) if isinstance(v, float) else v for k, v in content.items()}

        return {
            "ship": self.name,
            "matched": all(each.matched for each in self.figures),
            "figures": [plain(asdict(each)) for each in self.figures],
            "constants": [asdict(each) for each in self.constants],
            "on_bounds": [each.name for each in self.constants if each.on_bound],
            "contradictions": self.contradictions,
            "not_fitted_to": self.not_fitted_to,
            "notes": self.notes,
        }
