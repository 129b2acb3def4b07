"""A table as plain data. The terminal, the app, the PDF and the docs each lay it out their way."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Tabulation:
    title: str
    header: Sequence[str]  # may be empty
    rows: Sequence[Sequence[str]]
    note: str = ""

    def as_text(self) -> str:
        lines = [self.header, *self.rows] if self.header else list(self.rows)
        widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
        aligns = [str.rjust if self.holds_figures(i) else str.ljust for i in range(len(widths))]
        body = (
            "  ".join(
                align(cell, width) for align, cell, width in zip(aligns, line, widths, strict=True)
            )
            for line in lines
        )
        parts = [
            self.title,
            *(f"  {line}".rstrip() for line in body),
            self.note and f"  {self.note}",
        ]
        return "\n".join(filter(None, parts))

    def as_markdown(self) -> str:
        rule = ["---:" if self.holds_figures(i) else "---" for i in range(len(self.header))]
        return "\n".join(f"| {' | '.join(line)} |" for line in (self.header, rule, *self.rows))

    def holds_figures(self, column: int) -> bool:
        """Such a column is set flush right."""
        cells = [row[column] for row in self.rows if row[column]]
        figures = sum(cell[0] in "0123456789+-−–±≤" for cell in cells)
        return column > 0 and 2 * figures > len(cells)
