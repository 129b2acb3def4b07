"""The layout of what an exercise adds to the water: other ships, zones and gates."""

from typing import Annotated

from simulator.physics.layout.basic import Lean

MOST_TARGETS, MOST_ZONES = 128, 16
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
    halted: int
    north: float
    east: float
    heading: float
    speed: float
    # Readings.
    shown_north: float
    shown_east: float
    true_heading: float
    lean: Lean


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
    ranges: Annotated[list[float], MOST_TARGETS]
    zones: Annotated[list[Zone], 2 * MOST_ZONES]
