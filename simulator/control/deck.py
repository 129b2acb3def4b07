"""Orders to the mooring parties and the tugs."""

import math

import numpy as np
import shapely

from simulator.basics.units import DEGREE
from simulator.physics.layout.deck import (
    FAST,
    HEAVE,
    LET_GO,
    LINE_ACTIONS,
    LINE_ENDS,
    MAKE_FAST,
    PUSH,
    RUNNING_OUT,
    STOWED,
    Line,
)
from simulator.physics.layout.hull import Motion
from simulator.physics.layout.ice import Ice
from simulator.physics.layout.records import fill
from simulator.physics.layout.vessel import Vessel
from simulator.physics.state import State
from simulator.ships.figures import bounded
from simulator.ships.profile import LINE_IDS

# Assumed: where each line would best be led, in lengths forward of its fairlead.
_LEADS = (0.15, 0.0, -0.2, 0.2, 0.0, -0.15)
_ENDS, _BITTS_ON_A_SIDE = 0.44, 11  # lengths from her middle, between which those stand
_NARROWEST_PUSH = 45.0 * DEGREE
_PRETENSION = 0.03  # of the breaking load, in a ship that starts moored


class DeckControls:
    def __init__(self, state: State) -> None:
        self._state, self._deck = state, state.vessel.deck

    def work_lines(self, names: tuple[str, ...], word: str) -> str | None:
        action, short, elsewhere = float(LINE_ACTIONS.index(word)), [], False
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
            elif action == MAKE_FAST == line.action:
                elsewhere |= not _leads_where_wanted(line)
            line.action = action
        if elsewhere and not short:
            return "A line that is out stays where it is: let it go first"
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

    def choose_ends(self, names: tuple[str, ...], end: int) -> str | None:
        """`end` is an index into LINE_ENDS, which the vessels follow."""
        if end - len(LINE_ENDS) == self._state.number:
            return "A line cannot be run to the ship herself"
        for name in names:
            self._deck.lines[LINE_IDS.index(name)].wanted = end
        return None

    def _run_out(self, line: Line, lead: float) -> bool:
        """Unless she is told where to, the shore comes first and then the nearest vessel."""
        state, wanted = self._state, int(line.wanted)
        others = [number for number in range(len(state.vessels)) if number != state.number]
        if wanted < len(LINE_ENDS):
            if self._lead_to(line, lead, state.bollards @ np.array([1.0, 1j]), 0):
                return True
            others = others if LINE_ENDS[wanted] == "nearest" else []
        else:
            others = [wanted - len(LINE_ENDS)]
        fairlead = _on_chart(state.vessel, np.array([line.x]))
        bitts = {
            each: _on_chart(state.vessels[each], _bitts(state.vessels[each])) for each in others
        }
        for number in sorted(others, key=lambda each: np.abs(bitts[each] - fairlead).min()):
            if self._lead_to(line, lead, bitts[number], number + 1):
                hold_to(line, state.vessels[number].motion)
                return True
        return False

    def _lead_to(self, line: Line, lead: float, places: np.ndarray, ship: int) -> bool:
        """To the one in reach that gives the best lead, from the fairlead on that side."""
        motion, hull = self._state.vessel.motion, self._state.vessel.ice
        bollards = (places - complex(motion.north, motion.east)) * np.exp(-1j * motion.heading)
        side = np.sign(bollards.imag - hull.middle_y)
        if ship:  # a tow is led over the very bow or stern, and as straight as may be
            beyond = (bollards.real - line.x) * np.sign(line.x - hull.middle_x)
            at_the_end = abs(line.x - hull.middle_x) > _ENDS * hull.length
            side *= ~(at_the_end & (beyond > np.abs(bollards.imag - hull.middle_y)))
        fairleads = line.x + 1j * (hull.middle_y + side * _half_breadth(hull, line.x))
        spans = np.abs(bollards - fairleads)
        near = np.flatnonzero(spans <= self._deck.line_reach)
        starts = _on_chart(self._state.vessel, fairleads[near])
        spans[near[self._blocked(starts, places[near], ship)]] = np.inf
        if not (spans <= self._deck.line_reach).any():
            return False
        misses = np.abs(bollards - fairleads - lead * hull.length)
        if ship and not side.all():
            misses = np.where(side == 0, spans, np.inf)
            misses = misses if (misses <= self._deck.line_reach).any() else spans
        best = int(np.where(spans <= self._deck.line_reach, misses, np.inf).argmin())
        fill(line, north=places[best].real, east=places[best].imag, y=fairleads[best].imag)
        fill(line, state=RUNNING_OUT, wait=self._deck.handling_time, ship=ship)
        fill(line, span=spans[best], length=spans[best])
        return True

    def _blocked(self, starts: np.ndarray, ends: np.ndarray, ship: int) -> np.ndarray:
        """Which of those leads would go through a third vessel."""
        blocked = np.zeros(len(starts), bool)
        leads = shapely.linestrings(_pairs(np.column_stack([starts, ends])))
        for number, vessel in enumerate(self._state.vessels):
            if number not in (self._state.number, ship - 1):
                deck = shapely.multipoints(_pairs(_on_chart(vessel, _bitts(vessel)))).convex_hull
                blocked |= shapely.intersects(leads, deck)
        return blocked

    def check_tug(self, number: int) -> str | None:
        """A tug can push only where the hull is square enough to her bow."""
        tug = self._deck.tugs[number - 1]
        direction = tug.direction = math.remainder(tug.direction, math.tau)
        size = bounded(abs(direction), _NARROWEST_PUSH, math.pi - _NARROWEST_PUSH)
        if tug.action != PUSH or size == abs(direction):
            return None
        tug.direction = math.copysign(size, direction or -tug.bearing)
        return "A tug pushes only within 45° of the beam"


def _leads_where_wanted(line: Line) -> bool:
    wanted = int(line.wanted)
    if wanted < len(LINE_ENDS):
        return LINE_ENDS[wanted] == "nearest" or not line.ship
    return bool(line.ship == wanted - len(LINE_ENDS) + 1)


def hold_to(line: Line, other: Motion) -> None:
    """Its far end moves with that vessel from now on."""
    far = complex(line.north - other.north, line.east - other.east) * np.exp(-1j * other.heading)
    fill(line.bitts, x=far.real, y=far.imag)


def _half_breadth(hull: Ice, x: float) -> float:
    """Toward her ends the deck is narrower."""
    return bounded(4.0 - 7.5 * abs(x - hull.middle_x) / hull.length, 0.3, 1.0) * hull.beam / 2


def _bitts(vessel: Vessel) -> np.ndarray:
    """Where she takes another ship's lines, in her axes: along both sides, and at her ends."""
    hull = vessel.ice
    along = hull.middle_x + np.linspace(-_ENDS, _ENDS, _BITTS_ON_A_SIDE) * hull.length
    sides = [x + 1j * side * _half_breadth(hull, x) for x in along for side in (-1.0, 1.0)]
    ends = [hull.middle_x + end * hull.length for end in (-0.49, 0.49)]
    return np.asarray(np.array([*sides, *ends]) + 1j * hull.middle_y)


def _pairs(places: np.ndarray) -> np.ndarray:
    return np.stack([places.real, places.imag], axis=-1)


def _on_chart(vessel: Vessel, places: np.ndarray) -> np.ndarray:
    motion = vessel.motion
    return np.asarray(complex(motion.north, motion.east) + places * np.exp(1j * motion.heading))
