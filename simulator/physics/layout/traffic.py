"""The layout of the targets, and of how one ship stands to the others.

Ships are numbered through: first the vessels, then the targets.
"""

from typing import Annotated

from simulator.physics.layout.basic import Matrix
from simulator.physics.layout.hull import HullPlan, Motion
from simulator.physics.layout.ice import Breaker, Segment

MOST_VESSELS, MOST_TARGETS, MOST_ZONES = 24, 128, 16
MOST_SHIPS = MOST_VESSELS + MOST_TARGETS
TOUCHES_FOR_EACH_VESSEL = 64
NOBODY = 99_999.0  # as a distance or a time


class Target:
    length: float
    beam: float
    turning_rate: float
    first: int  # of its route's points
    count: int
    loops: int
    # Orders.
    on_route: float
    ordered_heading: float
    ordered_speed: float
    # State.
    next_point: int  # that she steers for; `count` once she has reached the last
    north: float  # these two as at the last survey
    east: float
    heading: float
    speed: float
    adrift: float  # she has been struck. From then on `motion` leads, and those four follow it
    motion: Motion
    inertia: Matrix
    outline: HullPlan
    breaker: Breaker
    probe: Segment
    # Readings.
    shown_north: float
    shown_east: float
    true_heading: float
    course: float
    in_ice: float


class TouchSide:
    """A touch in the axes of one of its two ships."""

    ship: int
    x: float
    y: float
    normal_x: float  # the way that it pushes her
    normal_y: float


class Touch:
    """A corner of one ship, close to the side of another. It lasts for one step."""

    one: TouchSide
    other: TouchSide
    gap: float
    pressed: float  # how far their fenders are
    stiffness: float
    give: float  # the speed at which a unit impulse parts them
    give_along: float
    impulse: float
    soft_impulse: float
    rub: float


class Zone:
    """How one vessel stands to a zone, or to a gate."""

    inside: float
    touching: float
    side: float  # of a gate, on which she was last
    passed: float


class Lookout:
    """How one vessel stands to the other ships, and to the zones and gates."""

    nearest: float
    closest_approach: float
    time_to_closest: float
    collided: float
    ranges: Annotated[list[float], MOST_SHIPS]
    close_count: int
    close: Annotated[list[int], MOST_SHIPS]  # those that she could touch before the next look
    zones: Annotated[list[Zone], 2 * MOST_ZONES]
