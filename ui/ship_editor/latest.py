"""A calculation that follows typing: off the window's thread, one at a time, and the last wins."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtWidgets import QWidget

from ui.kit.job import Job

Outcome = TypeVar("Outcome")


class Latest(Generic[Outcome]):
    def __init__(self, owner: QWidget, done: Callable[[Outcome], None]) -> None:
        self._owner, self._done = owner, done
        self._waiting: Callable[[], Outcome] | None = None
        self._asked = 0
        self.busy = False

    def ask(self, work: Callable[[], Outcome] | None) -> None:
        """Whatever was asked before is no longer wanted."""
        self._waiting = work
        self._asked += 1
        self._start()

    def _start(self) -> None:
        if self.busy or self._waiting is None:
            return
        work, self._waiting, number, self.busy = self._waiting, None, self._asked, True

        def done(outcome: Outcome) -> None:
            if number == self._asked:
                self._done(outcome)

        Job(self._owner, work, done, self._ended)

    def _ended(self) -> None:
        self.busy = False
        self._start()
