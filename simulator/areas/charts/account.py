"""Counts what an import took, guessed and left out."""

from collections import Counter

from simulator.areas.schema import AccountTable


class Account:
    """Each entry is a phrase for a mariner. The same phrase again adds to its count."""

    def __init__(self) -> None:
        self._taken, self._guessed, self._left_out = Counter[str](), Counter[str](), Counter[str]()

    def take(self, what: str, count: int = 1) -> None:
        self._taken[what] += count

    def guess(self, what: str, count: int = 1) -> None:
        self._guessed[what] += count

    def leave_out(self, what: str, count: int = 1) -> None:
        self._left_out[what] += count

    @property
    def table(self) -> AccountTable:
        def lines(counts: Counter[str]) -> list[str]:
            return [f"{what}: {count:,}" for what, count in counts.items() if count]

        return AccountTable(
            taken=lines(self._taken), guessed=lines(self._guessed), left_out=lines(self._left_out)
        )
