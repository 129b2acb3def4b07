"""Mooring lines: springs that only pull, on winches that heave, slack and render."""

import math

from simulator.physics.basics.forces import clear, drag, on_board, push, speed_along
from simulator.physics.basics.maths import add_force, clamp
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
_DRUM_DRAG, _FREE_RUNNING_SPEED = 0.01, 5.0  # of a drum that is let run: the same share, and m/s
_SHORTEST, _LONGEST = 3.0, 220.0  # m


@kernel
def _winch_speed(deck: Deck, line: Line, stretched: float, held: float, easing: float) -> float:
    """`held` is its load with the winch stopped, and each m/s paid out takes `easing` off that."""
    if line.action == SLACK:
        speed = min(max((held - _DRUM_DRAG) / easing, _SLACK_SPEED), _FREE_RUNNING_SPEED)
    elif line.action == HEAVE and held < _OVERHAULED:
        speed = -_HEAVING_SPEED * max(1.0 - stretched / _STALLING, 0.0)
    elif line.action == HEAVE:
        speed = clamp((held - _OVERHAULED) / easing, 0.0, _RENDERING_SPEED)
    elif deck.brakes_seized:
        speed = 0.0
    else:
        speed = clamp((held - _RENDERING) / easing, 0.0, _RENDERING_SPEED)
    at_its_end = line.length >= _LONGEST if speed > 0.0 else line.length <= _SHORTEST
    return 0.0 if at_its_end else speed


@kernel
def is_taut(line: Line, x: float, y: float) -> bool:
    """To a bollard at (x, y) in her axes. It measures the span."""
    line.span = max(math.hypot(x - line.x, y - line.y), 1e-9)
    return line.state == FAST and line.span > line.length


@kernel
def strain(
    deck: Deck, line: Line, opening: float, most_damping: float, dt: float
) -> tuple[float, float]:
    """Sets the whole pull of a taut line whose ends part at `opening`.

    Returns its two parts: what it would be with the ends at rest, and what each m/s adds.
    """
    # Until the end, forces are shares of the breaking load.
    stiffness = 1.0 / (deck.line_stretch * line.length + deck.tail_stretch)
    stretched = stiffness * (line.span - line.length)
    # A line that is barely taut must not snatch.
    damping = _HYSTERESIS * stiffness * min(stretched / 0.05, 1.0)
    damping = min(damping, most_damping / deck.breaking_load)
    held = stretched + damping * opening
    easing = damping + stiffness * dt
    line.paying_out = _winch_speed(deck, line, stretched, held, easing)
    # Paying out eases it at once. Heaving is taken to pull only by the stretch that it gains.
    at_rest = stretched - min(easing * max(line.paying_out, 0.0), max(held, 0.0))
    line.load = max(at_rest + damping * opening, 0.0)
    line.tension = line.load * deck.breaking_load
    deck.greatest_load = max(deck.greatest_load, line.load)
    return at_rest * deck.breaking_load, damping * deck.breaking_load


@kernel
def is_out(line: Line) -> bool:
    return line.state != STOWED and line.state != PARTED


@kernel
def add_line_forces(world: World, vessel: Vessel) -> None:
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
        if not is_taut(line, x, y):
            continue
        along_x, along_y = (x - line.x) / line.span, (y - line.y) / line.span
        opening = -speed_along(vessel.motion, along_x, along_y, line.x, line.y)
        at_rest, damping = strain(deck, line, opening, math.inf, world.dt)
        push(deck.line_force, at_rest, along_x, along_y, line.x, line.y)
        drag(vessel, deck.line_force, damping, along_x, along_y, line.x, line.y)
    add_force(vessel.total_force, deck.line_force)


@kernel
def work_winches(world: World, vessel: Vessel) -> None:
    dt = world.dt
    for index in range(LINES):
        line = vessel.deck.lines[index]
        if line.state == RUNNING_OUT:
            line.wait, line.length = line.wait - dt, max(line.span, _SHORTEST)
            if line.wait <= 0.0:
                line.state = FAST if line.span < _LONGEST else STOWED
        elif line.state != FAST:
            continue
        elif line.load >= 1.0:
            line.state = PARTED
        elif line.span > line.length:
            line.length += line.paying_out * dt
        elif line.action == SLACK:
            # It is paid out until it hangs in a bight.
            wanted = min(line.span + 2.0, _LONGEST)
            line.length = max(line.length, min(line.length + _SLACK_SPEED * dt, wanted))
        elif line.action == HEAVE:
            line.length = max(line.length - _SLACK_SPEED * dt, _SHORTEST)
