"""Fenders, which give, and walls, which do not.

A wall acts by impulses that take away just the speed that would carry her through it in this step.
So she never passes through one, at any speed, and never gains energy from it.
"""

import math

from simulator.physics.basics.forces import clear, drag, on_board, on_chart, push, speed_along
from simulator.physics.basics.maths import add_force, clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.nearby import nearest_on_edge, nearest_on_wall
from simulator.physics.hull.body import give_at, strike
from simulator.physics.layout.harbour import BOTTOM, BUOY, FENDER_POINTS, Pair
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_REACTION = 0.7e6  # N for each m² of a cone's height squared: 2.8 MN at 2 m
_FENDER_FRICTION = 0.2
# Assumed.
FRICTION = 0.4
_UNLOADING_LOSS, _UNLOADING_SPEED = 0.6, 0.01  # rubber gives back less than it took; m/s
_STILL = 1e-4  # m/s
SKIN, _EASING = 0.05, 0.002  # m that she is kept off a wall; m/s at which that is restored
_ROUNDS = 8
_SAME_CONTACT, _APART = 1.0, 10.0  # s
_LEAST_SPEED = 0.02  # m/s


@kernel
def note_contact(
    vessel: Vessel, kind: int, ship: int, speed: float, give: float, x: float, y: float
) -> None:
    """Notes the start of a contact. While it lasts, only a harder blow counts as another.

    `ship` counts from 1, and is 0 for anything else.
    """
    contact = vessel.contact
    if speed < _LEAST_SPEED and kind != BOTTOM:  # the tide can set her down with no way on
        return
    harder = contact.age > _SAME_CONTACT and speed > contact.speed
    another = kind != contact.kind or (ship != contact.ship and contact.age > _SAME_CONTACT)
    if harder or another or contact.untouched_for[kind] > _APART:
        contact.count, contact.age, contact.speed = contact.count + 1.0, 0.0, 0.0
    if speed > contact.speed:
        contact.kind, contact.ship, contact.speed = kind, ship, speed
        contact.north, contact.east = on_chart(vessel.motion, x, y)
        contact.energy = 0.0 if kind == BUOY else 0.5 * speed * speed / give
        contact.hardest = max(contact.hardest, speed)


@kernel
def add_fender_forces(vessel: Vessel) -> None:
    place, contact, motion = vessel.surroundings, vessel.contact, vessel.motion
    outline = vessel.outline
    force, contact.fender_deflection = contact.fender_force, 0.0
    clear(force)
    for index in range(place.cushion_count):
        cushion, height = place.cushions[index], place.cushions[index].obstacle.size
        foot_x, foot_y = on_board(motion, cushion.obstacle.north, cushion.obstacle.east)
        x, y = nearest_on_edge(outline, cushion.corner, foot_x, foot_y)
        distance = max(math.hypot(x - foot_x, y - foot_y), 1e-9)
        cushion.pressed = height - distance
        if not cushion.pressed > 0.0 or cushion.obstacle.kind == BUOY:  # nor a NaN
            continue
        normal_x, normal_y = (x - foot_x) / distance, (y - foot_y) / distance
        contact.fender_deflection = max(contact.fender_deflection, cushion.pressed / height)
        place_on_curve = min(20.0 * cushion.pressed / height, FENDER_POINTS - 1.001)
        below = int(place_on_curve)
        rise = contact.fender_curve[below + 1] - contact.fender_curve[below]
        reaction = (
            _REACTION
            * height
            * height
            * (contact.fender_curve[below] + (place_on_curve - below) * rise)
        )
        push(force, reaction, normal_x, normal_y, x, y)
        leaving = speed_along(motion, normal_x, normal_y, x, y)
        if leaving > 0.0:
            drag(
                vessel,
                force,
                _UNLOADING_LOSS * reaction / (leaving + _UNLOADING_SPEED),
                normal_x,
                normal_y,
                x,
                y,
            )
        sliding = abs(speed_along(motion, -normal_y, normal_x, x, y))
        drag(
            vessel,
            force,
            _FENDER_FRICTION * reaction / (sliding + _STILL),
            -normal_y,
            normal_x,
            x,
            y,
        )
    add_force(vessel.total_force, force)


@kernel
def _measure(vessel: Vessel, pair: Pair) -> None:
    outline, wall = vessel.outline, pair.wall
    if pair.end:
        north, east = (wall.north, wall.east) if pair.end == 1 else (wall.end_north, wall.end_east)
        wall_x, wall_y = on_board(vessel.motion, north, east)
        pair.x, pair.y = nearest_on_edge(outline, pair.corner, wall_x, wall_y)
    else:
        pair.x, pair.y = outline.corners[pair.corner].x, outline.corners[pair.corner].y
        wall_x, wall_y = nearest_on_wall(vessel.motion, wall, pair.x, pair.y)
    pair.gap = max(math.hypot(pair.x - wall_x, pair.y - wall_y), 1e-9)
    pair.normal_x, pair.normal_y = (pair.x - wall_x) / pair.gap, (pair.y - wall_y) / pair.gap
    pair.impulse = pair.rub = 0.0


@kernel
def _strike(
    world: World, vessel: Vessel, impulse: float, along_x: float, along_y: float, pair: Pair
) -> None:
    strike(vessel.motion, vessel.inertia, impulse, along_x, along_y, pair.x, pair.y)
    push(vessel.contact.wall_force, impulse / world.dt, along_x, along_y, pair.x, pair.y)


@kernel
def press_on_walls(world: World, vessel: Vessel, first: bool, rubbing: bool) -> float:
    """One round of impulses. Returns the most speed that one changed, or −1 if none bears."""
    place, motion, mass, most_change = vessel.surroundings, vessel.motion, vessel.inertia, -1.0
    for index in range(place.pair_count):
        pair = place.pairs[index]
        normal_x, normal_y, x, y = pair.normal_x, pair.normal_y, pair.x, pair.y
        closing = -speed_along(motion, normal_x, normal_y, x, y)
        excess = closing - allowed_closing(pair.gap, world.dt)
        if excess <= 0.0 and pair.impulse == 0.0:
            continue
        give = give_at(mass, normal_x, normal_y, x, y)
        if first and pair.gap > SKIN * 1.001:
            note_contact(vessel, pair.wall.kind, 0, closing, give, x, y)
        vessel.contact.untouched_for[pair.wall.kind] = 0.0
        more = max(excess / give, -pair.impulse)
        pair.impulse, most_change = pair.impulse + more, max(most_change, abs(more) * give)
        _strike(world, vessel, more, normal_x, normal_y, pair)
        if rubbing:
            sliding, most = speed_along(motion, -normal_y, normal_x, x, y), FRICTION * pair.impulse
            rub = clamp(pair.rub - sliding / give_at(mass, -normal_y, normal_x, x, y), -most, most)
            _strike(world, vessel, rub - pair.rub, -normal_y, normal_x, pair)
            pair.rub = rub
    return most_change


@kernel
def allowed_closing(gap: float, dt: float) -> float:
    return max((gap - SKIN) / dt, -_EASING)


@kernel
def stop_at_walls(world: World, vessel: Vessel) -> None:
    place, contact = vessel.surroundings, vessel.contact
    clear(contact.wall_force)
    for index in range(place.pair_count):
        _measure(vessel, place.pairs[index])
    for round_ in range(_ROUNDS if place.pair_count else 0):
        # The last round leaves the wall the last word.
        if press_on_walls(world, vessel, round_ == 0, round_ < _ROUNDS - 1) < 0.0:
            break
    for index in range(place.pair_count):
        if place.pairs[index].gap < 2.0 * SKIN:
            contact.untouched_for[place.pairs[index].wall.kind] = 0.0


@kernel
def note_contacts(world: World, vessel: Vessel) -> None:
    place, contact, motion, bed = vessel.surroundings, vessel.contact, vessel.motion, vessel.bed
    outline = vessel.outline
    for index in range(place.cushion_count):
        cushion, kind = place.cushions[index], place.cushions[index].obstacle.kind
        if cushion.pressed > 0.0:
            foot_x, foot_y = on_board(motion, cushion.obstacle.north, cushion.obstacle.east)
            x, y = nearest_on_edge(outline, cushion.corner, foot_x, foot_y)
            distance = max(math.hypot(x - foot_x, y - foot_y), 1e-9)
            normal_x, normal_y = (x - foot_x) / distance, (y - foot_y) / distance
            closing = -speed_along(motion, normal_x, normal_y, x, y)
            if cushion.pressed <= 1.5 * closing * world.dt:
                give = give_at(vessel.inertia, normal_x, normal_y, x, y)
                note_contact(vessel, kind, 0, closing, give, x, y)
            contact.untouched_for[kind] = 0.0
    if bed.clearance < 0.0:
        shallowest = bed.under[bed.nearest_hull].fore
        if contact.untouched_for[BOTTOM] > _APART:
            ahead = motion.ground_u + 1e-12
            speed = math.hypot(ahead, motion.ground_v)
            along_x, along_y = ahead / speed, motion.ground_v / speed
            give = give_at(vessel.inertia, along_x, along_y, shallowest.x, shallowest.y)
            note_contact(vessel, BOTTOM, 0, speed, give, shallowest.x, shallowest.y)
        contact.untouched_for[BOTTOM] = 0.0
    contact.age += world.dt
    contact.touching = 0.0
    for kind in range(1, len(contact.untouched_for)):
        contact.touching = kind if contact.untouched_for[kind] < 0.5 else contact.touching
        contact.untouched_for[kind] += world.dt
