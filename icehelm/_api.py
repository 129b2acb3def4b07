"""The Python API. Every later release has to keep whatever is public here."""

import math
import os
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from simulator.basics.units import TICKS_PER_SECOND
from simulator.files.errors import InputError, suggestion
from simulator.run.engine import Checkpoint, Engine
from simulator.scenarios.scenario import load_scenario


@dataclass(frozen=True, eq=False, repr=False)
class Snapshot:
    """One moment of a simulation. `Simulation.snapshot` makes it, and it never changes."""

    _engine: Engine
    _moment: Checkpoint


class Simulation:
    """One run of a scenario, given by a shipped id or a path. It starts at time 0."""

    def __init__(self, scenario: str | os.PathLike[str]) -> None:
        if not isinstance(scenario, str | os.PathLike):
            raise InputError(f"{scenario!r}: a scenario must be a shipped id or a path.")
        self._engine = Engine(load_scenario(os.fspath(scenario)))

    @property
    def signals(self) -> tuple[str, ...]:
        """The names that `read` takes."""
        return tuple(self._engine.catalogue.columns)

    @property
    def finished(self) -> bool:
        """Whether the scenario's `duration_s` has been reached."""
        return self._engine.finished

    def read(self, name: str) -> Any:
        """A signal's present value: a float, or a str for a signal that is a word."""
        catalogue = self._engine.catalogue
        if name not in catalogue:
            hint = suggestion(str(name), catalogue.columns)
            raise InputError(f"{name}: this run has no such signal.{hint} `signals` lists them.")
        frame = self._engine.frame()
        return frame.label(name) if catalogue[name].labels else frame[name]

    def order(self, name: str, value: float | str) -> str | None:
        """Gives an order now. Returns the ship's remark if she limits or refuses it."""
        self._check_running()
        try:
            return self._engine.order(str(name), _plain(value))
        except InputError as problem:
            raise InputError(f"{name} = {value!r}: {problem}") from None

    def step(self, seconds: float) -> None:
        """Sails on by a multiple of 0.01 s, or to the scenario's end if that comes first."""
        ticks = _ticks(seconds)
        self._check_running()
        engine = self._engine
        goal = engine.tick + ticks
        while engine.tick < goal and not engine.finished:
            engine.advance(min(goal - engine.tick, engine.batch_ticks))

    def snapshot(self) -> Snapshot:
        """All that decides what happens from now on."""
        return Snapshot(self._engine, self._engine.snapshot())

    def restore(self, snapshot: Snapshot) -> None:
        """Goes to that moment. The same orders then give the same bits."""
        if not isinstance(snapshot, Snapshot) or snapshot._engine is not self._engine:
            raise InputError("restore: needs a snapshot that this same simulation has made.")
        self._engine.restore(snapshot._moment)

    def _check_running(self) -> None:
        if self.finished:
            raise InputError(
                f"The scenario ended at {self._engine.tick / TICKS_PER_SECOND:g} s. "
                "Restore a snapshot, or give it a longer duration_s."
            )


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def _ticks(seconds: float) -> int:
    is_number = isinstance(_plain(seconds), Real) and not isinstance(seconds, bool)
    ticks = float(seconds) * TICKS_PER_SECOND if is_number else math.nan
    # The tolerance lets a single-precision 0.1 pass.
    if not (0 <= ticks < math.inf and math.isclose(ticks, round(ticks), rel_tol=1e-7)):
        raise InputError(f"step({seconds!r}): must be 0 or more seconds, in multiples of 0.01.")
    return round(ticks)
