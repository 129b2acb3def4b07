"""Ships that touch, as two bodies.

Each touch gives both ships the same impulse, at the same point and in opposite directions, so
momentum is kept. A hull takes away just the speed that would carry one into the other, so no energy
is gained. Fenders are damped springs outside the hulls, taken implicitly.
"""

import math

from simulator.basics.arrays import Numbers, Records
from simulator.physics.basics.forces import clear, push, speed_along
from simulator.physics.basics.maths import clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.contact import (
    FRICTION,
    SKIN,
    allowed_closing,
    note_contact,
    press_on_walls,
)
from simulator.physics.hull.body import give_at, strike
from simulator.physics.layout.harbour import FENDER, SHIP, Contact
from simulator.physics.layout.traffic import Target, Touch, TouchSide
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.traffic.route_following import acceleration_of
from simulator.physics.traffic.ships import are_tied, inertia_of, motion_of
from simulator.physics.traffic.touches import find_touches

_FENDER_DAMPING = 1.0  # assumed: twice the share of critical damping
_RIGGED_FOR = 0.3  # m/s, assumed: what the fenders take that rafted ships hang between them
_SETTLED = 1e-6  # m/s
# A light ship that is squeezed passes on only her own momentum in each round.
_MOST_ROUNDS = 400


@kernel
def _parting(vessels: Records, targets: Records, touch: Touch, along_hull: bool) -> float:
    """How fast its two sides move the way that it pushes them."""
    speed = 0.0
    for side in (touch.one, touch.other):
        x, y = (-side.normal_y, side.normal_x) if along_hull else (side.normal_x, side.normal_y)
        speed += speed_along(motion_of(vessels, targets, side.ship), x, y, side.x, side.y)
    return speed


@kernel
def _holds_on(world: World, target: Target, touch: Touch, side: TouchSide) -> bool:
    """Under way she ignores fenders that push less than her engine does, as a pilot boat's."""
    give = give_at(target.inertia, side.normal_x, side.normal_y, side.x, side.y)
    gentle = touch.soft_impulse * give < acceleration_of(target.length) * world.dt
    return gentle and target.speed > 0.0 and not touch.impulse


@kernel
def _strike_both(
    world: World, vessels: Records, targets: Records, touch: Touch, impulse: float, along_hull: bool
) -> None:
    for side in (touch.one, touch.other):
        x, y = (-side.normal_y, side.normal_x) if along_hull else (side.normal_x, side.normal_y)
        if side.ship < len(vessels):
            push(vessels[side.ship].contact.ship_force, impulse / world.dt, x, y, side.x, side.y)
        elif not _holds_on(world, targets[side.ship - len(vessels)], touch, side):
            targets[side.ship - len(vessels)].adrift = 1.0
        mass = inertia_of(vessels, targets, side.ship)
        strike(motion_of(vessels, targets, side.ship), mass, impulse, x, y, side.x, side.y)


@kernel
def _note(vessels: Records, touch: Touch, kind: int, closing: float) -> None:
    for side, other in ((touch.one, touch.other), (touch.other, touch.one)):
        if side.ship < len(vessels):
            vessel: Vessel = vessels[side.ship]
            note_contact(vessel, kind, other.ship + 1, closing, touch.give, side.x, side.y)
            vessel.contact.untouched_for[kind] = 0.0


@kernel
def _is_rafted(vessels: Records, touch: Touch) -> bool:
    side_to_side = min(abs(touch.one.normal_y), abs(touch.other.normal_y)) > 0.7
    return side_to_side and are_tied(vessels, int(touch.one.ship), int(touch.other.ship))


@kernel
def _note_touch(world: World, vessels: Records, targets: Records, touch: Touch) -> None:
    """Before any impulse has changed their speeds. A speed of 0 only keeps a contact alive."""
    closing = -_parting(vessels, targets, touch, False)
    arriving = closing > allowed_closing(touch.gap, world.dt) and touch.gap > SKIN * 1.001
    if arriving or touch.gap < (SKIN * 1.001 if touch.stiffness else 2.0 * SKIN):
        kind = FENDER if _is_rafted(vessels, touch) and closing < _RIGGED_FOR else SHIP
        _note(vessels, touch, kind, closing if arriving or touch.gap < 0.0 else 0.0)
    elif touch.stiffness and touch.pressed > 0.0:
        _note(vessels, touch, FENDER, closing if touch.pressed <= 1.5 * closing * world.dt else 0.0)


@kernel
def _press(world: World, vessels: Records, targets: Records, touch: Touch) -> float:
    """One round of impulses. Returns by how much it changed their speed."""
    dt, closing, soft = world.dt, -_parting(vessels, targets, touch, False), 0.0
    if touch.stiffness and touch.pressed > 0.0:
        damping = touch.stiffness * dt + _FENDER_DAMPING * math.sqrt(touch.stiffness / touch.give)
        wanted = dt * (touch.stiffness * touch.pressed + damping * closing) - touch.soft_impulse
        soft = max(wanted / (1.0 + dt * damping * touch.give), -touch.soft_impulse)
    excess = closing - soft * touch.give - allowed_closing(touch.gap, dt)
    hard = max(excess / touch.give, -touch.impulse)
    touch.soft_impulse, touch.impulse = touch.soft_impulse + soft, touch.impulse + hard
    if soft + hard:
        _strike_both(world, vessels, targets, touch, soft + hard, False)
    most = FRICTION * (touch.soft_impulse + touch.impulse)
    rub = clamp(touch.rub - _parting(vessels, targets, touch, True) / touch.give_along, -most, most)
    more, touch.rub = rub - touch.rub, rub
    if more:
        _strike_both(world, vessels, targets, touch, more, True)
    return max((abs(soft) + abs(hard)) * touch.give, abs(more) * touch.give_along)


@kernel
def stop_at_ships(
    world: World, vessels: Records, targets: Records, turns: Numbers, touches: Records
) -> None:
    """After `stop_at_walls`. A ship may be pressed against a wall, so they take turns with it."""
    for number in range(len(vessels)):
        contact: Contact = vessels[number].contact
        contact.jostled = 0
        clear(contact.ship_force)
    count = find_touches(world, vessels, targets, turns, touches)
    for index in range(count):
        touch: Touch = touches[index]
        _note_touch(world, vessels, targets, touch)
        for side in (touch.one, touch.other):
            if side.ship < len(vessels):
                vessels[side.ship].contact.jostled = 1
    for _ in range(_MOST_ROUNDS if count else 0):
        change = 0.0
        for index in range(count):
            change = max(change, _press(world, vessels, targets, touches[index]))
        for number in range(len(vessels) if change else 0):
            if vessels[number].contact.jostled:
                change = max(change, press_on_walls(world, vessels[number], False, True))
        if change < _SETTLED:
            break
