"""A fit that a window can watch and cancel."""

import threading
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.studies.fitting.trials_file import MeasuredTrial

if TYPE_CHECKING:
    from simulator.studies.fitting.fit import Fit


class _CancelledError(Exception):
    pass


def log_problem(path: Path) -> str:
    """Why she cannot be fitted to this file, or nothing."""
    from simulator.studies.fitting.logs import open_log

    try:
        open_log(path)
    except InputError as error:
        return str(error)
    return ""


class Fitting:
    def __init__(
        self, ship: Document, trials: Sequence[MeasuredTrial], logs: Sequence[Path]
    ) -> None:
        self._ship, self._trials, self._logs = ship, list(trials), list(logs)
        self.share = 0.0
        self.cancelled = threading.Event()

    def run(self) -> "Fit | None":
        """None if it was cancelled."""
        from simulator.studies.fitting.evidence import Evidence
        from simulator.studies.fitting.fit import fit_ship
        from simulator.studies.fitting.logs import open_log
        from simulator.studies.fitting.trial_evidence import TrialEvidence

        evidence: list[Evidence] = [*map(TrialEvidence, self._trials), *map(open_log, self._logs)]
        try:
            fit = fit_ship(self._ship, evidence, self._note)
        except _CancelledError:
            return None
        return None if self.cancelled.is_set() else fit

    def _note(self, share: float) -> None:
        if self.cancelled.is_set():
            raise _CancelledError
        self.share = share
