"""How a vessel stands to the other ships: the nearest, the closest approach, and who may touch."""

import math

from simulator.basics.arrays import Numbers, Records
from simulator.physics.basics.forces import on_board, turned_into
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.nearby import fastest_point
from simulator.physics.layout.harbour import FENDER
from simulator.physics.layout.hull import Motion
from simulator.physics.layout.traffic import NOBODY, Lookout
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.traffic.ships import (
    are_tied,
    gap_between_boxes,
    has_line_to,
    motion_of,
    nearest_corner,
    outline_of,
    ship_in_turn,
)

_LOOKOUT = 1800.0  # s ahead, for the closest approach
_MARGIN, _FASTEST = 1.0, 60.0  # m, and m/s between any two ships
_OFF_THE_FENDERS = 30.0  # s
_SURVEYS_AHEAD = 3.0  # so that walls are looked for before a blow can throw her at them


@kernel
def _is_no_risk(vessels: Records, number: int, ship: int) -> bool:
    """A ship that is moored, in tow with her or on her fenders is meant to be close."""
    contact = vessels[number].contact
    if contact.ship == ship + 1 and contact.untouched_for[FENDER] < _OFF_THE_FENDERS:
        return True
    if ship >= len(vessels):
        return False
    moored = has_line_to(vessels[ship], -1) or has_line_to(vessels[number], -1)
    return moored or are_tied(vessels, number, ship)


@kernel
def _watch_approach(lookout: Lookout, motion: Motion, other: Motion) -> None:
    x, y = on_board(motion, other.north, other.east)
    ahead, abeam = turned_into(motion, other, other.ground_u, other.ground_v)
    ahead, abeam = ahead - motion.ground_u, abeam - motion.ground_v
    time = -(x * ahead + y * abeam) / max(ahead * ahead + abeam * abeam, 1e-9)
    if 0.0 < time < _LOOKOUT:
        miss = math.sqrt((x + ahead * time) ** 2 + (y + abeam * time) ** 2)
        if miss < lookout.closest_approach:
            lookout.closest_approach, lookout.time_to_closest = miss, time


@kernel
def _water_to_the_nearest(vessels: Records, targets: Records, number: int) -> float:
    """No gap is wider than the range, so the least range leaves few ships to be measured."""
    vessel: Vessel = vessels[number]
    motion, outline, ranges = vessel.motion, vessel.outline, vessel.lookout.ranges
    least, count = NOBODY, len(vessels) + len(targets)
    for ship in range(count):
        least = least if ship == number else min(least, ranges[ship])
    for ship in range(count):
        other, hers = motion_of(vessels, targets, ship), outline_of(vessels, targets, ship)
        if ship != number and ranges[ship] - outline.length - hers.length < least:
            least = nearest_corner(motion, outline, other, hers, least)
            least = nearest_corner(other, hers, motion, outline, least)
    return max(least, 0.0)


@kernel
def look_out(world: World, vessels: Records, targets: Records, turns: Numbers, number: int) -> None:
    vessel: Vessel = vessels[number]
    lookout, motion, outline = vessel.lookout, vessel.motion, vessel.outline
    lookout.closest_approach = lookout.time_to_closest = NOBODY
    lookout.close_count, vessel.surroundings.jostle = 0, 0.0
    seconds = _SURVEYS_AHEAD * world.survey_ticks * world.dt
    for turn in range(len(vessels) + len(targets)):
        ship = ship_in_turn(turns, turn)
        if ship == number:
            continue
        other, hers = motion_of(vessels, targets, ship), outline_of(vessels, targets, ship)
        north, east = other.north - motion.north, other.east - motion.east
        distance = lookout.ranges[ship] = math.sqrt(north * north + east * east)
        if not _is_no_risk(vessels, number, ship):
            _watch_approach(lookout, motion, other)
        if distance >= outline.length + hers.length + _FASTEST * seconds:
            continue
        at_least = gap_between_boxes(motion, outline, other, hers)
        at_least = max(at_least, gap_between_boxes(other, hers, motion, outline))
        fastest = fastest_point(other, hers)
        reach = (fastest + fastest_point(motion, outline)) * seconds
        if at_least < _MARGIN + outline.fender + hers.fender + reach:
            lookout.close[lookout.close_count] = ship
            lookout.close_count += 1
            vessel.surroundings.jostle = max(vessel.surroundings.jostle, 2.0 * fastest)
    lookout.nearest = _water_to_the_nearest(vessels, targets, number)
