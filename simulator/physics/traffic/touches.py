"""Finds where ships touch, or could in this step: a corner of one against the side of another."""

from simulator.basics.arrays import Numbers, Records
from simulator.physics.basics.forces import moved_into, turned_into
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.contact import SKIN
from simulator.physics.harbour.nearby import fastest_point
from simulator.physics.hull.body import give_at
from simulator.physics.layout.basic import Matrix
from simulator.physics.layout.hull import HULL_CORNERS, HullPlan
from simulator.physics.layout.traffic import Lookout, Touch, TouchSide
from simulator.physics.layout.world import World
from simulator.physics.traffic.ships import (
    beyond_box,
    beyond_hull,
    inertia_of,
    motion_of,
    outline_of,
)
from simulator.physics.traffic.targets import place_target

_MARGIN = 0.05  # m


@kernel
def _place(
    side: TouchSide, ship: int, x: float, y: float, normal_x: float, normal_y: float
) -> None:
    side.ship, side.x, side.y, side.normal_x, side.normal_y = ship, x, y, normal_x, normal_y


@kernel
def _give(mass: Matrix, side: TouchSide) -> tuple[float, float]:
    """Along its normal, and along the hull."""
    return (
        give_at(mass, side.normal_x, side.normal_y, side.x, side.y),
        give_at(mass, -side.normal_y, side.normal_x, side.x, side.y),
    )


@kernel
def _fenders_together(one: HullPlan, other: HullPlan) -> float:
    """Their stiffness, one behind the other."""
    if one.fender and other.fender:
        return 1.0 / (1.0 / one.fender_stiffness + 1.0 / other.fender_stiffness)
    return one.fender_stiffness + other.fender_stiffness


@kernel
def _add_corners(
    world: World,
    vessels: Records,
    targets: Records,
    one: int,
    other: int,
    touches: Records,
    count: int,
) -> int:
    """Those of `one` that are close to `other`."""
    motion, outline = motion_of(vessels, targets, one), outline_of(vessels, targets, one)
    met, hers = motion_of(vessels, targets, other), outline_of(vessels, targets, other)
    fenders = outline.fender + hers.fender + SKIN
    fastest = fastest_point(motion, outline) + fastest_point(met, hers)
    reach = fenders + _MARGIN + 2.0 * fastest * world.dt
    for number in range(outline.hull_count * HULL_CORNERS):
        corner = outline.corners[number]
        x, y = moved_into(met, motion, corner.x, corner.y)
        for hull in range(hers.hull_count if beyond_box(hers, x, y) < reach else 0):
            gap, out_x, out_y = beyond_hull(hers, hull, x, y)
            if gap < reach and count < len(touches):
                touch: Touch = touches[count]
                normal_x, normal_y = turned_into(motion, met, out_x, out_y)
                _place(touch.one, one, corner.x, corner.y, normal_x, normal_y)
                _place(touch.other, other, x, y, -out_x, -out_y)
                give, along = _give(inertia_of(vessels, targets, one), touch.one)
                more, more_along = _give(inertia_of(vessels, targets, other), touch.other)
                touch.give, touch.give_along = give + more, along + more_along
                touch.gap, touch.stiffness = gap, _fenders_together(outline, hers)
                touch.pressed = fenders - max(gap, SKIN)
                touch.impulse = touch.soft_impulse = touch.rub = 0.0
                count += 1
    return count


@kernel
def find_touches(
    world: World, vessels: Records, targets: Records, turns: Numbers, touches: Records
) -> int:
    """Returns how many. Each pair of vessels is taken once, at the earlier one's turn."""
    count = 0
    for turn in range(len(turns)):
        number = turns[turn]
        lookout: Lookout = vessels[number].lookout
        for index in range(lookout.close_count):
            ship, has_had_her_turn = lookout.close[index], False
            for earlier in range(turn):
                has_had_her_turn |= turns[earlier] == ship
            if ship >= len(vessels):
                place_target(world, targets[ship - len(vessels)])
            for way in range(0 if has_had_her_turn else 2):
                one, other = (ship, number) if way else (number, ship)
                count = _add_corners(world, vessels, targets, one, other, touches, count)
    return count
