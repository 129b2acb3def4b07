"""Mooring lines: springs that only pull, on winches that heave, slack and render."""

import math

from simulator.physics.basics.forces import clear, drag, on_board, push
from simulator.physics.basics.maths import add_force
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.deck import (
    FAST,
    HEAVE,
    LINES,
    PARTED,
    RUNNING_OUT,
    SLACK,
    STOWED,
    Deck,
    Line,
)
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

# All assumed.
_HYSTERESIS = 1.5  # s: a rope's damping over its stiffness
_HEAVING_SPEED, _SLACK_SPEED = 0.25, 1.0  # m/s, under load and with none
# Shares of the breaking load: the motor stalls, the motor is overhauled, the brake renders.
_STALLING, _OVERHAULED, _RENDERING = 0.25, 0.35, 0.6
_RENDERING_SPEED = 0.3  # m/s: a ship that moves off faster parts the line
_SHORTEST, _LONGEST = 3.0, 220.0  # m


@kernel
def stretch(deck: Deck, line: Line, x: float, y: float) -> float:
    """To a bollard at (x, y) in her axes. Sets the tension, and returns the damping in N·s/m."""
    line.span = max(math.hypot(x - line.x, y - line.y), 1e-9)
    if line.state != FAST or line.span <= line.length:
        return 0.0
    line.stiffness = deck.breaking_load / (deck.line_stretch * line.length + deck.tail_stretch)
    line.tension = line.stiffness * (line.span - line.length)
    line.load = line.tension / deck.breaking_load
    deck.greatest_load = max(deck.greatest_load, line.load)
    # A line that is barely taut must not push.
    return _HYSTERESIS * line.stiffness * min(line.load / 0.05, 1.0)


@kernel
def is_out(line: Line) -> bool:
    return line.state != STOWED and line.state != PARTED


@kernel
def add_line_forces(vessel: Vessel) -> None:
    """Of those to the shore. `traffic/towlines.py` has the rest."""
    deck = vessel.deck
    clear(deck.line_force)
    deck.lines_fast = deck.greatest_load = 0.0
    for index in range(LINES):
        line = deck.lines[index]
        line.tension = line.load = 0.0
        deck.lines_fast += line.state == FAST
        if line.ship or not is_out(line):
            continue
        x, y = on_board(vessel.motion, line.north, line.east)
        damping = stretch(deck, line, x, y)
        if line.tension > 0.0:
            along_x, along_y = (x - line.x) / line.span, (y - line.y) / line.span
            push(deck.line_force, line.tension, along_x, along_y, line.x, line.y)
            drag(vessel, deck.line_force, damping, along_x, along_y, line.x, line.y)
    add_force(vessel.total_force, deck.line_force)


@kernel
def work_winches(world: World, vessel: Vessel) -> None:
    dt = world.dt
    for index in range(LINES):
        line = vessel.deck.lines[index]
        most = _OVERHAULED if line.action == HEAVE else _RENDERING
        if line.state == RUNNING_OUT:
            line.wait, line.length = line.wait - dt, max(line.span, _SHORTEST)
            if line.wait <= 0.0:
                line.state = FAST if line.span < _LONGEST else STOWED
        elif line.state != FAST:
            continue
        elif line.load >= 1.0:
            line.state = PARTED
        elif line.action == SLACK:
            # It is paid out until it hangs in a bight.
            wanted = min(line.span + 2.0, _LONGEST)
            line.length = max(line.length, min(line.length + _SLACK_SPEED * dt, wanted))
        elif line.load > most and not (vessel.deck.brakes_seized and line.action != HEAVE):
            excess = (line.load - most) * vessel.deck.breaking_load / line.stiffness
            line.length = min(line.length + min(_RENDERING_SPEED * dt, excess), _LONGEST)
        elif line.action == HEAVE:
            speed = (
                _HEAVING_SPEED * max(1.0 - line.load / _STALLING, 0.0)
                if line.load
                else _SLACK_SPEED
            )
            line.length = max(line.length - speed * dt, _SHORTEST)
