"""Runs a calculation off the window's thread, and hands its result back on it."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from simulator.files.errors import InputError
from ui.kit.widgets import show_text

Outcome = TypeVar("Outcome")


class Job(QTimer, Generic[Outcome]):
    """`always` is called when it ends, either way. If its owner goes first, nothing is called."""

    def __init__(
        self,
        owner: QWidget,
        work: Callable[[], Outcome],
        done: Callable[[Outcome], None],
        always: Callable[[], None] = lambda: None,
    ) -> None:
        super().__init__(owner, interval=20)
        results: list[Outcome] = []
        problems: list[str] = []

        def run() -> None:
            try:
                results.append(work())
            except InputError as error:
                problems.append(str(error))

        def look() -> None:
            if thread.is_alive():
                return
            self.stop()
            self.deleteLater()
            always()
            if results:
                done(results[0])
            else:
                text = problems[0] if problems else "The calculation failed. See the terminal."
                show_text(owner, "Cannot work this out", text)

        thread = threading.Thread(target=run, name="icehelm-job", daemon=True)
        thread.start()
        self.timeout.connect(look)
        self.start()
