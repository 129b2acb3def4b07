"""A ship out there, by her number: a vessel and a target are met in the same way."""

import math

from simulator.basics.arrays import Numbers, Records
from simulator.physics.basics.forces import moved_into, turned_into
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.nearby import nearest_on
from simulator.physics.layout.basic import Matrix
from simulator.physics.layout.deck import FAST, LINES
from simulator.physics.layout.hull import HULL_CORNERS, HullPlan, Motion
from simulator.physics.layout.vessel import Vessel


@kernel
def motion_of(vessels: Records, targets: Records, ship: int) -> Motion:
    first = len(vessels)
    motion: Motion = vessels[ship].motion if ship < first else targets[ship - first].motion
    return motion


@kernel
def outline_of(vessels: Records, targets: Records, ship: int) -> HullPlan:
    first = len(vessels)
    outline: HullPlan = vessels[ship].outline if ship < first else targets[ship - first].outline
    return outline


@kernel
def inertia_of(vessels: Records, targets: Records, ship: int) -> Matrix:
    first = len(vessels)
    inertia: Matrix = vessels[ship].inertia if ship < first else targets[ship - first].inertia
    return inertia


@kernel
def ship_in_turn(turns: Numbers, turn: int) -> int:
    """Sums over ships go in this order, so that the order of their listing changes no bit."""
    return int(turns[turn]) if turn < len(turns) else turn


@kernel
def beyond_box(outline: HullPlan, x: float, y: float) -> float:
    """No more than the distance from the point to her."""
    ahead = max(abs(x - outline.middle.x) - 0.5 * outline.length, 0.0)
    abeam = max(abs(y - outline.middle.y) - 0.5 * outline.beam, 0.0)
    return math.sqrt(ahead * ahead + abeam * abeam)


@kernel
def beyond_hull(outline: HullPlan, hull: int, x: float, y: float) -> tuple[float, float, float]:
    """The distance from one of her hulls to the point, negative within, and the way out."""
    least, inside, off_x, off_y, out_x, out_y = math.inf, True, 0.0, 0.0, 0.0, 0.0
    for number in range(HULL_CORNERS):
        start = outline.corners[hull * HULL_CORNERS + number]
        end = outline.corners[hull * HULL_CORNERS + (number + 1) % HULL_CORNERS]
        across_x, across_y = start.y - end.y, end.x - start.x
        inside = inside and across_x * (x - start.x) + across_y * (y - start.y) <= 0.0
        near_x, near_y = nearest_on(x, y, start.x, start.y, end.x, end.y)
        squared = (x - near_x) ** 2 + (y - near_y) ** 2
        if squared < least:
            least, off_x, off_y, out_x, out_y = squared, x - near_x, y - near_y, across_x, across_y
    distance = math.sqrt(least)
    if inside or distance < 1e-9:
        size = math.hypot(out_x, out_y)
        return -distance, out_x / size, out_y / size
    return distance, off_x / distance, off_y / distance


@kernel
def nearest_corner(
    motion: Motion, outline: HullPlan, other: Motion, hers: HullPlan, least: float
) -> float:
    """The gap from any corner of the first ship to the other, if that is less than `least`."""
    for corner in range(outline.hull_count * HULL_CORNERS):
        x, y = moved_into(other, motion, outline.corners[corner].x, outline.corners[corner].y)
        for hull in range(hers.hull_count if beyond_box(hers, x, y) < least else 0):
            least = min(least, beyond_hull(hers, hull, x, y)[0])
    return least


@kernel
def gap_between_boxes(motion: Motion, outline: HullPlan, other: Motion, hers: HullPlan) -> float:
    """No more than the gap between the ships: along and across the first one's axes."""
    x, y = moved_into(motion, other, hers.middle.x, hers.middle.y)
    cos, sin = turned_into(motion, other, 1.0, 0.0)
    along = outline.length + abs(cos) * hers.length + abs(sin) * hers.beam
    across = outline.beam + abs(sin) * hers.length + abs(cos) * hers.beam
    return max(abs(x - outline.middle.x) - 0.5 * along, abs(y - outline.middle.y) - 0.5 * across)


@kernel
def has_line_to(vessel: Vessel, ship: int) -> bool:
    """−1 is the shore."""
    found = False
    for index in range(LINES if vessel.deck.lines_fast else 0):
        line = vessel.deck.lines[index]
        found |= line.state == FAST and line.ship == ship + 1
    return found


@kernel
def are_tied(vessels: Records, one: int, other: int) -> bool:
    if max(one, other) >= len(vessels):
        return False
    return has_line_to(vessels[one], other) or has_line_to(vessels[other], one)
