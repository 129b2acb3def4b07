"""Orders to the mooring parties and the tugs."""

import math

import numpy as np

from simulator.basics.units import DEGREE
from simulator.physics.layout.deck import (
    FAST,
    HEAVE,
    LET_GO,
    LINE_ACTIONS,
    MAKE_FAST,
    PUSH,
    RUNNING_OUT,
    STOWED,
    Line,
)
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.ships.figures import bounded
from simulator.ships.profile import LINE_IDS, WaterlineProfile

# Assumed: where each line would best be led, in lengths forward of its fairlead.
_LEADS = (0.15, 0.0, -0.2, 0.2, 0.0, -0.15)
_NARROWEST_PUSH = 45.0 * DEGREE
_PRETENSION = 0.03  # of the breaking load, in a ship that starts moored


class DeckControls:
    def __init__(self, state: State, waterline: WaterlineProfile) -> None:
        self._state, self._deck, self._hull = state, state.vessel.deck, waterline

    def work_lines(self, names: tuple[str, ...], word: str) -> str | None:
        action, short = float(LINE_ACTIONS.index(word)), []
        for name in names:
            line = self._deck.lines[LINE_IDS.index(name)]
            if action == LET_GO:
                line.state = STOWED
            elif line.state not in (RUNNING_OUT, FAST):
                if action not in (MAKE_FAST, HEAVE):
                    continue
                if not self._run_out(line, _LEADS[LINE_IDS.index(name)]):
                    short.append(name.replace("-", " "))
                    continue
            line.action = action
        which = "any line" if len(short) == len(LINE_IDS) else f"the {', '.join(short)} line"
        return f"No bollard within {self._deck.line_reach:.0f} m for {which}" if short else None

    def moor(self) -> bool:
        """All fast at once, for a start alongside. Returns whether every line reached."""
        reached = self.work_lines(LINE_IDS, "make-fast") is None
        deck = self._deck
        for line in deck.lines:
            stretch = _PRETENSION * (deck.line_stretch * line.span + deck.tail_stretch)
            fill(line, state=FAST, length=line.span - stretch)
        return reached

    def _run_out(self, line: Line, lead: float) -> bool:
        """To the bollard in reach that gives the best lead, from the fairlead on that side."""
        motion, hull = self._state.vessel.motion, self._hull
        on_chart = self._state.bollards @ [1, 1j]
        bollards = (on_chart - complex(motion.north, motion.east)) * np.exp(-1j * motion.heading)
        # Toward her ends the deck is narrower.
        narrowing = bounded(4.0 - 7.5 * abs(line.x - hull.middle_x_m) / hull.length_m, 0.3, 1.0)
        side = np.sign(bollards.imag - hull.middle_y_m)
        fairleads = line.x + 1j * (hull.middle_y_m + side * narrowing * hull.beam_m / 2)
        spans = np.abs(bollards - fairleads)
        if not (spans <= self._deck.line_reach).any():
            return False
        misses = np.abs(bollards - fairleads - lead * hull.length_m)
        best = int(np.where(spans <= self._deck.line_reach, misses, np.inf).argmin())
        fill(line, north=on_chart[best].real, east=on_chart[best].imag, y=fairleads[best].imag)
        fill(
            line,
            state=RUNNING_OUT,
            wait=self._deck.handling_time,
            span=spans[best],
            length=spans[best],
        )
        return True

    def check_tug(self, number: int) -> str | None:
        """A tug can push only where the hull is square enough to her bow."""
        tug = self._deck.tugs[number - 1]
        direction = tug.direction = math.remainder(tug.direction, math.tau)
        size = bounded(abs(direction), _NARROWEST_PUSH, math.pi - _NARROWEST_PUSH)
        if tug.action != PUSH or size == abs(direction):
            return None
        tug.direction = math.copysign(size, direction or -tug.bearing)
        return "A tug pushes only within 45° of the beam"
